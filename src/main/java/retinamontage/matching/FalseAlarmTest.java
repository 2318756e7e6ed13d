package retinamontage.matching;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import retinamontage.complex.AffineWeights;
import retinamontage.matching.Matching.Outcome;
import retinamontage.math.SymmetricMatrix;
import retinamontage.surface.Point2;

/**
 * The a-contrario test of a pairing, by its number of false alarms: how many pairings as good as
 * this one unrelated lists of the same sizes and densities are expected to hold (after L. Moisan
 * and B. Stival, "A probabilistic criterion to detect rigid point matches between two images and
 * estimate the fundamental matrix", International Journal of Computer Vision 57(3), 201–218, 2004).
 *
 * <p>A motion is fixed by m pairs: two under a model, three for affine weights. If the chances of
 * these and j more pairs add up to s, among n landmarks that could have had a partner, the number
 * is (ways to choose the m pairs) · (n − m) · C(n − m, j) · sʲ/j!, and the best j counts. It is
 * weighted by how rarely chance would pick a motion as ordinary as the fitted one.
 */
final class FalseAlarmTest {
  /** Accepts about 1 in 1,000 pairs of unrelated lists. */
  private static final double MAX_LOG10_FALSE_ALARMS = -3;

  /** Fewer pairs leave nothing to check a fit with, however well they agree. */
  private static final int MIN_PAIRS = 5;

  /** A smaller residual, in standard deviations of the noise, is luck and counts as this. */
  private static final double MIN_RESIDUAL = 0.25;

  /** Landmarks whose spread across their line is fewer standard deviations of noise lie in it. */
  private static final double MIN_WIDTH = 2;

  /** A contradicting pairing with this share of the winner's evidence makes it ambiguous. */
  private static final double RIVAL_SHARE = 0.85;

  /** Evidence that only a pattern which repeats could match, so further seeds can add nothing. */
  private static final double DECISIVE_LOG10_FALSE_ALARMS = -20;

  final Pairing pairing;
  final double log10FalseAlarms;

  private final Problem problem;

  FalseAlarmTest(Problem problem, Pairing pairing) {
    this.problem = problem;
    this.pairing = pairing;
    log10FalseAlarms = pairing.size() < MIN_PAIRS ? Double.POSITIVE_INFINITY : judge();
    if (Double.isNaN(log10FalseAlarms)) {
      throw new ArithmeticException("The false alarms of " + pairing.size() + " pairs are NaN");
    }
  }

  boolean isDecisive() {
    return log10FalseAlarms < DECISIVE_LOG10_FALSE_ALARMS;
  }

  /** The outcome, in the light of the pairings grown from other seeds. */
  Outcome outcome(List<FalseAlarmTest> others) {
    if (liesInALine(problem.fixed.flattened()) || liesInALine(problem.moving.flattened())) {
      return Outcome.IN_A_LINE;
    }
    if (log10FalseAlarms > MAX_LOG10_FALSE_ALARMS) {
      return Outcome.CHANCE;
    }
    int[] partners = pairing.partners(pairing.fixedVertices());
    if (liesInALine(problem.moving.patch(partners[0]).positions(partners))) {
      return Outcome.IN_A_LINE;
    }
    for (FalseAlarmTest other : others) {
      boolean contradicts = 2 * other.pairing.sharedWith(pairing) < other.pairing.size();
      if (contradicts && other.log10FalseAlarms < RIVAL_SHARE * log10FalseAlarms) {
        return Outcome.AMBIGUOUS;
      }
    }
    return Outcome.ACCEPTED;
  }

  private double judge() {
    VerifiedFit fit =
        problem.model == null ? null : VerifiedFit.of(problem, problem.model, pairing);
    if (problem.model != null && fit == null) {
      return Double.POSITIVE_INFINITY;
    }
    double[] chances = independentChances(residuals(fit));
    if (chances.length < MIN_PAIRS) {
      return Double.POSITIVE_INFINITY;
    }
    int defining = fit == null ? 3 : 2;
    int possible = problem.fixed.size();
    if (fit != null) {
      possible = (int) IntStream.range(0, possible).filter(fit::overlaps).count();
    }
    int free = Math.max(possible, chances.length) - defining;
    double logWays = Math.log10(free * (fit == null ? 1 : fit.rarity()));
    for (int chosen = 0; chosen < defining; chosen++) {
      logWays +=
          Math.log10(
              (problem.fixed.size() - chosen) / (chosen + 1.0) * (problem.moving.size() - chosen));
    }
    double min = Double.POSITIVE_INFINITY;
    double sum = Arrays.stream(chances, 0, defining).sum();
    for (int further = 1; defining + further <= chances.length; further++) {
      logWays += Math.log10((free - further + 1.0) / further / further);
      sum += chances[defining + further - 1];
      if (defining + further >= MIN_PAIRS) {
        min = Math.min(min, logWays + further * Math.log10(sum));
      }
    }
    return min;
  }

  /** Each matched vertex's residual under the model, or else its leave-one-out residual. */
  private double[] residuals(@Nullable VerifiedFit fit) {
    double[] residuals = new double[problem.fixed.size()];
    Predictor predictor = new Predictor(problem.fixed, problem.moving, pairing);

    for (int vertex : pairing.fixedVertices()) {
      int partner = pairing.partner(vertex);
      if (fit != null) {
        residuals[vertex] = fit.residual(vertex, partner);
      } else {
        Prediction prediction = predictor.affine(vertex, problem.tolerance);
        residuals[vertex] =
            prediction == null
                ? Double.POSITIVE_INFINITY
                : prediction.position.distanceTo(problem.moving.points.get(partner));
      }
    }
    return residuals;
  }

  /** The pairs' chances in rising order. A second click on the same spot is no further evidence. */
  private double[] independentChances(double[] residuals) {
    List<Integer> vertices = new ArrayList<>();
    Arrays.stream(pairing.fixedVertices()).forEach(vertices::add);
    vertices.sort(Comparator.comparingDouble(vertex -> residuals[vertex]));
    double noise = problem.tolerance.noise();
    boolean[] covered = new boolean[problem.moving.size()];
    double[] chances = new double[vertices.size()];
    int count = 0;
    for (int vertex : vertices) {
      int partner = pairing.partner(vertex);
      if (!covered[partner]) {
        chances[count++] =
            problem.chance(vertex, partner, Math.max(residuals[vertex], MIN_RESIDUAL * noise));
        Patch patch = problem.moving.patch(partner);
        for (int rank = 0; rank < patch.vertices.length; rank++) {
          double distance = new Point2(patch.xs[rank], patch.ys[rank]).length();
          covered[patch.vertices[rank]] |= distance < VerifiedFit.GATE * noise;
        }
      }
    }
    Arrays.sort(chances, 0, count);
    return Arrays.copyOf(chances, count);
  }

  private boolean liesInALine(List<Point2> points) {
    double sideways =
        SymmetricMatrix.scatter(points, AffineWeights.barycenter(points)).minEigenvalue()
            / points.size();
    double min = MIN_WIDTH * problem.tolerance.noise();
    return sideways < min * min;
  }
}
