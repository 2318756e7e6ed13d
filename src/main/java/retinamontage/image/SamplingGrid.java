package retinamontage.image;

import retinamontage.surface.Point2;

/**
 * Evenly spaced nodes on a source image: the pixels of a resampled raster, or the nodes at which a
 * smooth quantity is held as a row-major array.
 */
public final class SamplingGrid {

  public final int width;
  public final int height;

  public final Point2 origin;
  public final double stepX;
  public final double stepY;

  /** A grid whose first node lies at {@code origin}. */
  public SamplingGrid(Point2 origin, double stepX, double stepY, int width, int height) {
    this.origin = origin;
    this.stepX = stepX;
    this.stepY = stepY;
    this.width = width;
    this.height = height;
  }

  /** The grid whose cells, of the given size, cover the box between two corners. */
  public static SamplingGrid covering(Point2 min, Point2 max, double stepX, double stepY) {
    return new SamplingGrid(
        min.plus(new Point2(stepX / 2, stepY / 2)),
        stepX,
        stepY,
        Math.max(1, (int) Math.ceil((max.x - min.x) / stepX)),
        Math.max(1, (int) Math.ceil((max.y - min.y) / stepY)));
  }

  /**
   * The nodes that surround all pixels of a box within an image. They lie at multiples of the step,
   * so grids of one step share their nodes.
   */
  public static SamplingGrid around(PixelBox box, int stepPx) {
    int column = box.left / stepPx;
    int row = box.top / stepPx;
    return new SamplingGrid(
        new Point2(column, row).times(stepPx),
        stepPx,
        stepPx,
        (box.right() - 1) / stepPx - column + 2,
        (box.bottom() - 1) / stepPx - row + 2);
  }

  /** A grid over a whole raster, whose cells are {@code factor} of its pixels wide. */
  public static SamplingGrid over(Raster source, double factor) {
    Point2 corner = new Point2(-0.5, -0.5);
    return covering(corner, corner.plus(new Point2(source.width, source.height)), factor, factor);
  }

  /** The grid that leads back from a reduced raster to all pixels of its source. */
  public SamplingGrid inverse(Raster source) {
    return new SamplingGrid(
        fromSource(Point2.ORIGIN), 1 / stepX, 1 / stepY, source.width, source.height);
  }

  /** A grid on this one's raster, as it lies in this one's source. */
  public SamplingGrid then(SamplingGrid inner) {
    return new SamplingGrid(
        toSource(inner.origin),
        stepX * inner.stepX,
        stepY * inner.stepY,
        inner.width,
        inner.height);
  }

  /** The same nodes in the pixels of a raster that was sampled on the other grid. */
  public SamplingGrid on(SamplingGrid other) {
    return new SamplingGrid(
        other.fromSource(origin), stepX / other.stepX, stepY / other.stepY, width, height);
  }

  /** The same nodes with the last row first. */
  public SamplingGrid turnedOver() {
    return new SamplingGrid(toSource(new Point2(0, height - 1)), stepX, -stepY, width, height);
  }

  /** The side of a square with the area of one cell, in source pixels. */
  public double stepPx() {
    return Math.sqrt(Math.abs(stepX * stepY));
  }

  public Point2 toSource(Point2 onRaster) {
    return new Point2(origin.x + stepX * onRaster.x, origin.y + stepY * onRaster.y);
  }

  public Point2 fromSource(Point2 inSource) {
    return new Point2((inSource.x - origin.x) / stepX, (inSource.y - origin.y) / stepY);
  }

  public boolean hasNodesOf(SamplingGrid other) {
    return origin.equals(other.origin)
        && stepX == other.stepX
        && stepY == other.stepY
        && width == other.width
        && height == other.height;
  }

  public int size() {
    return width * height;
  }

  /** Where the node with a row-major index lies in the source. */
  public Point2 node(int index) {
    int row = index / width;
    return new Point2(origin.x + stepX * (index % width), origin.y + stepY * row);
  }

