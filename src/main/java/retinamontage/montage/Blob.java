package retinamontage.montage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import retinamontage.image.SamplingGrid;
import retinamontage.math.Quantiles;
import retinamontage.surface.Point2;

/** A connected set of a grid's nodes. */
final class Blob {
  private static final int MAX_SAMPLE = 1000;

  final int[] nodes;

  /** The centroid, in columns and rows. */
  final Point2 center;

  private final SamplingGrid grid;

  private Blob(SamplingGrid grid, int[] nodes) {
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
  }

  /** The connected components, over four neighbours, in which sign · value exceeds a threshold. */
  static List<Blob> above(SamplingGrid grid, float[] values, int sign, double threshold) {
    List<Blob> blobs = new ArrayList<>();
    boolean[] open = new boolean[values.length];
    for (int node = 0; node < open.length; node++) {
      open[node] = sign * values[node] > threshold;
    }
    int[] queue = new int[open.length];
    for (int seed = 0; seed < open.length; seed++) {
      if (open[seed]) {
        blobs.add(new Blob(grid, flood(seed, grid.width, open, queue)));
      }
    }
    return blobs;
  }

  private static int[] flood(int seed, int width, boolean[] open, int[] queue) {
    int[] steps = {-1, 1, -width, width};
    open[seed] = false;
    queue[0] = seed;
    int size = 1;
    for (int head = 0; head < size; head++) {
      for (int step : steps) {
        int next = queue[head] + step;
        boolean wraps = Math.abs(next % width - queue[head] % width) > 1;
        if (next >= 0 && next < open.length && open[next] && !wraps) {
          open[next] = false;
          queue[size++] = next;
        }
      }
    }
    return Arrays.copyOf(queue, size);
  }

  /** The distance from the centroid to the far side of the furthest node's cell. */
  double radiusCells() {
    double squared = 0;
    for (int node : nodes) {
      squared = Math.max(squared, squaredDistance(grid, node, center));
    }
    return Math.sqrt(squared) + 0.5;
  }

  /** The nodes of the mask from {@code inner} up to {@code outer} cells away from a centre. */
  static int[] ring(SamplingGrid grid, float[] mask, Point2 center, double inner, double outer) {
    int left = (int) Math.max(0, center.x - outer);
    int right = (int) Math.min(grid.width - 1, center.x + outer);
    int bottom = (int) Math.min(grid.height - 1, center.y + outer);
    IntStream.Builder ring = IntStream.builder();
    for (int row = (int) Math.max(0, center.y - outer); row <= bottom; row++) {
      for (int node = row * grid.width + left; node <= row * grid.width + right; node++) {
        double squared = squaredDistance(grid, node, center);
        if (mask[node] > 0 && squared >= inner * inner && squared < outer * outer) {
          ring.add(node);
        }
      }
    }
    return ring.build().toArray();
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
    int[] nodes = new int[mask.length];
    int count = 0;
    for (int node = 0; node < mask.length; node++) {
      if (mask[node] > 0) {
        nodes[count++] = node;
      }
    }
    return Arrays.copyOf(nodes, count);
  }

  /** The nodes that reach half of the highest value: the blob's extent at half maximum. */
  Blob brightestHalf(float[] values) {
    float peak = quantile(values, nodes, 1);
    return new Blob(grid, Arrays.stream(nodes).filter(node -> 2 * values[node] >= peak).toArray());
  }
}
