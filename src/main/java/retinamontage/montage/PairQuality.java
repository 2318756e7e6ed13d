package retinamontage.montage;

import java.util.List;

/**
 * Judges two fields against each other at every node that they share. A penalty is about the
 * logarithm of the factor by which a field is worse.
 */
final class PairQuality {
  /**
   * Light differs where the logarithms are this far apart, and by the first step more somewhere.
   * Each step is judged anew, since a deep shadow in one field may touch faint glare in the other.
   */
  private static final double[] LIGHT_TOLERANCES = {0.07, 0.15, 0.3};

  /** Fewer nodes are no shadow or glare, but a spot or a misplaced vessel. */
  private static final int MIN_LIGHT_NODES = 30;

  /** The penalty for each unit by which the logarithms differ there. */
  static final float LIGHT_PENALTY = 5;

  /** The weight of a loss of contrast beside the outline, whose evidence is from -1 to 1. */
  private static final double CONTRAST_VOTE = 0.3;

  /**
   * Likewise for less detail than both the other field and its own rest, which no shadow explains.
   */
  private static final double WIPED_OUT_VOTE = 2;

  /** The faint fringe of a shadow, of glare or of a spot. */
  private static final int FRINGE_CELLS = 2;

  /** Sharpness is averaged twice over this radius, which then holds some vessel nearly anywhere. */
  private static final int SHARPNESS_CELLS = 4;

  /** The flattest share of a field shows its noise. */
  private static final double FLAT_SHARE = 0.25;

  /** Detail that is fainter than this cannot be seen. */
  private static final float MIN_NOISE = 0.002f;

  /** Fields of equal quality differ this much in sharpness. */
  private static final float SHARPNESS_TOLERANCE = 0.12f;

  /** Likewise in the logarithm of their signal over the whole overlap. */
  private static final double SIGNAL_TOLERANCE = 0.25;

  /** Enough to outweigh the spots and shadows that a poor field fakes in a good one. */
  private static final double SIGNAL_PENALTY = 4;

  /** Logarithms this far apart are more than a noisy field fakes. */
  private static final double DEEP = 0.4;

  final FieldPair pair;
  final List<Blemish> spots;

  /** For each side and node, the penalty for shadow or glare, and that for defocus or haze. */
  final float[][] light;

  final float[][] blur;

  /** The correlation of the two sides' detail where both are clear; NaN if they are nowhere. */
  final double correlation;

  /** For each node, 1 if it is shared and has no spot, shadow or glare. */
  private final float[] clear;

  PairQuality(FieldPair pair) {
    this.pair = pair;
    light = new float[2][pair.grid.size()];
    blur = new float[2][pair.grid.size()];
    clear = pair.shared.clone();
    spots = SpotDetector.find(pair);
    for (Blemish spot : spots) {
      double reach = spot.radiusPx / pair.grid.stepX + FRINGE_CELLS;
      for (int node : Blob.ring(pair.grid, clear, pair.grid.fromSource(spot.center), 0, reach)) {
        clear[node] = 0;
      }
    }
    compareLight();
    MaskedMean around = new MaskedMean(pair.grid, clear, SHARPNESS_CELLS);
    compareSharpness(around);
    compareAsAWhole();
    correlation = correlate(around);
  }

  private void compareLight() {
    MaskedMean near = new MaskedMean(pair.grid, clear, 1);
    float[][] coarse = {near.of(pair.smooth[0]), near.of(pair.smooth[1])};
    float[] excess = new float[clear.length];
    for (int node : Blob.nodesOf(clear)) {
      excess[node] = coarse[0][node] - coarse[1][node];
    }
    for (double tolerance : LIGHT_TOLERANCES) {
      blame(excess, coarse, 0, tolerance);
      blame(excess, coarse, 1, tolerance);
    }
    addFringe(light[0]);
    addFringe(light[1]);
  }

  /** Gives each area in which one side is brighter to the side that is at fault. */
  private void blame(float[] excess, float[][] coarse, int brighter, double tolerance) {
    int sign = 1 - 2 * brighter;
    for (Blob area : Blob.above(pair.grid, excess, sign, tolerance)) {
      if (area.nodes.length >= MIN_LIGHT_NODES
          && sign * Blob.quantile(excess, area.nodes, 1 - brighter)
              > tolerance + LIGHT_TOLERANCES[0]) {
        int side = isGlare(area, coarse, brighter) ? brighter : 1 - brighter;
        for (int node : area.nodes) {
          light[side][node] = LIGHT_PENALTY * Math.abs(excess[node]);
          light[1 - side][node] = 0;
        }
      }
    }
  }

  private void addFringe(float[] penalties) {
    float[] spread = pair.grid.boxMean(penalties, FRINGE_CELLS);
    for (int node : pair.sharedNodes) {
      penalties[node] = Math.max(penalties[node], spread[node]);
      clear[node] = spread[node] > 0 ? 0 : clear[node];
    }
  }

