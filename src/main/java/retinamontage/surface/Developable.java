package retinamontage.surface;

/** A surface of revolution about the y axis that a chart slits on the far side and unrolls. */
abstract class Developable implements Surface {
  /** The point in the origin's chart. */
  abstract Point2 unroll(Vector3 origin, Vector3 point);

  /** The inverse of {@link #unroll}. */
  abstract Vector3 rollUp(Vector3 origin, Point2 point);

  @Override
  public double distance(Vector3 from, Vector3 to) {
    return unroll(from, to).length();
  }

  @Override
  public Chart chartAt(Vector3 origin) {
    return Charts.of(point -> unroll(origin, point), point -> rollUp(origin, point));
  }

  /** The angle about the y axis, from z towards x. */
  static double azimuthRadians(Vector3 point) {
    return Math.atan2(point.x, point.z);
  }

  /** The difference in azimuth the shorter way round, from −π to π. */
  static double radiansBetween(Vector3 from, Vector3 to) {
    double angle = azimuthRadians(to) - azimuthRadians(from);
    return angle - 2 * Math.PI * Math.rint(angle / (2 * Math.PI));
  }
}
