package retinamontage.landmarks;

import java.util.function.ToDoubleFunction;
import retinamontage.image.SamplingGrid;
import retinamontage.surface.Point2;

/** An upright ellipse along a round edge. */
final class Rim {
  /** An ellipse loses this much of its rating by the square of the logarithm of its elongation. */
  private static final double OVAL_PENALTY = 0.4;

  /** A rim that grows or shrinks by more has left its edge for another. */
  private static final double MAX_LOG_GROWTH = 0.3;

  /** Two rims that nowhere lie further apart than this share of the radius are one. */
  private static final double SAME_EDGE = 0.25;

  final Point2 center;
  final Point2 radiiPx;

  /** 1 if it is brighter within, −1 if it is darker, and 0 if no edge shows. */
  final int sign;

  Rim(Point2 center, double radiusPx, int sign) {
    this(center, new Point2(radiusPx, radiusPx), sign);
  }

  private Rim(Point2 center, Point2 radiiPx, int sign) {
    this.center = center;
    this.radiiPx = radiiPx;
    this.sign = sign;
  }

  double radiusPx() {
    return Math.sqrt(radiiPx.x * radiiPx.y);
  }

  Rim times(double factor) {
    return new Rim(center, radiiPx.times(factor), sign);
  }

  Rim inSourceOf(SamplingGrid grid) {
    return new Rim(grid.toSource(center), radiiPx.times(grid.stepX), sign);
  }

  boolean isSameEdge(Rim other) {
    double gapPx = center.distanceTo(other.center) + Math.abs(radiusPx() - other.radiusPx());
    return sign == other.sign && gapPx < SAME_EDGE * radiusPx();
  }

  /** The ellipse nearby that is rated best. */
  Rim fitted(ToDoubleFunction<Rim> rating) {
    Point2[] best =
        HillClimb.of(
            new Point2[] {center, radiiPx},
            tried -> {
              double elongation = Math.log(tried[1].x / tried[1].y);
              Rim rim = new Rim(tried[0], tried[1], sign);
              return Math.abs(Math.log(rim.radiusPx() / radiusPx())) < MAX_LOG_GROWTH
                  ? rating.applyAsDouble(rim) - OVAL_PENALTY * elongation * elongation
                  : Double.NEGATIVE_INFINITY;
            },
            1,
            0.1);
    return new Rim(best[0], best[1], sign);
  }
}
