package retinamontage.mask;

import java.util.function.Predicate;
import retinamontage.image.Picture;
import retinamontage.math.Quantiles;
import retinamontage.surface.Point2;

/**
 * Finds text, grids and scale bars that were drawn onto the retina. They are alike in every image
 * from one device, and would outweigh the vessels. They are detected by their edges, which jump
 * further from one pixel to the next than anything seen through the eye's optics. On coarse pixels
 * vessels jump as far, but ever more rarely the further, while the edges of one ink form a heap.
 */
public final class BurntMarks {
  /** A mark's edge jumps by this share of the field's range of values. */
  private static final double MIN_SHARE_OF_RANGE = 0.3;

  /** It also jumps this many times as far as the median cell does, which speckle never does. */
  private static final double MIN_MULTIPLE_OF_USUAL = 6;

  /** Cells nearer than this to the field's own edge see that edge. */
  private static final double RIM_CELLS = 3;

  /** Cells read for the range and the median. A prime, so that they do not line up in columns. */
  private static final int STRIDE_CELLS = 23;

  /** Jumps are counted in bins of this ratio, from so many bins below the least of a mark. */
  private static final double BIN_RATIO = Math.sqrt(2);

  private static final int BINS_BELOW = 4;
  private static final int BINS = 12;

  /** A heap has this many times the cells of a lower bin, and so many more. */
  private static final double HEAP_RATIO = 1.5;

  private static final int HEAP_CELLS = 8;

  private final Picture picture;
  private final FieldMask mask;
  private final FieldGrid grid;

  /** For each cell the largest step along its diagonal, which crosses upright and level lines. */
  private final float[] jumps;

  private BurntMarks(Picture picture, FieldMask mask) {
    this.picture = picture;
    this.mask = mask;
    grid = new FieldGrid(picture.width(), picture.height());
    jumps = new float[grid.size()];
    for (int row = 0; row < grid.rows - 2; row++) {
      float[] last = new float[Math.max(0, grid.columns - 2)];
      // Row by row of the pixels, as the memory delivers them.
      for (int step = 0; step <= grid.cellPx; step++) {
        stepDown(row, step, last);
      }
    }
  }

  private void stepDown(int row, int step, float[] last) {
    int pixel = firstPixel(0, row) + step * (grid.widthPx + 1);
    for (int column = 0; column < last.length; column++, pixel += grid.cellPx) {
      int cell = row * grid.columns + column;
      float value = picture.get(0, pixel);
      float change = step > 0 ? Math.abs(value - last[column]) : 0;
      jumps[cell] = change > jumps[cell] ? change : jumps[cell];
      last[column] = value;
    }
  }

  /** The pixels of the marks in the picture's first channel. */
  public static Predicate<Point2> find(FieldMask mask, Picture picture) {
    return new BurntMarks(picture, mask).find();
  }

  private Predicate<Point2> find() {
    double minJump = minJump();
    double lowest = minJump / Math.pow(BIN_RATIO, BINS_BELOW);
    FieldCells edges = grid.all().filter(cell -> isMarked(cell, lowest));
    double threshold = Math.max(minJump, heapStart(edges, lowest));
    FieldCells marks = edges.filter(cell -> isMarked(cell, threshold)).dilated(1);
    // The result must not hold on to the picture.
    FieldGrid cells = grid;
    return marks.count() == 0 ? pixel -> false : pixel -> marks.has(cells.cellAt(pixel));
  }

  /** The jump at which a heap starts, among edges above the lowest; infinite if there is none. */
  private double heapStart(FieldCells edges, double lowest) {
    int[] counts = new int[BINS];
    for (int cell : edges.toArray()) {
      double bin = Math.log(jumps[cell] / lowest) / Math.log(BIN_RATIO);
      counts[(int) Math.min(bin, BINS - 1)]++;
    }
    int valley = 0;
    for (int bin = 1; bin < BINS; bin++) {
      if (counts[bin] > HEAP_RATIO * counts[valley] + HEAP_CELLS) {
        return lowest * Math.pow(BIN_RATIO, valley + 1);
      }
      valley = counts[bin] < counts[valley] ? bin : valley;
    }
    return Double.POSITIVE_INFINITY;
  }

  private boolean isMarked(int cell, double minJump) {
    return jumps[cell] > minJump && isInside(cell);
  }

  /** Infinite for a drawing on an even ground, such as a map of vessels, where all is marks. */
  private double minJump() {
    float[] some = new float[grid.size() / STRIDE_CELLS + 1];
    int count = 0;
    float min = Float.POSITIVE_INFINITY;
    float max = Float.NEGATIVE_INFINITY;
    for (int cell = 0; cell < grid.size(); cell += STRIDE_CELLS) {
      if (isInside(cell)) {
        some[count++] = jumps[cell];
        float value = picture.get(0, firstPixel(cell % grid.columns, cell / grid.columns));
        min = value < min ? value : min;
        max = value > max ? value : max;
      }
    }
    float usual = count == 0 ? Float.NaN : Quantiles.nearestRank(some, count, 0.5);
    return usual > 0
        ? Math.max(MIN_SHARE_OF_RANGE * (max - min), MIN_MULTIPLE_OF_USUAL * usual)
        : Double.POSITIVE_INFINITY;
  }

  private boolean isInside(int cell) {
    Point2 center = grid.center(cell);
    return mask.depthPx(center.x, center.y) > RIM_CELLS * grid.cellPx;
  }

  private int firstPixel(int column, int row) {
    return (row * grid.widthPx + column) * grid.cellPx;
  }
}
