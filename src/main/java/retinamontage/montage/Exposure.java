package retinamontage.montage;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Evens out one channel's exposure and vignetting. A field is taken to show the retina times exp(e
 * + v·r²), with its own e, and one v for all round fields and one for all others. These are fitted
 * robustly to the ratios of brightness in the overlaps (after Goldman and Chen, 2005).
 */
final class Exposure {
  /** Every so many nodes are compared; a prime, so that they form no columns. */
  private static final int NODE_STRIDE = 7;

  private static final int ROUNDS = 4;

  /** A logarithmic ratio further than this from the fit is likely glare or a lash's shadow. */
  private static final double OUTLIER_LOG_RATIO = 0.15;

  /** Holds the fit's free overall level, and a field that overlaps nothing, at a gain of 1. */
  private static final double EXPOSURE_PRIOR = 1e-6;

  /** As a share of all evidence: nearly concentric fields say nothing of their vignetting. */
  private static final double VIGNETTING_PRIOR = 0.01;

  /** Brightening a rim more than twofold would show mostly noise. */
  private static final double STRONGEST_VIGNETTING = 0.7;

  /** The mean of r² over a round field. */
  private static final double MEAN_SQUARED_RADIUS = 0.5;

  private final List<Layer> layers;
  private final List<Comparison> comparisons = new ArrayList<>();

  /** Each layer's e, then the two v. */
  private final double[] parameters;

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
    for (int round = 0; round < ROUNDS; round++) {
      exposure.refit(round > 0);
    }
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
      if (layer.inside[node] > 0 && owner != index && owner != Seams.NOBODY) {
        int ownersNode = seams.nodeInOwner(layer.indices[node]);
        double logRatio =
            Math.log(brightness[index][node]) - Math.log(brightness[owner][ownersNode]);
        if (Double.isFinite(logRatio)) {
          comparisons.add(
              new Comparison(
                  new int[] {index, owner, vignettingOf(index), vignettingOf(owner)},
                  layer.squaredRadii[node],
                  layers.get(owner).squaredRadii[ownersNode],
                  logRatio));
        }
      }
    }
  }

  private int vignettingOf(int index) {
    return layers.size() + (layers.get(index).field.place.geometry().isRound() ? 0 : 1);
  }

  private void refit(boolean robustly) {
    int count = parameters.length;
    DMatrixRMaj normal = new DMatrixRMaj(count, count);
    DMatrixRMaj target = new DMatrixRMaj(count, 1);
    double evidence = 1;
    for (Comparison comparison : comparisons) {
      double excess = robustly ? comparison.residual(parameters) / OUTLIER_LOG_RATIO : 0;
      double weight = 1 / (1 + excess * excess);
      comparison.addTo(normal, target, weight);
      evidence += weight;
    }
    for (int i = 0; i < count; i++) {
      normal.add(i, i, i < layers.size() ? EXPOSURE_PRIOR : VIGNETTING_PRIOR * evidence);
    }
    DMatrixRMaj solution = new DMatrixRMaj(count, 1);
    if (!CommonOps_DDRM.solve(normal, target, solution)) {
      throw new IllegalStateException("The exposure fit is singular despite its priors");
    }
    System.arraycopy(solution.data, 0, parameters, 0, count);
  }

  private double logBrightening(int index, double squaredRadius) {
    double v = parameters[vignettingOf(index)];
    double bounded = Math.max(-STRONGEST_VIGNETTING, Math.min(STRONGEST_VIGNETTING, v));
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

  /** One spot's brightness in two fields, as an equation in four of the parameters. */
  private static final class Comparison {
    private final int[] unknowns;
    private final double[] factors;
    private final double logRatio;

    Comparison(int[] unknowns, double squaredRadius, double otherSquaredRadius, double logRatio) {
      this.unknowns = unknowns;
      this.factors = new double[] {1, -1, squaredRadius, -otherSquaredRadius};
      this.logRatio = logRatio;
    }

    double residual(double[] parameters) {
      double residual = logRatio;
      for (int i = 0; i < unknowns.length; i++) {
        residual -= factors[i] * parameters[unknowns[i]];
      }
      return residual;
    }

    void addTo(DMatrixRMaj normal, DMatrixRMaj target, double weight) {
      for (int i = 0; i < unknowns.length; i++) {
        target.data[unknowns[i]] += weight * factors[i] * logRatio;
        for (int j = 0; j < unknowns.length; j++) {
          normal.data[unknowns[i] * normal.numCols + unknowns[j]] +=
              weight * factors[i] * factors[j];
        }
      }
    }
  }
}
