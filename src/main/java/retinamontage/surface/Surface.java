package retinamontage.surface;

/** A smooth, oriented surface in space. */
public interface Surface {
  /** The length of the shortest path along the surface. */
  double distance(Vector3 from, Vector3 to);

  /**
   * A flat map around the point, which it puts at the origin. Near there it keeps lengths and
   * angles, and all charts of one surface have the same handedness.
   */
  Chart chartAt(Vector3 origin);
}
