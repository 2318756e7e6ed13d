package retinamontage.montage;

import java.util.Collections;
import java.util.List;
import retinamontage.eye.Camera;
import retinamontage.eye.FieldOutline;
import retinamontage.image.Picture;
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

  final int[] insideNodes;

  /** Above zero for every node next to a pixel that the field {@link #shows}. */
  final float[] reach;

  /** For each node, the squared distance from the optical centre, which is 1 at the rim. */
  final float[] squaredRadii;

  /** For each node, how far it is to the right of that centre and below it, from -1 to 1. */
  final float[] across;

  final float[] down;

  /** How many source pixels a canvas pixel spans, at the field's centre. */
  private final Point2 footprintPx;

  private final double rimPx;

  /** The width of the whole canvas's grid, and where in it this one starts. */
  private final int canvasColumns;

  private final int firstColumn;
  private final int firstRow;

  /** Those of the field's channels, once they are needed. */
  private List<float[]> ranges = Collections.emptyList();

  Layer(FieldImage field, SphereImage canvas, SamplingGrid whole) {
    this.field = field;
    box = boxOf(field.place, canvas);
    grid = SamplingGrid.around(box, (int) whole.stepX);
    warp = VectorField.of(grid, pixel -> canvas.mapTo(field.place, pixel));
    indices = grid.indicesIn(whole);
    canvasColumns = whole.width;
    firstColumn = indices[0] % whole.width;
    firstRow = indices[0] / whole.width;
    footprintPx = footprintPx(field.place, canvas);
    rimPx = rimPx(field.mask.outline());
    depthCells = new float[grid.size()];
    inside = new float[grid.size()];
    squaredRadii = new float[grid.size()];
    across = new float[grid.size()];
    down = new float[grid.size()];
    for (int node = 0; node < grid.size(); node++) {
      measure(node, warp.xs[node], warp.ys[node]);
    }
    insideNodes = Blob.nodesOf(inside);
    reach = grid.boxMean(inside, FRINGE_CELLS);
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
    double right = (x - camera.center().x) / camera.radiusPx();
    double below = (y - camera.center().y) * camera.aspect() / camera.radiusPx();
    squaredRadii[node] = (float) Math.min(1, right * right + below * below);
    across[node] = (float) Math.max(-1, Math.min(1, right));
    down[node] = (float) Math.max(-1, Math.min(1, below));
  }

  /** Whether this field has at most half the area of another, and much finer pixels. */
  boolean isCloserViewThan(Layer other) {
    return 2 * box.area() <= other.box.area()
        && footprintPx.x * footprintPx.y > 2 * other.footprintPx.x * other.footprintPx.y;
  }

  /** Whether a position in the source shows retina, clear of the rim. */
  boolean shows(float x, float y) {
    return field.mask.depthPx(x, y) > rimPx;
  }

  /** Whether it surely {@link #shows} no position within a box of the source. */
  boolean isBeyondOutline(PixelBox part) {
    double depthPx =
        field.mask.outline().depthPx(part.left + part.width / 2.0, part.top + part.height / 2.0);
    return depthPx + (part.width + part.height) / 2.0 < rimPx;
  }

  /** Reads canvas pixels. Nearest-neighbour reading never averages, so it makes no new values. */
  Resampler pixelSampler(Picture picture, Interpolation interpolation) {
    int maxTaps = interpolation == Interpolation.NEAREST ? 1 : Integer.MAX_VALUE;
    Resampler sampler = new Resampler(picture, interpolation.kernel, footprintPx, maxTaps);
    // Whole numbers cannot become negative, which spares photographs the search for their range.
    return picture.depth() == Picture.Depth.FLOAT ? sampler.within(() -> ranges(picture)) : sampler;
  }

  private synchronized List<float[]> ranges(Picture picture) {
    if (ranges.isEmpty()) {
      ranges = Resampler.ranges(picture);
    }
    return ranges;
  }

  /** For each channel, the mean of the cell around each node; NaN where the source has NaN. */
  float[][] cellMeans(int channels) {
    Point2 cellPx = footprintPx.times(grid.stepX);
    float[][] means = new float[channels][grid.size()];
    new Resampler(field.picture.get(), Resampler.Kernel.LINEAR, cellPx, TAPS_PER_CELL)
        .read(warp.xs, warp.ys, grid.size(), means);
    return means;
  }

  /** The node that has an index in the grid of the whole canvas; -1 if it is off this one. */
  int nodeOf(int index) {
    int row = index / canvasColumns - firstRow;
    int column = index % canvasColumns - firstColumn;
    boolean isOn = row >= 0 && column >= 0 && row < grid.height && column < grid.width;
    return isOn ? row * grid.width + column : -1;
  }

  /** The top left node of the cell in a column and row of the whole canvas's; -1 if it is off. */
  int cellAt(int canvasColumn, int canvasRow) {
    int row = canvasRow - firstRow;
    int column = canvasColumn - firstColumn;
    boolean isOn = row >= 0 && column >= 0 && row < grid.height - 1 && column < grid.width - 1;
    return isOn ? row * grid.width + column : -1;
  }

  /** A square of the canvas around a pixel, red-free, with so many pixels each way. */
  Picture closeUp(Point2 center, double radiusPx, int side) {
    Picture source = field.format.isRgb() ? field.picture.get().only(1) : field.picture.get();
    Picture picture = source.blank(side, side);
    Resampler sampler = new Resampler(source, Resampler.Kernel.LINEAR);
    float[] xs = new float[side];
    float[] ys = new float[side];
    float[][] runs = new float[picture.channelCount()][side];
    for (int row = 0; row < side; row++) {
      double y = center.y + radiusPx * ((2 * row + 1.0) / side - 1);
      for (int column = 0; column < side; column++) {
        double x = center.x + radiusPx * ((2 * column + 1.0) / side - 1);
        xs[column] = grid.interpolate(warp.xs, x, y);
        ys[column] = grid.interpolate(warp.ys, x, y);
      }
      sampler.read(xs, ys, side, runs);
      for (int channel = 0; channel < runs.length; channel++) {
        picture.set(channel, row * side, runs[channel], side);
      }
    }
    return picture;
  }
}
