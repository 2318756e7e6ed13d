package retinamontage.alignment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import retinamontage.core.Parallel;
import retinamontage.surface.Point2;

/**
 * Normalised cross-correlation of the patches of a warp, at every shift within a reach. The
 * products are summed once for small cells, in loops over whole rows, and the overlapping patches
 * are then put together from cells.
 */
final class PatchCorrelation {
  private static final int CELL_PX = 8;

  /** Patches of 32 pixels hold a crossing with its arms, and stand half a patch apart. */
  private static final int CELLS_ACROSS = 4;

  private static final int STRIDE_CELLS = 2;

  /** A patch counts if this share of it lies in both fields. */
  private static final double MIN_SHARED = 0.4;

  /** A cell's sums start with its shared area and the fixed map's squares. */
  private static final int AREA = 0;

  private static final int FIXED_SQUARES = 1;
  private static final int FIRST_SHIFT = 2;

  private final Warp warp;
  private final int reach;
  private final int side;

  /** By row and column of cells. Each shift has the sum of products, then the moving squares. */
  private final List<float[][]> cells;

  private PatchCorrelation(Warp warp, int reach) {
    this.warp = warp;
    this.reach = reach;
    side = 2 * reach + 1;
    cells = Parallel.map(warp.fixed.height / CELL_PX, this::sumRowOfCells);
  }

  /** The correlation surfaces of all patches in the overlap, for shifts up to the reach. */
  static List<PatchSurface> of(Warp warp, int reach) {
    PatchCorrelation correlation = new PatchCorrelation(warp, reach);
    int rows = Math.max(0, (correlation.cells.size() - CELLS_ACROSS) / STRIDE_CELLS + 1);
    List<PatchSurface> surfaces = new ArrayList<>();
    Parallel.map(rows, row -> correlation.rowOfPatches(row * STRIDE_CELLS))
        .forEach(surfaces::addAll);
    return surfaces;
  }

  private float[][] sumRowOfCells(int cellRow) {
    int width = warp.fixed.width;
    int top = cellRow * CELL_PX;
    float[][] sums = new float[width / CELL_PX][FIRST_SHIFT + 2 * side * side];
    float[] products = new float[width];
    float[] squares = new float[width];
    for (int y = top; y < top + CELL_PX; y++) {
      addProducts(products, warp.shared.row(y), warp.shared.row(y));
      addProducts(squares, warp.fixed.row(y), warp.fixed.row(y));
    }
    Span span = new Span(products);
    span.collect(products, sums, AREA);
    span.collect(squares, sums, FIXED_SQUARES);
    float[][] shifted = new float[CELL_PX + 2 * reach][width];
    for (int across = 0; across < side && span.from < span.to; across++) {
      for (int line = 0; line < shifted.length; line++) {
        shiftRow(top + line - reach, across - reach, shifted[line]);
      }
      for (int down = 0; down < side; down++) {
        for (int line = 0; line < CELL_PX; line += 2) {
          addTwoLines(
              span, products, squares, top + line, shifted[line + down], shifted[line + down + 1]);
        }
        span.collect(products, sums, FIRST_SHIFT + 2 * (down * side + across));
        span.collect(squares, sums, FIRST_SHIFT + 2 * (down * side + across) + 1);
      }
    }
    return sums;
  }

  private void shiftRow(int y, int shift, float[] target) {
    Arrays.fill(target, 0);
    if (y >= 0 && y < warp.moving.height) {
      System.arraycopy(
          warp.moving.row(y),
          Math.max(0, shift),
          target,
          Math.max(0, -shift),
          target.length - Math.abs(shift));
    }
  }

  private static void addProducts(float[] sums, float[] one, float[] other) {
    for (int x = 0; x < sums.length; x++) {
      sums[x] += one[x] * other[x];
    }
  }

