package retinamontage.mask;

import java.util.Arrays;
import retinamontage.image.SamplingGrid;
import retinamontage.surface.Point2;

/**
 * The distance to the nearest blocked cell, by the exact Euclidean transform of A. Meijster, J. B.
 * T. M. Roerdink and W. H. Hesselink, "A general algorithm for computing distance transforms in
 * linear time", Mathematical Morphology and its Applications to Image and Signal Processing, 2000,
 * 331–340.
 */
final class FieldDistances {
  private final FieldGrid grid;
  private final SamplingGrid centers;
  private final float[] distancesPx;
  private final boolean isOpen;

  FieldDistances(FieldGrid grid, FieldCells blocked) {
    this.grid = grid;
    centers =
        new SamplingGrid(
            new Point2(grid.toPixels(0), grid.toPixels(0)),
            grid.cellPx,
            grid.cellPx,
            grid.columns,
            grid.rows);
    distancesPx = new float[grid.size()];
    isOpen = blocked.count() == 0;
    if (isOpen) {
      return;
    }
    int[][] vertical = verticalDistances(grid, blocked);
    for (int row = 0; row < grid.rows; row++) {
      transformRow(vertical[row], row * grid.columns);
    }
  }

  /**
   * The interpolated distance, negative where blocked. The true edge may lie anywhere between a
   * blocked cell's centre and its neighbour's, so this errs inwards, by up to a cell.
   */
  double at(double x, double y) {
    return isOpen
        ? Double.POSITIVE_INFINITY
        : centers.interpolate(distancesPx, x, y) - (grid.cellPx - 0.5);
  }

  /** For each row, each cell's distance to the nearest blocked cell of its column. */
  private static int[][] verticalDistances(FieldGrid grid, FieldCells blocked) {
    int[][] distances = new int[grid.rows][grid.columns];
    for (int[] row : distances) {
      Arrays.fill(row, grid.columns + grid.rows);
    }
    for (int cell : blocked.toArray()) {
      distances[cell / grid.columns][cell % grid.columns] = 0;
    }
    for (int row = 1; row < grid.rows; row++) {
      relax(distances[row], distances[row - 1]);
    }
    for (int row = grid.rows - 2; row >= 0; row--) {
      relax(distances[row], distances[row + 1]);
    }
    return distances;
  }

  private static void relax(int[] row, int[] neighbour) {
    for (int column = 0; column < row.length; column++) {
      if (row[column] > neighbour[column]) {
        row[column] = neighbour[column] + 1;
      }
    }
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
