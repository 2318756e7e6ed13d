package retinamontage.math;

import java.util.function.DoubleUnaryOperator;
import retinamontage.surface.Point2;

/** A symmetric 2 × 2 matrix, held as its two eigenvalues and the unit axis of the larger one. */
public final class Ellipse {
  public final double larger;
  public final double smaller;
  public final Point2 axis;

  public Ellipse(double larger, double smaller, Point2 axis) {
    this.larger = larger;
    this.smaller = smaller;
    this.axis = axis;
  }

  public static Ellipse of(double xx, double xy, double yy) {
    double half = (xx - yy) / 2;
    double radius = Math.sqrt(half * half + xy * xy);
    Point2 axis = half >= 0 ? new Point2(half + radius, xy) : new Point2(xy, radius - half);
    return new Ellipse(
        (xx + yy) / 2 + radius,
        (xx + yy) / 2 - radius,
        radius > 0 ? axis.times(1 / axis.length()) : new Point2(1, 0));
  }

  /** The matrix with the same axes, and the function applied to the value on each. */
  public Ellipse map(DoubleUnaryOperator function) {
    return new Ellipse(function.applyAsDouble(larger), function.applyAsDouble(smaller), axis);
  }

  public Point2 times(Point2 vector) {
    return vector.times(smaller).plus(axis.times((larger - smaller) * axis.dot(vector)));
  }
}
