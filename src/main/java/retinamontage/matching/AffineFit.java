package retinamontage.matching;

import retinamontage.surface.Point2;

/** The least-squares affine map through pairs that arrive one by one, and how ordinary it is. */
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

  /** The summed products of the sites' offsets with their own x and y, and with the partners'. */
  private Point2 siteByX = Point2.ORIGIN;

  private Point2 siteByY = Point2.ORIGIN;
  private Point2 partnerByX = Point2.ORIGIN;
  private Point2 partnerByY = Point2.ORIGIN;

  /** The squared sizes of the parts of the map that keep and that reverse the handedness. */
  private double keeping;

  private double reversing;

  void add(double x, double y, Point2 partner) {
    Point2 site = new Point2(x, y);
    Point2 offset = site.minus(siteMean);
    count++;
    siteMean = siteMean.plus(offset.times(1.0 / count));
    partnerMean = partnerMean.plus(partner.minus(partnerMean).times(1.0 / count));
    siteByX = siteByX.plus(site.minus(siteMean).times(offset.x));
    siteByY = siteByY.plus(site.minus(siteMean).times(offset.y));
    partnerByX = partnerByX.plus(partner.minus(partnerMean).times(offset.x));
    partnerByY = partnerByY.plus(partner.minus(partnerMean).times(offset.y));
    solve();
  }

  private void solve() {
    double half = 0.5 / siteByX.cross(siteByY);
    Point2 imageOfX = partnerByX.times(siteByY.y).minus(partnerByY.times(siteByX.y)).times(half);
    Point2 imageOfY = partnerByY.times(siteByX.x).minus(partnerByX.times(siteByY.x)).times(half);
    Point2 turnedBack = new Point2(imageOfY.y, -imageOfY.x);
    keeping = imageOfX.plus(turnedBack).dot(imageOfX.plus(turnedBack));
    reversing = imageOfX.minus(turnedBack).dot(imageOfX.minus(turnedBack));
  }

  double squaredScale() {
    return keeping;
  }

  /** The logarithm of the prior density of the map's matrix: any turn and scale, a usual shear. */
  double logPrior() {
    double shearVariance = USUAL_SHEAR * USUAL_SHEAR;
    double turnsAndScales = 2 * Math.PI * LOG_SCALE_RANGE;
    return -reversing / keeping / (2 * shearVariance)
        - Math.log(4 * keeping * keeping * turnsAndScales * 2 * Math.PI * shearVariance);
  }
}
