package retinamontage.montage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import retinamontage.math.LeastSquares;

/**
 * Evens out one channel's light. A field is taken to show the retina times exp(e + v·r² + s), with
 * its own exposure e and shading s, a quadratic surface. There is one vignetting v for all round
 * fields and one for all others. These are fitted robustly to the ratios of brightness in the
 * overlaps (after D. B. Goldman and J.-H. Chen, "Vignette and exposure calibration and
 * compensation", ICCV 2005, 899–906). The shading comes last, for it could mimic the vignetting.
 */
final class Exposure {
  /** Every so many nodes of a row are compared. */
  private static final int NODE_STRIDE = 23;

  /** Each row starts so many nodes on, so that they lie on no one line in a grid of any width. */
  private static final int ROW_SHIFT = 5;

  /** Round by round, a logarithmic ratio this far from the fit is likely glare or a shadow. */
  private static final double[] OUTLIER_LOG_RATIOS = {Double.POSITIVE_INFINITY, 0.15, 0.08, 0.06};

  /** Holds the fit's free overall level, and a field that overlaps nothing, at a gain of 1. */
  private static final double EXPOSURE_PRIOR = 1e-6;

  /** As a share of all evidence: nearly concentric fields do not determine their vignetting. */
  private static final double VIGNETTING_PRIOR = 0.01;

  /** As a share of a field's evidence: keeps its shading tame outside the overlaps. */
  private static final double SHADING_PRIOR = 0.01;

  /** A field whose brightness slopes by this much from centre to rim has its prior halved. */
  private static final double USUAL_SLOPE = 0.2;

  /** Brightening more than twofold for vignetting, or for shading, would show mostly noise. */
  private static final double MAX_LOG_GAIN = 0.7;

  /**
   * An unsure value, as a clipped one, sets an exposure if no other does, but must not bend the
   * shading.
   */
  private static final double UNSURE_WEIGHT = 1e-3;

  /** The terms of a field's surface: 1, x, y, x², xy and y². */
  private static final int TERMS = 6;

  /** With more fields, fitting their shading would take longer than all the rest. */
  private static final int MAX_SHADED_FIELDS = 200;

  private final List<Layer> layers;
  private final float[][] brightness;
  private final BitSet[] unsure;
  private final List<Ratio> ratios = new ArrayList<>();

  /** Each layer's e, then the two v. */
  private final double[] parameters;

  /** The terms of each layer's s. */
  private final double[] shading;

  /** One spot's brightness in a field, over that in the owner. */
  private static final class Ratio {
    final int[] fields;
    final int[] nodes;
    final double log;
    final double weight;

    Ratio(int[] fields, int[] nodes, double log, double weight) {
      this.weight = weight;
      this.fields = fields;
      this.nodes = nodes;
      this.log = log;
    }
  }

  private Exposure(List<Layer> layers, Seams seams, float[][] brightness, BitSet[] unsure) {
    this.layers = layers;
    this.unsure = unsure;
    this.brightness = brightness;
    for (int index = 0; index < layers.size(); index++) {
      compareWithOwners(index, seams);
    }
    parameters = fitExposure();
    shading = layers.size() > MAX_SHADED_FIELDS ? new double[TERMS * layers.size()] : fitShading();
  }

  /** For each layer, the gain at each node that brings all to one level, which may be any. */
  static float[][] gains(List<Layer> layers, Seams seams, float[][] brightness, BitSet[] unsure) {
    Exposure exposure = new Exposure(layers, seams, brightness, unsure);
    float[][] gains = new float[layers.size()][];
    Arrays.setAll(gains, exposure::gainsOf);
    return gains;
  }

  private static int[] sampledNodes(Layer layer) {
    int width = layer.grid.width;
    int[] nodes = new int[layer.grid.height * (width / NODE_STRIDE + 1)];
    int count = 0;
    for (int row = 0; row < layer.grid.height; row++) {
      for (int column = Math.floorMod(-row * ROW_SHIFT, NODE_STRIDE);
          column < width;
          column += NODE_STRIDE) {
        nodes[count++] = row * width + column;
      }
    }
    return Arrays.copyOf(nodes, count);
  }

  private void compareWithOwners(int index, Seams seams) {
    Layer layer = layers.get(index);
    for (int node : sampledNodes(layer)) {
      int owner = seams.owner(layer.indices[node]);
      if (layer.inside[node] > 0 && owner != index && owner != Seams.NO_OWNER) {
        int ownersNode = seams.nodeInOwner(layer.indices[node]);
        double log = Math.log(brightness[index][node]) - Math.log(brightness[owner][ownersNode]);
        if (Double.isFinite(log)) {
          boolean isUnsure = unsure[index].get(node) || unsure[owner].get(ownersNode);
          ratios.add(
              new Ratio(
                  new int[] {index, owner},
                  new int[] {node, ownersNode},
                  log,
                  isUnsure ? UNSURE_WEIGHT : 1));
        }
      }
    }
  }

  private int vignettingOf(int index) {
    return layers.size() + (layers.get(index).field.place.geometry().isRound() ? 0 : 1);
  }

