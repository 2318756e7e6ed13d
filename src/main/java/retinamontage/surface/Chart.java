package retinamontage.surface;

/** A flat map of one part of a surface. */
public interface Chart {

  /**
   * {@return a point's position in the chart}
   *
   * @param onSurface a point of the surface
   */
  Point2 flatten(Vector3 onSurface);

  /**
   * {@return the point of the surface that {@link #flatten} maps to a position}
   *
   * @param inChart the position in the chart
   */
  Vector3 raise(Point2 inChart);
}
