package retinamontage.oct;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * Finds by dynamic programming the path across a B-scan with the highest score, less a cost for
 * each voxel that it climbs or falls against a guide. With a linear cost, two sweeps of a column
 * find every best predecessor (P. F. Felzenszwalb and D. P. Huttenlocher, "Distance transforms of
 * sampled functions", Theory of Computing 8, 415–428, 2012), so a step may have any height.
 */
final class LayerPath {
  /** Writes one column's score for each depth into the array, whose index 0 is the top depth. */
  interface Score {
    void fill(int column, int top, float[] scores);
  }

  private LayerPath() {}

  /**
   * The depth in each column, from {@code top} to just before {@code bottom}.
   *
   * @param guide a depth for each column; a path that runs parallel to it costs nothing
   */
  static int[] best(int[] guide, int top, int bottom, float costPerVoxel, Score score) {
    int columns = guide.length;
    int height = bottom - top;
    float[][] totals = new float[columns][height];
    float[] reach = new float[height];
    for (int column = 0; column < columns; column++) {
      float[] total = totals[column];
      score.fill(column, top, total);
      int fall = guide[column] - guide[Math.max(0, column - 1)];
      for (int z = 0; z < height; z++) {
        total[z] += reach[Math.max(0, Math.min(height - 1, z - fall))];
      }
      float carried = Float.NEGATIVE_INFINITY;
      for (int z = 0; z < height; z++) {
        carried = larger(total[z], carried - costPerVoxel);
        reach[z] = carried;
      }
      for (int z = height - 2; z >= 0; z--) {
        reach[z] = larger(reach[z], reach[z + 1] - costPerVoxel);
      }
    }
    int[] path = new int[columns];
    int z = bestBefore(totals[columns - 1], 0, 0);
    path[columns - 1] = top + z;
    for (int column = columns - 2; column >= 0; column--) {
      z = bestBefore(totals[column], z - guide[column + 1] + guide[column], costPerVoxel);
      path[column] = top + z;
    }
    return path;
  }

  /** Unlike {@link Math#max}, this spends no time on NaN and signed zeros. */
  static float larger(float a, float b) {
    return a > b ? a : b;
  }

  private static int bestBefore(float[] totals, int next, float costPerVoxel) {
    int best = 0;
    float highest = Float.NEGATIVE_INFINITY;
    for (int z = 0; z < totals.length; z++) {
      float value = totals[z] - costPerVoxel * Math.abs(z - next);
      if (value > highest) {
        highest = value;
        best = z;
      }
    }
    return best;
  }

  /** Rounds off the path's whole-voxel steps. */
  static float[] smoothed(int[] path) {
    return smoothed(path, column -> 0);
  }

  /** The same after each column is moved down by a part of a voxel, or more. */
  static float[] smoothed(int[] steps, IntToDoubleFunction shift) {
    double[] path = new double[steps.length];
    Arrays.setAll(path, column -> steps[column] + shift.applyAsDouble(column));
    float[] smooth = new float[path.length];
    for (int i = 0; i < path.length; i++) {
      boolean atEnd = i == 0 || i == path.length - 1;
      smooth[i] = (float) (atEnd ? path[i] : (path[i - 1] + path[i] + path[i + 1]) / 3);
    }
    return smooth;
  }
}
