package retinamontage.matching;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import retinamontage.surface.Vector3;

/** The model fitted to those pairs of a pairing that agree with it. */
final class VerifiedFit {
  /** A pair whose residual is more standard deviations than this contradicts the model. */
  static final double GATE = 4;

  /**
   * Pairs whose residuals reach this share of the worst one's are dropped with it, to save fits.
   */
  private static final double DROPPED_SHARE_OF_WORST = 0.8;

  /** Keeps the variance of a pair that nearly fixes the fit by itself from vanishing. */
  private static final double MAX_OWN_LEVERAGE = 0.9;

  private static final int MIN_PAIRS = 3;

  final Pairing pairing;

  private final Problem problem;
  private final Model.Fit fit;
  private final Vector3 center;
  private final double scatter;

  private VerifiedFit(Problem problem, Pairing pairing, Model.Fit fit) {
    this.problem = problem;
    this.pairing = pairing;
    this.fit = fit;
    Vector3 sum = Vector3.ZERO;
    for (int vertex : pairing.fixedVertices()) {
      sum = sum.plus(problem.fixed.points.get(vertex));
    }
    center = sum.times(1.0 / pairing.size());
    scatter = Arrays.stream(pairing.fixedVertices()).mapToDouble(this::squaredOffset).sum();
  }

  /** Drops the worst pairs until the rest agree; null if too few are left or no motion fits. */
  static @Nullable VerifiedFit of(Problem problem, Model model, Pairing proposed) {
    Pairing pairing = proposed;
    while (pairing.size() >= MIN_PAIRS) {
      Model.Fit fit = model.fit(problem.inputPairs(pairing));
      if (fit == null) {
        return null;
      }
      VerifiedFit verified = new VerifiedFit(problem, pairing, fit);
      Pairing kept = verified.withoutWorst();
      if (kept.size() == pairing.size()) {
        return verified;
      }
      pairing = kept;
    }
    return null;
  }

  private Pairing withoutWorst() {
    int[] vertices = pairing.fixedVertices();
    double[] errors = new double[vertices.length];
    double worst = 0;
    for (int index = 0; index < vertices.length; index++) {
      int vertex = vertices[index];
      errors[index] = residual(vertex, pairing.partner(vertex)) / Math.sqrt(variance(vertex));
      worst = Math.max(worst, errors[index]);
    }
    // Among few pairs, one wrong pair raises the others' residuals nearly to its own.
    double share = vertices.length > 4 * MIN_PAIRS ? DROPPED_SHARE_OF_WORST : 1;
    Pairing kept = problem.emptyPairing();
    for (int index = 0; index < vertices.length; index++) {
      if (errors[index] <= GATE || errors[index] < share * worst) {
        kept.offer(vertices[index], pairing.partner(vertices[index]));
      }
    }
    return kept;
  }

  double residual(int fixedVertex, int movingVertex) {
    return fit.residual(
        problem.fixed.inputIndex(fixedVertex), problem.moving.inputIndex(movingVertex));
  }

  double rarity() {
    return fit.rarity();
  }

  boolean overlaps(int fixedVertex) {
    return fit.overlaps(problem.fixed.inputIndex(fixedVertex));
  }

  /**
   * The variance of a true pair's residual along each axis, by the leverage under a similarity: a
   * fit draws near to its own pairs, and strays with the distance from them.
   */
  double variance(int fixedVertex) {
    double leverage = 1.0 / pairing.size() + squaredOffset(fixedVertex) / scatter;
    boolean fitted = pairing.partner(fixedVertex) != Pairing.NONE;
    return problem.tolerance.variance(fitted ? -Math.min(leverage, MAX_OWN_LEVERAGE) : leverage, 0);
  }

  private double squaredOffset(int fixedVertex) {
    Vector3 offset = problem.fixed.points.get(fixedVertex).minus(center);
    return offset.dot(offset);
  }
}
