package retinamontage.matching;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import retinamontage.complex.AffineWeights;
import retinamontage.math.SymmetricMatrix;
import retinamontage.surface.Point2;

/**
 * Predicts the partners of some sites in one chart from the pairs added so far, and learns from its
 * own errors how far to trust itself.
 *
 * <p>A prediction is an affine combination of the known partners. As in the paper, its weights sum
 * to one and rebuild the site; they minimise not the plain norm but the error that bending and
 * noise would leave. This is kriging with the thin-plate kernel, by one Cholesky row for each pair.
 * The errors' size and direction have an inverse Wishart prior, so the likelihood of the pairs has
 * a closed form. Lengths among the sites count in units of their root-mean-square radius.
 */
final class Spline {
  /** Three pairs fix an affine map, and only further ones can test it. */
  static final int DEFINING_PAIRS = 3;

  /** So large that the affine part is free, and small enough to leave ten digits for the rest. */
  private static final double AFFINE_VARIANCE = 1e6;

  /** A pair's own variance over that of the bending: the likeliest ratio for real views. */
  private static final double OWN_VARIANCE = 0.01;

  /**
   * The errors are a scale mixture, as parallax shifts near objects against the rest. Each
   * component has this many times the own variance of the one before, and this share of its
   * frequency.
   */
  private static final double COMPONENT_FACTOR = 12;

  private static final double COMPONENT_SHARE = 0.2;
  private static final int COMPONENTS = 4;

  /** The usual bending between two views, as a share of that radius, and its range as a factor. */
  private static final double USUAL_BENDING = 0.12;

  private static final double BENDING_RANGE = 2;

  /** The usual bending counts as this many pairs, and errors with no direction as this many. */
  private static final double SIZE_PRIOR_PAIRS = 1;

  private static final double ROUNDNESS_PRIOR_PAIRS = 4;

  private final double[] xs;
  private final double[] ys;
  private final double[] predictedXs;
  private final double[] predictedYs;
  private final double[] variances;
  private final List<double[]> rows = new ArrayList<>();
  private final AffineFit affine = new AffineFit();

  /** The scatter of the standardised errors. */
  private SymmetricMatrix scatter = SymmetricMatrix.ZERO;

  /** The terms of the likelihood that each pair adds for good. */
  private double logFactors = DEFINING_PAIRS * Math.log(AFFINE_VARIANCE);

  /** The covariance of a standardised error, as far as it is known. */
  private SymmetricMatrix errorCovariance = SymmetricMatrix.isotropic(1);

  Spline(List<Point2> sites) {
    int count = sites.size();
    Point2 center = AffineWeights.barycenter(sites);
    double spread = Math.sqrt(SymmetricMatrix.scatter(sites, center).trace() / count);
    xs = new double[count];
    ys = new double[count];
    variances = new double[count];
    for (int site = 0; site < count; site++) {
      xs[site] = (sites.get(site).x - center.x) / spread;
      ys[site] = (sites.get(site).y - center.y) / spread;
      variances[site] = covariance(site, site);
    }
    predictedXs = new double[count];
    predictedYs = new double[count];
  }

  int size() {
    return rows.size();
  }

  Point2 prediction(int site) {
    return new Point2(predictedXs[site], predictedYs[site]);
  }

  /** How little the pairs so far say about the site, in no particular unit. */
  double variance(int site) {
    return variances[site];
  }

  /** The covariance of the site's partner about its prediction. */
  SymmetricMatrix error(int site) {
    return errorCovariance.times(variances[site] + OWN_VARIANCE);
  }

  /** The probability density of no error at all. */
  static double peakDensity(SymmetricMatrix covariance) {
    return Math.sqrt(1 / covariance.determinant()) / (2 * Math.PI);
  }

  /**
   * An error's probability density as a share of the peak. It is Student's t with four degrees of
   * freedom, whose long tails allow for outliers and for a covariance that is only an estimate.
   */
  static double falloff(SymmetricMatrix covariance, double x, double y) {
    double base = 1 + covariance.squaredMahalanobis(x, y) / 4;
    return 1 / (base * base * base);
  }

