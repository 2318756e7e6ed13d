package retinamontage.alignment;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import retinamontage.core.Parallel;
import retinamontage.image.PixelBox;
import retinamontage.image.Raster;
import retinamontage.image.SamplingGrid;
import retinamontage.image.VectorField;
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
  private final VectorField nodes;

  private final PixelBox box;

  /** Warps by a mapping from the fixed image's pixels to the moving image's. */
  Warp(VesselMap fixedMap, VesselMap movingMap, UnaryOperator<Point2> mapping) {
    this.fixedMap = fixedMap;
    this.movingMap = movingMap;
    SamplingGrid from = fixedMap.grid();
    nodes =
        VectorField.of(
            SamplingGrid.around(new PixelBox(0, 0, from.width, from.height), NODE_PX),
            node -> movingMap.grid().fromSource(mapping.apply(from.toSource(node))));
    box = overlapBox();
    fixed = new Raster(box.width, box.height);
    moving = new Raster(box.width, box.height);
    shared = new Raster(box.width, box.height);
    Parallel.forEach(box.height / NODE_PX, this::fillBand);
  }

  /** The cells that touch a node at which both maps can be used. */
  private PixelBox overlapBox() {
    SamplingGrid grid = nodes.grid;
    List<Point2> usable = new ArrayList<>();
    for (int index = 0; index < grid.size(); index++) {
      Point2 node = grid.node(index);
      if (fixedMap.usable().at(node.x, node.y)
              * movingMap.usable().at(nodes.xs[index], nodes.ys[index])
          > 0) {
        usable.add(node);
      }
    }
    PixelBox hull = PixelBox.around(usable, NODE_PX);
    return new PixelBox(hull.left, hull.top, hull.width - 1, hull.height - 1)
        .intersection(new PixelBox(0, 0, NODE_PX * (grid.width - 1), NODE_PX * (grid.height - 1)));
  }

  private void fillBand(int band) {
    float[] xs = new float[Math.min(box.width, fixedMap.grid().width - box.left)];
    float[] ys = new float[xs.length];
    int end = Math.min((band + 1) * NODE_PX, fixedMap.grid().height - box.top);
    for (int y = band * NODE_PX; y < end; y++) {
      nodes.readRun(box.left, box.top + y, xs.length, xs, ys);
      fillRow(y, xs, ys);
    }
  }

  private void fillRow(int y, float[] xs, float[] ys) {
    float[] values = fixedMap.values().row(box.top + y);
    float[] usable = fixedMap.usable().row(box.top + y);
    float[] fixedRow = fixed.row(y);
    float[] movingRow = moving.row(y);
    float[] sharedRow = shared.row(y);
    movingMap.values().read(xs, ys, movingRow);
    for (int x = 0; x < xs.length; x++) {
      // A map is exactly zero outside its field, and next to never inside.
      if (movingRow[x] != 0 && usable[box.left + x] > 0.5f) {
        fixedRow[x] = values[box.left + x];
        sharedRow[x] = 1;
      }
    }
  }

  /** The overlap as a share of the smaller field; the two maps have nearly the same scale. */
  double overlapShare() {
    return Math.min(1, shared.sum() / Math.min(fixedMap.areaPx(), movingMap.areaPx()));
  }

  /** The box's pixels as they lie in the fixed image. */
  SamplingGrid grid() {
    return fixedMap
        .grid()
        .then(new SamplingGrid(new Point2(box.left, box.top), 1, 1, box.width, box.height));
  }

  /** The pixel of the fixed image at a point of the box. */
  Point2 inFixed(Point2 inBox) {
    return fixedMap.grid().toSource(inBox.plus(new Point2(box.left, box.top)));
  }

  /** The pixel of the moving image that was warped to a point of the box. */
  Point2 inMoving(Point2 inBox) {
    return movingMap.grid().toSource(nodes.at(inBox.plus(new Point2(box.left, box.top))));
  }

  /** The point of the box at a pixel of the fixed image. */
  Point2 inBox(Point2 inFixed) {
    return fixedMap.grid().fromSource(inFixed).minus(new Point2(box.left, box.top));
  }
}
