package retinamontage.matching;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import retinamontage.complex.CliqueComplex;

/**
 * One level of the cascade: the quadratic assignment between p-simplices and their facets, relaxed
 * to an eigenvector problem (M. Leordeanu and M. Hebert, "A spectral technique for correspondence
 * problems using pairwise constraints", International Conference on Computer Vision, 2005).
 *
 * <p>The unknowns are the pairs of facets that the candidates imply, read from the boundary matrix.
 * A candidate adds its affinity to the entries between all its own facet pairs, the diagonal
 * included; all other entries are zero. The matrix is never stored: a product with it is one pass
 * over the candidates.
 */
final class SpectralAssignment {
  /** Enough for the strongest cluster to stand out; the order within it settles sooner. */
  private static final int POWER_STEPS = 20;

  /** A candidate whose value is a smaller share of the best one's is not part of its cluster. */
  private static final double MIN_VALUE_SHARE = 0.1;

  private final boolean clustering;
  private final boolean spectral;
  private final List<SimplexPair> candidates;
  private final int[][] facetPairsOf;
  private final List<List<Integer>> candidatesAt = new ArrayList<>();

  /** Each candidate's affinity, or zero once it has been used. */
  private final double[] affinities;

  /** The problem for candidates of one dimension. */
  SpectralAssignment(Problem problem, List<SimplexPair> candidates) {
    CliqueComplex fixedComplex = problem.fixed.complex;
    clustering = problem.uses(Stage.CASCADE);
    spectral = clustering && problem.uses(Stage.EIGENVECTOR);
    this.candidates = candidates;
    facetPairsOf = new int[candidates.size()][];
    affinities = new double[candidates.size()];
    Map<List<Integer>, Integer> numbers = new HashMap<>();
    for (int candidate = 0; candidate < candidates.size(); candidate++) {
      SimplexPair pair = candidates.get(candidate);
      if (!Double.isFinite(pair.affinity)) {
        // It would spread through the eigenvector, and the lists would seem unrelated.
        throw new ArithmeticException("A pair of simplices has the affinity " + pair.affinity);
      }
      affinities[candidate] = pair.affinity;
      facetPairsOf[candidate] = new int[pair.fixed.length];
      int simplex = fixedComplex.indexOf(pair.fixed);
      for (int omitted = 0; omitted < pair.fixed.length; omitted++) {
        List<Integer> key = new ArrayList<>();
        key.add(fixedComplex.facet(pair.dimension(), simplex, omitted));
        Arrays.stream(CliqueComplex.without(pair.moving, omitted)).forEach(key::add);
        int number = numbers.computeIfAbsent(key, unseen -> numbers.size());
        if (number == candidatesAt.size()) {
          candidatesAt.add(new ArrayList<>());
        }
        candidatesAt.get(number).add(candidate);
        facetPairsOf[candidate][omitted] = number;
      }
    }
  }

  /**
   * Assigns the strongest cluster that is left: its best candidate, then those that share a facet
   * pair with an assigned one and keep the pairing one to one. A later call finds the next cluster.
   *
   * @param pairing receives the vertices of the assigned candidates
   * @return the assigned candidates; none once all are used
   */
  List<SimplexPair> assignNextCluster(Pairing pairing) {
    double[] values = spectral ? candidateValues() : affinities.clone();
    List<SimplexPair> assigned = new ArrayList<>();
    int best = 0;
    for (int candidate = 0; candidate < values.length; candidate++) {
      best = values[candidate] > values[best] ? candidate : best;
    }
    if (values.length == 0 || !(values[best] > 0)) {
      return assigned;
    }
    PriorityQueue<Integer> reached =
        new PriorityQueue<>(Comparator.comparingDouble(candidate -> -values[candidate]));
    reached.add(best);
    affinities[best] = 0;
    while (!reached.isEmpty()) {
      int candidate = reached.remove();
      SimplexPair pair = candidates.get(candidate);
      if (values[candidate] >= MIN_VALUE_SHARE * values[best] && pair.fits(pairing)) {
        pair.addTo(pairing);
        assigned.add(pair);
        if (clustering) {
          reachFrom(candidate, reached);
        }
      }
    }
    return assigned;
  }

  private void reachFrom(int candidate, PriorityQueue<Integer> reached) {
    for (int facetPair : facetPairsOf[candidate]) {
      for (int other : candidatesAt.get(facetPair)) {
        if (affinities[other] > 0) {
          affinities[other] = 0;
          reached.add(other);
        }
      }
    }
  }

  /** Each candidate's affinity times the principal eigenvector's sum over its facet pairs. */
  private double[] candidateValues() {
    double[] vector = new double[candidatesAt.size()];
    Arrays.fill(vector, 1);
    double[] values = new double[affinities.length];
    for (int step = 0; step < POWER_STEPS; step++) {
      double max = Double.MIN_NORMAL;
      for (int candidate = 0; candidate < values.length; candidate++) {
        double sum = 0;
        for (int facetPair : facetPairsOf[candidate]) {
          sum += vector[facetPair];
        }
        values[candidate] = affinities[candidate] * sum;
        max = Math.max(max, values[candidate]);
      }
      Arrays.fill(vector, 0);
      for (int candidate = 0; candidate < values.length; candidate++) {
        for (int facetPair : facetPairsOf[candidate]) {
          vector[facetPair] += values[candidate] / max;
        }
      }
    }
    return values;
  }
}