  /** Adds a pair. One that fits badly bends the predictions less. */
  void add(int site, Point2 partner) {
    Point2 error = partner.minus(prediction(site));
    double variance =
        size() < DEFINING_PAIRS ? variances[site] + OWN_VARIANCE : classify(site, error);
    logFactors -= Math.log(variance);
    scatter = scatter.plusOuter(error, 1 / variance);
    condition(site, error, Math.sqrt(variance));
    affine.add(xs[site], ys[site], partner);
    double prior = ROUNDNESS_PRIOR_PAIRS * errorSize();
    errorCovariance =
        scatter.plusDiagonal(prior).times(1 / (ROUNDNESS_PRIOR_PAIRS + redundantPairs()));
  }

  /** Returns the error's variance under its likeliest component, and marginalises over all. */
  private double classify(int site, Point2 error) {
    double freedom = ROUNDNESS_PRIOR_PAIRS + redundantPairs();
    double square = errorCovariance.squaredMahalanobis(error.x, error.y) / freedom;
    double share = 1 - COMPONENT_SHARE;
    double ownVariance = OWN_VARIANCE;
    double sum = 0;
    double likeliest = 0;
    double chosenShare = share;
    double chosenVariance = variances[site] + ownVariance;
    for (int component = 0; component < COMPONENTS; component++) {
      double variance = variances[site] + ownVariance;
      double density = share * Math.pow(1 + square / variance, -(freedom + 1) / 2) / variance;
      sum += density;
      if (density > likeliest) {
        likeliest = density;
        chosenShare = share;
        chosenVariance = variance;
      }
      share *= COMPONENT_SHARE;
      ownVariance *= COMPONENT_FACTOR;
    }
    logFactors += Math.log(chosenShare * sum / likeliest * (freedom - 1) / (2 * Math.PI));
    return chosenVariance;
  }

  private void condition(int site, Point2 error, double deviation) {
    double[] row = new double[xs.length];
    Arrays.setAll(row, other -> covariance(site, other));
    for (double[] earlier : rows) {
      subtract(row, earlier, earlier[site]);
    }
    for (int other = 0; other < row.length; other++) {
      row[other] /= deviation;
      predictedXs[other] += row[other] * error.x / deviation;
      predictedYs[other] += row[other] * error.y / deviation;
      variances[other] -= row[other] * row[other];
    }
    rows.add(row);
  }

  private static void subtract(double[] row, double[] other, double factor) {
    for (int index = 0; index < row.length; index++) {
      row[index] -= factor * other[index];
    }
  }

  private double covariance(int one, int other) {
    double dx = xs[one] - xs[other];
    double dy = ys[one] - ys[other];
    double square = dx * dx + dy * dy;
    return AFFINE_VARIANCE * (1 + xs[one] * xs[other] + ys[one] * ys[other])
        + (square == 0 ? 0 : square * Math.log(square) / 2);
  }

  private int redundantPairs() {
    return Math.max(0, size() - DEFINING_PAIRS);
  }

  private double usualErrorSize() {
    return USUAL_BENDING * USUAL_BENDING * affine.squaredScale();
  }

  /** The variance of a standardised error along one axis. */
  private double errorSize() {
    return (SIZE_PRIOR_PAIRS * usualErrorSize() + scatter.trace() / 2)
        / (SIZE_PRIOR_PAIRS + redundantPairs());
  }

  /**
   * The logarithm of the probability density of all partners, given where one of them lies. It is
   * not a number where the sites of the pairs lie in a line.
   */
  double logLikelihood() {
    double prior = ROUNDNESS_PRIOR_PAIRS * errorSize();
    double determinant = scatter.plusDiagonal(prior).determinant();
    double excess = Math.log(Math.max(1, errorSize() / usualErrorSize())) / 2;
    return logFactors
        + ROUNDNESS_PRIOR_PAIRS * Math.log(prior)
        - (ROUNDNESS_PRIOR_PAIRS + redundantPairs()) / 2 * Math.log(determinant)
        - Math.pow(excess / Math.log(BENDING_RANGE), 2) / 2
        + affine.logPrior();
  }
}
