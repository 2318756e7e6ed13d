package retinamontage.matching;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import retinamontage.complex.NearestPoints;
import retinamontage.core.Parallel;
import retinamontage.core.Progress;

/**
 * Propagates the winning hypothesis over the whole surface: predicts each vertex near a change from
 * its matched neighbours, assigns all partners anew, and repeats. The fixed list must not be the
 * longer one.
 */
final class MatchPropagation {
  /** Propagation ends when this many rounds in a row have only swapped pairs. */
  private static final int MAX_IDLE_ROUNDS = 2;

  private static final int PROPOSALS_FOR_EACH_VERTEX = 8;

  /** A pair is held if it is likelier than all its alternatives together. */
  private static final double MIN_PROBABILITY = 0.5;

  /** Completion takes the pairs that are at least this likely before it looks further afield. */
  private static final double MIN_COMPLETION_PROBABILITY = 0.02;

  private final Problem problem;
  private final Progress progress;
  private final @Nullable Prediction[] predictions;
  private final int[][] nearPrediction;
  private final double[] probabilities;
  private Pairing pairing;

  /** The pairing before its completion. */
  private Pairing propagated;

  MatchPropagation(Problem problem, Progress progress) {
    this.problem = problem;
    this.progress = progress;
    predictions = new Prediction[problem.fixed.size()];
    nearPrediction = new int[predictions.length][0];
    probabilities = new double[predictions.length];
    pairing = problem.emptyPairing();
    propagated = problem.emptyPairing();
  }

  Pairing pairing() {
    return pairing;
  }

  /**
   * The {@link Confidence} of each pair, by fixed vertex. It rests on the propagated pairs alone,
   * so completing the match changes none of theirs.
   */
  double[] confidences() {
    Problem reverse =
        new Problem(
            /* fixed= */ problem.moving,
            /* moving= */ problem.fixed,
            problem.tolerance,
            null,
            null);
    Pairing reversed = propagated.reversed();
    Association forward = new MatchPropagation(problem, progress).predictedFrom(propagated);
    Association backward = new MatchPropagation(reverse, progress).predictedFrom(reversed);
    double[] confidences = new double[predictions.length];
    for (int vertex : pairing.fixedVertices()) {
      int partner = pairing.partner(vertex);
      double pooled =
          Confidence.of(
              probabilities[vertex],
              forward.probability(vertex, partner),
              backward.probability(partner, vertex));
      confidences[vertex] =
          propagated.partner(vertex) == Pairing.NONE
              ? Math.min(pooled, MIN_PROBABILITY)
              : Confidence.limitedBySwaps(
                  pooled,
                  forward.oddsAgainstSwaps(vertex, partner, reversed),
                  backward.oddsAgainstSwaps(partner, vertex, propagated));
    }
    return confidences;
  }

  private Association predictedFrom(Pairing known) {
    progress.checkCancelled();
    pairing = known;
    predict(IntStream.range(0, predictions.length).toArray());
    return new Association(problem, proposals());
  }

  /** Adds the pairs, as far as their vertices are free, and propagates from them. */
  void propagateFrom(Pairing start) {
    Pairing earlier = pairing;
    pairing = earlier.joinedWith(start);
    int max = 0;
    for (int idleRounds = 0; idleRounds <= MAX_IDLE_ROUNDS && !pairing.sameAs(earlier); ) {
      progress.step("Growing the match", (double) pairing.size() / predictions.length);
      predict(nearChanges(earlier));
      earlier = pairing;
      Pairing next = problem.emptyPairing();
      new Association(problem, proposals()).assign(MIN_PROBABILITY, next, probabilities);
      pairing =
          next.size() > Spline.DEFINING_PAIRS && problem.uses(Stage.PROPAGATION) ? next : pairing;
      idleRounds = pairing.size() > max ? 0 : idleRounds + 1;
      max = Math.max(max, pairing.size());
    }
    propagated = pairing.joinedWith(problem.emptyPairing());
  }

