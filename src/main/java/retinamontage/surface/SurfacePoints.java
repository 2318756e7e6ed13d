package retinamontage.surface;

import java.util.ArrayList;
import java.util.List;

/** A list of points that lie on one surface. */
public final class SurfacePoints {
  private final Surface surface;
  private final List<Vector3> points;

  public SurfacePoints(Surface surface, List<Vector3> points) {
    this.surface = surface;
    this.points = new ArrayList<>(points);
  }

  public Surface surface() {
    return surface;
  }

  public int size() {
    return points.size();
  }

  public Vector3 get(int index) {
    return points.get(index);
  }

  /** The same points in charts of the other handedness. */
  public SurfacePoints seenFromBehind() {
    return new SurfacePoints(new BackSide(surface), points);
  }

  /** The points at those places, in that order. */
  public SurfacePoints select(int[] indices) {
    List<Vector3> chosen = new ArrayList<>(indices.length);
    for (int index : indices) {
      chosen.add(points.get(index));
    }
    return new SurfacePoints(surface, chosen);
  }
}
