package retinamontage.montage;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import retinamontage.math.LeastSquares;

/**
 * Evens out one channel's exposure and vignetting. A field is taken to show the retina times exp(e
 * + v·r²), with its own e, and one v for all round fields and one for all others. These are fitted
 * robustly to the ratios of brightness in the overlaps (after D. B. Goldman and J.-H. Chen,
 * "Vignette and exposure calibration and compensation", ICCV 2005, 899–906).
 */
final class Exposure {
  /** Every so many nodes are compared; a prime, so that they form no columns. */
  private static final int NODE_STRIDE = 7;

  /** A logarithmic ratio further than this from the fit is likely glare or a lash's shadow. */
  private static final double OUTLIER_LOG_RATIO = 0.15;

  /** Holds the fit's free overall level, and a field that overlaps nothing, at a gain of 1. */
  private static final double EXPOSURE_PRIOR = 1e-6;

  /** As a share of all evidence: nearly concentric fields do not determine their vignetting. */
  private static final double VIGNETTING_PRIOR = 0.01;

  /** Brightening a rim more than twofold would show mostly noise. */
  private static final double MAX_VIGNETTING = 0.7;

  /** The mean of r² over a round field. */
  private static final double MEAN_SQUARED_RADIUS = 0.5;

  private final List<Layer> layers;

  /** Each compares one spot's brightness in two fields. */
  private final List<Consumer<LeastSquares>> equations = new ArrayList<>();

  /** Each layer's e, then the two v. */
  private double[] parameters;

  private Exposure(List<Layer> layers) {
    this.layers = layers;
    parameters = new double[layers.size() + 2];
  }

  /** For each layer, the gain at each node, from the brightness there. Their mean stays 1. */
  static float[][] gains(List<Layer> layers, Seams seams, float[][] brightness) {
    Exposure exposure = new Exposure(layers);
    for (int index = 0; index < layers.size(); index++) {
      exposure.compareWithOwners(index, seams, brightness);
    }
    exposure.fit();
    double level = exposure.meanLogBrightening();
    float[][] gains = new float[layers.size()][];
    for (int index = 0; index < gains.length; index++) {
      gains[index] = exposure.gainsOf(index, level);
    }
    return gains;
  }

  private void compareWithOwners(int index, Seams seams, float[][] brightness) {
    Layer layer = layers.get(index);
    for (int node = 0; node < layer.indices.length; node += NODE_STRIDE) {
      int owner = seams.owner(layer.indices[node]);
      if (layer.inside[node] > 0 && owner != index && owner != Seams.NO_OWNER) {
        int ownersNode = seams.nodeInOwner(layer.indices[node]);
        double logRatio =
            Math.log(brightness[index][node]) - Math.log(brightness[owner][ownersNode]);
        if (Double.isFinite(logRatio)) {
          int[] unknowns = {index, owner, vignettingOf(index), vignettingOf(owner)};
          double[] factors = {
            1, -1, layer.squaredRadii[node], -layers.get(owner).squaredRadii[ownersNode]
          };
          equations.add(system -> system.add(unknowns, factors, logRatio, 1));
        }
      }
    }
  }

  private int vignettingOf(int index) {
    return layers.size() + (layers.get(index).field.place.geometry().isRound() ? 0 : 1);
  }

  private void fit() {
    Consumer<LeastSquares> all =
        system -> {
          equations.forEach(equation -> equation.accept(system));
          for (int i = 0; i < parameters.length; i++) {
            system.addPrior(
                i,
                0,
                i < layers.size() ? EXPOSURE_PRIOR : VIGNETTING_PRIOR * (1 + equations.size()));
          }
        };
    double scale = OUTLIER_LOG_RATIO;
    parameters =
        LeastSquares.robust(parameters.length, all, Double.POSITIVE_INFINITY, scale, scale, scale)
            .orElseThrow(() -> new IllegalStateException("The priors left the exposure open"));
  }

  private double logBrightening(int index, double squaredRadius) {
    double v = parameters[vignettingOf(index)];
    double bounded = Math.max(-MAX_VIGNETTING, Math.min(MAX_VIGNETTING, v));
    return parameters[index] + bounded * squaredRadius;
  }

  /** Grey fields among coloured ones do not count, or they would wash the colours out. */
  private double meanLogBrightening() {
    int channels = IntStream.range(0, layers.size()).map(this::channelsOf).max().orElse(1);
    return IntStream.range(0, layers.size())
        .filter(index -> channelsOf(index) == channels)
        .mapToDouble(index -> logBrightening(index, MEAN_SQUARED_RADIUS))
        .average()
        .orElse(0);
  }

  private int channelsOf(int index) {
    return layers.get(index).field.picture.channelCount();
  }

  private float[] gainsOf(int index, double level) {
    float[] gains = layers.get(index).squaredRadii.clone();
    double atCenter = level - logBrightening(index, 0);
    double toRim = level - logBrightening(index, 1) - atCenter;
    for (int node = 0; node < gains.length; node++) {
      gains[node] = (float) Math.exp(atCenter + toRim * gains[node]);
    }
    return gains;
  }
}
