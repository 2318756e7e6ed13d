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
    float[] half = new float[halfWidth * ((height + 1) / 2)];
    for (int row = 0; row < height; row += 2) {
      halve(values, width, row, half);
    }
    fill(half, halfWidth);
    boolean[] unknown = new boolean[values.length];
    for (int row = 0; row < height; row++) {
      guess(values, width, row, half, unknown);
    }
    for (int turn = 0; turn < SWEEPS * height; turn++) {
      relax(values, width, turn % height * width, unknown);
    }
  }

  /** The means of the known values in the squares of two rows, or NaN. */
  private static void halve(float[] values, int width, int row, float[] half) {
    int start = row * width;
    int end = Math.min(values.length, start + 2 * width);
    for (int column = 0, at = row / 2 * ((width + 1) / 2); column < width; column += 2) {
      float sum = 0;
      int count = 0;
      for (int corner = 0; corner < 4; corner++) {
        int across = column + (corner & 1);
        int node = start + (corner >> 1) * width + across;
        if (across < width && node < end && !Float.isNaN(values[node])) {
          sum += values[node];
          count++;
        }
      }
      half[at++] = sum / count;
    }
  }

  private static void guess(float[] values, int width, int row, float[] half, boolean[] unknown) {
    int start = row / 2 * ((width + 1) / 2);
    for (int column = 0, node = row * width; column < width; column++, node++) {
      unknown[node] = Float.isNaN(values[node]);
      values[node] = unknown[node] ? half[start + (column >> 1)] : values[node];
    }
  }

  private static void relax(float[] values, int width, int start, boolean[] unknown) {
    int up = start > 0 ? width : 0;
    int down = start + width < values.length ? width : 0;
    for (int node = start, last = start + width - 1; node <= last; node++) {
      if (unknown[node]) {
        values[node] =
            (values[node > start ? node - 1 : node]
                    + values[node < last ? node + 1 : node]
                    + values[node - up]
                    + values[node + down])
                / 4;
      }
    }
  }
}
