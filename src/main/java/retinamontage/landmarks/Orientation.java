package retinamontage.landmarks;

import retinamontage.surface.Point2;

/** How one image lies against another: perhaps mirrored left to right, and then rolled. */
public final class Orientation {
  public static final Orientation UPRIGHT = new Orientation(0, false);

  private final double rollRadians;
  private final double cos;
  private final double sin;
  private final int handedness;

  public Orientation(double rollRadians, boolean mirrored) {
    this.rollRadians = rollRadians;
    cos = Math.cos(rollRadians);
    sin = Math.sin(rollRadians);
    handedness = mirrored ? -1 : 1;
  }

  boolean isUpright() {
    return rollRadians == 0 && handedness > 0;
  }

  public Orientation inverse() {
    return handedness < 0 ? this : new Orientation(-rollRadians, false);
  }

  public Point2 apply(Point2 offset) {
    double x = handedness * offset.x;
    return new Point2(cos * x - sin * offset.y, sin * x + cos * offset.y);
  }

  /** Takes back the turn of a direction that is given by its doubled angle. */
  Point2 undoDoubled(Point2 doubled) {
    double doubledCos = cos * cos - sin * sin;
    double doubledSin = 2 * sin * cos;
    return new Point2(
        doubledCos * doubled.x + doubledSin * doubled.y,
        handedness * (doubledCos * doubled.y - doubledSin * doubled.x));
  }
}
