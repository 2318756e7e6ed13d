package retinamontage.surface;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** A list of points that lie on one surface. */
public final class SurfacePoints {
  private final Surface surface;
  private final List<Vector3> points;

  /**
   * A copy of a list of points.
   *
   * @param surface the surface on which they lie
   * @param points the points, in the surface's space
   */
  public SurfacePoints(Surface surface, List<Vector3> points) {
    this.surface = surface;
    this.points = new ArrayList<>(points);
  }

  /** {@return the surface on which the points lie} */
  public Surface surface() {
    return surface;
  }

  /** {@return the number of points} */
  public int size() {
    return points.size();
  }

  /**
   * {@return one point}
   *
   * @param index its index, from 0
   */
  public Vector3 get(int index) {
    return points.get(index);
  }

  /** {@return the same points in charts of the other handedness} */
  public SurfacePoints seenFromBehind() {
    return new SurfacePoints(new BackSide(surface), points);
  }

  /**
   * {@return some of the points, on the same surface}
   *
   * @param indices their indices, in the order wanted
   */
  public SurfacePoints select(int[] indices) {
    return new SurfacePoints(
        surface, Arrays.stream(indices).mapToObj(points::get).collect(Collectors.toList()));
  }
}
