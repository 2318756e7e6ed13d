package retinamontage.surface;

/** A smooth, oriented surface in space. */
public interface Surface {

  /**
   * {@return the geodesic distance: the length of the shortest path along the surface}
   *
   * @param from a point of the surface
   * @param to another one
   */
  double distance(Vector3 from, Vector3 to);

  /**
   * {@return a flat map around a point} Near there it keeps lengths and angles, and all charts of
   * one surface have the same handedness.
   *
   * @param origin the point of the surface that becomes the chart's origin
   */
  Chart chartAt(Vector3 origin);
}
