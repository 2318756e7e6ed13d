package retinamontage.montage;

import retinamontage.image.SamplingGrid;

/** Normalised convolution: the mean over a square around each node, of the nodes that count. */
final class MaskedMean {
  private final SamplingGrid grid;
  private final float[] mask;
  private final int radiusCells;
  private final float[] coverage;

  MaskedMean(SamplingGrid grid, float[] mask, int radiusCells) {
    this.grid = grid;
    this.mask = mask;
    this.radiusCells = radiusCells;
    coverage = grid.boxMean(mask, radiusCells);
  }

  /** The means, which are 0 where no node counts. */
  float[] of(float[] values) {
    float[] masked = new float[values.length];
    for (int node = 0; node < masked.length; node++) {
      masked[node] = mask[node] > 0 ? values[node] : 0;
    }
    return divide(grid.boxMean(masked, radiusCells), coverage);
  }

  /** Divides the sums in place, with 0 for a total of 0. */
  static float[] divide(float[] sums, float[] totals) {
    for (int i = 0; i < sums.length; i++) {
      sums[i] = totals[i] > 0 ? sums[i] / totals[i] : 0;
    }
    return sums;
  }
}
