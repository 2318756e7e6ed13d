package retinamontage.montage;

import java.util.Arrays;
import java.util.List;
import retinamontage.core.Parallel;
import retinamontage.image.Raster;

/** The layers' brightness at their nodes once the light is even, and the gains that make it so. */
final class Lighting {
  /** By channel and layer: the value that means no light. */
  final float[][] blacks;

  /** By channel, layer and node. The brightness counts from black, and includes the gain. */
  final float[][][] gains;

  final float[][][] brightness;

  Lighting(List<Layer> layers, Seams seams, int channels) {
    blacks = new float[channels][layers.size()];
    gains = new float[channels][][];
    brightness = new float[channels][layers.size()][];
    Parallel.forEach(layers.size(), index -> measure(layers.get(index), index));
    double[] weights = new double[layers.size()];
    Arrays.setAll(weights, index -> weightInLevel(layers.get(index), index));
    Parallel.forEach(
        channels,
        channel -> {
          gains[channel] = Exposure.gains(layers, seams, brightness[channel], weights);
          for (int index = 0; index < layers.size(); index++) {
            multiply(brightness[channel][index], gains[channel][index]);
          }
        });
  }

  private void measure(Layer layer, int index) {
    float[][] means = layer.cellMeans(blacks.length);
    for (int channel = 0; channel < means.length; channel++) {
      float black = BlackLevel.of(layer.field, channel);
      for (int node = 0; black != 0 && node < means[channel].length; node++) {
        means[channel][node] -= black;
      }
      blacks[channel][index] = black;
      brightness[channel][index] = means[channel];
    }
  }

  /**
   * A field counts by its brightness, lest an underexposed one darken all. A grey field among
   * coloured ones does not count, or it would wash the colours out.
   */
  private double weightInLevel(Layer layer, int index) {
    float median = Blob.quantile(meanBrightness(index), Blob.nodesOf(layer.inside), 0.5);
    return layer.field.format.channelCount() < gains.length
        ? 0
        : median > 0 ? median : Float.MIN_NORMAL;
  }

  private static void multiply(float[] values, float[] factors) {
    for (int i = 0; i < values.length; i++) {
      values[i] *= factors[i];
    }
  }

  /** For each node of a layer, the mean of the channels. */
  float[] meanBrightness(int index) {
    return meanOfChannels(brightness, index);
  }

  /** For each node of a layer, the logarithm of the channels' mean gain. */
  float[] logGains(int index) {
    float[] logs = meanOfChannels(gains, index);
    for (int node = 0; node < logs.length; node++) {
      logs[node] = (float) Math.log(logs[node]);
    }
    return logs;
  }

  private static float[] meanOfChannels(float[][][] values, int index) {
    float[] mean = new float[values[0][index].length];
    for (float[][] ofChannel : values) {
      Raster.addScaled(mean, ofChannel[index], 1f / values.length);
    }
    return mean;
  }
}
