/**
 * Resampling images on the common sphere, and rendering them into one montage. It may use {@code
 * registration}, {@code mask} and what they use.
 *
 * <p>Internal, except for {@link retinamontage.montage.Blending} and {@link
 * retinamontage.montage.Interpolation}.
 */
package retinamontage.montage;
