package retinamontage.image;

import java.util.Arrays;
import java.util.function.IntFunction;

/**
 * Reads an image on an upright grid, through a tent that widens to average when it reduces. Beyond
 * the image, a node reads what the nearest point of it does.
 */
public final class TentFilter {
  private final SamplingGrid grid;
  private final Taps across;
  private final Taps down;

  private TentFilter(int width, int height, SamplingGrid grid) {
    this.grid = grid;
    across = new Taps(grid.origin.x, grid.stepX, grid.width, width);
    down = new Taps(grid.origin.y, grid.stepY, grid.height, height);
  }

  public static Raster resample(Raster source, SamplingGrid grid) {
    return Raster.of(grid.width, grid.height, rows(source, grid));
  }

  /** The same rows, for a reader that needs each but once. */
  public static RowMaker rows(Raster source, SamplingGrid grid) {
    return new TentFilter(source.width, source.height, grid).over(source::row, source.width, 0);
  }

  /** Of a plane of that size, which is never held whole. */
  public static Raster resample(int width, int height, RowMaker source, SamplingGrid grid) {
    return new TentFilter(width, height, grid).apply(source, width, 0);
  }

  /** Of a picture's first channel. Samples that are not finite count as zero. */
  public static Raster resample(Picture picture, SamplingGrid grid) {
    TentFilter filter = new TentFilter(picture.width(), picture.height(), grid);
    int first = filter.across.firsts[0];
    int last = filter.across.firsts[grid.width - 1];
    int left = Math.min(first, last);
    RowMaker underGrid =
        (y, row) -> {
          picture.planes()[0].get(y * picture.width() + left, row, row.length);
          if (picture.depth() == Picture.Depth.FLOAT) {
            clearMissing(row);
          }
        };
    return filter.apply(underGrid, Math.abs(last - first) + filter.across.count, left);
  }

  private static void clearMissing(float[] row) {
    for (int x = 0; x < row.length; x++) {
      row[x] = Float.isFinite(row[x]) ? row[x] : 0;
    }
  }

  private Raster apply(RowMaker source, int width, int left) {
    return Raster.of(grid.width, grid.height, over(source.keeping(down.count, width), width, left));
  }

  /** Filters rows of that width, which start at the source's column {@code left}. */
  private RowMaker over(IntFunction<float[]> rows, int width, int left) {
    // Only the pass down the columns vectorises, so that along the rows takes the fewer of them.
    if (Math.abs(grid.stepY) < 1) {
      RowMaker gathered = (y, row) -> across.gather(rows.apply(y), left, row);
      return down.combining(gathered.keeping(down.count, grid.width));
    }
    RowMaker combined = down.combining(rows);
    float[] line = new float[width];
    return (y, row) -> {
      combined.fill(y, line);
      across.gather(line, left, row);
    };
  }

  /** The weights along one axis, by tap and then by target pixel. */
  private static final class Taps {
    final int count;
    final int[] firsts;
    final float[][] weights;

    Taps(double origin, double step, int length, int sourceLength) {
      double reach = Math.max(1, Math.abs(step));
      count = Math.min(sourceLength, (int) Math.ceil(2 * reach));
      firsts = new int[length];
      weights = new float[count][length];
      for (int target = 0; target < length; target++) {
        double center = Math.max(0, Math.min(sourceLength - 1, origin + step * target));
        weigh(target, center, reach, sourceLength);
      }
    }

    private void weigh(int target, double center, double reach, int sourceLength) {
      int first = Math.max(0, Math.min(sourceLength - count, (int) Math.floor(center - reach) + 1));
      firsts[target] = first;
      float sum = 0;
      for (int tap = 0; tap < count; tap++) {
        double weight = reach - Math.abs(first + tap - center);
        weights[tap][target] = weight > 0 ? (float) weight : 0;
        sum += weights[tap][target];
      }
      for (int tap = 0; tap < count; tap++) {
        weights[tap][target] /= sum;
      }
    }

    /** For each target the sum of the rows under its taps. */
    RowMaker combining(IntFunction<float[]> rows) {
      float[][] taps = new float[count][];
      float[] own = new float[count];
      return (y, row) -> {
        for (int tap = 0; tap < count; tap++) {
          taps[tap] = rows.apply(firsts[y] + tap);
          own[tap] = weights[tap][y];
        }
        Raster.combine(row, taps, own);
      };
    }

    /** Sets each target to the sum of the line's values under its taps, in few passes. */
    void gather(float[] line, int left, float[] sums) {
      Arrays.fill(sums, 0);
      int tap = 0;
      for (; tap + 4 <= count; tap += 4) {
        gatherFour(line, left, tap, sums);
      }
      for (; tap + 2 <= count; tap += 2) {
        gatherTwo(line, left, tap, sums);
      }
      for (int x = 0; tap < count && x < sums.length; x++) {
        sums[x] += weights[tap][x] * line[firsts[x] - left + tap];
      }
    }

    private void gatherFour(float[] line, int left, int tap, float[] sums) {
      float[] one = weights[tap];
      float[] two = weights[tap + 1];
      float[] three = weights[tap + 2];
      float[] four = weights[tap + 3];
      int offset = tap - left;
      for (int x = 0; x < sums.length; x++) {
        int at = firsts[x] + offset;
        sums[x] +=
            (one[x] * line[at] + two[x] * line[at + 1])
                + (three[x] * line[at + 2] + four[x] * line[at + 3]);
      }
    }

    private void gatherTwo(float[] line, int left, int tap, float[] sums) {
      float[] one = weights[tap];
      float[] two = weights[tap + 1];
      int offset = tap - left;
      for (int x = 0; x < sums.length; x++) {
        int at = firsts[x] + offset;
        sums[x] += one[x] * line[at] + two[x] * line[at + 1];
      }
    }
  }
}
