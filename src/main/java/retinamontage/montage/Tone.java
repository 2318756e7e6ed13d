package retinamontage.montage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import retinamontage.core.Parallel;

/** A smooth change of one layer's intensities: a gain and an offset for each channel and node. */
final class Tone {
  static final Tone UNTOUCHED = new Tone(0);

  private final float[][] gains;
  private final float[][] offsets;

  private Tone(int channels) {
    gains = new float[channels][];
    offsets = new float[channels][];
  }

  /** For each layer, the change that hides its seams. It is a factor, which keeps all contrast. */
  static List<Tone> seamless(List<Layer> layers, Seams seams, Lighting lighting) {
    List<float[]> used =
        Parallel.map(layers.size(), i -> layers.get(i).grid.boxMean(seams.owned(i), 1));
    MultiBandBlend bands = new MultiBandBlend(layers, seams, seams.whole);
    float dark = lighting.dark;
    List<Tone> tones = new ArrayList<>();
    layers.forEach(layer -> tones.add(new Tone(lighting.gains.length)));
    Parallel.forEach(
        lighting.gains.length,
        channel -> {
          float[][] lit = new float[layers.size()][];
          Arrays.setAll(lit, i -> Lighting.logarithms(lighting.brightness[channel][i], dark));
          // An oddly coloured field makes up the whole step at its seams, and so tints no other.
          float[][] levelled = lit.clone();
          for (int i : lighting.oddlyColoured.stream().toArray()) {
            levelled[i] = FieldPair.minus(lit[i], steps(layers.get(i), i, seams, lit, used.get(i)));
          }
          float[][] mended = new float[layers.size()][];
          Arrays.setAll(mended, i -> mended(layers.get(i), i, seams, levelled, used.get(i)));
          float[][] changes = bands.offsets(mended);
          float[] blacks = lighting.blacks[channel];
          for (int index = 0; index < changes.length; index++) {
            float[] gains = lighting.gains[channel][index].clone();
            float[] offsets = new float[gains.length];
            // Gains count from the layer's black level, and the montage has the reference's.
            for (int node = 0; node < gains.length; node++) {
              float level = levelled[index][node] - lit[index][node];
              float factor =
                  (float) Math.exp(changes[index][node] + (Float.isNaN(level) ? 0 : level));
              gains[node] *= factor;
              offsets[node] = blacks[0] - blacks[index] * gains[node] + dark * (factor - 1);
            }
            tones.get(index).gains[channel] = gains;
            tones.get(index).offsets[channel] = offsets;
          }
        });
    return tones;
  }

  /** A layer's brightness less its neighbours' along its seams, continued smoothly from there. */
  private static float[] steps(Layer layer, int index, Seams seams, float[][] lit, float[] used) {
    float[] steps = new float[used.length];
    Arrays.fill(steps, Float.NaN);
    for (int node = 0; node < steps.length; node++) {
      int owner = seams.owner(layer.indices[node]);
      if (layer.inside[node] > 0 && used[node] > 0 && owner != index) {
        float step = lit[index][node] - lit[owner][seams.nodeInOwner(layer.indices[node])];
        steps[node] = Float.isInfinite(step) ? Float.NaN : step;
      }
    }
    Membrane.fill(steps, layer.grid.width);
    return steps;
  }

  /**
   * A layer's brightness where it is used, and elsewhere the owner's plus the step between them. So
   * what is not shown neither shines through the coarse bands, nor fades what is.
   */
  private static float[] mended(Layer layer, int index, Seams seams, float[][] lit, float[] used) {
    float[] mended = steps(layer, index, seams, lit, used);
    for (int node = 0; node < mended.length; node++) {
      int at = layer.indices[node];
      boolean hidden = layer.inside[node] > 0 && used[node] == 0;
      mended[node] =
          hidden ? mended[node] + lit[seams.owner(at)][seams.nodeInOwner(at)] : lit[index][node];
    }
    return mended;
  }

  /** Changes a cell's values in place, given the nodes at its left corners. */
  void apply(CellPixels cell, int upper, int lower) {
    for (int channel = 0; channel < gains.length; channel++) {
      cell.read(gains[channel], upper, lower, cell.scratch);
      cell.read(offsets[channel], upper, lower, cell.otherScratch);
      multiplyAndAdd(cell.values[channel], cell.scratch, cell.otherScratch, cell.size);
    }
  }

  private static void multiplyAndAdd(float[] values, float[] factors, float[] terms, int length) {
    for (int i = 0; i < length; i++) {
      values[i] = values[i] * factors[i] + terms[i];
    }
  }
}
