package retinamontage.matching;

import java.util.ArrayList;
import java.util.List;
import retinamontage.surface.Chart;
import retinamontage.surface.Point2;
import retinamontage.surface.SurfacePoints;

/**
 * The landmarks nearest to one vertex, in that vertex's chart. They stand in order of distance, the
 * vertex itself first, in arrays that the candidates' hot loop reads directly.
 */
final class Patch {
  /**
   * The density is read at this neighbour: near enough to see clusters, far enough to be steady.
   */
  private static final int DENSITY_RANK = 8;

  final int[] vertices;
  final double[] xs;
  final double[] ys;

  private final SurfacePoints points;
  final Chart chart;

  Patch(SurfacePoints points, int[] nearest) {
    this.points = points;
    vertices = nearest;
    chart = points.surface().chartAt(points.get(nearest[0]));
    xs = new double[nearest.length];
    ys = new double[nearest.length];
    for (int rank = 0; rank < nearest.length; rank++) {
      Point2 position = position(nearest[rank]);
      xs[rank] = position.x;
      ys[rank] = position.y;
    }
  }

  /** Where any vertex, in the patch or not, lies in this chart. */
  Point2 position(int vertex) {
    return chart.flatten(points.get(vertex));
  }

  List<Point2> positions(int[] someVertices) {
    List<Point2> positions = new ArrayList<>(someVertices.length);
    for (int vertex : someVertices) {
      positions.add(position(vertex));
    }
    return positions;
  }

  /** Landmarks for each unit of area around the vertex. */
  double density() {
    int rank = Math.min(DENSITY_RANK, vertices.length - 1);
    return rank / (Math.PI * (xs[rank] * xs[rank] + ys[rank] * ys[rank]));
  }
}
