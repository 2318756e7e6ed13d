package retinamontage.oct;

import retinamontage.math.Quantiles;

/**
 * Removes the stripes that B-scans of unequal brightness leave in an en-face image. The step from
 * one row to the next is the median over the row, which a vessel along the B-scan hardly moves.
 */
final class Stripes {
  /** A change of brightness over more than about this share of the B-scans is the retina's own. */
  private static final double SIGMA_SHARE = 0.02;

  private static final double MIN_SIGMA_ROWS = 3;

  private Stripes() {}

  static float[][] removeFrom(float[][] rows) {
    double[] levels = levels(rows);
    double sigma = Math.max(MIN_SIGMA_ROWS, SIGMA_SHARE * rows.length);
    float[][] even = new float[rows.length][rows[0].length];
    for (int y = 0; y < rows.length; y++) {
      float stripe = (float) (levels[y] - smoothed(levels, y, sigma));
      for (int x = 0; x < rows[y].length; x++) {
        even[y][x] = rows[y][x] - stripe;
      }
    }
    return even;
  }

  private static double[] levels(float[][] rows) {
    double[] levels = new double[rows.length];
    float[] steps = new float[rows[0].length];
    for (int y = 1; y < rows.length; y++) {
      for (int x = 0; x < steps.length; x++) {
        steps[x] = rows[y][x] - rows[y - 1][x];
      }
      levels[y] = levels[y - 1] + Quantiles.median(steps, steps.length);
    }
    return levels;
  }

  private static double smoothed(double[] levels, int y, double sigma) {
    int reach = (int) Math.ceil(3 * sigma);
    double sum = 0;
    double weights = 0;
    for (int i = Math.max(0, y - reach); i <= Math.min(levels.length - 1, y + reach); i++) {
      double weight = Math.exp(-0.5 * Math.pow((i - y) / sigma, 2));
      sum += weight * levels[i];
      weights += weight;
    }
    return sum / weights;
  }
}
