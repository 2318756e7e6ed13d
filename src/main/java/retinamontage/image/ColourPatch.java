package retinamontage.image;

/**
 * Catmull-Rom interpolation within a small box of a picture with three channels of bytes. They are
 * packed into the lanes of a {@code long}, so that one multiplication serves all three. It errs by
 * about half a level at most. Each thread has its own.
 */
public final class ColourPatch {
  /** A lane holds a level with its overshoot and one binary place, times a weight. */
  private static final int LANE_BITS = 21;

  private static final int LANE = (1 << LANE_BITS) - 1;
  private static final long EACH_LANE = 1 + (1L << LANE_BITS) + (1L << (2 * LANE_BITS));

  /** Added to each level, so that no lane is negative where the cubic undershoots. */
  private static final int BIAS = 128;

  /** A row's sum is rounded to half levels, which leaves room for the second weight. */
  private static final int SHIFT = Resampler.FIXED_BITS - 1;

  private static final long ROUNDING =
      EACH_LANE * (BIAS * Resampler.FIXED_ONE + (1 << (SHIFT - 1)));
  private static final long KEPT = EACH_LANE * (LANE >> SHIFT);
  private static final float UNIT = 0.5f / Resampler.FIXED_ONE;

  private long[] pixels = {};
  private PixelBox box = new PixelBox(0, 0, 0, 0);

  /** Takes the pixels of a box that lies within the picture. */
  public void pack(Picture picture, PixelBox within) {
    box = within;
    int width = box.width;
    int size = width * box.height;
    long[] packed = pixels.length < size ? new long[size] : pixels;
    byte[] red = (byte[]) picture.array(0);
    byte[] green = (byte[]) picture.array(1);
    byte[] blue = (byte[]) picture.array(2);
    int stride = picture.width();
    for (int i = 0, at = box.top * stride + box.left; i < size; at += stride - width) {
      for (int end = i + width; i < end; i++, at++) {
        packed[i] =
            (red[at] & 0xffL)
                | (green[at] & 0xffL) << LANE_BITS
                | (blue[at] & 0xffL) << (2 * LANE_BITS);
      }
    }
    pixels = packed;
  }

  /**
   * As {@link Resampler#read}, for positions whose four by four pixels were packed. The loop calls
   * nothing, since a new JVM would count each call.
   */
  public void read(float[] xs, float[] ys, int length, float[][] runs) {
    int[] weights = Resampler.FIXED_WEIGHTS;
    long[] packed = pixels;
    int width = box.width;
    int corner = (box.top + 1) * width + box.left + 1;
    float[] red = runs[0];
    float[] green = runs[1];
    float[] blue = runs[2];
    for (int i = 0; i < length; i++) {
      int x = (int) (xs[i] * Resampler.FIXED_ONE);
      int y = (int) (ys[i] * Resampler.FIXED_ONE);
      int across = 4 * (x & (Resampler.FIXED_ONE - 1));
      int down = 4 * (y & (Resampler.FIXED_ONE - 1));
      long x0 = weights[across];
      long x1 = weights[across + 1];
      long x2 = weights[across + 2];
      long x3 = weights[across + 3];
      int at = (y >> Resampler.FIXED_BITS) * width + (x >> Resampler.FIXED_BITS) - corner;
      long sum = 0;
      for (int row = 0; row < 4; row++, at += width) {
        long line =
            x0 * packed[at] + x1 * packed[at + 1] + x2 * packed[at + 2] + x3 * packed[at + 3];
        sum += weights[down + row] * ((line + ROUNDING) >> SHIFT & KEPT);
      }
      red[i] = ((int) sum & LANE) * UNIT - BIAS;
      green[i] = ((int) (sum >> LANE_BITS) & LANE) * UNIT - BIAS;
      blue[i] = (int) (sum >> (2 * LANE_BITS)) * UNIT - BIAS;
    }
  }
}