  /** The vertices whose patches hold a changed vertex, or that lie in the patch of one. */
  private int[] nearChanges(Pairing earlier) {
    boolean[] near = new boolean[predictions.length];
    for (int vertex = 0; vertex < near.length; vertex++) {
      boolean changed = pairing.partner(vertex) != earlier.partner(vertex);
      for (int neighbor : problem.fixed.patch(vertex).vertices) {
        near[neighbor] |= changed;
        near[vertex] |= pairing.partner(neighbor) != earlier.partner(neighbor);
      }
    }
    return IntStream.range(0, near.length).filter(vertex -> near[vertex]).toArray();
  }

  private void predict(int[] vertices) {
    Predictor predictor = new Predictor(problem.fixed, problem.moving, pairing);
    Parallel.forEach(
        vertices.length,
        index -> {
          Prediction prediction = predictor.spline(vertices[index]);
          predictions[vertices[index]] = prediction;
          if (prediction != null) {
            nearPrediction[vertices[index]] =
                problem.moving.nearest.throughSpace(prediction.position, PROPOSALS_FOR_EACH_VERTEX);
          }
        });
  }

  /** Where few landmarks have found partners, as outside the overlap, a pair must fit better. */
  private List<Proposal> proposals() {
    Pairing reverse = pairing.reversed();
    List<Proposal> proposals = new ArrayList<>();
    for (int vertex = 0; vertex < predictions.length; vertex++) {
      Prediction prediction = predictions[vertex];
      if (prediction != null) {
        double share = matchedShare(problem.fixed.patch(vertex), pairing);
        for (int partner : nearPrediction[vertex]) {
          Patch patch = problem.moving.patch(partner);
          double outliers = patch.density() * (1 - matchedShare(patch, reverse));
          double odds = share / (1 - share) * prediction.density(partner) / outliers;
          proposals.add(new Proposal(vertex, partner, odds));
        }
      }
    }
    return proposals;
  }

  /** By Laplace's rule of succession, which is never 0 or 1. */
  private static double matchedShare(Patch patch, Pairing pairing) {
    int matched = 0;
    for (int rank = 1; rank < patch.vertices.length; rank++) {
      matched += pairing.partner(patch.vertices[rank]) == Pairing.NONE ? 0 : 1;
    }
    return (matched + 1.0) / (patch.vertices.length + 1);
  }

  /**
   * Gives every fixed vertex that is still unmatched the likeliest free partner, however doubtful.
   */
  void complete() {
    int[] doubtful = pairing.unmatched();
    predict(doubtful);
    Arrays.stream(doubtful).forEach(vertex -> probabilities[vertex] = 0);
    new Association(problem, proposals())
        .assign(MIN_COMPLETION_PROBABILITY, pairing, probabilities);
    for (int before = -1; pairing.size() > before && pairing.size() < predictions.length; ) {
      progress.checkCancelled();
      before = pairing.size();
      new Association(problem, lastProposals()).assign(0, pairing, new double[predictions.length]);
    }
    int[] open = pairing.unmatched();
    int[] free = pairing.reversed().unmatched();
    for (int index = 0; index < open.length; index++) {
      pairing.offer(open[index], free[index]);
    }
  }

  /** The free partners that lie nearest to the predictions of the vertices that are unmatched. */
  private List<Proposal> lastProposals() {
    int[] free = pairing.reversed().unmatched();
    NearestPoints nearestFree = new NearestPoints(problem.moving.points.select(free));
    List<Proposal> proposals = new ArrayList<>();
    for (int vertex : pairing.unmatched()) {
      Prediction prediction = predictions[vertex];
      if (prediction != null) {
        for (int index : nearestFree.throughSpace(prediction.position, PROPOSALS_FOR_EACH_VERTEX)) {
          double odds =
              prediction.density(free[index]) / problem.moving.patch(free[index]).density();
          proposals.add(new Proposal(vertex, free[index], odds));
        }
      }
    }
    return proposals;
  }
}
