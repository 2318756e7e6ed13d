package retinamontage.montage;

import java.util.ArrayList;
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

  /** For each layer, the change that makes its seams invisible. */
  static List<Tone> seamless(List<Layer> layers, Seams seams, SamplingGrid whole, int channels) {
    List<float[][]> means = Parallel.map(layers.size(), i -> layers.get(i).cellMeans(channels));
    MultiBandBlend bands = new MultiBandBlend(layers, seams, whole);
    List<Tone> tones = new ArrayList<>();
    layers.forEach(layer -> tones.add(new Tone(channels)));
    Parallel.forEach(
        channels,
        channel -> {
          float[][] brightness = means.stream().map(all -> all[channel]).toArray(float[][]::new);
          fit(tones, channel, layers, seams, bands, brightness);
        });
    return tones;
  }

  /** Fills in one channel of the tones, and uses up the brightness at the layers' nodes. */
  private static void fit(
      List<Tone> tones,
      int channel,
      List<Layer> layers,
      Seams seams,
      MultiBandBlend bands,
      float[][] brightness) {
    float[] blacks = new float[layers.size()];
    for (int index = 0; index < blacks.length; index++) {
      blacks[index] = BlackLevel.of(layers.get(index).field, channel);
      for (int node = 0; blacks[index] != 0 && node < brightness[index].length; node++) {
        brightness[index][node] -= blacks[index];
      }
    }
    float[][] gains = Exposure.gains(layers, seams, brightness);
    for (int index = 0; index < gains.length; index++) {
      multiply(brightness[index], gains[index], gains[index].length);
    }
    float[][] offsets = bands.offsets(brightness);
    for (int index = 0; index < gains.length; index++) {
      // Gains count from the layer's black level, and the montage has the reference's.
      for (int node = 0; node < offsets[index].length; node++) {
        offsets[index][node] += blacks[0] - blacks[index] * gains[index][node];
      }
      tones.get(index).gains[channel] = gains[index];
      tones.get(index).offsets[channel] = offsets[index];
    }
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
