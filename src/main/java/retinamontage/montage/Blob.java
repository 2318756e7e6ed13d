package retinamontage.montage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import retinamontage.image.FloodFill;
import retinamontage.image.SamplingGrid;
import retinamontage.math.Quantiles;
import retinamontage.surface.Point2;

/** A connected set of a grid's nodes. */
final class Blob {
  private static final int MAX_SAMPLE = 1000;

  final int[] nodes;

  /** The centroid, in columns and rows. */
  final Point2 center;

  /** The distance from the centroid to the far side of the furthest node's cell. */
  final double radiusCells;

  private final SamplingGrid grid;

  Blob(SamplingGrid grid, int[] nodes) {
    this.grid = grid;
    this.nodes = nodes;
    double columns = 0;
    double rows = 0;
    for (int node : nodes) {
      int row = node / grid.width;
      columns += node % grid.width;
      rows += row;
    }
    center = new Point2(columns / nodes.length, rows / nodes.length);
    double squared = 0;
    for (int node : nodes) {
      squared = Math.max(squared, squaredDistance(grid, node, center));
    }
    radiusCells = Math.sqrt(squared) + 0.5;
  }

  /**
   * The areas of at least so many nodes, joined by sides, where sign · value exceeds a threshold.
   */
  static List<Blob> above(
      SamplingGrid grid, float[] values, int sign, double threshold, int minNodes) {
    List<Blob> blobs = new ArrayList<>();
    FloodFill fill = FloodFill.overSides(grid.width, grid.height);
    IntPredicate isAbove = node -> sign * values[node] > threshold;
    for (int seed : nodesAbove(values, sign, threshold)) {
      if (!fill.hasTaken(seed)) {
        int[] nodes = fill.take(seed, isAbove);
        if (nodes.length >= minNodes) {
          blobs.add(new Blob(grid, nodes));
        }
      }
    }
    return blobs;
  }

  /**
   * The peaks of sign · value above a threshold, each with its extent at half maximum. One that
   * runs into a higher peak is only its flank.
   */
  static List<Blob> peaks(SamplingGrid grid, float[] values, int sign, double threshold) {
    int[] seeds = nodesAbove(values, sign, threshold);
    long[] highestFirst = new long[seeds.length];
    for (int i = 0; i < seeds.length; i++) {
      // The bits of positive floats have their order.
      highestFirst[i] =
          ((long) -Float.floatToRawIntBits(sign * values[seeds[i]]) << Integer.SIZE) | seeds[i];
    }
    Arrays.sort(highestFirst);
    FloodFill fill = FloodFill.overSides(grid.width, grid.height);
    boolean[] isTaken = new boolean[values.length + 2 * grid.width];
    List<Blob> peaks = new ArrayList<>();
    for (long key : highestFirst) {
      int seed = (int) key;
      if (!fill.hasTaken(seed)) {
        int[] nodes = fill.take(seed, node -> values[node] / values[seed] > 0.5);
        if (takeApart(nodes, isTaken, grid.width)) {
          peaks.add(new Blob(grid, nodes));
        }
      }
    }
    return peaks;
  }

  /** Marks nodes in an array that has a spare row first, and tells whether they touch no others. */
  private static boolean takeApart(int[] nodes, boolean[] isTaken, int width) {
    boolean touches = false;
    for (int node : nodes) {
      int at = width + node;
      touches |= isTaken[at - 1] || isTaken[at + 1] || isTaken[at - width] || isTaken[at + width];
    }
    for (int node : nodes) {
      isTaken[width + node] = true;
    }
    return !touches;
  }

  /** The share of its circle that it fills. */
  double fill() {
    return nodes.length / (Math.PI * radiusCells * radiusCells);
  }

  /** The minor axis of the ellipse with the same second moments. */
  double widthCells() {
    double xx = 0;
    double xy = 0;
    double yy = 0;
    for (int node : nodes) {
      int row = node / grid.width;
      double x = node % grid.width - center.x;
      xx += x * x;
      xy += x * (row - center.y);
      yy += (row - center.y) * (row - center.y);
    }
    return 4 * Math.sqrt(Math.max(0, xx + yy - Math.hypot(xx - yy, 2 * xy)) / 2 / nodes.length);
  }

  /** The nodes of the mask from {@code inner} up to {@code outer} cells away from a centre. */
  static int[] ring(SamplingGrid grid, float[] mask, Point2 center, double inner, double outer) {
    int left = (int) Math.max(0, center.x - outer);
    int right = (int) Math.min(grid.width - 1, center.x + outer);
    int bottom = (int) Math.min(grid.height - 1, center.y + outer);
    int top = (int) Math.max(0, center.y - outer);
    int[] ring = new int[Math.max(0, right + 1 - left) * Math.max(0, bottom + 1 - top)];
    int count = 0;
    for (int row = top; row <= bottom; row++) {
      for (int column = left; column <= right; column++) {
        double squared =
            (column - center.x) * (column - center.x) + (row - center.y) * (row - center.y);
        int node = row * grid.width + column;
        if (mask[node] > 0 && squared >= inner * inner && squared < outer * outer) {
          ring[count++] = node;
        }
      }
    }
    return Arrays.copyOf(ring, count);
  }

  private static double squaredDistance(SamplingGrid grid, int node, Point2 center) {
    int row = node / grid.width;
    double across = node % grid.width - center.x;
    return across * across + (row - center.y) * (row - center.y);
  }

  /** The mean of the values at the nodes; NaN for none. */
  static double mean(float[] values, int[] nodes) {
    double sum = 0;
    for (int node : nodes) {
      sum += values[node];
    }
    return sum / nodes.length;
  }

  /** A quantile of the values at the nodes, from an even sample if they are many; NaN for none. */
  static float quantile(float[] values, int[] nodes, double share) {
    float[] sample = new float[Math.min(nodes.length, MAX_SAMPLE)];
    for (int i = 0; i < sample.length; i++) {
      sample[i] = values[nodes[(int) ((long) i * nodes.length / sample.length)]];
    }
    return sample.length == 0 ? Float.NaN : Quantiles.of(sample, sample.length, share);
  }

  /** The nodes at which a mask is above 0. */
  static int[] nodesOf(float[] mask) {
    return nodesAbove(mask, 1, 0);
  }

  /** The nodes at which sign · value exceeds a threshold. */
  static int[] nodesAbove(float[] values, float sign, double threshold) {
    int[] nodes = new int[values.length];
    int count = 0;
    for (int node = 0; node < values.length; node++) {
      if (sign * values[node] > threshold) {
        nodes[count++] = node;
      }
    }
    return Arrays.copyOf(nodes, count);
  }
}
