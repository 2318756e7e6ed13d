package retinamontage.matching;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import retinamontage.complex.CliqueComplex;
import retinamontage.complex.NearestPoints;
import retinamontage.complex.NeighborhoodGraph;
import retinamontage.core.InputException;
import retinamontage.surface.Point2;
import retinamontage.surface.SurfacePoints;
import retinamontage.surface.Vector3;

/**
 * One list of landmarks with its complex. Vertices are numbered by position, so that nothing later
 * can depend on the order of the list, and landmarks at one position make one vertex.
 */
final class LandmarkComplex {
  /** A patch should still hold a few shared landmarks when only one in five is shared. */
  private static final int PATCH_SIZE = 24;

  final MatchOptions options;
  private final UnaryOperator<NeighborhoodGraph> change;
  final boolean isMirrored;
  private final int[] inputIndices;
  private final int[] vertexOfIndex;
  final SurfacePoints points;
  final NearestPoints nearest;
  final NeighborhoodGraph graph;
  final CliqueComplex complex;
  private final Patch[] patches;

  LandmarkComplex(SurfacePoints input, MatchOptions options) {
    this(input, options, UnaryOperator.identity());
  }

  /** A list whose complex is built on a changed graph. */
  LandmarkComplex(
      SurfacePoints input, MatchOptions options, UnaryOperator<NeighborhoodGraph> change) {
    checkFinite(input);
    // Adding zero turns −0 into 0, so that copies of one position stand together.
    Comparator<Integer> byPosition =
        Comparator.comparing(
            input::get,
            Comparator.<Vector3>comparingDouble(point -> point.x + 0.0)
                .thenComparingDouble(point -> point.y + 0.0)
                .thenComparingDouble(point -> point.z + 0.0));
    int[] sorted =
        IntStream.range(0, input.size()).boxed().sorted(byPosition).mapToInt(i -> i).toArray();
    vertexOfIndex = new int[sorted.length];
    int count = 0;
    for (int index : sorted) {
      if (count == 0 || input.get(index).distanceTo(input.get(sorted[count - 1])) > 0) {
        sorted[count++] = index;
      }
      vertexOfIndex[index] = count - 1;
    }
    inputIndices = Arrays.copyOf(sorted, count);
    points = input.select(inputIndices);
    this.options = options;
    this.change = change;
    isMirrored = false;
    nearest = new NearestPoints(points);
    graph = change.apply(NeighborhoodGraph.of(points, options.neighbors()));
    complex = new CliqueComplex(graph, options.dimension());
    patches = patches(points, nearest);
  }

  private LandmarkComplex(
      LandmarkComplex original, SurfacePoints points, NeighborhoodGraph graph, boolean mirrored) {
    this.points = points;
    this.graph = graph;
    isMirrored = mirrored;
    inputIndices = original.inputIndices;
    vertexOfIndex = original.vertexOfIndex;
    options = original.options;
    change = original.change;
    nearest = new NearestPoints(points);
    complex = mirrored ? original.complex : new CliqueComplex(graph, options.dimension());
    patches = patches(points, nearest);
  }

  private static void checkFinite(SurfacePoints input) {
    for (int index = 0; index < input.size(); index++) {
      if (!Double.isFinite(input.get(index).length())) {
        throw new InputException(
            "Landmark " + (index + 1) + " has no finite position: " + input.get(index) + ".");
      }
    }
  }

  private static Patch[] patches(SurfacePoints points, NearestPoints nearest) {
    Patch[] patches = new Patch[points.size()];
    Arrays.setAll(
        patches, vertex -> new Patch(points, nearest.throughSpace(points.get(vertex), PATCH_SIZE)));
    return patches;
  }

  /** The same vertices and complex, seen from behind the surface. */
  LandmarkComplex mirrored() {
    return new LandmarkComplex(this, points.seenFromBehind(), graph, true);
  }

  /** The same vertices at other positions, with the complex that they have there. */
  LandmarkComplex movedTo(SurfacePoints positions) {
    NeighborhoodGraph moved = change.apply(NeighborhoodGraph.of(positions, options.neighbors()));
    return new LandmarkComplex(this, positions, moved, false);
  }

  /** The geometric mean of the distance between neighbours. */
  double typicalSpacing() {
    double logDensities =
        Arrays.stream(patches).mapToDouble(patch -> Math.log(patch.density())).sum();
    return Math.exp(-logDensities / size() / 2);
  }

  int inputSize() {
    return vertexOfIndex.length;
  }

  int size() {
    return inputIndices.length;
  }

  int inputIndex(int vertex) {
    return inputIndices[vertex];
  }

  int vertexOf(int inputIndex) {
    return vertexOfIndex[inputIndex];
  }

  Patch patch(int vertex) {
    return patches[vertex];
  }

  /** All vertices in the chart of the first. */
  List<Point2> flattened() {
    return patch(0).positions(IntStream.range(0, size()).toArray());
  }
}
