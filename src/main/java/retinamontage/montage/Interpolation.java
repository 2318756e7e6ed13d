package retinamontage.montage;

import retinamontage.image.Resampler;

/** How an image is read between its pixels. */
public enum Interpolation {
  /** The nearest pixel's value, so that no new values appear: for label masks. */
  NEAREST(Resampler.Kernel.NEAREST),
  /** Never leaves the range of the four pixels around, but softens the image. */
  LINEAR(Resampler.Kernel.LINEAR),
  /** Catmull-Rom: the sharpest. */
  CUBIC(Resampler.Kernel.CUBIC);

  final Resampler.Kernel kernel;

  Interpolation(Resampler.Kernel kernel) {
    this.kernel = kernel;
  }
}
