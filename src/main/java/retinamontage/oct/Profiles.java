package retinamontage.oct;

import java.util.Arrays;
import retinamontage.image.Picture;
import retinamontage.math.Quantiles;

/**
 * A B-scan made fit for finding layers. Neighbouring A-scans are averaged into columns, and the
 * brightness is scaled so that the background is 0 and the brightest layers are about 1.
 */
final class Profiles {
  /** Over 6 mm a column is then 50 µm wide: speckle averages out, and the foveal pit stays. */
  private static final int MAX_COLUMNS = 128;

  /** Levels are judged from this many stretches of each column. */
  private static final int STRETCHES = 48;

  private static final int COLUMNS_SAMPLED = 32;

  /** Even a tightly cropped B-scan has this share of empty space. */
  private static final double BACKGROUND_QUANTILE = 0.15;

  /** Even in a deep B-scan the bright layers fill the rest. */
  private static final double BRIGHT_QUANTILE = 0.98;

  /** A run of equal values this long at either end of an A-scan is padding, and no signal. */
  private static final int MIN_PADDING = 3;

  /** A device that aligns its B-scans leaves about so much of their depth empty at the top. */
  private static final double MAX_TOP_PADDING = 0.03;

  final int depth;

  /** For each column, the sum of the scaled brightness above each depth. */
  private final float[][] sums;

  /** For each column, the first depth at which the device has data. */
  private final int[] tops;

  /** How far the bright layers stand above the background, in the B-scan's own values. */
  final float contrast;

  /**
   * The usual difference between neighbouring A-scans, in the B-scan's own values; 0 if none was
   * sampled.
   */
  final float noise;

  Profiles(Picture bScan) {
    depth = bScan.height();
    float[][] rows = withoutPadding(bScan);
    float[][] columns = averaged(rows, columnCount(bScan.width()));
    float[] levels = new float[(STRETCHES + 1) * columns.length];
    int count = sampleLevels(columns, levels);
    // A B-scan that is all padding has no contrast, and so counts as blank.
    float background = count == 0 ? 0 : Quantiles.of(levels, count, BACKGROUND_QUANTILE);
    contrast = count == 0 ? 0 : Quantiles.of(levels, count, BRIGHT_QUANTILE) - background;
    noise = noiseOf(rows);
    tops = new int[columns.length];
    Arrays.setAll(tops, column -> paddingAbove(columns[column]));
    sums = new float[columns.length][depth + 1];
    for (int column = 0; contrast > 0 && column < columns.length; column++) {
      for (int z = 0; z < depth; z++) {
        float level = (columns[column][z] - background) / contrast;
        sums[column][z + 1] = sums[column][z] + (Float.isNaN(level) ? 0 : level);
      }
    }
  }

  static int columnCount(int aScans) {
    return Math.min(MAX_COLUMNS, Math.max(1, aScans / 2));
  }

  int columns() {
    return sums.length;
  }

  int top(int column) {
    return tops[column];
  }

  /** More is taken for a vitreous that was clipped to black. */
  private int paddingAbove(float[] column) {
    int z = 0;
    while (z < MAX_TOP_PADDING * depth && Float.isNaN(column[z])) {
      z++;
    }
    return z;
  }

  /** The mean from one depth to just before another. Beyond the B-scan lies background. */
  float mean(int column, int from, int to) {
    float[] sum = sums[column];
    return (sum[Math.max(0, Math.min(depth, to))] - sum[Math.max(0, Math.min(depth, from))])
        / (to - from);
  }

  /** The rows, with NaN for padding and for values that are no numbers. */
  private static float[][] withoutPadding(Picture bScan) {
    float[][] rows = new float[bScan.height()][bScan.width()];
    for (int z = 0; z < rows.length; z++) {
      bScan.readRow(0, z, rows[z]);
    }
    for (int x = 0; x < bScan.width(); x++) {
      erasePadding(rows, x, 0, 1);
      erasePadding(rows, x, rows.length - 1, -1);
    }
    return rows;
  }

  private static void erasePadding(float[][] rows, int x, int end, int step) {
    int run = 1;
    while (run < rows.length && rows[end + run * step][x] == rows[end][x]) {
      run++;
    }
    for (int i = 0; run >= MIN_PADDING && i < run; i++) {
      rows[end + i * step][x] = Float.NaN;
    }
  }

  private static float[][] averaged(float[][] rows, int columnCount) {
    int width = rows[0].length;
    float[][] columns = new float[columnCount][rows.length];
    for (int column = 0; column < columnCount; column++) {
      int from = (int) Math.round((double) column * width / columnCount);
      int to = (int) Math.round((column + 1.0) * width / columnCount);
      for (int z = 0; z < rows.length; z++) {
        columns[column][z] = finiteMean(rows[z], from, to);
      }
    }
    return columns;
  }

  private static float finiteMean(float[] values, int from, int to) {
    float sum = 0;
    int count = 0;
    for (int i = from; i < to; i++) {
      if (Float.isFinite(values[i])) {
        sum += values[i];
        count++;
      }
    }
    return sum / count;
  }

  private int sampleLevels(float[][] columns, float[] levels) {
    int stretch = (depth + STRETCHES - 1) / STRETCHES;
    int count = 0;
    int stride = Math.max(1, columns.length / COLUMNS_SAMPLED);
    for (int column = 0; column < columns.length; column += stride) {
      for (int z = 0; z + stretch <= depth; z += stretch) {
        levels[count] = finiteMean(columns[column], z, z + stretch);
        count += Float.isFinite(levels[count]) ? 1 : 0;
      }
    }
    return count;
  }

  private static float noiseOf(float[][] rows) {
    int width = rows[0].length;
    float[] steps = new float[STRETCHES * COLUMNS_SAMPLED];
    int count = 0;
    for (int i = 0; width > 1 && i < steps.length; i++) {
      float[] row = rows[i % STRETCHES * rows.length / STRETCHES];
      int x = i / STRETCHES * (width - 1) / COLUMNS_SAMPLED;
      steps[count] = Math.abs(row[x + 1] - row[x]);
      count += Float.isFinite(steps[count]) ? 1 : 0;
    }
    return count == 0 ? 0 : Quantiles.median(steps, count);
  }
}
