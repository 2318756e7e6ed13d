package retinamontage.alignment;

import retinamontage.image.Raster;
import retinamontage.image.SamplingGrid;
import retinamontage.image.VectorField;
import retinamontage.math.SymmetricMatrix;
import retinamontage.registration.LocalCorrection;
import retinamontage.surface.Point2;

/**
 * One field's local correction while it is built up. Positions and shifts are in working pixels.
 */
final class CorrectionGrid {
  /** The distance between nodes, which is that between patches. */
  static final double STEP_PX = 16;

  /** Past the field's box, the correction is faded to nothing over this many nodes. */
  private static final int MARGIN_NODES = 5;

  /** The pull towards no shift, against 1 for a certain tie at every node. */
  private static final double SHRINKAGE = 0.01;

  private final SamplingGrid lattice;
  private final SamplingGrid nodes;
  private final VectorField shifts;

  /** The sums of the ties' certainties (xx, xy, yy) and of their weighted residuals (x, y). */
  private final Raster[] sums = new Raster[5];

  CorrectionGrid(SamplingGrid lattice) {
    this.lattice = lattice;
    Point2 origin = new Point2(-STEP_PX, -STEP_PX).times(MARGIN_NODES);
    nodes = new SamplingGrid(origin, STEP_PX, STEP_PX, nodes(lattice.width), nodes(lattice.height));
    shifts = VectorField.of(nodes, node -> Point2.ORIGIN);
    for (int part = 0; part < sums.length; part++) {
      sums[part] = new Raster(nodes.width, nodes.height);
    }
  }

  private static int nodes(int lengthPx) {
    return (int) Math.ceil(lengthPx / STEP_PX) + 1 + 2 * MARGIN_NODES;
  }

  Point2 shiftAt(Point2 position) {
    return shifts.at(position);
  }

  /** Notes that a tie leaves a residual shift at the position. */
  void addResidual(Point2 position, Point2 shift, SymmetricMatrix certainty, double weight) {
    double x = position.x / STEP_PX + MARGIN_NODES;
    double y = position.y / STEP_PX + MARGIN_NODES;
    Point2 alongX = certainty.times(new Point2(weight, 0));
    Point2 pull = certainty.times(shift.times(weight));
    sums[0].spread(x, y, alongX.x);
    sums[1].spread(x, y, alongX.y);
    sums[2].spread(x, y, certainty.times(new Point2(0, weight)).y);
    sums[3].spread(x, y, pull.x);
    sums[4].spread(x, y, pull.y);
  }

  /** Adds the Gaussian-weighted mean of the residuals to the shifts, and forgets the residuals. */
  void applySmoothedResiduals(double sigmaPx) {
    Raster[] near = new Raster[sums.length];
    for (int part = 0; part < sums.length; part++) {
      near[part] = sums[part].blurred(sigmaPx / STEP_PX);
      sums[part] = new Raster(nodes.width, nodes.height);
    }
    for (int row = 0; row < nodes.height; row++) {
      applyToRow(near, row);
    }
  }

  private void applyToRow(Raster[] near, int row) {
    for (int column = 0; column < nodes.width; column++) {
      double xx = near[0].row(row)[column] + SHRINKAGE;
      double xy = near[1].row(row)[column];
      double yy = near[2].row(row)[column] + SHRINKAGE;
      double x = near[3].row(row)[column];
      double y = near[4].row(row)[column];
      double scale = fade(column, nodes.width) * fade(row, nodes.height) / (xx * yy - xy * xy);
      shifts.xs[row * nodes.width + column] += (float) (scale * (yy * x - xy * y));
      shifts.ys[row * nodes.width + column] += (float) (scale * (xx * y - xy * x));
    }
  }

  private static double fade(int node, int count) {
    return Math.min(1, Math.min(node, count - 1 - node) / (double) MARGIN_NODES);
  }

  /** The correction in the image's own pixels, on a grid that is square in them. */
  LocalCorrection toCorrection() {
    Point2 origin = lattice.toSource(nodes.origin);
    Point2 size = lattice.toSource(nodes.node(nodes.size() - 1)).minus(origin);
    double stepPx = STEP_PX * lattice.stepPx();
    int columns = (int) Math.ceil(size.x / stepPx) + 1;
    int rows = (int) Math.ceil(size.y / stepPx) + 1;
    VectorField inPixels =
        VectorField.of(
            new SamplingGrid(origin, stepPx, stepPx, columns, rows),
            pixel -> {
              Point2 position = lattice.fromSource(pixel);
              return lattice.toSource(position.plus(shiftAt(position))).minus(pixel);
            });
    return new LocalCorrection(origin, stepPx, columns, inPixels.xs, inPixels.ys);
  }
}
