package retinamontage.montage;

import java.util.List;
import retinamontage.core.Parallel;
import retinamontage.image.Raster;
import retinamontage.image.SamplingGrid;

/**
 * Multi-band blending (P. J. Burt and E. H. Adelson, "A multiresolution spline with application to
 * image mosaics", ACM Transactions on Graphics 2(4), 1983, 217–236) on the grid. It yields a smooth
 * offset for each layer, with which the layers agree along their seams; detail finer than a cell is
 * left alone.
 *
 * <p>What is split into bands is each layer's difference from the feathered mean of all. That has
 * no edges of the retina in it, so a bright disc beside a field's rim casts no halo.
 */
final class MultiBandBlend {
  /** The blurs that part the bands. The widest spreads a step over half a field. */
  private static final int[] RADII_CELLS = {1, 3, 8, 20};

  private final List<Layer> layers;
  private final int canvasNodes;

  /** For each layer: its weights in the feathered mean, in each band, and its blurred extent. */
  private final float[][] feathering;

  private final float[][][] bandWeights;
  private final float[][][] coverage;

  MultiBandBlend(List<Layer> layers, Seams seams, SamplingGrid whole) {
    this.layers = layers;
    canvasNodes = whole.size();
    feathering = new float[layers.size()][];
    bandWeights = new float[RADII_CELLS.length + 1][layers.size()][];
    coverage = new float[RADII_CELLS.length][layers.size()][];
    Parallel.forEach(layers.size(), index -> weigh(index, seams.owned(index)));
  }

  private void weigh(int index, float[] owned) {
    Layer layer = layers.get(index);
    feathering[index] = Seams.centrality(layer);
    bandWeights[0][index] = owned;
    for (int level = 0; level < RADII_CELLS.length; level++) {
      coverage[level][index] = blurred(layer, layer.inside, level);
      float[] weights = blurred(layer, owned, level);
      for (int node = 0; node < weights.length; node++) {
        // Fading out towards the edge keeps the edge itself from showing.
        weights[node] *= Math.min(1, layer.depthCells[node] / (2 * RADII_CELLS[level]));
      }
      bandWeights[level + 1][index] = weights;
    }
  }

  /** For each layer, what to add at each node to one channel's brightness there. */
  float[][] offsets(float[][] brightness) {
    float[] feathered = weightedMean(brightness, feathering);
    float[][] differences = new float[layers.size()][];
    for (int index = 0; index < differences.length; index++) {
      differences[index] = difference(layers.get(index), brightness[index], feathered);
    }
    float[] blended = blend(differences);
    float[][] offsets = new float[layers.size()][];
    for (int index = 0; index < offsets.length; index++) {
      offsets[index] = offsetsOf(layers.get(index), differences[index], blended);
    }
    return offsets;
  }

  private float[] blend(float[][] differences) {
    float[] blended = new float[canvasNodes];
    float[][] finer = differences;
    for (int level = 0; level < RADII_CELLS.length; level++) {
      float[][] coarser = new float[layers.size()][];
      for (int index = 0; index < coarser.length; index++) {
        float[] sums = blurred(layers.get(index), differences[index], level);
        coarser[index] = MaskedMean.divide(sums, coverage[level][index]);
      }
      Raster.addScaled(blended, weightedMean(finer, bandWeights[level]), 1);
      Raster.addScaled(blended, weightedMean(coarser, bandWeights[level]), -1);
      finer = coarser;
    }
    Raster.addScaled(blended, weightedMean(finer, bandWeights[RADII_CELLS.length]), 1);
    return blended;
  }

  /** Zero outside the layer, and where its brightness is not a number. */
  private static float[] difference(Layer layer, float[] values, float[] canvasValues) {
    float[] difference = new float[values.length];
    for (int node = 0; node < values.length; node++) {
      if (layer.inside[node] > 0 && Float.isFinite(values[node])) {
        difference[node] = values[node] - canvasValues[layer.indices[node]];
      }
    }
    return difference;
  }

  /** The offsets inside the layer, continued over its fringe. */
  private static float[] offsetsOf(Layer layer, float[] difference, float[] blended) {
    float[] offsets = new float[difference.length];
    for (int node = 0; node < offsets.length; node++) {
      offsets[node] = layer.inside[node] * (blended[layer.indices[node]] - difference[node]);
    }
    float[] around =
        MaskedMean.divide(layer.grid.boxMean(offsets, Layer.FRINGE_CELLS), layer.reach);
    for (int node = 0; node < offsets.length; node++) {
      offsets[node] += (1 - layer.inside[node]) * around[node];
    }
    return offsets;
  }

  private float[] weightedMean(float[][] values, float[][] weights) {
    float[] sums = new float[canvasNodes];
    float[] totals = new float[canvasNodes];
    for (int index = 0; index < values.length; index++) {
      addWeighted(values[index], weights[index], layers.get(index).indices, sums, totals);
    }
    return MaskedMean.divide(sums, totals);
  }

  private static void addWeighted(
      float[] values, float[] weights, int[] indices, float[] sums, float[] totals) {
    for (int node = 0; node < indices.length; node++) {
      if (weights[node] > 0 && Float.isFinite(values[node])) {
        sums[indices[node]] += weights[node] * values[node];
        totals[indices[node]] += weights[node];
      }
    }
  }

  private static float[] blurred(Layer layer, float[] values, int level) {
    int radius = RADII_CELLS[level];
    return layer.grid.boxMean(layer.grid.boxMean(values, radius), radius);
  }
}
