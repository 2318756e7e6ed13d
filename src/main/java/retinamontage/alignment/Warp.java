package retinamontage.alignment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import retinamontage.core.Parallel;
import retinamontage.image.Bilinear;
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

  /** Its corners are nodes. */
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
    int end = Math.min((band + 1) * NODE_PX, fixedMap.grid().height - box.top);
    for (int y = band * NODE_PX; y < end; y++) {
      warpRow(y);
      shareRow(y);
    }
  }

  private void warpRow(int y) {
    int node = nodes.grid.indexAt(box.left, box.top + y);
    float down = (float) (y % NODE_PX) / NODE_PX;
    Point2 from = below(node, down);
    for (int x = 0; x < box.width; x += NODE_PX) {
      Point2 to = below(++node, down);
      movingMap.values().readLine(from, to, moving.row(y), x, x + NODE_PX);
      from = to;
    }
  }

  /** The mapping at a share of the way from a node to the one below it. */
  private Point2 below(int node, float down) {
    int next = node + nodes.grid.width;
    return new Point2(
        Bilinear.mix(nodes.xs[node], nodes.xs[next], down),
        Bilinear.mix(nodes.ys[node], nodes.ys[next], down));
  }

  /** Copies the runs of the fixed map's row in which both maps can be used. */
  private void shareRow(int y) {
    float[] usable = fixedMap.usable().row(box.top + y);
    float[] warped = moving.row(y);
    int width = Math.min(box.width, usable.length - box.left);
    for (int start = 0, end = 0; start < width; start = ++end) {
      // A map is exactly zero outside its field, and next to never inside.
      while (end < width && warped[end] != 0 && usable[box.left + end] > 0.5f) {
        end++;
      }
      if (end > start) {
        System.arraycopy(
            fixedMap.values().row(box.top + y), box.left + start, fixed.row(y), start, end - start);
        Arrays.fill(shared.row(y), start, end, 1);
      }
    }
    Arrays.fill(warped, width, box.width, 0);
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
