package retinamontage.matching;

/** The covariance of an error in a chart. */
final class ErrorEllipse {
  private final double xx;
  private final double xy;
  private final double yy;
  private final double inverseDeterminant;

  ErrorEllipse(double xx, double xy, double yy) {
    this.xx = xx;
    this.xy = xy;
    this.yy = yy;
    inverseDeterminant = 1 / (xx * yy - xy * xy);
  }

  ErrorEllipse times(double factor) {
    return new ErrorEllipse(xx * factor, xy * factor, yy * factor);
  }

  /** The squared length of an error in standard deviations. */
  double squaredDeviations(double x, double y) {
    return (yy * x * x - 2 * xy * x * y + xx * y * y) * inverseDeterminant;
  }

  /** The probability density of no error at all. */
  double peak() {
    return Math.sqrt(inverseDeterminant) / (2 * Math.PI);
  }

  /**
   * An error's probability density as a share of the peak. It is Student's with four degrees of
   * freedom, whose long tails allow for strays and for a covariance that is only an estimate.
   */
  double falloff(double x, double y) {
    double base = 1 + squaredDeviations(x, y) / 4;
    return 1 / (base * base * base);
  }
}
