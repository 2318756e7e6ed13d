/**
 * Finds, reads and writes images and volumes; {@code ImageFormats} lists the formats. It may use
 * {@code io} and what that uses, and {@code io.roi} and {@code io.table} for the landmarks in and
 * beside an image.
 *
 * <p>Internal.
 */
package retinamontage.io.image;
