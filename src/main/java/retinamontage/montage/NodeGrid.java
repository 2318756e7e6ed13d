package retinamontage.montage;

import retinamontage.image.PixelBox;

/**
 * Evenly spaced nodes over a box of an image, on which smooth quantities are held as row-major
 * arrays. Nodes lie at multiples of the step, so lattices of one step share theirs.
 */
final class NodeGrid {
  final int stepPx;

  /** The nodes' columns and rows, counted from the image's first pixel. */
  final PixelBox nodes;

  /** The nodes that surround all pixels of a box, which lies within its image. */
  NodeGrid(PixelBox box, int stepPx) {
    this.stepPx = stepPx;
    int column = box.left / stepPx;
    int row = box.top / stepPx;
    nodes =
        new PixelBox(
            column,
            row,
            (box.right() - 1) / stepPx - column + 2,
            (box.bottom() - 1) / stepPx - row + 2);
  }

  int size() {
    return nodes.width * nodes.height;
  }

  int x(int node) {
    return (nodes.left + node % nodes.width) * stepPx;
  }

  int y(int node) {
    return (nodes.top + node / nodes.width) * stepPx;
  }

  /** The node at the pixel, or else the nearest one above and to the left. */
  int nodeAt(int x, int y) {
    return (y / stepPx - nodes.top) * nodes.width + x / stepPx - nodes.left;
  }

  /** For each node, its place in a lattice that holds this one. */
  int[] placesIn(NodeGrid whole) {
    int[] indices = new int[size()];
    for (int node = 0; node < indices.length; node++) {
      indices[node] =
          node % nodes.width == 0 ? whole.nodeAt(x(node), y(node)) : indices[node - 1] + 1;
    }
    return indices;
  }

  /** Fills the start of {@code run} with the values along a row of pixels, read bilinearly. */
  void readRun(float[] values, int left, int y, int length, float[] run) {
    float down = (float) (y % stepPx) / stepPx;
    int node = nodeAt(left, y);
    float from = values[node] + down * (values[node + nodes.width] - values[node]);
    for (int start = -(left % stepPx); start < length; start += stepPx) {
      node++;
      float to = values[node] + down * (values[node + nodes.width] - values[node]);
      float slope = (to - from) / stepPx;
      int end = Math.min(length, start + stepPx);
      for (int i = Math.max(0, start); i < end; i++) {
        run[i] = from + slope * (i - start);
      }
      from = to;
    }
  }

  /** The mean over a square around each node, with zeros outside the lattice. */
  float[] boxMean(float[] values, int radiusNodes) {
    float[] turned = turnedRowMeans(values, nodes.width, radiusNodes);
    return turnedRowMeans(turned, nodes.height, radiusNodes);
  }

  private static float[] turnedRowMeans(float[] values, int columns, int radius) {
    int rows = values.length / columns;
    float[] turned = new float[values.length];
    double[] sums = new double[columns + 1];
    for (int row = 0; row < rows; row++) {
      accumulate(values, row * columns, sums);
      writeMeans(sums, radius, turned, row, rows);
    }
    return turned;
  }

  /** Differences of running sums are exactly zero where all values are. */
  private static void accumulate(float[] values, int start, double[] sums) {
    for (int i = 1; i < sums.length; i++) {
      sums[i] = sums[i - 1] + values[start + i - 1];
    }
  }

  private static void writeMeans(double[] sums, int radius, float[] means, int start, int stride) {
    int count = sums.length - 1;
    double share = 1.0 / (2 * radius + 1);
    for (int i = 0; i < count; i++) {
      double sum = sums[Math.min(count, i + radius + 1)] - sums[Math.max(0, i - radius)];
      means[start + i * stride] = (float) (share * sum);
    }
  }
}
