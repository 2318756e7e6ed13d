package retinamontage.surface;

/** The plane z = 0. */
public final class Plane implements Surface {
  @Override
  public double distance(Vector3 from, Vector3 to) {
    return from.distanceTo(to);
  }

  @Override
  public Chart chartAt(Vector3 origin) {
    return Charts.of(
        point -> new Point2(point.x - origin.x, point.y - origin.y),
        point -> new Vector3(origin.x + point.x, origin.y + point.y, 0));
  }
}
