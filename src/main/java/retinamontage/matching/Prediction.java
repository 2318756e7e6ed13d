package retinamontage.matching;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import retinamontage.complex.AffineWeights;
import retinamontage.complex.NearestPoints;
import retinamontage.math.SymmetricMatrix;
import retinamontage.surface.Point2;
import retinamontage.surface.Vector3;

/** Where a fixed vertex's matched neighbours, through its affine weights, put its partner. */
final class Prediction {
  /** Enough neighbours to average their noise, and few enough to follow a curved motion. */
  private static final int NEIGHBORS = 8;

  final Vector3 position;

  /** The variance of a true partner's position along each axis. */
  final double variance;

  private Prediction(Vector3 position, double variance) {
    this.position = position;
    this.variance = variance;
  }

  /**
   * Predicts from one non-empty pairing. A vertex's own partner plays no part in its prediction.
   */
  static final class Predictor {
    private final Problem problem;
    private final Pairing pairing;
    private final int[] matched;
    private final NearestPoints nearestMatched;

    Predictor(Problem problem, Pairing pairing) {
      this.problem = problem;
      this.pairing = pairing;
      matched = pairing.fixedVertices();
      nearestMatched = new NearestPoints(problem.fixed.points().select(matched));
    }

    /** Null where the matched neighbours span no plane. */
    @Nullable Prediction of(int vertex) {
      int own = pairing.partner(vertex) == Pairing.NONE ? 0 : 1;
      int[] found =
          nearestMatched.throughSpace(problem.fixed.points().get(vertex), NEIGHBORS + own);
      int[] neighbors = new int[found.length - own];
      Arrays.setAll(neighbors, rank -> matched[found[rank + own]]);
      AffineWeights weights =
          AffineWeights.of(Point2.ORIGIN, problem.fixed.patch(vertex).positions(neighbors));
      if (weights == null) {
        return null;
      }
      Patch patch = problem.moving.patch(pairing.partner(neighbors[0]));
      List<Point2> partners = patch.positions(pairing.partners(neighbors));
      Point2 position = weights.combine(partners);
      double squaredReach = SymmetricMatrix.scatter(partners, position).trace() / partners.size();
      return new Prediction(
          patch.chart().raise(position),
          problem.tolerance.variance(weights.leverage(), squaredReach));
    }
  }
}
