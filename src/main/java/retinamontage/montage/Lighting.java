package retinamontage.montage;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import retinamontage.core.Parallel;
import retinamontage.image.Picture;
import retinamontage.image.Raster;

/** The layers' brightness at their nodes once the light is even, and the gains that make it so. */
final class Lighting {
  /** Green shows most lesions best, red shows pigment, and blue is mostly noise. */
  private static final float[] LUMA = {0.3f, 0.6f, 0.1f};

  /** Of the median brightness. */
  private static final float DARK_SHARE = 0.05f;

  /** Compression leaves clipped values this near to the top of the range. */
  private static final double CLIPPED_LEVEL = 0.985;

  /** The optic cup, which is the brightest part of a field that does not clip, is smaller. */
  private static final double MIN_PLATEAU_SHARE = 0.01;

  /** A field counts half in the level if it clips so much, or if its colour is so far off. */
  private static final double USUAL_CLIPPED_SHARE = 0.1;

  private static final double USUAL_COLOUR_DISTANCE = 0.1;

  /** No flash or haze moves the channels' shares this far, in sum. */
  private static final double ODD_COLOUR_DISTANCE = 0.45;

  /** By channel and layer: the value that means no light. */
  final float[][] blacks;

  /** By channel, layer and node. The brightness counts from black, and includes the gain. */
  final float[][][] gains;

  final float[][][] brightness;

  /** By layer and node, the share of the brightness that comes from clipped channels. */
  final float[][] clippedShares;

  /** The layers whose colours are not those of the rest. */
  final BitSet oddlyColoured = new BitSet();

  /** What is added before logarithms are taken, so that black has one and noise counts little. */
  final float dark;

  private final List<Layer> layers;

  /** By channel and layer, the nodes whose values are clipped, or oddly coloured. */
  private final BitSet[][] unsure;

  /** How much each channel counts in the brightness. */
  private final float[] channelShares;

  Lighting(List<Layer> layers, Seams seams, int channels) {
    this.layers = layers;
    blacks = new float[channels][layers.size()];
    gains = new float[channels][][];
    brightness = new float[channels][layers.size()][];
    unsure = new BitSet[channels][layers.size()];
    clippedShares = new float[layers.size()][];
    float[] equal = new float[channels];
    Arrays.fill(equal, 1f / channels);
    channelShares = layers.stream().anyMatch(layer -> layer.field.format.isRgb()) ? LUMA : equal;
    Parallel.forEach(layers.size(), index -> measure(layers.get(index), index));
    fitGains(seams);
    double[] weights = weightsInLevel();
    if (!oddlyColoured.isEmpty()) {
      // What an odd field's channels lack must not pass for shading in the others.
      for (BitSet[] ofChannel : unsure) {
        oddlyColoured.stream()
            .forEach(index -> ofChannel[index].set(0, layers.get(index).grid.size()));
      }
      fitGains(seams);
    }
    Parallel.forEach(channels, channel -> level(channel, weights));
    float median = Blob.quantile(meanBrightness(0), layers.get(0).insideNodes, 0.5);
    dark = median > 0 ? DARK_SHARE * median : 1;
  }

  private void fitGains(Seams seams) {
    Parallel.forEach(
        gains.length,
        channel ->
            gains[channel] = Exposure.gains(layers, seams, brightness[channel], unsure[channel]));
  }

  private void measure(Layer layer, int index) {
    float[][] means = layer.cellMeans(blacks.length);
    int[] inside = layer.insideNodes;
    clippedShares[index] = new float[layer.grid.size()];
    for (int channel = 0; channel < means.length; channel++) {
      unsure[channel][index] = clipped(means[channel], inside, layer.field.format.depth());
      float black = BlackLevel.of(layer.field, channel);
      for (int node = 0; black != 0 && node < means[channel].length; node++) {
        means[channel][node] -= black;
      }
      blacks[channel][index] = black;
      brightness[channel][index] = means[channel];
      for (int node : unsure[channel][index].stream().toArray()) {
        clippedShares[index][node] += channelShares[channel];
      }
    }
  }

  /**
   * The nodes at the top of the range. Deeper samples than bytes do not tell their range, so there
   * it is that of the fewest bits that hold all values, if many nodes reach it.
   */
  private static BitSet clipped(float[] values, int[] nodes, Picture.Depth depth) {
    boolean isByte = depth == Picture.Depth.BYTE;
    float largest = 0;
    for (int i = 0; !isByte && i < nodes.length; i++) {
      largest = Float.isFinite(values[nodes[i]]) ? Math.max(largest, values[nodes[i]]) : largest;
    }
    double top = Integer.highestOneBit(Math.max(0xff, (int) largest)) * 2.0 - 1;
    BitSet clipped = new BitSet();
    for (int node : nodes) {
      if (values[node] > CLIPPED_LEVEL * top) {
        clipped.set(node);
      }
    }
    return isByte || clipped.cardinality() > MIN_PLATEAU_SHARE * nodes.length
        ? clipped
        : new BitSet();
  }

