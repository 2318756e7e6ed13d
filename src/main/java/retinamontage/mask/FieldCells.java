package retinamontage.mask;

import java.util.BitSet;
import retinamontage.eye.FieldOutline;

/**
 * A set of a grid's cells that is never changed once made. It is worked on by whole words and runs
 * of a row, since a loop over single cells takes milliseconds in a JVM that has just started.
 */
final class FieldCells {
  private final FieldGrid grid;
  private final BitSet[] rows;

  /** Takes over the rows, each of which holds its columns. */
  FieldCells(FieldGrid grid, BitSet[] rows) {
    this.grid = grid;
    this.rows = rows;
  }

  static FieldCells none(FieldGrid grid) {
    return new FieldCells(grid, grid.emptyRows());
  }

  /** The cells whose centres lie in the circle, grown by a margin that may be negative. */
  static FieldCells inCircle(FieldGrid grid, FieldOutline circle, double marginCells) {
    double radius = circle.halfWidthPx() / grid.cellPx + marginCells;
    double middle = grid.toCells(circle.center().x);
    BitSet[] rows = grid.emptyRows();
    for (int row = 0; row < rows.length; row++) {
      double down = Math.abs(row - grid.toCells(circle.center().y)) * circle.roundingAspect();
      if (down < radius) {
        double halfChord = Math.sqrt(radius * radius - down * down);
        int start = (int) Math.max(0, Math.ceil(middle - halfChord));
        int end = (int) Math.min(grid.columns, Math.floor(middle + halfChord) + 1);
        rows[row].set(start, Math.max(start, end));
      }
    }
    return new FieldCells(grid, rows);
  }

  boolean has(int cell) {
    return rows[cell / grid.columns].get(cell % grid.columns);
  }

  /** A copy of one row. */
  BitSet row(int row) {
    return (BitSet) rows[row].clone();
  }

  int count() {
    int count = 0;
    for (BitSet row : rows) {
      count += row.cardinality();
    }
    return count;
  }

  /** The row-major indices of the cells, in ascending order. */
  int[] toArray() {
    int[] cells = new int[count()];
    int next = 0;
    for (int row = 0; row < rows.length; row++) {
      for (int at = rows[row].nextSetBit(0); at >= 0; at = rows[row].nextSetBit(at + 1)) {
        cells[next++] = row * grid.columns + at;
      }
    }
    return cells;
  }

  FieldCells plus(FieldCells other) {
    BitSet[] union = copyOfRows();
    for (int row = 0; row < rows.length; row++) {
      union[row].or(other.rows[row]);
    }
    return new FieldCells(grid, union);
  }

  FieldCells minus(FieldCells other) {
    BitSet[] rest = copyOfRows();
    for (int row = 0; row < rows.length; row++) {
      rest[row].andNot(other.rows[row]);
    }
    return new FieldCells(grid, rest);
  }

  FieldCells complement() {
    BitSet[] others = copyOfRows();
    for (BitSet row : others) {
      row.flip(0, grid.columns);
    }
    return new FieldCells(grid, others);
  }

  /** The dilation by a square that reaches so many cells each way. */
  FieldCells grown(int reach) {
    BitSet[] grown = grid.emptyRows();
    for (int row = 0; row < rows.length; row++) {
      for (int start = rows[row].nextSetBit(0); start >= 0; ) {
        int end = rows[row].nextClearBit(start);
        setBlock(grown, row, reach, start - reach, end + reach);
        start = rows[row].nextSetBit(end);
      }
    }
    return new FieldCells(grid, grown);
  }

  /** The opening by a square of three cells. */
  FieldCells withoutThinLines() {
    BitSet[] opened = grid.emptyRows();
    for (int row = 1; row < rows.length - 1; row++) {
      BitSet tall = row(row);
      tall.and(rows[row - 1]);
      tall.and(rows[row + 1]);
      for (int start = tall.nextSetBit(0); start >= 0; ) {
        int end = tall.nextClearBit(start);
        if (end - start >= 3) {
          setBlock(opened, row, 1, start, end);
        }
        start = tall.nextSetBit(end);
      }
    }
    return new FieldCells(grid, opened);
  }

  /** Fills every gap along a row, and then along a column. */
  FieldCells withoutGaps() {
    BitSet[] filled = copyOfRows();
    BitSet[] fromAbove = grid.emptyRows();
    BitSet seen = new BitSet();
    for (int row = 0; row < rows.length; row++) {
      filled[row].set(Math.max(0, rows[row].nextSetBit(0)), rows[row].length());
      seen.or(filled[row]);
      fromAbove[row].or(seen);
    }
    seen.clear();
    for (int row = rows.length - 1; row >= 0; row--) {
      seen.or(filled[row]);
      fromAbove[row].and(seen);
    }
    return new FieldCells(grid, fromAbove);
  }

  /** The largest set of cells that are joined by their sides. */
  FieldCells largestComponent() {
    BitSet[] unvisited = copyOfRows();
    // Each run is queued as its row, start and end. At most every second cell starts one.
    int[] runs = new int[3 * grid.rows * (grid.columns / 2 + 1)];
    int queued = 0;
    int bestFirst = 0;
    int bestLast = 0;
    int bestArea = 0;
    for (int row = 0; row < rows.length; row++) {
      for (int seed = unvisited[row].nextSetBit(0);
          seed >= 0;
          seed = unvisited[row].nextSetBit(seed)) {
        int first = queued;
        int area = 0;
        queued = queueRuns(unvisited, row, seed, seed + 1, runs, queued);
        for (int run = first; run < queued; run += 3) {
          area += runs[run + 2] - runs[run + 1];
          queued = queueRuns(unvisited, runs[run] - 1, runs[run + 1], runs[run + 2], runs, queued);
          queued = queueRuns(unvisited, runs[run] + 1, runs[run + 1], runs[run + 2], runs, queued);
        }
        if (area > bestArea) {
          bestFirst = first;
          bestLast = queued;
          bestArea = area;
        }
      }
    }
    BitSet[] component = grid.emptyRows();
    for (int run = bestFirst; run < bestLast; run += 3) {
      component[runs[run]].set(runs[run + 1], runs[run + 2]);
    }
    return new FieldCells(grid, component);
  }

  /** Moves a row's runs that meet the columns to the queue, and returns the queue's new length. */
  private static int queueRuns(
      BitSet[] unvisited, int row, int from, int to, int[] runs, int queued) {
    if (row < 0 || row >= unvisited.length) {
      return queued;
    }
    BitSet cells = unvisited[row];
    int length = queued;
    for (int at = cells.nextSetBit(from); at >= 0 && at < to; at = cells.nextSetBit(at)) {
      int start = cells.previousClearBit(at) + 1;
      int end = cells.nextClearBit(at);
      cells.clear(start, end);
      runs[length++] = row;
      runs[length++] = start;
      runs[length++] = end;
    }
    return length;
  }

  private void setBlock(BitSet[] target, int middleRow, int reach, int start, int end) {
    int lastRow = Math.min(grid.rows - 1, middleRow + reach);
    for (int row = Math.max(0, middleRow - reach); row <= lastRow; row++) {
      target[row].set(Math.max(0, start), Math.min(grid.columns, end));
    }
  }

  private BitSet[] copyOfRows() {
    BitSet[] copy = new BitSet[rows.length];
    for (int row = 0; row < rows.length; row++) {
      copy[row] = row(row);
    }
    return copy;
  }
}
