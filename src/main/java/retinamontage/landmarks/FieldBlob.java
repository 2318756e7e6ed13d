package retinamontage.landmarks;

import java.util.ArrayList;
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
  private final boolean[] cells;
  private final int unfilledArea;
  private final int area;

  FieldBlob(FieldGrid grid, boolean[] standingOut) {
    this.grid = grid;
    cells = largestComponent(grid, withoutThinLines(grid, standingOut));
    unfilledArea = count(cells);
    for (int row = 0; row < grid.rows; row++) {
      fillLine(row * grid.columns, 1, grid.columns);
    }
    for (int column = 0; column < grid.columns; column++) {
      fillLine(column, grid.columns, grid.rows);
    }
    area = count(cells);
  }

  boolean has(int cell) {
    return cells[cell];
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
    for (int place : grid.cornerPlaces()) {
      free += cells[border[place]] ? 0 : 1;
    }
    return free;
  }

  /** Points of the boundary, in pixels, except along the frame and along straight cuts. */
  List<Point2> curvedBoundary() {
    List<Point2> points = new ArrayList<>();
    int lastRow = grid.size() - grid.columns;
    addSide(points, 0, grid.columns, grid.rows, 1, grid.columns);
    addSide(points, grid.columns - 1, grid.columns, grid.rows, -1, grid.columns);
    addSide(points, 0, 1, grid.columns, grid.columns, grid.rows);
    addSide(points, lastRow, 1, grid.columns, -grid.columns, grid.rows);
    return points;
  }

  /** Adds the first cell met on each of the lines that run inwards from one side of the frame. */
  private void addSide(
      List<Point2> points, int origin, int lineStride, int lines, int stride, int length) {
    int[] insets = new int[lines];
    for (int line = 0; line < lines; line++) {
      insets[line] = firstInLine(origin + line * lineStride, stride, length);
    }
    for (int line = 0; line < lines; line++) {
      int inset = insets[line];
      boolean straight =
          insets[Math.max(0, line - STRAIGHT_REACH_CELLS)] == inset
              && insets[Math.min(lines - 1, line + STRAIGHT_REACH_CELLS)] == inset;
      if (inset > 0 && inset < length && !straight) {
        int cell = origin + line * lineStride + inset * stride;
        points.add(grid.center(cell).plus(grid.center(cell - stride)).times(0.5));
      }
    }
  }

  private int firstInLine(int start, int stride, int length) {
    int steps = 0;
    while (steps < length && !cells[start + steps * stride]) {
      steps++;
    }
    return steps;
  }

  private void fillLine(int start, int stride, int length) {
    int end = length - firstInLine(start + (length - 1) * stride, -stride, length);
    for (int step = firstInLine(start, stride, length); step < end; step++) {
      cells[start + step * stride] = true;
    }
  }

  /** The morphological opening by a square of three cells. */
  private static boolean[] withoutThinLines(FieldGrid grid, boolean[] cells) {
    boolean[] triples = new boolean[cells.length];
    for (int start = 0; start < cells.length; start += grid.columns) {
      for (int cell = start + 1; cell < start + grid.columns - 1; cell++) {
        triples[cell] = cells[cell - 1] && cells[cell] && cells[cell + 1];
      }
    }
    boolean[] opened = new boolean[cells.length];
    for (int cell = grid.columns; cell < cells.length - grid.columns; cell++) {
      if (triples[cell - grid.columns] && triples[cell] && triples[cell + grid.columns]) {
        for (int middle = cell - grid.columns;
            middle <= cell + grid.columns;
            middle += grid.columns) {
          opened[middle - 1] = true;
          opened[middle] = true;
          opened[middle + 1] = true;
        }
      }
    }
    return opened;
  }

  private static boolean[] largestComponent(FieldGrid grid, boolean[] candidates) {
    boolean[] unvisited = candidates.clone();
    int[] queue = new int[unvisited.length];
    int end = 0;
    int bestStart = 0;
    int bestEnd = 0;
    for (int seed = 0; seed < unvisited.length; seed++) {
      int start = end;
      end = visit(seed, unvisited, queue, end);
      for (int next = start; next < end; next++) {
        int cell = queue[next];
        int column = cell % grid.columns;
        end = visit(column > 0 ? cell - 1 : -1, unvisited, queue, end);
        end = visit(column < grid.columns - 1 ? cell + 1 : -1, unvisited, queue, end);
        end = visit(cell - grid.columns, unvisited, queue, end);
        end = visit(cell + grid.columns, unvisited, queue, end);
      }
      if (end - start > bestEnd - bestStart) {
        bestStart = start;
        bestEnd = end;
      }
    }
    boolean[] component = new boolean[unvisited.length];
    for (int next = bestStart; next < bestEnd; next++) {
      component[queue[next]] = true;
    }
    return component;
  }

  /** Queues the cell if it is still to be visited, and returns the queue's new end. */
  private static int visit(int cell, boolean[] unvisited, int[] queue, int end) {
    if (cell < 0 || cell >= unvisited.length || !unvisited[cell]) {
      return end;
    }
    unvisited[cell] = false;
    queue[end] = cell;
    return end + 1;
  }

  private static int count(boolean[] cells) {
    int count = 0;
    for (boolean cell : cells) {
      count += cell ? 1 : 0;
    }
    return count;
  }
}
