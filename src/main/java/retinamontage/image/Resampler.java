package retinamontage.image;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import retinamontage.surface.Point2;

/** Reads a picture at any positions, as a warp needs. On a grid, a {@link TentFilter} is faster. */
public final class Resampler {
  /** Nearest-neighbour, bilinear or Catmull-Rom interpolation. */
  public enum Kernel {
    NEAREST,
    LINEAR,
    CUBIC
  }

  /** Bilinear taps this far apart leave no source pixel out. */
  private static final double TAP_SPACING_PX = 1.5;

  /** The finest unit with which a byte times two weights fits into an int. */
  static final int FIXED_BITS = 11;

  static final int FIXED_ONE = 1 << FIXED_BITS;

  /** The four Catmull-Rom weights in that unit, for each position between two pixels. */
  static final int[] FIXED_WEIGHTS = fixedWeights();

  private final int width;
  private final int height;
  private final Samples[] planes;
  private final boolean isOfBytes;
  private final Kernel kernel;
  private final Point2 areaPx;
  private final int columns;
  private final int rows;

  /** For each channel its least and its greatest value; none if a cubic may overshoot them. */
  private final List<float[]> ranges;

  /** Reads the value at each position. */
  public Resampler(Picture picture, Kernel kernel) {
    this(picture, kernel, Point2.ORIGIN, 1);
  }

  /**
   * Reads the mean over a rectangle around each position, against aliasing, by at most {@code
   * maxTaps} taps along each side.
   */
  public Resampler(Picture picture, Kernel kernel, Point2 areaPx, int maxTaps) {
    width = picture.width();
    height = picture.height();
    planes = picture.planes();
    isOfBytes = picture.depth() == Picture.Depth.BYTE;
    this.areaPx = areaPx;
    columns = (int) Math.max(1, Math.min(maxTaps, Math.ceil(areaPx.x / TAP_SPACING_PX)));
    rows = (int) Math.max(1, Math.min(maxTaps, Math.ceil(areaPx.y / TAP_SPACING_PX)));
    this.kernel = columns * rows == 1 ? kernel : Kernel.LINEAR;
    ranges = Collections.emptyList();
  }

  private Resampler(Resampler other, List<float[]> ranges) {
    width = other.width;
    height = other.height;
    planes = other.planes;
    isOfBytes = other.isOfBytes;
    areaPx = other.areaPx;
    columns = other.columns;
    rows = other.rows;
    kernel = other.kernel;
    this.ranges = ranges;
  }

  /**
   * One that stays within the picture's {@link #ranges}. Only a cubic needs them: it overshoots at
   * edges, which would make counts negative.
   */
  public Resampler within(Supplier<List<float[]>> pictureRanges) {
    return kernel == Kernel.CUBIC ? new Resampler(this, pictureRanges.get()) : this;
  }

  /** For each channel, the least and the greatest of the values that are numbers. */
  public static List<float[]> ranges(Picture picture) {
    List<float[]> ranges = new ArrayList<>();
    float[] row = new float[picture.width()];
    for (int channel = 0; channel < picture.channelCount(); channel++) {
      float least = Float.POSITIVE_INFINITY;
      float greatest = Float.NEGATIVE_INFINITY;
      for (int y = 0; y < picture.height(); y++) {
        picture.readRow(channel, y, row);
        for (float value : row) {
          least = value < least ? value : least;
          greatest = value > greatest ? value : greatest;
        }
      }
      ranges.add(new float[] {least, greatest});
    }
    return ranges;
  }

  /**
   * Fills the start of each channel's run with its values at the positions. The outermost pixels
   * are continued to the frame's edge, beyond which a point reads 0. Runs past the picture's
   * channels repeat its first.
   */
  public void read(float[] xs, float[] ys, int length, float[][] runs) {
    if (columns * rows == 1) {
      interpolate(xs, ys, length, runs);
    } else {
      readMeans(xs, ys, length, runs);
    }
    for (int channel = planes.length; channel < runs.length; channel++) {
      System.arraycopy(runs[0], 0, runs[channel], 0, length);
    }
  }

  /**
   * Whether it is the cubic of three channels of bytes, which a {@link ColourPatch} reads faster.
   */
  public boolean isCubicOfColours() {
    return kernel == Kernel.CUBIC && isOfBytes && planes.length == 3;
  }

