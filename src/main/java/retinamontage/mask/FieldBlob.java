package retinamontage.mask;

import java.util.ArrayList;
import java.util.Arrays;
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
    FieldCells unfilled = standingOut.opened().largestComponent();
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
    for (int index : grid.cornerIndices()) {
      free += cells.has(border[index]) ? 0 : 1;
    }
    return free;
  }

  /** Points of the boundary, in pixels, except along the frame and along straight cuts. */
  List<Point2> curvedBoundary() {
    List<Point2> points = new ArrayList<>();
    addSide(points, 0, grid.columns, 1, grid.rows);
    addSide(points, grid.columns - 1, grid.columns, -1, grid.rows);
    addSide(points, 0, 1, grid.columns, grid.columns);
    addSide(points, grid.size() - grid.columns, 1, -grid.columns, grid.columns);
    return points;
  }

  /** The steps along a line of that length from a cell to the blob; -1 if it is never met. */
  private int inset(int start, int stride, int length) {
    for (int inset = 0; inset < length; inset++) {
      if (cells.has(start + inset * stride)) {
        return inset;
      }
    }
    return -1;
  }

  /** Adds the first cell met on each of the lines that run inwards from one side of the frame. */
  private void addSide(List<Point2> points, int origin, int lineStride, int stride, int lines) {
    int[] insets = new int[lines];
    Arrays.setAll(insets, line -> inset(origin + line * lineStride, stride, grid.size() / lines));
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
