package retinamontage.report;

/** A high-pass filter of a preview's green channel, which leaves its vessels. */
final class HighPass {
  /** Shading is the mean over a square of this half-width, which is wider than any vessel. */
  private static final int REACH_PX = 20;

  /** The grey of no detail, and the greys for one mean deviation from it. */
  private static final float MIDDLE_GREY = 150;

  private static final float GREYS_PER_DEVIATION = 13;
  private static final int WHITE = 255;

  /** Sums over every pixel this far on are as good as those over all; a prime avoids columns. */
  private static final int SAMPLE_STRIDE = 31;

  private final int[] rgb;
  private final int[] covered;
  private final int width;
  private final float[] detail;

  /** For each column, the sum and the number of the covered pixels in the rows within reach. */
  private final int[] sums;

  private final int[] counts;

  private HighPass(int[] rgb, int[] covered, int width) {
    this.rgb = rgb;
    this.covered = covered;
    this.width = width;
    detail = new float[rgb.length];
    sums = new int[width];
    counts = new int[width];
  }

  /** The detail where {@code covered} is not zero, in grey levels. */
  static float[] of(int[] rgb, int[] covered, int width) {
    HighPass filter = new HighPass(rgb, covered, width);
    int height = rgb.length / width;
    for (int y = -REACH_PX; y < height; y++) {
      if (y + REACH_PX < height) {
        filter.addRow(y + REACH_PX, 1);
      }
      if (y > REACH_PX) {
        filter.addRow(y - REACH_PX - 1, -1);
      }
      if (y >= 0) {
        filter.subtractShading(y);
      }
    }
    return filter.detail;
  }

  /** The factor that brings the detail to the standard contrast. */
  static float gain(float[] detail) {
    double sum = 0;
    int count = 0;
    for (int i = 0; i < detail.length; i += SAMPLE_STRIDE) {
      sum += Math.abs(detail[i]);
      count += detail[i] == 0 ? 0 : 1;
    }
    return count == 0 ? 0 : (float) (GREYS_PER_DEVIATION * count / sum);
  }

  /** Whether one is mostly dark where the other is bright. */
  static boolean areOpposite(float[] one, float[] other) {
    double sum = 0;
    for (int i = 0; i < one.length; i += SAMPLE_STRIDE) {
      sum += one[i] * other[i];
    }
    return sum < 0;
  }

  static int grey(float detail) {
    return Math.max(0, Math.min(WHITE, (int) (MIDDLE_GREY + detail)));
  }

  private void addRow(int y, int sign) {
    for (int x = 0, i = y * width; x < width; x++, i++) {
      if (covered[i] != 0) {
        sums[x] += sign * (rgb[i] >> Byte.SIZE & WHITE);
        counts[x] += sign;
      }
    }
  }

  private void subtractShading(int y) {
    int sum = 0;
    int count = 0;
    for (int x = -REACH_PX; x < width; x++) {
      if (x + REACH_PX < width) {
        sum += sums[x + REACH_PX];
        count += counts[x + REACH_PX];
      }
      if (x > REACH_PX) {
        sum -= sums[x - REACH_PX - 1];
        count -= counts[x - REACH_PX - 1];
      }
      int i = y * width + x;
      if (x >= 0 && covered[i] != 0) {
        detail[i] = (rgb[i] >> Byte.SIZE & WHITE) - (float) sum / count;
      }
    }
  }
}