  private double squaredRadius(Ratio ratio, int side) {
    return layers.get(ratio.fields[side]).squaredRadii[ratio.nodes[side]];
  }

  private double[] fitExposure() {
    List<Consumer<LeastSquares>> equations = new ArrayList<>();
    for (Ratio ratio : ratios) {
      int[] fields = ratio.fields;
      int[] unknowns = {fields[0], fields[1], vignettingOf(fields[0]), vignettingOf(fields[1])};
      double[] factors = {1, -1, squaredRadius(ratio, 0), -squaredRadius(ratio, 1)};
      equations.add(system -> system.add(unknowns, factors, ratio.log, ratio.weight));
    }
    double[] priors = new double[layers.size() + 2];
    Arrays.fill(priors, VIGNETTING_PRIOR * (1 + ratios.size()));
    Arrays.fill(priors, 0, layers.size(), EXPOSURE_PRIOR);
    return solve(equations, priors);
  }

  /** The overlaps do not tell whose a difference in shading is: the less even field takes more. */
  private double[] fitShading() {
    List<Consumer<LeastSquares>> equations = new ArrayList<>();
    int[] counts = new int[layers.size()];
    for (Ratio ratio : ratios) {
      equations.add(shadingEquation(ratio));
      counts[ratio.fields[0]]++;
      counts[ratio.fields[1]]++;
    }
    double[] priors = new double[TERMS * layers.size()];
    for (int index = 0; index < counts.length; index++) {
      double prior =
          SHADING_PRIOR
              * (1 + counts[index])
              * LeastSquares.cauchyWeight(slope(index), USUAL_SLOPE);
      Arrays.fill(priors, TERMS * index, TERMS * (index + 1), prior);
      priors[TERMS * index] = EXPOSURE_PRIOR;
    }
    return solve(equations, priors);
  }

  private Consumer<LeastSquares> shadingEquation(Ratio ratio) {
    int[] unknowns = new int[2 * TERMS];
    double[] factors = new double[2 * TERMS];
    for (int side = 0; side < 2; side++) {
      Layer layer = layers.get(ratio.fields[side]);
      double x = layer.across[ratio.nodes[side]];
      double y = layer.down[ratio.nodes[side]];
      double[] terms = {1, x, y, x * x, x * y, y * y};
      for (int term = 0; term < TERMS; term++) {
        unknowns[TERMS * side + term] = TERMS * ratio.fields[side] + term;
        factors[TERMS * side + term] = side == 0 ? terms[term] : -terms[term];
      }
    }
    double rest =
        ratio.log
            - logBrightening(ratio.fields[0], squaredRadius(ratio, 0))
            + logBrightening(ratio.fields[1], squaredRadius(ratio, 1));
    return system -> system.add(unknowns, factors, rest, ratio.weight);
  }

  /** How steeply the logarithm of a field's own brightness slopes, by linear regression. */
  private double slope(int index) {
    Layer layer = layers.get(index);
    LeastSquares plane = new LeastSquares(3);
    int[] unknowns = {0, 1, 2};
    for (int node : sampledNodes(layer)) {
      double log = Math.log(brightness[index][node]);
      if (layer.inside[node] > 0 && Double.isFinite(log)) {
        plane.add(unknowns, new double[] {1, layer.across[node], layer.down[node]}, log, 1);
      }
    }
    return plane.solve().map(terms -> Math.hypot(terms[1], terms[2])).orElse(0.0);
  }

  /** Takes for each unknown the weight with which it is held at 0. */
  private static double[] solve(List<Consumer<LeastSquares>> equations, double[] priors) {
    Consumer<LeastSquares> all =
        system -> {
          equations.forEach(equation -> equation.accept(system));
          for (int i = 0; i < priors.length; i++) {
            system.addPrior(i, 0, priors[i]);
          }
        };
    return LeastSquares.robust(priors.length, all, OUTLIER_LOG_RATIOS)
        .orElseThrow(() -> new IllegalStateException("The priors left the exposure open"));
  }

  private static double bounded(double logGain) {
    return logGain > MAX_LOG_GAIN
        ? MAX_LOG_GAIN
        : logGain < -MAX_LOG_GAIN ? -MAX_LOG_GAIN : logGain;
  }

  private double logBrightening(int index, double squaredRadius) {
    return parameters[index] + bounded(parameters[vignettingOf(index)]) * squaredRadius;
  }

  private float[] gainsOf(int index) {
    Layer layer = layers.get(index);
    double[] terms = Arrays.copyOfRange(shading, TERMS * index, TERMS * (index + 1));
    double atCenter = -logBrightening(index, 0) - terms[0];
    double toRim = logBrightening(index, 0) - logBrightening(index, 1);
    float[] gains = new float[layer.grid.size()];
    for (int node = 0; node < gains.length; node++) {
      double x = layer.across[node];
      double y = layer.down[node];
      double shade = x * (terms[1] + x * terms[3] + y * terms[4]) + y * (terms[2] + y * terms[5]);
      gains[node] = (float) Math.exp(atCenter + toRim * layer.squaredRadii[node] - bounded(shade));
    }
    return gains;
  }
}