  private void readMeans(float[] xs, float[] ys, int length, float[][] runs) {
    for (int channel = 0; channel < planes.length; channel++) {
      Arrays.fill(runs[channel], 0, length, 0);
      for (int tap = 0; tap < columns * rows; tap++) {
        addTap(tap, planes[channel], xs, ys, length, runs[channel]);
      }
    }
  }

  private void addTap(int tap, Samples plane, float[] xs, float[] ys, int length, float[] sums) {
    int tapRow = tap / columns;
    float rightPx = (float) (areaPx.x * ((tap % columns + 0.5) / columns - 0.5));
    float downPx = (float) (areaPx.y * ((tapRow + 0.5) / rows - 0.5));
    float share = 1f / (columns * rows);
    float lastX = width - 1;
    float lastY = height - 1;
    for (int i = 0; i < length; i++) {
      float x = xs[i] + rightPx;
      float y = ys[i] + downPx;
      sums[i] +=
          share
              * plane.between(
                  x > lastX ? lastX : x > 0 ? x : 0, y > lastY ? lastY : y > 0 ? y : 0, width);
    }
  }

  private void interpolate(float[] xs, float[] ys, int length, float[][] runs) {
    for (int i = 0; i < length; i++) {
      float x = xs[i];
      float y = ys[i];
      if (!covers(x, y)) {
        for (int channel = 0; channel < planes.length; channel++) {
          runs[channel][i] = 0;
        }
      } else if (kernel == Kernel.NEAREST) {
        nearest(x, y, runs, i);
      } else if (kernel == Kernel.LINEAR || !hasCubicSupport(x, y)) {
        linear(x, y, runs, i);
      } else if (isOfBytes) {
        cubicOfBytes(x, y, runs, i);
      } else {
        cubic(x, y, runs, i);
      }
    }
    for (int channel = 0; channel < ranges.size(); channel++) {
      clamp(runs[channel], ranges.get(channel), xs, ys, length);
    }
  }

  private void clamp(float[] run, float[] range, float[] xs, float[] ys, int length) {
    for (int i = 0; i < length; i++) {
      if ((run[i] < range[0] || run[i] > range[1]) && covers(xs[i], ys[i])) {
        run[i] = run[i] < range[0] ? range[0] : range[1];
      }
    }
  }

  /** Whether a position lies within the picture's frame. */
  private boolean covers(float x, float y) {
    return x >= -0.5f && y >= -0.5f && x < width - 0.5f && y < height - 0.5f;
  }

  private boolean hasCubicSupport(float x, float y) {
    return x >= 1 && y >= 1 && x < width - 2 && y < height - 2;
  }

  private void nearest(float x, float y, float[][] runs, int i) {
    int index = ((int) (y + 0.5)) * width + (int) (x + 0.5);
    for (int channel = 0; channel < planes.length; channel++) {
      runs[channel][i] = planes[channel].get(index);
    }
  }

  private void linear(float x, float y, float[][] runs, int i) {
    for (int channel = 0; channel < planes.length; channel++) {
      runs[channel][i] =
          planes[channel].between(
              x > width - 1 ? width - 1 : x, y > height - 1 ? height - 1 : y, width);
    }
  }

  private void cubic(float x, float y, float[][] runs, int i) {
    int column = (int) x;
    int row = (int) y;
    float right = x - column;
    float down = y - row;
    float x0 = far(right);
    float x1 = near(right);
    float x3 = far(1 - right);
    float x2 = 1 - x0 - x1 - x3;
    float y0 = far(down);
    float y1 = near(down);
    float y3 = far(1 - down);
    float y2 = 1 - y0 - y1 - y3;
    int first = (row - 1) * width + column - 1;
    for (int channel = 0; channel < planes.length; channel++) {
      Samples plane = planes[channel];
      runs[channel][i] =
          y0 * weighted(plane, first, x0, x1, x2, x3)
              + y1 * weighted(plane, first + width, x0, x1, x2, x3)
              + y2 * weighted(plane, first + 2 * width, x0, x1, x2, x3)
              + y3 * weighted(plane, first + 3 * width, x0, x1, x2, x3);
    }
  }

