package retinamontage.montage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import retinamontage.core.Parallel;
import retinamontage.image.SamplingGrid;

/** A smooth change of one layer's intensities: a gain and an offset for each channel and node. */
final class Tone {
  static final Tone UNTOUCHED = new Tone(0);

  private final float[][] gains;
  private final float[][] offsets;

  private Tone(int channels) {
    gains = new float[channels][];
    offsets = new float[channels][];
  }

  /**
   * For each layer, the change that makes its seams invisible.
   *
   * @param spoilt for each layer, the nodes that must not shine through in the coarse bands
   */
  static List<Tone> seamless(
      List<Layer> layers, Seams seams, Lighting lighting, List<BitSet> spoilt) {
    MultiBandBlend bands = new MultiBandBlend(layers, seams, seams.whole);
    List<Tone> tones = new ArrayList<>();
    layers.forEach(layer -> tones.add(new Tone(lighting.gains.length)));
    Parallel.forEach(
        lighting.gains.length,
        channel -> {
          float[][] brightness = lighting.brightness[channel];
          float[][] mended = new float[layers.size()][];
          Arrays.setAll(mended, i -> mended(layers.get(i), i, seams, brightness, spoilt.get(i)));
          float[][] offsets = bands.offsets(mended);
          float[] blacks = lighting.blacks[channel];
          for (int index = 0; index < offsets.length; index++) {
            float[] gains = lighting.gains[channel][index];
            // Gains count from the layer's black level, and the montage has the reference's.
            for (int node = 0; node < gains.length; node++) {
              offsets[index][node] += blacks[0] - blacks[index] * gains[node];
            }
            tones.get(index).gains[channel] = gains;
            tones.get(index).offsets[channel] = offsets[index];
          }
        });
    return tones;
  }

  /**
   * A layer's brightness as it would be without its blemishes: there it is the owner's, plus the
   * difference between them as it is all around. It only serves to level the owner, and is not
   * shown.
   */
  private static float[] mended(
      Layer layer, int index, Seams seams, float[][] brightness, BitSet spoilt) {
    if (spoilt.isEmpty()) {
      return brightness[index];
    }
    float[] owners = new float[layer.grid.size()];
    float[] differences = new float[owners.length];
    Arrays.fill(differences, Float.NaN);
    for (int node = 0; node < owners.length; node++) {
      int owner = seams.owner(layer.indices[node]);
      if (layer.inside[node] > 0 && owner != index) {
        owners[node] = brightness[owner][seams.nodeInOwner(layer.indices[node])];
        float difference = brightness[index][node] - owners[node];
        differences[node] =
            spoilt.get(node) || Float.isInfinite(difference) ? Float.NaN : difference;
      }
    }
    Membrane.fill(differences, layer.grid.width);
    float[] mended = brightness[index].clone();
    for (int node = spoilt.nextSetBit(0); node >= 0; node = spoilt.nextSetBit(node + 1)) {
      mended[node] = owners[node] + differences[node];
    }
    return mended;
  }

  /** Changes the run's values in place. */
  void apply(SamplingGrid grid, Run run) {
    for (int channel = 0; channel < gains.length; channel++) {
      multiply(run.values[channel], run.read(grid, gains[channel]), run.length);
      add(run.values[channel], run.read(grid, offsets[channel]), run.length);
    }
  }

  private static void multiply(float[] values, float[] factors, int length) {
    for (int i = 0; i < length; i++) {
      values[i] *= factors[i];
    }
  }

  private static void add(float[] values, float[] terms, int length) {
    for (int i = 0; i < length; i++) {
      values[i] += terms[i];
    }
  }
}