  /**
   * A field counts by its brightness, lest an underexposed one darken all; but hardly if it clips,
   * or if its colour is unlike the typical field's.
   */
  private double[] weightsInLevel() {
    double[][] colours = colours();
    double[] weights = new double[layers.size()];
    double[] typical =
        IntStream.range(0, weights.length)
            .filter(index -> !isGrey(index))
            .mapToObj(index -> colours[index])
            .min(Comparator.comparingDouble(colour -> oddness(colour, colours)))
            .orElse(colours[0]);
    for (int index = 0; index < weights.length; index++) {
      int[] inside = layers.get(index).insideNodes;
      double distance = distance(colours[index], typical);
      double unlikeness =
          distance / USUAL_COLOUR_DISTANCE
              + Blob.mean(clippedShares[index], inside) / USUAL_CLIPPED_SHARE;
      double weight =
          Blob.quantile(meanBrightness(index), inside, 0.5) / (1 + Math.pow(unlikeness, 4));
      weights[index] = isGrey(index) ? 0 : weight > 0 ? weight : Float.MIN_NORMAL;
      oddlyColoured.set(index, isGrey(index) || distance > ODD_COLOUR_DISTANCE);
    }
    return weights;
  }

  private boolean isGrey(int index) {
    return layers.get(index).field.format.channelCount() < gains.length;
  }

  /**
   * For each layer, the channels' shares in the colour that it gives to one and the same retina.
   */
  private double[][] colours() {
    double[][] colours = new double[layers.size()][gains.length];
    for (int channel = 0; channel < gains.length; channel++) {
      double retina = 0;
      for (int index = 0; index < colours.length; index++) {
        double median =
            Blob.quantile(brightness[channel][index], layers.get(index).insideNodes, 0.5);
        retina += median > 0 ? median * usualGain(channel, index) : 0;
      }
      for (int index = 0; index < colours.length; index++) {
        colours[index][channel] = retina / usualGain(channel, index) + Float.MIN_NORMAL;
      }
    }
    for (double[] colour : colours) {
      double sum = Arrays.stream(colour).sum();
      Arrays.setAll(colour, channel -> colour[channel] / sum);
    }
    return colours;
  }

  /**
   * Least for the medoid. Of two fields it is the redder, since haze and swapped channels are not.
   */
  private static double oddness(double[] colour, double[][] all) {
    return Arrays.stream(all).mapToDouble(other -> distance(colour, other)).sum() - colour[0] / 2;
  }

  private static double distance(double[] colour, double[] other) {
    return IntStream.range(0, colour.length).mapToDouble(i -> Math.abs(colour[i] - other[i])).sum();
  }

  private double usualGain(int channel, int index) {
    float median = Blob.quantile(gains[channel][index], layers.get(index).insideNodes, 0.5);
    return median > 0 ? median : 1;
  }

  /** Scales a channel's gains so that their weighted geometric mean is 1, and applies them. */
  private void level(int channel, double[] weights) {
    double sum = 0;
    for (int index = 0; index < weights.length; index++) {
      sum += weights[index] * Math.log(usualGain(channel, index));
    }
    float factor = (float) Math.exp(-sum / Arrays.stream(weights).sum());
    for (int index = 0; index < weights.length; index++) {
      float[] ofLayer = gains[channel][index];
      for (int node = 0; node < ofLayer.length; node++) {
        ofLayer[node] *= factor;
        brightness[channel][index][node] *= ofLayer[node];
      }
    }
  }

  static float[] logarithms(float[] brightness, float dark) {
    float[] logs = new float[brightness.length];
    for (int node = 0; node < logs.length; node++) {
      logs[node] = (float) Math.log(Math.max(0, brightness[node]) + dark);
    }
    return logs;
  }

  /** For each node of a layer, the weighted mean of the channels. */
  float[] meanBrightness(int index) {
    float[] mean = new float[layers.get(index).grid.size()];
    for (int channel = 0; channel < brightness.length; channel++) {
      Raster.addScaled(mean, brightness[channel][index], channelShares[channel]);
    }
    return mean;
  }
}
