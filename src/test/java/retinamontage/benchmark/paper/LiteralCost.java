package retinamontage.benchmark.paper;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import retinamontage.benchmark.paper.EdgeSpectrum.Graph;
import retinamontage.complex.AffineWeights;
import retinamontage.matching.LandmarkPair;
import retinamontage.surface.Chart;
import retinamontage.surface.Point2;

/**
 * The paper's cost to the letter, at the level p = 1 that decides the vertices. A weight vector has
 * one entry for each vertex and each edge, in the order of the list, and two are compared entry by
 * entry. The spectral relaxation maximises, so a cost becomes an affinity that falls with it.
 */
final class LiteralCost {
  /** The squared cost at which the affinity is 1/e, as a share of that with no entry in common. */
  private static final double COST_SHARE = 0.2;

  private record Weights(int[] entries, double[] dense, double squaredLength) {
    double affinity(Weights other) {
      double dot = 0;
      for (int entry : entries) {
        dot += entry < other.dense.length ? dense[entry] * other.dense[entry] : 0;
      }
      double apart = squaredLength + other.squaredLength;
      return apart == 0 ? 0 : Math.exp(-(apart - 2 * dot) / apart / COST_SHARE);
    }
  }

  private LiteralCost() {}

  static List<LandmarkPair> match(Trial trial) {
    List<Graph> graphs = Graph.of(trial);
    List<Weights> fixed = weights(graphs.get(0));
    List<Weights> moving = weights(graphs.get(1));
    int fixedVertices = trial.fixed().size();
    int movingVertices = trial.moving().size();
    return EdgeSpectrum.match(
        graphs.get(0),
        graphs.get(1),
        (a, b) -> fixed.get(a).affinity(moving.get(b)),
        (a, b) -> fixed.get(fixedVertices + a).affinity(moving.get(movingVertices + b)));
  }

  /** The weight vectors of the vertices, and then of the edges. */
  private static List<Weights> weights(Graph graph) {
    List<int[]> simplices = new ArrayList<>();
    IntStream.range(0, graph.points().size()).forEach(v -> simplices.add(new int[] {v, v}));
    simplices.addAll(graph.edges());
    return simplices.stream().map(simplex -> weights(graph, simplices, simplex)).toList();
  }

  private static Weights weights(Graph graph, List<int[]> simplices, int[] simplex) {
    int[] entries =
        IntStream.range(0, simplices.size())
            .filter(entry -> areAdjacent(graph, simplex, simplices.get(entry)))
            .toArray();
    Chart chart = graph.points().surface().chartAt(graph.points().get(simplex[0]));
    AffineWeights weights =
        AffineWeights.of(
            barycenter(graph, chart, simplex),
            Arrays.stream(entries)
                .mapToObj(e -> barycenter(graph, chart, simplices.get(e)))
                .toList());
    double[] dense = new double[simplices.size()];
    for (int index = 0; weights != null && index < entries.length; index++) {
      dense[entries[index]] = weights.get(index);
    }
    return new Weights(entries, dense, weights == null ? 0 : weights.leverage());
  }

  /** Different simplices with a vertex in common, or two vertices with an edge in common. */
  private static boolean areAdjacent(Graph graph, int[] one, int[] other) {
    if (one[0] == one[1] && other[0] == other[1]) {
      return graph.graph().joins(one[0], other[0]);
    }
    return !Arrays.equals(one, other)
        && (one[0] == other[0] || one[0] == other[1] || one[1] == other[0] || one[1] == other[1]);
  }

  private static Point2 barycenter(Graph graph, Chart chart, int[] simplex) {
    return AffineWeights.barycenter(
        Arrays.stream(simplex).mapToObj(v -> chart.flatten(graph.points().get(v))).toList());
  }
}