  /**
   * Whether the brighter side has glare, or else the other a shadow. The difference has its outline
   * in the spoilt field. Besides, added light lowers the contrast, which a shadow leaves as it is.
   */
  private boolean isGlare(Blob area, float[][] coarse, int brighter) {
    float[] bright = coarse[brighter];
    float[] dark = coarse[1 - brighter];
    double brights = Double.MIN_NORMAL;
    double darks = Double.MIN_NORMAL;
    double products = 0;
    for (int node : area.nodes) {
      for (int next : new int[] {node + 1, node + pair.grid.width}) {
        if (next < clear.length && clear[next] > 0) {
          double ofBright = bright[next] - bright[node];
          double ofDark = dark[next] - dark[node];
          brights += ofBright * ofBright;
          darks += ofDark * ofDark;
          products += ofBright * ofDark;
        }
      }
    }
    // How well each side's gradient correlates with that of the difference.
    double outline =
        (Math.abs(brights - products) / Math.sqrt(brights)
                - Math.abs(darks - products) / Math.sqrt(darks))
            / Math.sqrt(Math.max(Double.MIN_NORMAL, brights + darks - 2 * products));
    double excess = Blob.mean(bright, area.nodes) - Blob.mean(dark, area.nodes);
    double detail = Blob.mean(pair.detail[brighter], area.nodes) + Float.MIN_NORMAL;
    double loss = Math.log(Blob.mean(pair.detail[1 - brighter], area.nodes) / detail);
    double belowUsual = Math.log(Blob.mean(pair.detail[brighter], pair.sharedNodes) / detail);
    double wipedOut = Math.max(0, Math.min(loss - excess, belowUsual));
    return outline
            + CONTRAST_VOTE * Math.max(-1, Math.min(1, 2 * loss / excess - 1))
            + WIPED_OUT_VOTE * wipedOut
        > 0;
  }

  /** Each side's detail is given the same noise, or a noisy field would pass for a sharp one. */
  private void compareSharpness(MaskedMean around) {
    int[] nodes = Blob.nodesOf(clear);
    float[][] detail = new float[2][];
    float[] noise = new float[2];
    for (int side = 0; side < 2; side++) {
      detail[side] = around.of(around.of(pair.detail[side]));
      noise[side] = Blob.quantile(detail[side], nodes, FLAT_SHARE);
    }
    float common = Math.max(MIN_NOISE, Math.max(noise[0], noise[1]));
    for (int node : nodes) {
      float lead =
          (float)
                  Math.log(
                      power(detail[0][node], noise[0], common)
                          / power(detail[1][node], noise[1], common))
              / 2;
      blur[lead > 0 ? 1 : 0][node] = Math.max(0, Math.abs(lead) - SHARPNESS_TOLERANCE);
    }
  }

  /**
   * A field that is noisy, or faint throughout, gives way in the whole overlap. What it lacks, such
   * as a vessel or the disc, would else pass for a spot, a shadow or glare in the other.
   */
  private void compareAsAWhole() {
    MaskedMean around = new MaskedMean(pair.grid, pair.shared, 2 * SHARPNESS_CELLS);
    Variogram[] sides = {new Variogram(pair, 0, around), new Variogram(pair, 1, around)};
    for (int side = 0; side < 2; side++) {
      double lead = sides[1 - side].leadOver(sides[side]);
      float penalty = (float) (SIGNAL_PENALTY * (lead - SIGNAL_TOLERANCE));
      for (int node : Blob.nodesOf(outsideWorseLight(1 - side, penalty))) {
        blur[side][node] = Math.max(blur[side][node], penalty);
      }
    }
  }

  /**
   * The shared nodes, less a side's deep shadows and glare that outweigh the penalty anywhere. Were
   * only a core replaced, the blend would take the level of its flank and leave a ghost.
   */
  private float[] outsideWorseLight(int side, float penalty) {
    float[] outside = pair.shared.clone();
    for (Blob area : Blob.above(pair.grid, light[side], 1, 0)) {
      if (Blob.quantile(light[side], area.nodes, 1) > Math.max(penalty, LIGHT_PENALTY * DEEP)) {
        for (int node : area.nodes) {
          outside[node] = 0;
        }
      }
    }
    return outside;
  }

  private static float power(float detail, float noise, float commonNoise) {
    float floor = commonNoise * commonNoise;
    return Math.max(floor / 4, detail * detail - noise * noise + floor);
  }

  private double correlate(MaskedMean around) {
    float[] first = FieldPair.minus(pair.smooth[0], around.of(pair.smooth[0]));
    float[] second = FieldPair.minus(pair.smooth[1], around.of(pair.smooth[1]));
    double firsts = 0;
    double seconds = 0;
    double products = 0;
    for (int node : Blob.nodesOf(clear)) {
      firsts += first[node] * first[node];
      seconds += second[node] * second[node];
      products += first[node] * second[node];
    }
    return products / Math.sqrt(firsts * seconds);
  }
}
