package retinamontage.mask;

import retinamontage.surface.Point2;

/** The coarse, row-major grid of square cells on which a frame's field is worked out. */
final class FieldGrid {
  /** Cells along the longer side: enough to tell outlines apart, few enough for milliseconds. */
  private static final int MAX_CELLS = 320;

  final int widthPx;
  final int heightPx;
  final int cellPx;
  final int columns;
  final int rows;

  FieldGrid(int widthPx, int heightPx) {
    this.widthPx = widthPx;
    this.heightPx = heightPx;
    cellPx = (Math.max(widthPx, heightPx) + MAX_CELLS - 1) / MAX_CELLS;
    columns = (widthPx + cellPx - 1) / cellPx;
    rows = (heightPx + cellPx - 1) / cellPx;
  }

  int size() {
    return columns * rows;
  }

  /** The pixel coordinate of a column or row, whose whole numbers are cell centres. */
  double toPixels(double cells) {
    return (cells + 0.5) * cellPx - 0.5;
  }

  double toCells(double pixels) {
    return (pixels + 0.5) / cellPx - 0.5;
  }

  /** The centre of a cell, moved onto the frame where the last column or row overhangs it. */
  Point2 center(int cell) {
    int row = cell / columns;
    return new Point2(
        Math.min(toPixels(cell % columns), widthPx - 1), Math.min(toPixels(row), heightPx - 1));
  }

  /** The cell nearest to a pixel. */
  int cellAt(Point2 pixel) {
    int column = Math.max(0, Math.min(columns - 1, (int) Math.round(toCells(pixel.x))));
    int row = Math.max(0, Math.min(rows - 1, (int) Math.round(toCells(pixel.y))));
    return row * columns + column;
  }

  /** The distance to the frame's edge, negative off the frame. */
  double frameDepthPx(double x, double y) {
    return Math.min(Math.min(x, widthPx - 1 - x), Math.min(y, heightPx - 1 - y)) + 0.5;
  }

  /** All cells. */
  FieldCells all() {
    return FieldCells.empty(this).complement();
  }

  /** The row-major indices of a cell's pixels. */
  int[] pixelsOf(int cell) {
    int left = cell % columns * cellPx;
    int top = cell / columns * cellPx;
    int width = Math.min(cellPx, widthPx - left);
    int[] pixels = new int[width * Math.min(cellPx, heightPx - top)];
    for (int i = 0; i < pixels.length; i++) {
      pixels[i] = (top + i / width) * widthPx + left + i % width;
    }
    return pixels;
  }

  /** The cells so many cells inside the frame's edge, clockwise from the top left. */
  int[] border(int inset) {
    int[] cells = new int[2 * (columns + rows)];
    for (int column = 0; column < columns; column++) {
      cells[column] = insetCell(column, 0, inset);
      cells[columns + rows + column] = insetCell(columns - 1 - column, rows - 1, inset);
    }
    for (int row = 0; row < rows; row++) {
      cells[columns + row] = insetCell(columns - 1, row, inset);
      cells[2 * columns + rows + row] = insetCell(0, rows - 1 - row, inset);
    }
    return cells;
  }

  private int insetCell(int column, int row, int inset) {
    return Math.max(0, Math.min(rows - 1 - inset, Math.max(inset, row))) * columns
        + Math.max(0, Math.min(columns - 1 - inset, Math.max(inset, column)));
  }

  /** The indices of the frame's four corners in {@link #border}. */
  int[] cornerIndices() {
    return new int[] {0, columns, columns + rows, 2 * columns + rows};
  }
}
