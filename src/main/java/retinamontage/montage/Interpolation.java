package retinamontage.montage;

/** How an image is read between its pixels. */
public enum Interpolation {
  /** The nearest pixel's value, so that no new values appear: for label masks. */
  NEAREST,
  /** Never leaves the range of the four pixels around, but softens the image. */
  LINEAR,
  /** Catmull-Rom: the sharpest. */
  CUBIC
}
