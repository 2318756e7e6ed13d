package retinamontage.oct;

/**
 * Finds by dynamic programming the path across a B-scan with the highest score, less a cost for
 * each voxel that it climbs or falls. With a linear cost, two sweeps of a column find every best
 * predecessor (P. F. Felzenszwalb and D. P. Huttenlocher, "Distance transforms of sampled
 * functions", Theory of Computing 8, 415–428, 2012), so a step may have any height.
 */
final class LayerPath {
  /** Writes one column's score for each depth into the array, whose index 0 is the top depth. */
  interface Score {
    void fill(int column, int top, float[] scores);
  }

  private LayerPath() {}

  /** The depth in each column, from {@code top} to just before {@code bottom}. */
  static int[] best(int columns, int top, int bottom, float costPerVoxel, Score score) {
    int height = bottom - top;
    float[][] totals = new float[columns][height];
    float[] reach = new float[height];
    for (int column = 0; column < columns; column++) {
      float[] total = totals[column];
      score.fill(column, top, total);
      float carried = Float.NEGATIVE_INFINITY;
      for (int z = 0; z < height; z++) {
        total[z] += reach[z];
        carried = larger(total[z], carried - costPerVoxel);
        reach[z] = carried;
      }
      for (int z = height - 2; z >= 0; z--) {
        reach[z] = larger(reach[z], reach[z + 1] - costPerVoxel);
      }
    }
    int[] path = new int[columns];
    int z = 0;
    for (int column = columns - 1; column >= 0; column--) {
      z = bestBefore(totals[column], z, column == columns - 1 ? 0 : costPerVoxel);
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
}
