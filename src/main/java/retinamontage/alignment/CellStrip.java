package retinamontage.alignment;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import retinamontage.image.Raster;

/**
 * Square cells from anywhere in a warp, laid side by side, so that their products at each shift are
 * summed in long loops that the JIT vectorises.
 */
final class CellStrip {
  static final int CELL_PX = 16;

  private final Warp warp;

  /** Numbered row by row, and in rising order. */
  private final int[] cells;

  private final float[][] fixed;

  /** Null if both maps can be used all over the cells. */
  private final float @Nullable [][] shared;

  private final float[] products;
  private final float[] squares;

  CellStrip(Warp warp, int[] cells, boolean areWhole) {
    this.warp = warp;
    this.cells = cells;
    products = new float[CELL_PX * cells.length];
    squares = new float[products.length];
    fixed = lines(warp.fixed);
    shared = areWhole ? null : lines(warp.shared);
  }

  private float[][] lines(Raster source) {
    float[][] lines = new float[CELL_PX][products.length];
    copy(source, 0, 0, lines);
    return lines;
  }

  /** For each cell and shift the sum of the products, then that of the moving map's squares. */
  float[][] sums(int reach) {
    int side = 2 * reach + 1;
    float[][] sums = new float[cells.length][2 * side * side];
    float[][] moving = new float[CELL_PX + 2 * reach][products.length];
    for (int across = 0; across < side; across++) {
      copy(warp.moving, across - reach, -reach, moving);
      for (int down = 0; down < side; down++) {
        Arrays.fill(products, 0);
        for (int line = 0; line < CELL_PX; line += 2) {
          addProducts(
              products, fixed[line], moving[line + down], fixed[line + 1], moving[line + down + 1]);
        }
        sumSquares(moving, down);
        collect(products, sums, 2 * (down * side + across));
        collect(squares, sums, 2 * (down * side + across) + 1);
      }
    }
    return sums;
  }

  /** Where no mask stays behind, a shift by one line changes the squares of only two. */
  private void sumSquares(float[][] moving, int down) {
    if (shared == null && down > 0) {
      slide(squares, moving[down - 1], moving[down - 1 + CELL_PX]);
      return;
    }
    Arrays.fill(squares, 0);
    for (int line = 0; line < CELL_PX; line += 2) {
      float[] upper = moving[line + down];
      float[] lower = moving[line + down + 1];
      if (shared == null) {
        addProducts(squares, upper, upper, lower, lower);
      } else {
        addSquares(squares, upper, shared[line], lower, shared[line + 1]);
      }
    }
  }

  /** Fills the lines from that far beside each cell's corner, with zeros from off the raster. */
  private void copy(Raster source, int shiftX, int shiftY, float[][] lines) {
    int columns = source.width / CELL_PX;
    for (int first = 0, end = 1; first < cells.length; first = end++) {
      while (end < cells.length && cells[end] == cells[end - 1] + 1 && cells[end] % columns > 0) {
        end++;
      }
      int left = cells[first] % columns * CELL_PX + shiftX;
      int top = cells[first] / columns * CELL_PX + shiftY;
      for (int line = 0; line < lines.length; line++) {
        copyRun(source, left, top + line, lines[line], first * CELL_PX, end * CELL_PX);
      }
    }
  }

  private static void copyRun(Raster source, int left, int y, float[] line, int from, int to) {
    int skipped = Math.max(0, -left);
    int length =
        y < 0 || y >= source.height ? 0 : Math.min(to - from, source.width - left) - skipped;
    if (length < to - from) {
      Arrays.fill(line, from, to, 0);
    }
    if (length > 0) {
      System.arraycopy(source.row(y), left + skipped, line, from + skipped, length);
    }
  }

  /** The hottest loop of all. Two lines in one pass halve its loads and stores of the sums. */
  private static void addProducts(
      float[] sums, float[] upper, float[] timesUpper, float[] lower, float[] timesLower) {
    for (int x = 0; x < sums.length; x++) {
      sums[x] += upper[x] * timesUpper[x] + lower[x] * timesLower[x];
    }
  }

  private static void addSquares(
      float[] sums, float[] upper, float[] upperMask, float[] lower, float[] lowerMask) {
    for (int x = 0; x < sums.length; x++) {
      sums[x] += upperMask[x] * upper[x] * upper[x] + lowerMask[x] * lower[x] * lower[x];
    }
  }

  private static void slide(float[] squares, float[] leaving, float[] entering) {
    for (int x = 0; x < squares.length; x++) {
      squares[x] += entering[x] * entering[x] - leaving[x] * leaving[x];
    }
  }

  /** Adds the columns' sums up into one place of each cell's sums. */
  private static void collect(float[] columns, float[][] cellSums, int index) {
    for (int cell = 0; cell < cellSums.length; cell++) {
      int x = cell * CELL_PX;
      cellSums[cell][index] = sumOfEight(columns, x) + sumOfEight(columns, x + CELL_PX / 2);
    }
  }

  static float sumOfEight(float[] values, int x) {
    return (values[x] + values[x + 1])
        + (values[x + 2] + values[x + 3])
        + ((values[x + 4] + values[x + 5]) + (values[x + 6] + values[x + 7]));
  }
}
