/**
 * Vessel enhancement, corner detection and descriptors. It may use {@code mask} and what it uses.
 *
 * <p>Internal.
 */
package retinamontage.landmarks;
