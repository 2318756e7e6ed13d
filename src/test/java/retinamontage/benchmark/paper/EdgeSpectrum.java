package retinamontage.benchmark.paper;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import retinamontage.complex.CliqueComplex;
import retinamontage.complex.NeighborhoodGraph;
import retinamontage.matching.LandmarkPair;
import retinamontage.surface.SurfacePoints;

/** Spectral matching of two graphs (Leordeanu and Hebert, 2005) over all pairs of vertices. */
final class EdgeSpectrum {
  private static final int POWER_STEPS = 20;

  /** The difference of two lengths, in mean edges, at which their affinity is 0.6. */
  private static final double LENGTH_TOLERANCE = 0.1;

  /** A graph with its edges numbered in the order of the list. */
  record Graph(SurfacePoints points, NeighborhoodGraph graph, List<int[]> edges) {
    static Graph of(SurfacePoints points, NeighborhoodGraph graph) {
      CliqueComplex complex = new CliqueComplex(graph, 1);
      return new Graph(
          points,
          graph,
          IntStream.range(0, complex.count(1)).mapToObj(e -> complex.vertices(1, e)).toList());
    }

    static List<Graph> of(Trial trial) {
      SurfacePoints fixed = trial.fixed().lifted();
      SurfacePoints moving = trial.moving().lifted();
      int k = trial.options().neighbors();
      return List.of(
          of(fixed, NeighborhoodGraph.of(fixed, k)),
          of(moving, trial.graphNoise().apply(NeighborhoodGraph.of(moving, k))));
    }

    double[] relativeLengths() {
      double[] lengths =
          edges.stream()
              .mapToDouble(e -> points.surface().distance(points.get(e[0]), points.get(e[1])))
              .toArray();
      double mean = Arrays.stream(lengths).average().orElse(1);
      return Arrays.stream(lengths).map(length -> length / mean).toArray();
    }
  }

  /** The affinity of a fixed and a moving vertex, or edge, by their numbers. */
  @FunctionalInterface
  interface Affinity {
    double of(int fixed, int moving);
  }

  private EdgeSpectrum() {}

  /** The baseline: edges agree as far as their geodesic lengths do. */
  static List<LandmarkPair> byLengths(Trial trial) {
    List<Graph> graphs = Graph.of(trial);
    double[] fixed = graphs.get(0).relativeLengths();
    double[] moving = graphs.get(1).relativeLengths();
    return match(
        graphs.get(0),
        graphs.get(1),
        (a, b) -> 0,
        (a, b) -> Math.exp(-Math.pow((fixed[a] - moving[b]) / LENGTH_TOLERANCE, 2) / 2));
  }

  static List<LandmarkPair> match(Graph fixed, Graph moving, Affinity vertices, Affinity edges) {
    int columns = moving.points.size();
    double[][] affinities = new double[fixed.edges.size()][moving.edges.size()];
    for (int edge = 0; edge < affinities.length; edge++) {
      int row = edge;
      Arrays.setAll(affinities[row], other -> edges.of(row, other));
    }
    double[] own = new double[fixed.points.size() * columns];
    Arrays.setAll(own, pair -> vertices.of(pair / columns, pair % columns));
    int[][] ends = moving.edges.toArray(int[][]::new);
    double[] vector = new double[own.length];
    Arrays.fill(vector, 1);
    for (int step = 0; step < POWER_STEPS; step++) {
      double[] next = new double[own.length];
      Arrays.setAll(next, pair -> own[pair] * vector[pair]);
      for (int edge = 0; edge < affinities.length; edge++) {
        int from = fixed.edges.get(edge)[0] * columns;
        int to = fixed.edges.get(edge)[1] * columns;
        for (int other = 0; other < ends.length; other++) {
          link(from + ends[other][0], to + ends[other][1], affinities[edge][other], vector, next);
          link(from + ends[other][1], to + ends[other][0], affinities[edge][other], vector, next);
        }
      }
      double largest = Arrays.stream(next).max().orElseThrow();
      Arrays.setAll(vector, pair -> next[pair] / largest);
    }
    return greedily(vector, columns);
  }

  private static void link(int one, int other, double affinity, double[] vector, double[] next) {
    next[one] += affinity * vector[other];
    next[other] += affinity * vector[one];
  }

  private static List<LandmarkPair> greedily(double[] vector, int columns) {
    List<LandmarkPair> pairs = new ArrayList<>();
    BitSet usedFixed = new BitSet();
    BitSet usedMoving = new BitSet();
    Comparator<Integer> falling = Comparator.comparingDouble(pair -> -vector[pair]);
    for (int pair : IntStream.range(0, vector.length).boxed().sorted(falling).toList()) {
      if (!usedFixed.get(pair / columns) && !usedMoving.get(pair % columns)) {
        usedFixed.set(pair / columns);
        usedMoving.set(pair % columns);
        pairs.add(new LandmarkPair(pair / columns, pair % columns));
      }
    }
    return pairs;
  }
}
