package retinamontage.image;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import retinamontage.math.Quantiles;
import retinamontage.surface.Point2;

/**
 * The working plane of floats on which filters run. Each row is an array of its own, because the
 * JIT vectorises only loops that read all their arrays at the same index.
 */
public final class Raster {
  /** A Gaussian is cut off at this many standard deviations, where it has fallen to 4 %. */
  private static final double KERNEL_REACH = 2.5;

  /** The unit of a position in fixed point, which leaves it the range of a short. */
  private static final int FIXED_BITS = Short.SIZE;

  private static final int FIXED_ONE = 1 << FIXED_BITS;

  public final int width;
  public final int height;

  private final float[][] rows;

  /** A raster of zeros. */
  public Raster(int width, int height) {
    this.width = width;
    this.height = height;
    rows = new float[height][];
    // An array of arrays would be allocated by a slow call into the JVM.
    for (int y = 0; y < height; y++) {
      rows[y] = new float[width];
    }
  }

  /** All rows of a plane of that size. */
  public static Raster of(int width, int height, RowMaker maker) {
    Raster raster = new Raster(width, height);
    for (int y = 0; y < height; y++) {
      maker.fill(y, raster.rows[y]);
    }
    return raster;
  }

  /** The row itself, not a copy. */
  public float[] row(int y) {
    return rows[y];
  }

  /** The value between the pixels, read bilinearly; zero off the raster. */
  public float at(double x, double y) {
    if (!covers(x, y)) {
      return 0;
    }
    int left = (int) x;
    int top = (int) y;
    float[] upper = rows[top];
    float[] lower = rows[top + 1];
    return Bilinear.mix(
        upper[left],
        upper[left + 1],
        lower[left],
        lower[left + 1],
        (float) (x - left),
        (float) (y - top));
  }

  /**
   * As {@link #at}, for evenly spaced points that start at one point and end a step short of
   * another. They fill the values from {@code start} up to {@code end}.
   */
  public void readLine(Point2 from, Point2 to, float[] values, int start, int end) {
    if (!covers(from.x, from.y)
        || !covers(to.x, to.y)
        || Math.max(width, height) > Short.MAX_VALUE) {
      Point2 step = to.minus(from).times(1.0 / (end - start));
      for (int i = start; i < end; i++) {
        values[i] = at(from.x + (i - start) * step.x, from.y + (i - start) * step.y);
      }
      return;
    }
    // In fixed point, a position is split into its pixel and the rest in half the time.
    int x = (int) (from.x * FIXED_ONE);
    int y = (int) (from.y * FIXED_ONE);
    int stepX = ((int) (to.x * FIXED_ONE) - x) / (end - start);
    int stepY = ((int) (to.y * FIXED_ONE) - y) / (end - start);
    for (int i = start; i < end; i++, x += stepX, y += stepY) {
      int left = x >> FIXED_BITS;
      float[] upper = rows[y >> FIXED_BITS];
      float[] lower = rows[(y >> FIXED_BITS) + 1];
      float right = (x & (FIXED_ONE - 1)) * (1f / FIXED_ONE);
      float down = (y & (FIXED_ONE - 1)) * (1f / FIXED_ONE);
      values[i] =
          Bilinear.mix(upper[left], upper[left + 1], lower[left], lower[left + 1], right, down);
    }
  }

  private boolean covers(double x, double y) {
    return x >= 0 && y >= 0 && x < width - 1 && y < height - 1;
  }

  /** Shares a value among the four pixels around a point, as {@link #at} weighs them. */
  public void spread(double x, double y, double value) {
    if (covers(x, y)) {
      int left = (int) x;
      int top = (int) y;
      float right = (float) (x - left);
      float lower = (float) (value * (y - top));
      float upper = (float) value - lower;
      rows[top][left] += upper * (1 - right);
      rows[top][left + 1] += upper * right;
      rows[top + 1][left] += lower * (1 - right);
      rows[top + 1][left + 1] += lower * right;
    }
  }

  public double sum() {
    float[] columns = new float[width];
    for (float[] row : rows) {
      addScaled(columns, row, 1);
    }
    double sum = 0;
    for (float column : columns) {
      sum += column;
    }
    return sum;
  }

  public Raster map(DoubleUnaryOperator function) {
    return with(this, (value, same) -> function.applyAsDouble(value));
  }

