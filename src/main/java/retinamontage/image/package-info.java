/**
 * Pixels: the imglib2 image type, filters, interpolation, resampling and grids of shifts. It may
 * use {@code core}, {@code surface}, {@code math} and imglib2.
 *
 * <p>Internal.
 */
package retinamontage.image;
