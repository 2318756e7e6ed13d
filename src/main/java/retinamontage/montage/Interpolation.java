package retinamontage.montage;

import retinamontage.core.InputException;

/** How an image is read between its pixels. */
public enum Interpolation {
  /** The nearest pixel's value, so that no new values appear: for label masks. */
  NEAREST,
  /** Never leaves the range of the four pixels around, but softens the image. */
  LINEAR,
  /** Catmull-Rom: the sharpest. */
  CUBIC;

  /** The one with that name, in either case. */
  public static Interpolation labelled(String label) {
    for (Interpolation interpolation : values()) {
      if (interpolation.name().equalsIgnoreCase(label)) {
        return interpolation;
      }
    }
    throw new InputException(
        "There is no interpolation \"" + label + "\". Use nearest, linear or cubic.");
  }
}
