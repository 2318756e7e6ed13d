package retinamontage.montage;

import java.util.Arrays;

/** Combines what the layers show in one cell. Each thread has its own. */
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

  private boolean isEmpty = true;

  Mixer(Rule rule, int maxSize, int channels) {
    this.rule = rule;
    weights = new float[maxSize];
    values = new float[channels][maxSize];
  }

  void add(int layer, CellPixels cell) {
    if (isEmpty) {
      isEmpty = false;
      Arrays.fill(weights, 0);
      for (float[] ofChannel : values) {
        Arrays.fill(ofChannel, 0);
      }
    }
    for (int i = 0; i < cell.size; i++) {
      float weight = cell.weights[i];
      if (rule == Rule.MEAN || rule == Rule.SHARP_MEAN) {
        weight *= rule == Rule.MEAN ? 1 : weight * weight;
        weights[i] += weight;
        for (int channel = 0; weight > 0 && channel < values.length; channel++) {
          values[channel][i] +=
              weight / weights[i] * (cell.values[channel][i] - values[channel][i]);
        }
      } else if (weight > weights[i]) {
        weights[i] = weight;
        for (int channel = 0; channel < values.length; channel++) {
          values[channel][i] = rule == Rule.SOURCE ? layer + 1 : cell.values[channel][i];
        }
      }
    }
  }

  /** The values by channel, or none if nothing was added. The next layer starts another cell. */
  float[][] finish() {
    float[][] mixed = isEmpty ? new float[0][] : values;
    isEmpty = true;
    return mixed;
  }
}
