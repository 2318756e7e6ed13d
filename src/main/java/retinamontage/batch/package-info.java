/**
 * Studies, manifests and the state of batches. It may use {@code report}, {@code io} and what they
 * use.
 *
 * <p>Internal.
 */
package retinamontage.batch;
