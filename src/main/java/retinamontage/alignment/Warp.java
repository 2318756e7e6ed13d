package retinamontage.alignment;

import java.util.function.UnaryOperator;
import retinamontage.core.Parallel;
import retinamontage.image.Raster;
import retinamontage.landmarks.VesselMap;
import retinamontage.surface.Point2;

/**
 * Two vessel maps laid over each other, within the box of the fixed map that holds their overlap.
 * The mapping is worked out at the nodes of a grid, and read bilinearly between them.
 */
final class Warp {
  /** Between nodes this near, the eye model bends by less than a hundredth of a pixel. */
  private static final int NODE_PX = 16;

  /** The fixed map, zero where the other cannot be used. */
  final Raster fixed;

  final Raster moving;

  /** One where both maps can be used. */
  final Raster shared;

  private final VesselMap fixedMap;
  private final VesselMap movingMap;

  /** Where each node lies on the moving map. */
  private final Raster nodesX;

  private final Raster nodesY;
  private int firstColumn = Integer.MAX_VALUE;
  private int firstRow = Integer.MAX_VALUE;
  private int lastColumn;
  private int lastRow;

  /** Warps by a mapping from the fixed image's pixels to the moving image's. */
  Warp(VesselMap fixedMap, VesselMap movingMap, UnaryOperator<Point2> mapping) {
    this.fixedMap = fixedMap;
    this.movingMap = movingMap;
    int columns = (fixedMap.lattice().width + NODE_PX - 1) / NODE_PX;
    int rows = (fixedMap.lattice().height + NODE_PX - 1) / NODE_PX;
    nodesX = new Raster(columns + 1, rows + 1);
    nodesY = new Raster(columns + 1, rows + 1);
    for (int row = 0; row <= rows; row++) {
      for (int column = 0; column <= columns; column++) {
        placeNode(column, row, mapping);
      }
    }
    lastColumn = Math.min(lastColumn, columns);
    lastRow = Math.min(lastRow, rows);
    int width = NODE_PX * Math.max(0, lastColumn - firstColumn);
    int height = NODE_PX * Math.max(0, lastRow - firstRow);
    fixed = new Raster(width, height);
    moving = new Raster(width, height);
    shared = new Raster(width, height);
    Parallel.forEach(height / NODE_PX, this::fillBand);
  }

  private void placeNode(int column, int row, UnaryOperator<Point2> mapping) {
    Point2 node = new Point2(column * NODE_PX, row * NODE_PX);
    Point2 target =
        movingMap.lattice().fromSource(mapping.apply(fixedMap.lattice().toSource(node)));
    nodesX.row(row)[column] = (float) target.x;
    nodesY.row(row)[column] = (float) target.y;
    if (fixedMap.usable().at(node.x, node.y) * movingMap.usable().at(target.x, target.y) > 0) {
      firstColumn = Math.min(firstColumn, Math.max(0, column - 1));
      firstRow = Math.min(firstRow, Math.max(0, row - 1));
      lastColumn = Math.max(lastColumn, column + 1);
      lastRow = Math.max(lastRow, row + 1);
    }
  }

  private void fillBand(int band) {
    int row = firstRow + band;
    int lines = Math.min(NODE_PX, fixedMap.lattice().height - row * NODE_PX);
    for (int line = 0; line < lines; line++) {
      for (int column = firstColumn; column < lastColumn; column++) {
        fillRun(column, row, line);
      }
    }
  }

  /** Fills one line of pixels from a column of nodes to the next. */
  private void fillRun(int column, int row, int line) {
    float x = between(nodesX, column, row, line);
    float y = between(nodesY, column, row, line);
    float stepX = (between(nodesX, column + 1, row, line) - x) / NODE_PX;
    float stepY = (between(nodesY, column + 1, row, line) - y) / NODE_PX;
    float[] values = fixedMap.values().row(row * NODE_PX + line);
    float[] usable = fixedMap.usable().row(row * NODE_PX + line);
    int top = (row - firstRow) * NODE_PX + line;
    float[] fixedRow = fixed.row(top);
    float[] movingRow = moving.row(top);
    float[] sharedRow = shared.row(top);
    Raster source = movingMap.values();
    int end = Math.min(values.length, (column + 1) * NODE_PX);
    for (int at = column * NODE_PX; at < end; at++, x += stepX, y += stepY) {
      int inBox = at - firstColumn * NODE_PX;
      float value = source.at(x, y);
      movingRow[inBox] = value;
      // A map is exactly zero outside its field, and next to never inside.
      if (value != 0 && usable[at] > 0.5f) {
        fixedRow[inBox] = values[at];
        sharedRow[inBox] = 1;
      }
    }
  }

  private static float between(Raster nodes, int column, int row, int line) {
    float upper = nodes.row(row)[column];
    return upper + (nodes.row(row + 1)[column] - upper) * line / NODE_PX;
  }

  /** The overlap as a share of the smaller field; the two maps have nearly the same scale. */
  double overlapShare() {
    return Math.min(1, shared.sum() / Math.min(fixedMap.areaPx(), movingMap.areaPx()));
  }

  /** The pixel of the fixed image at a point of the box. */
  Point2 inFixed(Point2 inBox) {
    return fixedMap
        .lattice()
        .toSource(inBox.plus(new Point2(firstColumn, firstRow).times(NODE_PX)));
  }

  /** The pixel of the moving image that was warped to a point of the box. */
  Point2 inMoving(Point2 inBox) {
    double x = firstColumn + inBox.x / NODE_PX;
    double y = firstRow + inBox.y / NODE_PX;
    return movingMap.lattice().toSource(new Point2(nodesX.at(x, y), nodesY.at(x, y)));
  }

  /** The point of the box at a pixel of the fixed image. */
  Point2 inBox(Point2 inFixed) {
    return fixedMap
        .lattice()
        .fromSource(inFixed)
        .minus(new Point2(firstColumn, firstRow).times(NODE_PX));
  }
}
