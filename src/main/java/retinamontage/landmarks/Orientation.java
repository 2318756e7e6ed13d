package retinamontage.landmarks;

import retinamontage.surface.Point2;

/** How one image lies against another: perhaps mirrored left to right, and then rotated. */
public final class Orientation {
  public static final Orientation UPRIGHT = new Orientation(0, false);

  private final double rotationRadians;
  private final double cos;
  private final double sin;
  private final int handedness;

  public Orientation(double rotationRadians, boolean mirrored) {
    this.rotationRadians = rotationRadians;
    cos = Math.cos(rotationRadians);
    sin = Math.sin(rotationRadians);
    handedness = mirrored ? -1 : 1;
  }

  boolean isUpright() {
    return rotationRadians == 0 && handedness > 0;
  }

  public Orientation inverse() {
    return handedness < 0 ? this : new Orientation(-rotationRadians, false);
  }

  public Point2 apply(Point2 offset) {
    double x = handedness * offset.x;
    return new Point2(cos * x - sin * offset.y, sin * x + cos * offset.y);
  }

  /** Undoes the orientation for a direction that is given by its doubled angle. */
  Point2 undoDoubled(Point2 doubled) {
    double doubledCos = cos * cos - sin * sin;
    double doubledSin = 2 * sin * cos;
    return new Point2(
        doubledCos * doubled.x + doubledSin * doubled.y,
        handedness * (doubledCos * doubled.y - doubledSin * doubled.x));
  }
}
