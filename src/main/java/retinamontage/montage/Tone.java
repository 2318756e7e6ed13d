package retinamontage.montage;

import java.util.ArrayList;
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

  /** For each layer, the change that makes its seams invisible. */
  static List<Tone> seamless(List<Layer> layers, Seams seams, Lattice whole, int channels) {
    List<float[][]> means = Parallel.map(layers.size(), i -> layers.get(i).cellMeans(channels));
    BandBlend bands = new BandBlend(layers, seams, whole);
    List<Tone> tones = new ArrayList<>();
    layers.forEach(layer -> tones.add(new Tone(channels)));
    Parallel.forEach(
        channels,
        channel -> {
          float[][] brightness = means.stream().map(all -> all[channel]).toArray(float[][]::new);
          float[][] gains = Exposure.gains(layers, seams, brightness);
          for (int index = 0; index < gains.length; index++) {
            multiply(brightness[index], gains[index], gains[index].length);
          }
          float[][] offsets = bands.offsets(brightness);
          for (int index = 0; index < gains.length; index++) {
            tones.get(index).gains[channel] = gains[index];
            tones.get(index).offsets[channel] = offsets[index];
          }
        });
    return tones;
  }

  /** Changes the run's values in place. */
  void apply(Lattice lattice, Run run) {
    for (int channel = 0; channel < gains.length; channel++) {
      multiply(run.values[channel], run.read(lattice, gains[channel]), run.length);
      add(run.values[channel], run.read(lattice, offsets[channel]), run.length);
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
