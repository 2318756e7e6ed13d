/**
 * Studies, manifests and the state of batches.
 *
 * <p>Internal.
 */
package retinamontage.batch;
