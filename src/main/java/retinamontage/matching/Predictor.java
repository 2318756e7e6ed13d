package retinamontage.matching;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.lang3.ArrayUtils;
import org.jspecify.annotations.Nullable;
import retinamontage.complex.AffineWeights;
import retinamontage.complex.CliqueComplex;
import retinamontage.complex.NearestPoints;
import retinamontage.math.SymmetricMatrix;
import retinamontage.surface.Point2;

/**
 * Predicts the partners of fixed vertices from one pairing. A vertex's own partner is left out of
 * its prediction, which is null where the matched neighbours span no plane.
 */
final class Predictor {
  /** Enough neighbours to average their noise, and few enough to follow a curved motion. */
  private static final int AFFINE_NEIGHBORS = 8;

  /** Enough neighbours to measure the errors around the vertex; further ones get no weight. */
  private static final int SPLINE_NEIGHBORS = 24;

  private final LandmarkComplex fixed;
  private final LandmarkComplex moving;
  private final Pairing pairing;
  private final int[] matched;
  private final @Nullable NearestPoints nearestMatched;

  Predictor(LandmarkComplex fixed, LandmarkComplex moving, Pairing pairing) {
    this.fixed = fixed;
    this.moving = moving;
    this.pairing = pairing;
    matched = pairing.fixedVertices();
    nearestMatched = matched.length == 0 ? null : new NearestPoints(fixed.points.select(matched));
  }

  /** By the paper's affine weights, with an isotropic error that follows from the tolerance. */
  @Nullable Prediction affine(int vertex, Tolerance tolerance) {
    int own = pairing.partner(vertex) == Pairing.NONE ? 0 : 1;
    int[] neighbors = othersAmongNearest(vertex, AFFINE_NEIGHBORS + own);
    AffineWeights weights =
        AffineWeights.of(Point2.ORIGIN, fixed.patch(vertex).positions(neighbors));
    if (weights == null) {
      return null;
    }
    Patch patch = moving.patch(pairing.partner(neighbors[0]));
    List<Point2> partners = patch.positions(pairing.partners(neighbors));
    Point2 position = weights.combine(partners);
    double squaredReach = SymmetricMatrix.scatter(partners, position).trace() / partners.size();
    double variance = tolerance.variance(weights.leverage(), squaredReach);
    return new Prediction(patch, position, SymmetricMatrix.isotropic(variance));
  }

  /** By a {@link Spline}, which estimates its own error. */
  @Nullable Prediction spline(int vertex) {
    int[] neighbors = othersAmongNearest(vertex, SPLINE_NEIGHBORS + 1);
    if (neighbors.length < Spline.DEFINING_PAIRS) {
      return null;
    }
    // Both charts are centred on one pair, so that they distort alike.
    Spline spline =
        new Spline(fixed.patch(neighbors[0]).positions(CliqueComplex.with(neighbors, vertex)));
    Patch patch = moving.patch(pairing.partner(neighbors[0]));
    for (int site = 0; site < neighbors.length; site++) {
      spline.add(site, patch.position(pairing.partner(neighbors[site])));
    }
    SymmetricMatrix error = spline.error(neighbors.length);
    double peak = Spline.peakDensity(error);
    return Double.isFinite(peak) && peak > 0
        ? new Prediction(patch, spline.prediction(neighbors.length), error)
        : null;
  }

  private int[] othersAmongNearest(int vertex, int count) {
    if (nearestMatched == null) {
      return new int[0];
    }
    int[] nearest = nearestMatched.throughSpace(fixed.points.get(vertex), count);
    Arrays.setAll(nearest, rank -> matched[nearest[rank]]);
    return ArrayUtils.removeElement(nearest, vertex);
  }
}
