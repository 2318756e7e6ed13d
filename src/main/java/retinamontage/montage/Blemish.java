package retinamontage.montage;

import retinamontage.surface.Point2;

/** A place where one field looks worse than another. Its cause is a guess from that comparison. */
public final class Blemish {
  /** How the field differs from the other. */
  public enum Cause {
    /** A small spot that the other field, though clear, lacks. */
    SPOT,
    /** Such a spot that other fields show at the same pixels of the camera. */
    CAMERA_SPOT,
    /** The field lacks a spot that two others show. */
    MISSING_SPOT,
    /** Darker. */
    SHADOW,
    /** Brighter. */
    GLARE,
    /** Less contrast in the detail, from defocus or haze, or more noise. */
    BLUR,
    /** The other is a much smaller field with finer pixels, as a scan within a photograph is. */
    COARSE
  }

  /** Two views of one spot differ by less than this factor. */
  private static final double MAX_RATIO = 2.5;

  public final Cause cause;

  /** The index of the field that has the blemish. */
  public final int field;

  /** The index of the field that shows the place better. */
  public final int betterField;

  /** The centre on the canvas. */
  public final Point2 center;

  /** The radius of a circle on the canvas that holds all of it. */
  public final double radiusPx;

  /** For a spot, the logarithm of its brightness over the other field's. */
  final double contrast;

  Blemish(
      Cause cause, int field, int betterField, Point2 center, double radiusPx, double contrast) {
    this.cause = cause;
    this.field = field;
    this.betterField = betterField;
    this.center = center;
    this.radiusPx = radiusPx;
    this.contrast = contrast;
  }

  /** Whether it is something small that the field shows, and so could be a lesion. */
  public boolean isSpot() {
    return cause == Cause.SPOT || cause == Cause.CAMERA_SPOT;
  }

  Blemish withCause(Cause other) {
    return new Blemish(other, field, betterField, center, radiusPx, contrast);
  }

  /** The same difference as the fault of the other field. */
  Blemish reversed() {
    return new Blemish(Cause.MISSING_SPOT, betterField, field, center, radiusPx, -contrast);
  }

  /** Whether two spots are at one place, and of much the same size and contrast. */
  boolean coincidesWith(Blemish other) {
    return isAlike(contrast, other.contrast)
        && isAlike(radiusPx, other.radiusPx)
        && center.distanceTo(other.center) < Math.max(radiusPx, other.radiusPx);
  }

  /** Whether two values have one sign, and much the same size. */
  private static boolean isAlike(double one, double other) {
    return one / other > 1 / MAX_RATIO && one / other < MAX_RATIO;
  }
}
