package retinamontage.landmarks;

import java.util.Arrays;

/**
 * The distance to the nearest blocked cell, by the exact Euclidean transform of Meijster, Roerdink
 * and Hesselink (2000).
 */
final class FieldDistances {
  private final FieldGrid grid;
  private final float[] distancesPx;

  FieldDistances(FieldGrid grid, boolean[] blocked) {
    this.grid = grid;
    distancesPx = new float[grid.size()];
    int[] vertical = verticalDistances(grid, blocked);
    for (int row = 0; row < grid.rows; row++) {
      int start = row * grid.columns;
      transformRow(Arrays.copyOfRange(vertical, start, start + grid.columns), start);
    }
  }

  /**
   * The interpolated distance, negative where blocked. The true edge may lie anywhere between a
   * blocked cell's centre and its neighbour's, so this errs inwards, by up to a cell.
   */
  double at(double x, double y) {
    double column = Math.max(0, grid.toCells(x));
    double row = Math.max(0, grid.toCells(y));
    int left = (int) column;
    int top = (int) row;
    int cell = top * grid.columns + left;
    int right = left + 1 < grid.columns ? 1 : 0;
    int below = top + 1 < grid.rows ? cell + grid.columns : cell;
    double across = column - left;
    double upper = distancesPx[cell] * (1 - across) + distancesPx[cell + right] * across;
    double lower = distancesPx[below] * (1 - across) + distancesPx[below + right] * across;
    return upper + (lower - upper) * (row - top) - (grid.cellPx - 0.5);
  }

  private static int[] verticalDistances(FieldGrid grid, boolean[] blocked) {
    int beyondReach = grid.columns + grid.rows;
    int[] distances = new int[grid.size()];
    for (int cell = 0; cell < distances.length; cell++) {
      int above = cell < grid.columns ? beyondReach : distances[cell - grid.columns];
      distances[cell] = blocked[cell] ? 0 : above + 1;
    }
    for (int cell = distances.length - grid.columns - 1; cell >= 0; cell--) {
      distances[cell] = Math.min(distances[cell], distances[cell + grid.columns] + 1);
    }
    return distances;
  }

  /** Takes the lower envelope of one parabola for each column. */
  private void transformRow(int[] vertical, int start) {
    int[] owners = new int[vertical.length];
    int[] firstColumns = new int[vertical.length];
    int top = 0;
    for (int column = 1; column < vertical.length; column++) {
      while (top >= 0
          && squared(vertical, owners[top], firstColumns[top])
              > squared(vertical, column, firstColumns[top])) {
        top--;
      }
      int first = top < 0 ? 0 : takeover(vertical, owners[top], column);
      if (first < vertical.length) {
        owners[++top] = column;
        firstColumns[top] = first;
      }
    }
    for (int column = vertical.length - 1; column >= 0; column--) {
      distancesPx[start + column] =
          (float) Math.sqrt(squared(vertical, owners[top], column)) * grid.cellPx;
      if (column == firstColumns[top]) {
        top--;
      }
    }
  }

  /** The first column that is nearer to the later owner's blocked cell than to the earlier's. */
  private static int takeover(int[] vertical, int earlier, int later) {
    return 1
        + (squared(vertical, later, 0) - squared(vertical, earlier, 0)) / (2 * (later - earlier));
  }

  private static int squared(int[] vertical, int owner, int column) {
    return (column - owner) * (column - owner) + vertical[owner] * vertical[owner];
  }
}
