package retinamontage.image;

import java.util.Arrays;
import java.util.function.IntFunction;

/** Reads an image on a lattice through a tent filter, which widens to average when it reduces. */
public final class Resampler {
  private Resampler() {}

  public static Raster resample(Raster source, SamplingGrid lattice) {
    return resample(source::row, source.width, source.height, lattice);
  }

  /** The first channel of a picture. Samples that are not finite count as zero. */
  public static Raster resample(Picture picture, SamplingGrid lattice) {
    // The rows under one tent are kept, since the next tent needs half of them again.
    float[][] kept = new float[Taps.count(lattice.stepY, picture.height())][picture.width()];
    int[] keptRows = new int[kept.length];
    Arrays.fill(keptRows, -1);
    IntFunction<float[]> rows =
        y -> {
          int slot = y % kept.length;
          if (keptRows[slot] != y) {
            keptRows[slot] = y;
            picture.readRow(0, y, kept[slot]);
            if (picture.depth() == Picture.Depth.FLOAT) {
              clearMissing(kept[slot]);
            }
          }
          return kept[slot];
        };
    return resample(rows, picture.width(), picture.height(), lattice);
  }

  private static void clearMissing(float[] row) {
    for (int x = 0; x < row.length; x++) {
      row[x] = Float.isFinite(row[x]) ? row[x] : 0;
    }
  }

  private static Raster resample(
      IntFunction<float[]> rows, int width, int height, SamplingGrid lattice) {
    Taps across = new Taps(lattice.origin.x, lattice.stepX, lattice.width, width);
    Taps down = new Taps(lattice.origin.y, lattice.stepY, lattice.height, height);
    Raster result = new Raster(lattice.width, lattice.height);
    float[] line = new float[width];
    float[][] taps = new float[down.count][];
    float[] weights = new float[down.count];
    for (int y = 0; y < lattice.height; y++) {
      for (int tap = 0; tap < down.count; tap++) {
        taps[tap] = rows.apply(down.firsts[y] + tap);
        weights[tap] = down.weights[tap][y];
      }
      Raster.combine(line, taps, weights);
      for (int tap = 0; tap < across.count; tap++) {
        gather(result.row(y), line, across.firsts, tap, across.weights[tap]);
      }
    }
    return result;
  }

  private static void gather(float[] sum, float[] line, int[] firsts, int tap, float[] weights) {
    for (int x = 0; x < sum.length; x++) {
      sum[x] += weights[x] * line[firsts[x] + tap];
    }
  }

  /** The weights along one axis, by tap and then by target pixel. */
  private static final class Taps {
    final int count;
    final int[] firsts;
    final float[][] weights;

    Taps(double origin, double step, int length, int sourceLength) {
      count = count(step, sourceLength);
      firsts = new int[length];
      weights = new float[count][length];
      double reach = Math.max(1, step);
      for (int target = 0; target < length; target++) {
        double center = Math.max(0, Math.min(sourceLength - 1, origin + step * target));
        int first =
            Math.max(0, Math.min(sourceLength - count, (int) Math.floor(center - reach) + 1));
        firsts[target] = first;
        float sum = 0;
        for (int tap = 0; tap < count; tap++) {
          weights[tap][target] = (float) Math.max(0, reach - Math.abs(first + tap - center));
          sum += weights[tap][target];
        }
        for (int tap = 0; tap < count; tap++) {
          weights[tap][target] /= sum;
        }
      }
    }

    static int count(double step, int sourceLength) {
      return Math.min(sourceLength, (int) Math.ceil(2 * Math.max(1, step)));
    }
  }
}