  /** A function of each pixel and the same one of another raster. */
  public Raster with(Raster other, DoubleBinaryOperator function) {
    Raster result = new Raster(width, height);
    for (int y = 0; y < height; y++) {
      for (int x = 0; x < width; x++) {
        result.rows[y][x] = (float) function.applyAsDouble(rows[y][x], other.rows[y][x]);
      }
    }
    return result;
  }

  /** The median along the rows and then the columns. A NaN stays one, and counts for no other. */
  public Raster medians(int reachPx) {
    return transposedMedians(reachPx).transposedMedians(reachPx);
  }

  private Raster transposedMedians(int reach) {
    Raster ranks = new Raster(height, width);
    float[] window = new float[2 * reach + 1];
    for (int y = 0; y < height; y++) {
      float[] row = rows[y];
      for (int x = 0; x < width; x++) {
        int count = 0;
        for (int near = Math.max(0, x - reach); near < Math.min(width, x + reach + 1); near++) {
          if (!Float.isNaN(row[near])) {
            window[count++] = row[near];
          }
        }
        ranks.rows[x][y] = Float.isNaN(row[x]) ? Float.NaN : Quantiles.median(window, count);
      }
    }
    return ranks;
  }

  /** As {@link #medians}, for the largest value in a square. */
  public Raster maxima(int reachPx) {
    return extremes(reachPx, 1);
  }

  public Raster minima(int reachPx) {
    return extremes(reachPx, -1);
  }

  private Raster extremes(int reach, int sign) {
    RowMaker signed =
        (y, row) -> {
          for (int x = 0; x < width; x++) {
            row[x] = Float.isNaN(rows[y][x]) ? Float.NEGATIVE_INFINITY : sign * rows[y][x];
          }
        };
    IntFunction<float[]> near = signed.keeping(2 * reach + 1, width);
    float[] line = new float[width];
    float[] padded = new float[width + 2 * reach];
    Arrays.fill(padded, Float.NEGATIVE_INFINITY);
    return of(
        width,
        height,
        (y, row) -> {
          Arrays.fill(row, Float.NEGATIVE_INFINITY);
          for (int other = Math.max(0, y - reach);
              other < Math.min(height, y + reach + 1);
              other++) {
            raise(row, near.apply(other));
          }
          System.arraycopy(row, 0, padded, reach, width);
          for (int tap = 0; tap <= 2 * reach; tap++) {
            System.arraycopy(padded, tap, line, 0, width);
            raise(row, line);
          }
          for (int x = 0; x < width; x++) {
            row[x] = Float.isNaN(rows[y][x]) ? Float.NaN : sign * row[x];
          }
        });
  }

  private static void raise(float[] maxima, float[] row) {
    for (int x = 0; x < maxima.length; x++) {
      maxima[x] = Math.max(maxima[x], row[x]);
    }
  }

  /** A copy under a Gaussian blur, with zeros taken to lie all round. */
  public Raster blurred(double sigmaPx) {
    return blurred(width, height, this::row, gaussian(sigmaPx));
  }

  /** Likewise a plane of that size, which is never held whole. */
  public static Raster blurred(int width, int height, RowMaker source, double sigmaPx) {
    float[] kernel = gaussian(sigmaPx);
    return blurred(width, height, source.keeping(kernel.length, width), kernel);
  }

  private static Raster blurred(int width, int height, IntFunction<float[]> rows, float[] kernel) {
    int reach = kernel.length / 2;
    Raster blurred = new Raster(width, height);
    float[] line = new float[width];
    float[] zeros = new float[width];
    float[] padded = new float[width + 2 * reach];
    float[][] taps = new float[kernel.length][];
    float[][] shifted = new float[kernel.length][width];
    for (int y = 0; y < height; y++) {
      for (int tap = 0; tap < kernel.length; tap++) {
        int other = y + tap - reach;
        taps[tap] = other >= 0 && other < height ? rows.apply(other) : zeros;
      }
      combineEvenly(line, taps, kernel);
      System.arraycopy(line, 0, padded, reach, width);
      for (int tap = 0; tap < kernel.length; tap++) {
        System.arraycopy(padded, tap, shifted[tap], 0, width);
      }
      combineEvenly(blurred.rows[y], shifted, kernel);
    }
    return blurred;
  }

  /** As {@link #combine}, for a symmetric kernel, under which two rows share each product. */
  private static void combineEvenly(float[] target, float[][] rows, float[] kernel) {
    int reach = kernel.length / 2;
    setScaled(target, rows[reach], kernel[reach]);
    int tap = 0;
    for (; tap + 1 < reach; tap += 2) {
      addTwoPairs(target, rows, kernel, tap);
    }
    if (tap < reach) {
      addPair(target, rows[tap], rows[2 * reach - tap], kernel[tap]);
    }
  }