  /** The index of the node at a point on the grid, or else of the nearest above and to the left. */
  public int indexAt(double x, double y) {
    int row = (int) ((y - origin.y) / stepY);
    return row * width + (int) ((x - origin.x) / stepX);
  }

  /** For each node, its index in a larger grid that has all these nodes. */
  public int[] indicesIn(SamplingGrid larger) {
    int first = larger.indexAt(origin.x, origin.y);
    int[] indices = new int[size()];
    for (int node = 0; node < indices.length; node++) {
      indices[node] = first + node / width * larger.width + node % width;
    }
    return indices;
  }

  /** Whether there are nodes on all sides of a point of the source. */
  public boolean surrounds(Point2 point) {
    Point2 at = fromSource(point);
    return at.x >= 0 && at.y >= 0 && at.x < width - 1 && at.y < height - 1;
  }

  /** The nearest point of the source that is not beyond the outermost nodes. */
  public Point2 clamp(Point2 point) {
    Point2 at = fromSource(point);
    return toSource(new Point2(clamp(at.x, width - 1), clamp(at.y, height - 1)));
  }

  private static double clamp(double value, int max) {
    return value < 0 ? 0 : value > max ? max : value;
  }

  /** The nodes' values at a point of the source: bilinear, and constant beyond the outermost. */
  public float interpolate(float[] values, double x, double y) {
    double u = clamp((x - origin.x) / stepX, width - 1);
    double v = clamp((y - origin.y) / stepY, height - 1);
    int column = (int) u;
    int row = (int) v;
    int upper = row * width + column;
    int lower = row < height - 1 ? upper + width : upper;
    int next = column < width - 1 ? 1 : 0;
    return Bilinear.mix(
        values[upper],
        values[upper + next],
        values[lower],
        values[lower + next],
        (float) (u - column),
        (float) (v - row));
  }

  /** As {@link #interpolate}, for a run of a pixel row within a grid made by {@link #around}. */
  public void readRun(float[] values, int left, int y, int length, float[] run) {
    int stepPx = (int) stepX;
    float down = (float) (y % stepPx) / stepPx;
    int node = indexAt(left, y);
    float from = Bilinear.mix(values[node], values[node + width], down);
    for (int start = -(left % stepPx); start < length; start += stepPx) {
      node++;
      float to = Bilinear.mix(values[node], values[node + width], down);
      float slope = (to - from) / stepPx;
      int end = Math.min(length, start + stepPx);
      // Counting in floats spares a conversion, which the quick compiler does slowly.
      int first = Math.max(0, start);
      float along = first - start;
      for (int i = first; i < end; i++) {
        run[i] = from + slope * along++;
      }
      from = to;
    }
  }

  /** The mean over a square around each node, with zeros outside the grid. */
  public float[] boxMean(float[] values, int radiusNodes) {
    float[] transposed = transposedRowMeans(values, width, radiusNodes);
    return transposedRowMeans(transposed, height, radiusNodes);
  }

  private static float[] transposedRowMeans(float[] values, int columns, int radius) {
    int rows = values.length / columns;
    float[] transposed = new float[values.length];
    double[] sums = new double[columns + 2 * radius + 1];
    for (int row = 0; row < rows; row++) {
      writeMeans(values, row, radius, sums, transposed);
    }
    return transposed;
  }

  /**
   * Differences of running sums are exactly zero where all values are. The sums start and end with
   * room for the radius.
   */
  private static void writeMeans(
      float[] values, int row, int radius, double[] sums, float[] means) {
    int side = 2 * radius + 1;
    int columns = sums.length - side;
    int rows = values.length / columns;
    double share = 1.0 / side;
    double sum = 0;
    for (int i = 0; i < columns + radius; i++) {
      sum += i < columns ? values[row * columns + i] : 0;
      sums[i + radius + 1] = sum;
      if (i >= radius) {
        means[(i - radius) * rows + row] = (float) (share * (sum - sums[i - radius]));
      }
    }
  }
}
