package retinamontage.matching;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.apache.commons.lang3.ArrayUtils;
import retinamontage.surface.Point2;
import retinamontage.surface.Vector3;

/** The landmarks in a wide area around one vertex, nearest first, in that vertex's chart. */
final class Region {
  /** A hypothesis costs the cube of its size. Beyond this, {@link MatchPropagation} takes over. */
  static final int FIXED_SIZE = 96;

  /** Larger, so that it still holds the partners after a shear, or among more outliers. */
  static final int MOVING_SIZE = 192;

  /** Landmarks that the chart puts more times as far away as they are lie on the far side. */
  private static final double MAX_STRETCH = 1.5;

  /**
   * The power of the local density in that of outliers. Below 1, it counts for a hypothesis that it
   * maps clusters onto clusters.
   */
  private static final double CLUSTERING = 0.3;

  final int[] vertices;
  final List<Point2> positions = new ArrayList<>();
  final double[] xs;
  final double[] ys;

  /** The geometric mean of the area that a landmark has to itself. */
  final double typicalArea;

  /** At each landmark, the area in which one outlier is expected. */
  final double[] areas;

  Region(LandmarkComplex landmarks, int center, int maxVertices) {
    Vector3 origin = landmarks.points.get(center);
    int[] nearest = landmarks.nearest.throughSpace(origin, maxVertices);
    int count = 0;
    for (int vertex : nearest) {
      Point2 position = landmarks.patch(center).position(vertex);
      if (vertex == center
          || position.length() <= MAX_STRETCH * origin.distanceTo(landmarks.points.get(vertex))) {
        nearest[count++] = vertex;
        positions.add(position);
      }
    }
    vertices = Arrays.copyOf(nearest, count);
    xs = new double[count];
    ys = new double[count];
    areas = new double[count];
    double logArea = 0;
    for (int index = 0; index < count; index++) {
      xs[index] = positions.get(index).x;
      ys[index] = positions.get(index).y;
      areas[index] = 1 / landmarks.patch(vertices[index]).density();
      logArea += Math.log(areas[index]) / count;
    }
    typicalArea = Math.exp(logArea);
    for (int index = 0; index < count; index++) {
      areas[index] = typicalArea * Math.pow(areas[index] / typicalArea, CLUSTERING);
    }
  }

  /** The region around any vertex, each built once. It is for one thread. */
  static IntFunction<Region> cached(LandmarkComplex landmarks, int maxVertices) {
    Map<Integer, Region> regions = new HashMap<>();
    return center ->
        regions.computeIfAbsent(center, key -> new Region(landmarks, key, maxVertices));
  }

  int size() {
    return vertices.length;
  }

  /** The vertex's index in this region, or {@link Pairing#NONE}. */
  int indexOf(int vertex) {
    return ArrayUtils.indexOf(vertices, vertex);
  }
}