  private static void addTwoPairs(float[] sum, float[][] rows, float[] kernel, int tap) {
    float[] first = rows[tap];
    float[] second = rows[tap + 1];
    float[] lastButOne = rows[rows.length - 2 - tap];
    float[] last = rows[rows.length - 1 - tap];
    float outer = kernel[tap];
    float inner = kernel[tap + 1];
    for (int x = 0; x < sum.length; x++) {
      sum[x] += outer * (first[x] + last[x]) + inner * (second[x] + lastButOne[x]);
    }
  }

  private static void addPair(float[] sum, float[] one, float[] other, float factor) {
    for (int x = 0; x < sum.length; x++) {
      sum[x] += factor * (one[x] + other[x]);
    }
  }

  private static void setScaled(float[] target, float[] row, float factor) {
    for (int x = 0; x < target.length; x++) {
      target[x] = factor * row[x];
    }
  }

  /** The Gaussian mean of the pixels that are numbers, and at which a mask is 1 rather than 0. */
  public Raster meanOver(Raster mask, double sigmaPx) {
    Raster weights = with(mask, (value, in) -> Double.isNaN(value) ? 0 : in);
    return blurredRatio(with(weights, (value, in) -> in > 0 ? value : 0), weights, sigmaPx);
  }

  /** A Gaussian mean over what has weight (normalised convolution). */
  public static Raster blurredRatio(Raster sums, Raster weights, double sigmaPx) {
    Raster mean = sums.blurred(sigmaPx);
    Raster blurredWeights = weights.blurred(sigmaPx);
    for (int y = 0; y < mean.height; y++) {
      float[] row = mean.row(y);
      float[] weight = blurredWeights.row(y);
      for (int x = 0; x < row.length; x++) {
        row[x] /= weight[x] + Float.MIN_NORMAL;
      }
    }
    return mean;
  }

  /** Sets the target to a weighted sum of rows. Three rows in each pass save most of its stores. */
  public static void combine(float[] target, float[][] rows, float[] weights) {
    int odd = weights.length % 3;
    if (odd == 0) {
      Arrays.fill(target, 0);
    } else {
      setTwo(target, rows[0], weights[0], rows[odd - 1], odd == 2 ? weights[1] : 0);
    }
    for (int next = odd; next < weights.length; next += 3) {
      addThree(target, rows, weights, next);
    }
  }

  private static void setTwo(float[] target, float[] one, float ofOne, float[] two, float ofTwo) {
    for (int x = 0; x < target.length; x++) {
      target[x] = ofOne * one[x] + ofTwo * two[x];
    }
  }

  private static void addThree(float[] sum, float[][] rows, float[] weights, int first) {
    float[] one = rows[first];
    float[] two = rows[first + 1];
    float[] three = rows[first + 2];
    float ofOne = weights[first];
    float ofTwo = weights[first + 1];
    float ofThree = weights[first + 2];
    for (int x = 0; x < sum.length; x++) {
      sum[x] += ofOne * one[x] + ofTwo * two[x] + ofThree * three[x];
    }
  }

  /** Sets the target to the products of two rows, of which it may be one. */
  public static void multiply(float[] target, float[] one, float[] other) {
    for (int x = 0; x < target.length; x++) {
      target[x] = one[x] * other[x];
    }
  }

  /** Adds a multiple of one row to another. */
  public static void addScaled(float[] sum, float[] row, float factor) {
    for (int x = 0; x < sum.length; x++) {
      sum[x] += factor * row[x];
    }
  }

  /** A Gaussian kernel of odd length, whose weights add up to 1. */
  public static float[] gaussian(double sigmaPx) {
    int reach = (int) Math.ceil(KERNEL_REACH * sigmaPx);
    double[] weights = new double[2 * reach + 1];
    double sum = 0;
    for (int tap = 0; tap < weights.length; tap++) {
      double offset = (tap - reach) / sigmaPx;
      weights[tap] = Math.exp(-offset * offset / 2);
      sum += weights[tap];
    }
    float[] kernel = new float[weights.length];
    for (int tap = 0; tap < kernel.length; tap++) {
      kernel[tap] = (float) (weights[tap] / sum);
    }
    return kernel;
  }
}
