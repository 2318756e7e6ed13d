package retinamontage.video;

import retinamontage.surface.Point2;

/** A similarity of the plane: a turn and a magnification, then a shift. */
final class Pose {
  static final Pose IDENTITY = new Pose(1, 0, Point2.ORIGIN);

  /** The magnification times the cosine and the sine of the turn. */
  private final double cos;

  private final double sin;
  private final Point2 shift;

  private Pose(double cos, double sin, Point2 shift) {
    this.cos = cos;
    this.sin = sin;
    this.shift = shift;
  }

  /** The one that takes a point to another, and turns and magnifies about it. */
  static Pose taking(Point2 from, Point2 to, double cos, double sin) {
    return new Pose(cos, sin, to.minus(new Pose(cos, sin, Point2.ORIGIN).apply(from)));
  }

  static Pose shifting(Point2 shift) {
    return new Pose(1, 0, shift);
  }

  /** From the pixels of a picture to those of a copy that is so many times as large. */
  static Pose enlarging(double factor) {
    Point2 corner = new Point2(-0.5, -0.5);
    return taking(corner, corner, factor, 0);
  }

  double x(double x, double y) {
    return cos * x - sin * y + shift.x;
  }

  double y(double x, double y) {
    return sin * x + cos * y + shift.y;
  }

  Point2 apply(Point2 point) {
    return new Point2(x(point.x, point.y), y(point.x, point.y));
  }

  /** This, and then the other. */
  Pose then(Pose next) {
    return new Pose(
        next.cos * cos - next.sin * sin, next.sin * cos + next.cos * sin, next.apply(shift));
  }

  Pose inverse() {
    double square = cos * cos + sin * sin;
    return taking(shift, Point2.ORIGIN, cos / square, -sin / square);
  }

  double scale() {
    return Math.hypot(cos, sin);
  }
}
