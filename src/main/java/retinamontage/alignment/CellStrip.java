package retinamontage.alignment;

import java.util.Arrays;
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
  private final float[][] shared;
  private final float[] products;
  private final float[] squares;

  CellStrip(Warp warp, int[] cells) {
    this.warp = warp;
    this.cells = cells;
    products = new float[CELL_PX * cells.length];
    squares = new float[products.length];
    fixed = new float[CELL_PX][products.length];
    shared = new float[CELL_PX][products.length];
    copy(warp.fixed, 0, 0, fixed);
    copy(warp.shared, 0, 0, shared);
  }

  /** For each cell and shift the sum of the products, then that of the moving map's squares. */
  float[][] sums(int reach) {
    int side = 2 * reach + 1;
    float[][] sums = new float[cells.length][2 * side * side];
    float[][] moving = new float[CELL_PX + 2 * reach][products.length];
    for (int across = 0; across < side; across++) {
      copy(warp.moving, across - reach, -reach, moving);
      for (int down = 0; down < side; down++) {
        for (int line = 0; line < CELL_PX; line += 2) {
          addTwoLines(line, moving[line + down], moving[line + down + 1]);
        }
        collect(products, sums, 2 * (down * side + across));
        collect(squares, sums, 2 * (down * side + across) + 1);
      }
    }
    return sums;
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
  private void addTwoLines(int line, float[] upper, float[] lower) {
    float[] upperFixed = fixed[line];
    float[] lowerFixed = fixed[line + 1];
    float[] upperShared = shared[line];
    float[] lowerShared = shared[line + 1];
    float[] sums = products;
    for (int x = 0; x < sums.length; x++) {
      sums[x] += upperFixed[x] * upper[x] + lowerFixed[x] * lower[x];
    }
    sums = squares;
    for (int x = 0; x < sums.length; x++) {
      sums[x] += upperShared[x] * upper[x] * upper[x] + lowerShared[x] * lower[x] * lower[x];
    }
  }

  /** Moves the columns' sums into one place of each cell's sums, and clears them. */
  private static void collect(float[] columns, float[][] cellSums, int index) {
    for (int cell = 0; cell < cellSums.length; cell++) {
      int x = cell * CELL_PX;
      cellSums[cell][index] = sumOfEight(columns, x) + sumOfEight(columns, x + CELL_PX / 2);
    }
    Arrays.fill(columns, 0);
  }

  static float sumOfEight(float[] values, int x) {
    return (values[x] + values[x + 1])
        + (values[x + 2] + values[x + 3])
        + ((values[x + 4] + values[x + 5]) + (values[x + 6] + values[x + 7]));
  }
}
