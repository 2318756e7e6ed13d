package retinamontage.landmarks;

import retinamontage.core.Parallel;
import retinamontage.image.Bilinear;
import retinamontage.image.Picture;
import retinamontage.image.Raster;

/**
 * Fills in the rows between the B-scans of a sparse raster by directional interpolation. Each
 * B-scan shows a vessel as one dark spot, and blending straight down would leave a row of streaks.
 * Here every slant is weighted by how alike, and how dark, the two spots are that it joins.
 */
public final class VesselInterpolation {
  /** Shares of a B-scan's length: speckle, a link's width, and the lighting. */
  private static final double NOISE_SIGMA = 0.0025;

  private static final double LINK_SIGMA = 0.0075;
  private static final double LIGHTING_SIGMA = 0.02;

  /** A vessel that runs flatter than so many widths for each height cannot be followed. */
  private static final double MAX_SLANT = 2;

  /** Twice the variance of the slants that are expected. */
  private static final double SLANT_SPREAD = 1.5;

  /** How much the difference of two spots counts against the product of their darkness. */
  private static final float UNLIKENESS = 0.25f;

  /** The gain of a link's score in its weight's exponent, and the exponent's bound. */
  private static final double GAIN = 3;

  private static final double MAX_EXPONENT = 30;

  private final int width;
  private final double aspect;
  private final int reach;

  /** For each B-scan: its detail in standard deviations, and its lighting in the same unit. */
  private final float[][] details;

  private final float[][] lightings;

  private VesselInterpolation(Picture rows, double aspect) {
    this.aspect = aspect;
    width = rows.width();
    reach = (int) Math.min(MAX_SLANT * aspect, width / 2.0);
    details = new float[rows.height()][width];
    lightings = new float[rows.height()][];
    double squares = Double.MIN_NORMAL;
    for (int y = 0; y < details.length; y++) {
      rows.readRow(0, y, details[y]);
      details[y] = blurred(details[y], NOISE_SIGMA);
      lightings[y] = blurred(details[y], LIGHTING_SIGMA);
      Raster.addScaled(details[y], lightings[y], -1);
      for (float detail : details[y]) {
        squares += detail * detail;
      }
    }
    float gain = (float) Math.min(Float.MAX_VALUE, Math.sqrt(width * details.length / squares));
    for (int i = 0; i < width * details.length; i++) {
      details[i / width][i % width] *= gain;
      lightings[i / width][i % width] *= gain;
    }
  }

  /** A picture of the same frame with square pixels, on a scale of its own. */
  public static Picture of(Picture rows, double aspect) {
    VesselInterpolation between = new VesselInterpolation(rows, aspect);
    int gaps = rows.height() - 1;
    int height = (int) Math.round(rows.height() * Math.min(aspect, rows.width()));
    Picture fine = Picture.blank(rows.width(), height, Picture.Depth.FLOAT, 1, false);
    Parallel.forEach(
        gaps,
        gap -> {
          float[][] weights = between.weights(gap);
          for (int y = 0; y < height; y++) {
            double place = Math.max(0, Math.min(gaps, (y + 0.5) * rows.height() / height - 0.5));
            if (Math.min((int) place, gaps - 1) == gap) {
              fine.set(
                  0,
                  y * rows.width(),
                  between.row(gap, (float) (place - gap), weights),
                  rows.width());
            }
          }
        });
    return fine;
  }

  /** For each shift, and each A-scan of the upper B-scan, the weight of that link. */
  private float[][] weights(int gap) {
    float[][] weights = new float[2 * reach + 1][width];
    for (int shift = -reach; shift <= reach; shift++) {
      float[] scores = new float[width];
      for (int x = 0; x < width; x++) {
        float upper = details[gap][x];
        float lower = at(details[gap + 1], x + shift);
        scores[x] =
            Math.min(upper, 0) * Math.min(lower, 0)
                - UNLIKENESS * (upper - lower) * (upper - lower);
      }
      scores = blurred(scores, LINK_SIGMA);
      double slant = shift / aspect;
      for (int x = 0; x < width; x++) {
        double exponent = GAIN * scores[x] - slant * slant / SLANT_SPREAD;
        weights[shift + reach][x] =
            (float) Math.exp(Math.max(-MAX_EXPONENT, Math.min(MAX_EXPONENT, exponent)));
      }
    }
    return weights;
  }

  private float[] row(int gap, float down, float[][] weights) {
    float[] sums = new float[width];
    float[] totals = new float[width];
    for (int shift = -reach; shift <= reach; shift++) {
      int back = Math.round(down * shift);
      for (int x = 0; x < width; x++) {
        float weight = at(weights[shift + reach], x - back);
        sums[x] +=
            weight
                * Bilinear.mix(
                    at(details[gap], x - back), at(details[gap + 1], x - back + shift), down);
        totals[x] += weight;
      }
    }
    for (int x = 0; x < width; x++) {
      sums[x] = sums[x] / totals[x] + Bilinear.mix(lightings[gap][x], lightings[gap + 1][x], down);
    }
    return sums;
  }

  private static float at(float[] row, int x) {
    return row[Math.max(0, Math.min(row.length - 1, x))];
  }

  /**
   * Under a Gaussian whose standard deviation is that share of the row, with the ends continued.
   */
  private static float[] blurred(float[] row, double share) {
    float[] kernel = Raster.gaussian(share * row.length);
    float[] blurred = new float[row.length];
    for (int tap = 0; tap < kernel.length; tap++) {
      for (int x = 0; x < row.length; x++) {
        blurred[x] += kernel[tap] * at(row, x + tap - kernel.length / 2);
      }
    }
    return blurred;
  }
}
