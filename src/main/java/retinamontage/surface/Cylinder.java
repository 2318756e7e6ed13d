package retinamontage.surface;

/**
 * An endless circular cylinder about the y axis. Its charts unroll it, so they keep all lengths.
 */
public final class Cylinder implements Surface {
  private final double radius;

  public Cylinder(double radius) {
    this.radius = radius;
  }

  /** The point at that angle about the axis, from z towards x, and at that place along it. */
  public Vector3 at(double azimuthRadians, double y) {
    return new Vector3(radius * Math.sin(azimuthRadians), y, radius * Math.cos(azimuthRadians));
  }

  @Override
  public double distance(Vector3 from, Vector3 to) {
    return unrolled(from, to).length();
  }

  @Override
  public Chart chartAt(Vector3 origin) {
    return new Chart() {
      @Override
      public Point2 flatten(Vector3 point) {
        return unrolled(origin, point);
      }

      @Override
      public Vector3 raise(Point2 point) {
        return at(Azimuth.radians(origin) + point.x / radius, origin.y + point.y);
      }
    };
  }

  private Point2 unrolled(Vector3 origin, Vector3 point) {
    return new Point2(radius * Azimuth.radiansBetween(origin, point), point.y - origin.y);
  }
}
