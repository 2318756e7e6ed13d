/**
 * Which pixels show retina. It may use {@code image}, {@code eye} and what they use.
 *
 * <p>Internal.
 */
package retinamontage.mask;
