package retinamontage.montage;

import java.util.Arrays;
import retinamontage.eye.Camera;
import retinamontage.eye.FieldOutline;
import retinamontage.image.PixelBox;
import retinamontage.image.Resampler;
import retinamontage.image.SamplingGrid;
import retinamontage.image.VectorField;
import retinamontage.registration.PlacedField;
import retinamontage.registration.SphereImage;
import retinamontage.surface.Point2;

/** One field on the canvas: where it lies, and how far inside it each node of a grid is. */
final class Layer {
  /** A camera's aperture is out of focus and fringed with colour over this share of its radius. */
  private static final double ROUND_RIM_SHARE = 0.015;

  /** Interpolation must not reach into the border around a scan. */
  private static final double BORDERED_RIM_PX = 2;

  /** A node counts as inside once the cell around it is, corners included. */
  private static final double HALF_DIAGONAL_CELLS = 0.75;

  /** No pixel of a field, even in a corner, is further than this from the nodes inside it. */
  static final int FRINGE_CELLS = 4;

  /** Reads along a cell's side: enough to average out noise and fine vessels. */
  private static final int TAPS_PER_CELL = 3;

  final FieldImage field;

  /** The canvas pixels that the field may cover. */
  final PixelBox box;

  final SamplingGrid grid;

  /** Where the canvas lies in the source. */
  final VectorField warp;

  /** For each node, its index in the grid of the whole canvas. */
  final int[] indices;

  /** For each node, the distance to the nearest that is not inside; 0 for those. */
  final float[] depthCells;

  /** For each node, 1 if it is inside, else 0. */
  final float[] inside;

  /** For each node, the squared distance from the optical centre, which is 1 at the rim. */
  final float[] squaredRadii;

  /** How many source pixels a canvas pixel spans, at the field's centre. */
  private final Point2 footprintPx;

  private final double rimPx;

  Layer(FieldImage field, SphereImage canvas, SamplingGrid whole) {
    this.field = field;
    box = boxOf(field.place, canvas);
    grid = SamplingGrid.around(box, (int) whole.stepX);
    warp = VectorField.of(grid, pixel -> canvas.mapTo(field.place, pixel));
    int first = whole.indexAt(grid.origin.x, grid.origin.y);
    indices = new int[grid.size()];
    Arrays.setAll(indices, node -> first + node / grid.width * whole.width + node % grid.width);
    footprintPx = footprintPx(field.place, canvas);
    rimPx = rimPx(field.mask.outline());
    depthCells = new float[grid.size()];
    inside = new float[grid.size()];
    squaredRadii = new float[grid.size()];
    for (int node = 0; node < grid.size(); node++) {
      measure(node, warp.xs[node], warp.ys[node]);
    }
  }

  static PixelBox boxOf(PlacedField field, SphereImage canvas) {
    return PixelBox.around(field.outlineOn(canvas), 0).intersection(canvas.frame());
  }

  private static Point2 footprintPx(PlacedField field, SphereImage canvas) {
    Point2 center = field.camera().center();
    Point2 onCanvas = field.mapTo(canvas, center);
    Point2 across = canvas.mapTo(field, onCanvas.plus(new Point2(1, 0))).minus(center);
    Point2 down = canvas.mapTo(field, onCanvas.plus(new Point2(0, 1))).minus(center);
    return new Point2(Math.hypot(across.x, down.x), Math.hypot(across.y, down.y));
  }

  private static double rimPx(FieldOutline outline) {
    switch (outline.shape()) {
      case ROUND:
        return Math.max(BORDERED_RIM_PX, ROUND_RIM_SHARE * outline.halfWidthPx());
      case RECTANGULAR:
        return BORDERED_RIM_PX;
      default:
        return 0;
    }
  }

  private void measure(int node, double x, double y) {
    double cellPx = grid.stepX * Math.max(footprintPx.x, footprintPx.y);
    double depth = (field.mask.depthPx(x, y) - rimPx) / cellPx - HALF_DIAGONAL_CELLS;
    depthCells[node] = (float) Math.max(0, depth);
    inside[node] = depthCells[node] > 0 ? 1 : 0;
    Camera camera = field.place.camera();
    double across = (x - camera.center().x) / camera.radiusPx();
    double down = (y - camera.center().y) * camera.aspect() / camera.radiusPx();
    squaredRadii[node] = (float) Math.min(1, across * across + down * down);
  }

  /** Whether a position in the source shows retina, clear of the rim. */
  boolean shows(float x, float y) {
    return field.mask.depthPx(x, y) > rimPx;
  }

  /** Above zero for every node next to a pixel that the field {@link #shows}. */
  float[] reach() {
    return grid.boxMean(inside, FRINGE_CELLS);
  }

  /** Reads canvas pixels. Nearest-neighbour reading never averages, so it makes no new values. */
  Resampler pixelSampler(Interpolation interpolation) {
    int maxTaps = interpolation == Interpolation.NEAREST ? 1 : Integer.MAX_VALUE;
    return new Resampler(field.picture, interpolation.kernel, footprintPx, maxTaps);
  }

  /** For each channel, the mean of the cell around each node; NaN where the source has NaN. */
  float[][] cellMeans(int channels) {
    Point2 cellPx = footprintPx.times(grid.stepX);
    float[][] means = new float[channels][grid.size()];
    new Resampler(field.picture, Resampler.Kernel.LINEAR, cellPx, TAPS_PER_CELL)
        .read(warp.xs, warp.ys, grid.size(), means);
    return means;
  }
}