  /** The hottest loop of all. Two lines in one pass halve its loads and stores of the sums. */
  private void addTwoLines(
      Span span, float[] products, float[] squares, int y, float[] upper, float[] lower) {
    float[] upperFixed = warp.fixed.row(y);
    float[] lowerFixed = warp.fixed.row(y + 1);
    float[] upperShared = warp.shared.row(y);
    float[] lowerShared = warp.shared.row(y + 1);
    int from = span.from;
    int to = span.to;
    for (int x = from; x < to; x++) {
      products[x] += upperFixed[x] * upper[x] + lowerFixed[x] * lower[x];
    }
    for (int x = from; x < to; x++) {
      squares[x] += upperShared[x] * upper[x] * upper[x] + lowerShared[x] * lower[x] * lower[x];
    }
  }

  /** The whole cells of a row that hold its part of the overlap. All sums are zero beyond them. */
  private static final class Span {
    final int from;
    final int to;

    Span(float[] sharedAreas) {
      int end = sharedAreas.length / CELL_PX * CELL_PX;
      int start = 0;
      while (start < end && sharedAreas[start] == 0) {
        start++;
      }
      while (end > start && sharedAreas[end - 1] == 0) {
        end--;
      }
      from = start / CELL_PX * CELL_PX;
      to = (end + CELL_PX - 1) / CELL_PX * CELL_PX;
    }

    /** Moves the columns' sums into one place of each cell's sums, and clears them. */
    void collect(float[] columns, float[][] cellSums, int index) {
      for (int cell = from / CELL_PX; cell < to / CELL_PX; cell++) {
        int x = cell * CELL_PX;
        cellSums[cell][index] =
            (columns[x] + columns[x + 1])
                + (columns[x + 2] + columns[x + 3])
                + ((columns[x + 4] + columns[x + 5]) + (columns[x + 6] + columns[x + 7]));
      }
      Arrays.fill(columns, from, to, 0);
    }
  }

  private List<PatchSurface> rowOfPatches(int top) {
    List<PatchSurface> surfaces = new ArrayList<>();
    int patchPx = CELLS_ACROSS * CELL_PX;
    for (int left = 0; left + CELLS_ACROSS <= warp.fixed.width / CELL_PX; left += STRIDE_CELLS) {
      float[] sums = new float[FIRST_SHIFT + 2 * side * side];
      double momentX = 0;
      double momentY = 0;
      for (int row = top; row < top + CELLS_ACROSS; row++) {
        for (int column = left; column < left + CELLS_ACROSS; column++) {
          float[] cell = cells.get(row)[column];
          add(sums, cell);
          momentX += cell[FIXED_SQUARES] * (column + 0.5);
          momentY += cell[FIXED_SQUARES] * (row + 0.5);
        }
      }
      if (sums[AREA] >= MIN_SHARED * patchPx * patchPx && sums[FIXED_SQUARES] > 0) {
        // The shift is that of the patch's detail, so it belongs where the detail is.
        Point2 center =
            new Point2(momentX, momentY)
                .times(CELL_PX / sums[FIXED_SQUARES])
                .minus(new Point2(0.5, 0.5));
        surfaces.add(surface(center, sums));
      }
    }
    return surfaces;
  }

  private static void add(float[] sums, float[] cell) {
    for (int index = 0; index < sums.length; index++) {
      sums[index] += cell[index];
    }
  }

  private PatchSurface surface(Point2 center, float[] sums) {
    float[] correlations = new float[side * side];
    for (int shift = 0; shift < correlations.length; shift++) {
      float squares = sums[FIXED_SQUARES] * sums[FIRST_SHIFT + 2 * shift + 1] + Float.MIN_NORMAL;
      correlations[shift] = sums[FIRST_SHIFT + 2 * shift] / (float) Math.sqrt(squares);
    }
    float weaker = Math.min(sums[FIXED_SQUARES], sums[FIRST_SHIFT + side * side]);
    return new PatchSurface(center, reach, correlations, Math.sqrt(weaker / sums[AREA]));
  }
}
