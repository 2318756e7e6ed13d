package retinamontage.surface;

/** Angles about the y axis, from z towards x. */
final class Azimuth {
  private Azimuth() {}

  static double radians(Vector3 point) {
    return Math.atan2(point.x, point.z);
  }

  /** The shorter way round, from −π to π. */
  static double radiansBetween(Vector3 from, Vector3 to) {
    double turn = radians(to) - radians(from);
    return turn - 2 * Math.PI * Math.rint(turn / (2 * Math.PI));
  }
}
