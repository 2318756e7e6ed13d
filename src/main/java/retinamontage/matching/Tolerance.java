package retinamontage.matching;

/** How far true partners may lie from where their neighbours put them, as standard deviations. */
public final class Tolerance {
  private final double noise;
  private final double distortion;

  /**
   * A tolerance from its two parts.
   *
   * @param noise the error of a pair along each axis, in the units of the moving surface; above 0
   * @param distortion the further error, as a share of the distance over which a position is
   *     extrapolated
   */
  public Tolerance(double noise, double distortion) {
    this.noise = noise;
    this.distortion = distortion;
  }

  double noise() {
    return noise;
  }

  /** The variance of a position extrapolated over a distance by weights of the given leverage. */
  double variance(double leverage, double squaredDistance) {
    return noise * noise * (1 + leverage) + distortion * distortion * squaredDistance;
  }
}
