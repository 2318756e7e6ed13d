package retinamontage.surface;

/** A surface seen from behind, which mirrors its charts. */
final class BackSide implements Surface {
  private final Surface front;

  BackSide(Surface front) {
    this.front = front;
  }

  @Override
  public double distance(Vector3 from, Vector3 to) {
    return front.distance(from, to);
  }

  @Override
  public Chart chartAt(Vector3 origin) {
    Chart chart = front.chartAt(origin);
    return Charts.of(
        point -> mirrored(chart.flatten(point)), point -> chart.raise(mirrored(point)));
  }

  private static Point2 mirrored(Point2 point) {
    return new Point2(-point.x, point.y);
  }
}