  /**
   * The same in fixed point, which spares converting each sample. It errs by under half a level.
   */
  private void cubicOfBytes(float x, float y, float[][] runs, int i) {
    int column = (int) x;
    int row = (int) y;
    int across = 4 * (int) ((x - column) * FIXED_ONE + 0.5f);
    int down = 4 * (int) ((y - row) * FIXED_ONE + 0.5f);
    int x0 = FIXED_WEIGHTS[across];
    int x1 = FIXED_WEIGHTS[across + 1];
    int x2 = FIXED_WEIGHTS[across + 2];
    int x3 = FIXED_WEIGHTS[across + 3];
    int first = (row - 1) * width + column - 1;
    for (int channel = 0; channel < planes.length; channel++) {
      byte[] bytes = (byte[]) planes[channel].array;
      int sum =
          FIXED_WEIGHTS[down] * weighted(bytes, first, x0, x1, x2, x3)
              + FIXED_WEIGHTS[down + 1] * weighted(bytes, first + width, x0, x1, x2, x3)
              + FIXED_WEIGHTS[down + 2] * weighted(bytes, first + 2 * width, x0, x1, x2, x3)
              + FIXED_WEIGHTS[down + 3] * weighted(bytes, first + 3 * width, x0, x1, x2, x3);
      runs[channel][i] = sum * (1f / FIXED_ONE / FIXED_ONE);
    }
  }

  private static int weighted(byte[] bytes, int first, int a, int b, int c, int d) {
    return a * (bytes[first] & 0xff)
        + b * (bytes[first + 1] & 0xff)
        + c * (bytes[first + 2] & 0xff)
        + d * (bytes[first + 3] & 0xff);
  }

  private static int[] fixedWeights() {
    int[] weights = new int[4 * (FIXED_ONE + 1)];
    for (int at = 0; at < weights.length; at += 4) {
      float share = at / 4f / FIXED_ONE;
      weights[at] = Math.round(FIXED_ONE * far(share));
      weights[at + 1] = Math.round(FIXED_ONE * near(share));
      weights[at + 3] = Math.round(FIXED_ONE * far(1 - share));
      weights[at + 2] = FIXED_ONE - weights[at] - weights[at + 1] - weights[at + 3];
    }
    return weights;
  }

  private static float weighted(Samples plane, int first, float a, float b, float c, float d) {
    return a * plane.get(first)
        + b * plane.get(first + 1)
        + (c * plane.get(first + 2) + d * plane.get(first + 3));
  }

  /** The Catmull-Rom weight of a pixel at a distance from 0 to 1. */
  private static float near(float distance) {
    return 1 + distance * distance * (1.5f * distance - 2.5f);
  }

  /** The Catmull-Rom weight of a pixel one further away than that. */
  private static float far(float distance) {
    return -0.5f * distance * (1 - distance) * (1 - distance);
  }

  /**
   * One row of a quick reduction that reads few of the pixels. Each value is the mean of the finite
   * samples where two rows cross two columns, or NaN if there are none.
   *
   * @param columns two for each value
   */
  public static float[] meansOfFour(
      Picture picture, int channel, int[] columns, int upperRow, int lowerRow) {
    Samples plane = picture.planes()[channel];
    int upper = upperRow * picture.width();
    int lower = lowerRow * picture.width();
    float[] means = new float[columns.length / 2];
    // Photographs are large and of bytes, which are always finite.
    byte[] bytes = plane.array instanceof byte[] ? (byte[]) plane.array : null;
    for (int x = 0; x < means.length; x++) {
      int left = columns[2 * x];
      int right = columns[2 * x + 1];
      if (bytes != null) {
        int above = (bytes[upper + left] & 0xff) + (bytes[upper + right] & 0xff);
        means[x] = (above + (bytes[lower + left] & 0xff) + (bytes[lower + right] & 0xff)) * 0.25f;
      } else {
        float above = finiteMean(plane.get(upper + left), plane.get(upper + right));
        means[x] = finiteMean(above, finiteMean(plane.get(lower + left), plane.get(lower + right)));
      }
    }
    return means;
  }

  private static float finiteMean(float a, float b) {
    if (Float.isFinite(a)) {
      return Float.isFinite(b) ? a / 2 + b / 2 : a;
    }
    return Float.isFinite(b) ? b : Float.NaN;
  }
}
