package retinamontage.montage;

import java.util.Arrays;
import retinamontage.image.Picture;

/** Combines the layers' runs into one row of the result. Each thread has its own. */
final class Mixer {
  /** What a pixel becomes. */
  enum Rule {
    /** The weighted mean. */
    MEAN,
    /** The mean with cubed weights, which narrows a seam to about one cell. */
    SHARP_MEAN,
    /** The value of the layer with the most weight. */
    STRONGEST,
    /** That layer's number, from 1. */
    SOURCE
  }

  private final Rule rule;
  private final float[] weights;
  private final float[][] values;

  Mixer(Rule rule, int width, int channels) {
    this.rule = rule;
    weights = new float[width];
    values = new float[channels][width];
  }

  /** Takes in a run, which starts at {@code start} in the row. */
  void add(int layer, Run run, int start) {
    if (rule == Rule.STRONGEST || rule == Rule.SOURCE) {
      keepStronger(layer, run, start);
      return;
    }
    turnWeightsIntoShares(run, start);
    for (int channel = 0; channel < values.length; channel++) {
      mix(run.values[channel], run.weights, run.length, values[channel], start);
    }
  }

  /** Each weight becomes its share of all the weight so far, so that the mean is kept running. */
  private void turnWeightsIntoShares(Run run, int start) {
    boolean sharp = rule == Rule.SHARP_MEAN;
    for (int i = 0; i < run.length; i++) {
      float plain = run.weights[i];
      float weight = sharp ? plain * plain * plain : plain;
      weights[start + i] += weight;
      run.weights[i] = weight > 0 ? weight / weights[start + i] : 0;
    }
  }

  private static void mix(float[] added, float[] shares, int length, float[] means, int start) {
    for (int i = 0; i < length; i++) {
      means[start + i] += shares[i] * (added[i] - means[start + i]);
    }
  }

  private void keepStronger(int layer, Run run, int start) {
    for (int i = 0; i < run.length; i++) {
      if (run.weights[i] > weights[start + i]) {
        weights[start + i] = run.weights[i];
        for (int channel = 0; channel < values.length; channel++) {
          values[channel][start + i] = rule == Rule.SOURCE ? layer + 1 : run.values[channel][i];
        }
      }
    }
  }

  /** Stores the row at an index of the result, and starts an empty one. */
  void finishRow(Picture result, int index) {
    for (int channel = 0; channel < values.length; channel++) {
      result.set(channel, index, values[channel], weights.length);
      Arrays.fill(values[channel], 0);
    }
    Arrays.fill(weights, 0);
  }
}
