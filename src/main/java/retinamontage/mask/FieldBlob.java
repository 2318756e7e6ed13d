package retinamontage.mask;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import retinamontage.surface.Point2;

/**
 * The largest connected set of cells that stand out from the surround, with every gap along a row
 * or column filled. Fields are convex, so such gaps are dark retina. Text and thin lines drop out.
 */
final class FieldBlob {
  /** A boundary that keeps its row or column this far both ways is a straight cut, not a rim. */
  private static final int STRAIGHT_REACH_CELLS = 10;

  /** The share of the frame that the smallest field covers. */
  private static final double MIN_FIELD_SHARE = 0.05;

  final FieldGrid grid;
  final FieldCells cells;
  private final int unfilledArea;
  private final int area;

  FieldBlob(FieldGrid grid, FieldCells standingOut) {
    this.grid = grid;
    FieldCells unfilled = standingOut.withoutThinLines().largestComponent();
    unfilledArea = unfilled.count();
    cells = unfilled.withoutGaps();
    area = cells.count();
  }

  /** Whether the blob is large enough to be the field, and not a spot in it. */
  boolean isLarge() {
    return area >= MIN_FIELD_SHARE * grid.size();
  }

  int areaCells() {
    return area;
  }

  /** The share of the blob that stood out before its gaps were filled. */
  double solidity() {
    return (double) unfilledArea / area;
  }

  /** How many of the frame's four corners lie outside the blob. */
  int freeCorners() {
    int[] border = grid.border(0);
    int free = 0;
    for (int index : grid.cornerPlaces()) {
      free += cells.has(border[index]) ? 0 : 1;
    }
    return free;
  }

  /** Points of the boundary, in pixels, except along the frame and along straight cuts. */
  List<Point2> curvedBoundary() {
    int[] left = new int[grid.rows];
    int[] right = new int[grid.rows];
    for (int row = 0; row < grid.rows; row++) {
      BitSet columns = cells.row(row);
      left[row] = columns.nextSetBit(0);
      right[row] = columns.isEmpty() ? -1 : grid.columns - columns.length();
    }
    List<Point2> points = new ArrayList<>();
    addSide(points, left, 0, grid.columns, 1);
    addSide(points, right, grid.columns - 1, grid.columns, -1);
    addSide(points, columnInsets(0, 1), 0, 1, grid.columns);
    addSide(points, columnInsets(grid.rows - 1, -1), grid.size() - grid.columns, 1, -grid.columns);
    return points;
  }

  /** For each column, the steps from a row at the frame to the blob; -1 if it is never met. */
  private int[] columnInsets(int firstRow, int step) {
    int[] insets = new int[grid.columns];
    Arrays.fill(insets, -1);
    BitSet met = new BitSet();
    for (int inset = 0; inset < grid.rows; inset++) {
      BitSet fresh = cells.row(firstRow + inset * step);
      fresh.andNot(met);
      met.or(fresh);
      for (int column = fresh.nextSetBit(0); column >= 0; column = fresh.nextSetBit(column + 1)) {
        insets[column] = inset;
      }
    }
    return insets;
  }

  /** Adds the first cell met on each of the lines that run inwards from one side of the frame. */
  private void addSide(List<Point2> points, int[] insets, int origin, int lineStride, int stride) {
    for (int line = 0; line < insets.length; line++) {
      int inset = insets[line];
      boolean straight =
          insets[Math.max(0, line - STRAIGHT_REACH_CELLS)] == inset
              && insets[Math.min(insets.length - 1, line + STRAIGHT_REACH_CELLS)] == inset;
      if (inset > 0 && !straight) {
        int cell = origin + line * lineStride + inset * stride;
        points.add(grid.center(cell).plus(grid.center(cell - stride)).times(0.5));
      }
    }
  }
}
