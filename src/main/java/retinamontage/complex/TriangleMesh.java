package retinamontage.complex;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.lang3.ArrayUtils;
import retinamontage.surface.Chart;
import retinamontage.surface.Point2;
import retinamontage.surface.SurfacePoints;

/**
 * Picks, for drawing, triangles of a complex that do not overlap: those that are also Delaunay's.
 */
public final class TriangleMesh {
  /** A neighbourhood size whose complex holds nearly all Delaunay triangles. */
  private static final int NEIGHBORS = 6;

  private TriangleMesh() {}

  /** The triangles whose circumcircles hold no neighbour, each as three indices in the list. */
  public static List<int[]> of(SurfacePoints points) {
    List<int[]> mesh = new ArrayList<>();
    if (points.size() < 3) {
      return mesh;
    }
    NeighborhoodGraph graph = NeighborhoodGraph.of(points, NEIGHBORS);
    CliqueComplex complex = new CliqueComplex(graph, 2);
    for (int index = 0; index < complex.count(2); index++) {
      int[] triangle = complex.vertices(2, index);
      if (hasEmptyCircumcircle(points, graph, triangle)) {
        mesh.add(triangle);
      }
    }
    return mesh;
  }

  private static boolean hasEmptyCircumcircle(
      SurfacePoints points, NeighborhoodGraph graph, int[] triangle) {
    Chart chart = points.surface().chartAt(points.get(triangle[0]));
    Point2 b = chart.flatten(points.get(triangle[1]));
    Point2 c = chart.flatten(points.get(triangle[2]));
    if (b.cross(c) == 0) {
      return false;
    }
    Point2 center =
        new Point2(c.y * b.dot(b) - b.y * c.dot(c), b.x * c.dot(c) - c.x * b.dot(b))
            .times(0.5 / b.cross(c));
    for (int corner : triangle) {
      for (int other : graph.neighbors(corner)) {

        if (!ArrayUtils.contains(triangle, other)
            && chart.flatten(points.get(other)).distanceTo(center) < center.length()) {
          return false;
        }
      }
    }
    return true;
  }
}
