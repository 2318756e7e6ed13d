package retinamontage.mask;

import java.util.BitSet;
import java.util.function.BiConsumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import retinamontage.eye.FieldOutline;
import retinamontage.image.FloodFill;

/**
 * An immutable binary image on a grid, with its morphology. That works on whole words and runs of a
 * row, since a loop over single cells takes milliseconds in a JVM that has just started.
 */
final class FieldCells {
  private final FieldGrid grid;
  private final BitSet cells;

  /** Takes over a set of row-major indices. */
  FieldCells(FieldGrid grid, BitSet cells) {
    this.grid = grid;
    this.cells = cells;
  }

  static FieldCells empty(FieldGrid grid) {
    return new FieldCells(grid, new BitSet());
  }

  /** The cells whose centres lie in the circle, grown by a margin that may be negative. */
  static FieldCells inCircle(FieldGrid grid, FieldOutline circle, double marginCells) {
    double radius = circle.halfWidthPx() / grid.cellPx + marginCells;
    double middle = grid.toCells(circle.center().x);
    BitSet cells = new BitSet(grid.size());
    for (int row = 0; row < grid.rows; row++) {
      double down = Math.abs(row - grid.toCells(circle.center().y)) * circle.roundingAspect();
      if (down < radius) {
        double halfChord = Math.sqrt(radius * radius - down * down);
        int start = (int) Math.max(0, Math.ceil(middle - halfChord));
        int end = (int) Math.min(grid.columns, Math.floor(middle + halfChord) + 1);
        cells.set(row * grid.columns + start, row * grid.columns + Math.max(start, end));
      }
    }
    return new FieldCells(grid, cells);
  }

  boolean has(int cell) {
    return cells.get(cell);
  }

  int count() {
    return cells.cardinality();
  }

  /** The row-major indices of the cells, in ascending order. */
  int[] toArray() {
    return cells.stream().toArray();
  }

  FieldCells filter(IntPredicate test) {
    BitSet kept = new BitSet(grid.size());
    for (int cell = cells.nextSetBit(0); cell >= 0; cell = cells.nextSetBit(cell + 1)) {
      if (test.test(cell)) {
        kept.set(cell);
      }
    }
    return new FieldCells(grid, kept);
  }

  FieldCells plus(FieldCells other) {
    return combined(BitSet::or, other.cells);
  }

  FieldCells minus(FieldCells other) {
    return combined(BitSet::andNot, other.cells);
  }

  FieldCells complement() {
    BitSet all = new BitSet();
    all.set(0, grid.size());
    return combined(BitSet::xor, all);
  }

  private FieldCells combined(BiConsumer<BitSet, BitSet> operation, BitSet other) {
    BitSet result = (BitSet) cells.clone();
    operation.accept(result, other);
    return new FieldCells(grid, result);
  }

  /** The dilation by a square that reaches so many cells each way. */
  FieldCells dilated(int reach) {
    BitSet dilated = new BitSet(grid.size());
    for (int start = cells.nextSetBit(0); start >= 0; ) {
      int end = runEnd(cells, start);
      int middle = start / grid.columns;
      int left = Math.max(0, start % grid.columns - reach);
      int right = Math.min(grid.columns, end - middle * grid.columns + reach);
      for (int row = Math.max(0, middle - reach); row <= middle + reach && row < grid.rows; row++) {
        dilated.set(row * grid.columns + left, row * grid.columns + right);
      }
      start = cells.nextSetBit(end);
    }
    return new FieldCells(grid, dilated);
  }

  /** The opening by a square of three cells, which removes thin lines, along the frame too. */
  FieldCells opened() {
    BitSet eroded = complement().dilated(1).complement().cells;
    for (int cell : grid.border(0)) {
      eroded.clear(cell);
    }
    return new FieldCells(grid, eroded).dilated(1);
  }

  /** Of a connected set: fills every gap along a row, and then along a column. */
  FieldCells withoutGaps() {
    return new FieldCells(grid, swept(0, 1)).combined(BitSet::and, swept(grid.rows - 1, -1));
  }

  /** Each row filled from the first to the last column of any row so far. */
  private BitSet swept(int firstRow, int step) {
    BitSet swept = new BitSet(grid.size());
    BitSet seen = new BitSet();
    for (int row = firstRow; row >= 0 && row < grid.rows; row += step) {
      int start = row * grid.columns;
      BitSet columns = cells.get(start, start + grid.columns);
      seen.set(Math.max(0, columns.nextSetBit(0)), columns.length());
      swept.set(start + Math.max(0, seen.nextSetBit(0)), start + seen.length());
    }
    return swept;
  }

  /** With every cell that has no way to the frame's edge. */
  FieldCells withoutHoles() {
    BitSet enclosed = complement().cells;
    FloodFill fill = FloodFill.overSides(grid.columns, grid.rows);
    for (int cell : grid.border(0)) {
      if (enclosed.get(cell)) {
        IntStream.of(fill.take(cell, enclosed::get)).forEach(enclosed::clear);
      }
    }
    return combined(BitSet::or, enclosed);
  }

  /** The largest 4-connected component. */
  FieldCells largestComponent() {
    BitSet unvisited = (BitSet) cells.clone();
    BitSet largest = new BitSet();
    FloodFill fill = FloodFill.overSides(grid.columns, grid.rows);
    while (unvisited.cardinality() > largest.cardinality()) {
      BitSet component = new BitSet();
      IntStream.of(fill.take(unvisited.nextSetBit(0), cells::get)).forEach(component::set);
      unvisited.andNot(component);
      largest = component.cardinality() > largest.cardinality() ? component : largest;
    }
    return new FieldCells(grid, largest);
  }

  /** The first index past the run of set cells, within its row, that holds a cell. */
  private int runEnd(BitSet set, int cell) {
    return Math.min(set.nextClearBit(cell), cell - cell % grid.columns + grid.columns);
  }
}
