/**
 * Resampling images on the common sphere, and rendering them into one montage.
 *
 * <p>Internal, but for the option types that {@code workflow} names: it may change in any release.
 */
package retinamontage.montage;
