package retinamontage.matching;

import retinamontage.math.SymmetricMatrix;
import retinamontage.surface.Point2;

/** The least-squares affine map through pairs that arrive one by one, and its prior. */
final class AffineFit {
  /**
   * The usual shear along each of its two axes, as (long − short) / (long + short) of a circle's
   * image. A stretch by 2, as of a plane seen at 60°, is one of 0.33.
   */
  private static final double USUAL_SHEAR = 0.2;

  /** The range of the logarithm of the scale within which a match could be seen at all. */
  private static final double LOG_SCALE_RANGE = 3;

  private int count;
  private Point2 siteMean = Point2.ORIGIN;
  private Point2 partnerMean = Point2.ORIGIN;

  private SymmetricMatrix siteScatter = SymmetricMatrix.ZERO;

  /** The sums of the sites' offsets, times the partners' offsets in x and in y. */
  private Point2 crossX = Point2.ORIGIN;

  private Point2 crossY = Point2.ORIGIN;

  /** The squared sizes of the parts of the map that keep and that reverse the handedness. */
  private double conformal;

  private double anticonformal;

  void add(double x, double y, Point2 partner) {
    Point2 offset = new Point2(x, y).minus(siteMean);
    count++;
    siteMean = siteMean.plus(offset.times(1.0 / count));
    partnerMean = partnerMean.plus(partner.minus(partnerMean).times(1.0 / count));
    siteScatter = siteScatter.plusOuter(offset, 1 - 1.0 / count);
    crossX = crossX.plus(offset.times(partner.x - partnerMean.x));
    crossY = crossY.plus(offset.times(partner.y - partnerMean.y));
    Point2 rowX = siteScatter.solve(crossX);
    Point2 rowY = siteScatter.solve(crossY);
    Point2 rotated = new Point2(rowY.y, -rowY.x);
    conformal = rowX.plus(rotated).dot(rowX.plus(rotated)) / 4;
    anticonformal = rowX.minus(rotated).dot(rowX.minus(rotated)) / 4;
  }

  double squaredScale() {
    return conformal;
  }

  /**
   * The logarithm of the prior density of the map's matrix: any rotation and scale, a usual shear.
   */
  double logPrior() {
    double shearVariance = USUAL_SHEAR * USUAL_SHEAR;
    double rotationsAndScales = 2 * Math.PI * LOG_SCALE_RANGE;
    return -anticonformal / conformal / (2 * shearVariance)
        - Math.log(4 * conformal * conformal * rotationsAndScales * 2 * Math.PI * shearVariance);
  }
}
