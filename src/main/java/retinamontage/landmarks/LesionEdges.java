package retinamontage.landmarks;

import java.util.BitSet;
import java.util.function.Predicate;
import retinamontage.eye.FieldGeometry;
import retinamontage.eye.WorkingSize;
import retinamontage.image.Raster;
import retinamontage.image.RowMaker;
import retinamontage.image.SamplingGrid;
import retinamontage.mask.FieldMask;
import retinamontage.surface.Point2;

/**
 * Finds where one broad area borders on a brighter one: the rims of atrophy, haemorrhages, leaking
 * dye and the optic disc. Such an edge may move between visits while the retina stays, so a fit
 * that followed it would bend a lesion back to its old size. A median filter removes the vessels
 * and keeps these steps.
 */
final class LesionEdges {
  /** The side of a cell, in working pixels. */
  private static final double CELL_PX = 4;

  /** The median spans 36 working pixels, over twice the width of the largest vessels. */
  private static final int MEDIAN_REACH_CELLS = 4;

  /** A step is measured between cells this far to either side. */
  private static final int STEP_REACH_CELLS = 2;

  /** With this margin, the vessel map's estimate of the lighting does not reach across a step. */
  private static final int MARGIN_CELLS = 1;

  /** Vessels are about this many times the mean detail around them deep. */
  private static final double MIN_MULTIPLE_OF_DETAIL = 2.5;

  private static final double DETAIL_SIGMA_CELLS = 5;

  private LesionEdges() {}

  /** The pixels on and beside the edges. */
  static Predicate<Point2> find(FieldPyramid pyramid, FieldMask mask, FieldGeometry geometry) {
    SamplingGrid cells = WorkingSize.grid(geometry, 1 / CELL_PX);
    Raster samples = pyramid.on(cells);
    RowMaker inside =
        (y, row) -> {
          for (int x = 0; x < row.length; x++) {
            Point2 pixel = cells.node(y * cells.width + x);
            boolean nearsRim = mask.depthPx(pixel.x, pixel.y) < 2 * cells.stepPx();
            row[x] = nearsRim ? Float.NaN : samples.row(y)[x];
          }
        };
    Raster values = Raster.of(cells.width, cells.height, inside);
    BitSet edges = steps(values, values.medians(MEDIAN_REACH_CELLS));
    Point2 half = new Point2(cells.stepX, cells.stepY).times(0.5);
    return pixel ->
        cells.surrounds(pixel) && edges.get(cells.indexAt(pixel.x + half.x, pixel.y + half.y));
  }

  private static BitSet steps(Raster values, Raster areas) {
    Raster detail = new Raster(values.width, values.height);
    int inside = 0;
    for (int y = 0; y < values.height; y++) {
      for (int x = 0; x < values.width; x++) {
        if (!Float.isNaN(values.row(y)[x])) {
          detail.row(y)[x] = Math.abs(values.row(y)[x] - areas.row(y)[x]);
          inside++;
        }
      }
    }
    double usual = detail.sum() / inside;
    Raster near = detail.blurred(DETAIL_SIGMA_CELLS);
    BitSet edges = new BitSet();
    int reach = STEP_REACH_CELLS;
    for (int y = reach; y < values.height - reach; y++) {
      for (int x = reach; x < values.width - reach; x++) {
        double across = areas.row(y)[x + reach] - areas.row(y)[x - reach];
        double down = areas.row(y + reach)[x] - areas.row(y - reach)[x];
        double limit = MIN_MULTIPLE_OF_DETAIL * (near.row(y)[x] + usual);
        if (across * across + down * down > limit * limit) {
          for (int row = y - MARGIN_CELLS; row <= y + MARGIN_CELLS; row++) {
            edges.set(
                row * values.width + x - MARGIN_CELLS, row * values.width + x + MARGIN_CELLS + 1);
          }
        }
      }
    }
    return edges;
  }
}
