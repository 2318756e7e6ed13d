package retinamontage.surface;

/** A flat map of one part of a surface. */
public interface Chart {
  Point2 flatten(Vector3 onSurface);

  /** The inverse of {@link #flatten}. */
  Vector3 raise(Point2 inChart);
}
