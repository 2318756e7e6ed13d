package retinamontage.montage;

/** Continues values smoothly over a grid's unknown nodes: Laplace's equation, coarse to fine. */
final class Membrane {
  /** Gauss–Seidel sweeps at each size. The coarser ones have settled all but the finest detail. */
  private static final int SWEEPS = 3;

  private Membrane() {}

  /** Replaces each NaN. All become 0 if there is no number. */
  static void fill(float[] values, int width) {
    int height = values.length / width;
    if (values.length == 1) {
      values[0] = Float.isNaN(values[0]) ? 0 : values[0];
      return;
    }
    int halfWidth = (width + 1) / 2;
    float[] half = halved(values, width, halfWidth * ((height + 1) / 2));
    fill(half, halfWidth);
    int[] unknown = new int[values.length];
    int count = 0;
    for (int node = 0; node < values.length; node++) {
      if (Float.isNaN(values[node])) {
        values[node] = half[parent(node, width)];
        unknown[count++] = node;
      }
    }
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      relax(values, width, unknown, count);
    }
  }

  private static int parent(int node, int width) {
    return node / width / 2 * ((width + 1) / 2) + node % width / 2;
  }

  private static float[] halved(float[] values, int width, int size) {
    float[] sums = new float[size];
    int[] counts = new int[size];
    for (int node = 0; node < values.length; node++) {
      if (!Float.isNaN(values[node])) {
        sums[parent(node, width)] += values[node];
        counts[parent(node, width)]++;
      }
    }
    for (int node = 0; node < size; node++) {
      sums[node] = counts[node] > 0 ? sums[node] / counts[node] : Float.NaN;
    }
    return sums;
  }

  private static void relax(float[] values, int width, int[] nodes, int count) {
    for (int i = 0; i < count; i++) {
      int node = nodes[i];
      int column = node % width;
      values[node] =
          (values[column > 0 ? node - 1 : node]
                  + values[column < width - 1 ? node + 1 : node]
                  + values[node >= width ? node - width : node]
                  + values[node + width < values.length ? node + width : node])
              / 4;
    }
  }
}
