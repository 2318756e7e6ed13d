package retinamontage.matching;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import retinamontage.complex.CliqueComplex;
import retinamontage.complex.NearestPoints;
import retinamontage.complex.NeighborhoodGraph;
import retinamontage.core.InputException;
import retinamontage.surface.SurfacePoints;
import retinamontage.surface.Vector3;

/**
 * One list of landmarks with its complex. Vertices are numbered by position, so that nothing later
 * can depend on the order of the list, and landmarks at one position make one vertex.
 */
final class LandmarkComplex {
  /** A patch should still hold a few shared landmarks when only one in five is shared. */
  private static final int PATCH_SIZE = 24;

  private final MatchOptions options;
  private final UnaryOperator<NeighborhoodGraph> change;
  private final boolean mirrored;
  private final int[] inputIndices;
  private final int[] vertexOfIndex;
  private final SurfacePoints points;
  private final NearestPoints nearest;
  private final NeighborhoodGraph graph;
  private final CliqueComplex complex;
  private final Patch[] patches;

  LandmarkComplex(SurfacePoints input, MatchOptions options) {
    this(input, options, UnaryOperator.identity());
  }

  /** A side whose complex is built on a changed graph. */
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
    mirrored = false;
    nearest = new NearestPoints(points);
    graph = change.apply(NeighborhoodGraph.of(points, options.neighbors()));
    complex = new CliqueComplex(graph, options.dimension());
    patches = patches(points, nearest);
  }

  private LandmarkComplex(
      LandmarkComplex original, SurfacePoints points, NeighborhoodGraph graph, boolean mirrored) {
    this.points = points;
    this.graph = graph;
    this.mirrored = mirrored;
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

  boolean isMirrored() {
    return mirrored;
  }

  /** The same vertices at other positions, with the complex that they have there. */
  LandmarkComplex movedTo(SurfacePoints positions) {
    NeighborhoodGraph moved = change.apply(NeighborhoodGraph.of(positions, options.neighbors()));
    return new LandmarkComplex(this, positions, moved, false);
  }

  /** The geometric mean of the distance between neighbours. */
  double typicalSpacing() {
    double sum = 0;
    for (Patch patch : patches) {
      sum += Math.log(patch.density());
    }
    return Math.exp(-sum / size() / 2);
  }

  MatchOptions options() {
    return options;
  }

  int inputSize() {
    return vertexOfIndex.length;
  }

  int size() {
    return inputIndices.length;
  }

  int inputPlace(int vertex) {
    return inputIndices[vertex];
  }

  int vertexOf(int inputIndex) {
    return vertexOfIndex[inputIndex];
  }

  SurfacePoints points() {
    return points;
  }

  NearestPoints nearest() {
    return nearest;
  }

  NeighborhoodGraph graph() {
    return graph;
  }

  CliqueComplex complex() {
    return complex;
  }

  Patch patch(int vertex) {
    return patches[vertex];
  }
}
