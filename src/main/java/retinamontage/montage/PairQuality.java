package retinamontage.montage;

import java.util.Arrays;
import java.util.List;

/**
 * Judges two fields against each other at every node that they share. A penalty is about the
 * logarithm of the factor by which a field is worse.
 *
 * <p>A field gives way where it has lost the retina: under a shadow or glare at its rim, where it
 * has less fine detail with noise allowed for, where more of its values are clipped, and where its
 * detail is grain that the other lacks or is fainter nearly everywhere.
 */
final class PairQuality {
  /**
   * Light differs where the logarithms are this far apart, and by the first step more somewhere.
   * Each step is judged anew, since a deep shadow in one field may touch faint glare in the other.
   */
  private static final double[] LIGHT_TOLERANCES = {0.07, 0.15, 0.3};

  /** A narrower area is no shadow or glare, but a spot or a misplaced vessel. */
  private static final int MIN_LIGHT_CELLS = 6;

  /**
   * A shadow may stop this far short of the rim, behind a band of glare. It then only breaks ties.
   */
  private static final int MAX_GAP_CELLS = 10;

  /** The penalty for each unit by which the logarithms differ there. */
  private static final float LIGHT_PENALTY = 5;

  /** Under worse light, noise would pass for sharpness. */
  private static final float MAX_CLEAR_PENALTY = 0.7f;

  /** The faint fringe of a shadow, of glare or of a spot. */
  private static final int FRINGE_CELLS = 2;

  /** Sharpness is averaged twice over this radius, which then holds some vessel nearly anywhere. */
  private static final int SHARPNESS_CELLS = 4;

  /** The flattest share of a field shows its noise. */
  private static final double FLAT_SHARE = 0.25;

  /** Detail that is fainter than this cannot be seen. */
  private static final float MIN_NOISE = 0.002f;

  /** Fields of equal quality differ this much in sharpness. */
  private static final float SHARPNESS_TOLERANCE = 0.2f;

  /** Plain defocus is worse than a clipped red channel. */
  private static final float BLUR_PENALTY = 2.5f;

  /** Fields of equal quality differ this much in the logarithm of their signal. */
  private static final double SIGNAL_TOLERANCE = 0.25;

  /** Enough to outweigh the spots and shadows that a poor field fakes in a good one. */
  private static final double SIGNAL_PENALTY = 4;

  /** A field with this penalty keeps two thirds of each contrast, and so would show a spot. */
  private static final double MILD_HAZE = 2;

  /** Logarithms this far apart are more than a noisy field fakes. */
  private static final double DEEP = 0.3;

  final FieldPair pair;

  /** For each side and node, the penalty for shadow or glare, and that for defocus or haze. */
  final float[][] light;

  final float[][] blur;

  /** For each side, the penalty for being poor in the whole overlap. */
  private final float[] throughout = new float[2];

  /** For each node, 1 if it is shared and has no spot, nor deep shadow or glare. */
  private final float[] clear;

  PairQuality(FieldPair pair, List<Spot> spots) {
    this.pair = pair;
    light = new float[2][pair.grid.size()];
    blur = new float[2][pair.grid.size()];
    clear = pair.shared.clone();
    for (Spot spot : spots) {
      for (int node : Blob.ring(pair.grid, clear, spot.core.center, 0, spot.reachCells())) {
        clear[node] = 0;
      }
    }
    compareAsAWhole();
    compareLight();
    compareSharpness();
    for (int side = 0; side < 2; side++) {
      for (int node : Blob.nodesOf(outsideWorseLight(1 - side, throughout[side]))) {
        blur[side][node] = Math.max(blur[side][node], throughout[side]);
      }
    }
  }

  /** The mean penalty of a side just outside a spot. */
  double penaltyAround(Spot spot, int side) {
    double reach = spot.reachCells();
    int[] ring = Blob.ring(pair.grid, pair.shared, spot.core.center, reach, reach + FRINGE_CELLS);
    return ring.length == 0
        ? 0
        : Blob.mean(light[side], ring) + Math.max(throughout[side], Blob.mean(blur[side], ring));
  }

  /** Both sides' penalties around a spot, less haze in the other that is too mild to hide it. */
  double doubtAround(Spot spot) {
    return penaltyAround(spot, 0)
        + penaltyAround(spot, 1)
        - Math.min(MILD_HAZE, throughout[1 - spot.side]);
  }

  private void compareLight() {
    MaskedMean near = new MaskedMean(pair.grid, clear, 1);
    float[] excess = near.of(FieldPair.minus(pair.smooth[0], pair.smooth[1]));
    for (int node = 0; node < excess.length; node++) {
      excess[node] *= clear[node];
    }
    for (double tolerance : LIGHT_TOLERANCES) {
      blame(excess, 0, tolerance);
      blame(excess, 1, tolerance);
    }
    addFringe(light[0]);
    addFringe(light[1]);
  }

  /** Gives each area at a rim in which one side is brighter to the side that has its outline. */
  private void blame(float[] excess, int brighter, double tolerance) {
    int sign = 1 - 2 * brighter;
    for (Blob area : Blob.above(pair.grid, excess, sign, tolerance, MIN_LIGHT_CELLS)) {
      float gapCells = pair.depthCells(area.nodes);
      if (area.widthCells() >= MIN_LIGHT_CELLS
          && gapCells < MAX_GAP_CELLS
          && sign * Blob.quantile(excess, area.nodes, 1 - brighter)
              > tolerance + LIGHT_TOLERANCES[0]) {
        int side = atFault(new Spot(pair, area, sign));
        for (int node : area.nodes) {
          float penalty = (gapCells <= 1 ? LIGHT_PENALTY : 1) * Math.abs(excess[node]);
          light[side][node] = Math.max(light[side][node], penalty);
          light[1 - side][node] = 0;
        }
      }
    }
  }

  /**
   * The side that has the outline; if both have, that which shows less of the retina within it.
   * Glare lowers relative contrast and shadow absolute, so the comparison is halfway between them.
   */
  private int atFault(Spot area) {
    double lead =
        Math.log(
                Blob.mean(pair.detail[0], area.core.nodes)
                    / Blob.mean(pair.detail[1], area.core.nodes))
            + Blob.mean(pair.difference, area.core.nodes) / 2;
    return !area.isOfBoth() ? area.side : lead < throughout[0] - throughout[1] ? 0 : 1;
  }

  private void addFringe(float[] penalties) {
    float[] spread = pair.grid.boxMean(penalties, FRINGE_CELLS);
    for (int node : pair.sharedNodes) {
      penalties[node] = Math.max(penalties[node], spread[node]);
      clear[node] = spread[node] > MAX_CLEAR_PENALTY ? 0 : clear[node];
    }
  }

  /** Each side's detail is given the same noise, or a noisy field would pass for a sharp one. */
  private void compareSharpness() {
    MaskedMean around = new MaskedMean(pair.grid, clear, SHARPNESS_CELLS);
    int[] nodes = Blob.nodesOf(clear);
    float[][] detail = new float[2][];
    float[] noise = new float[2];
    for (int side = 0; side < 2; side++) {
      detail[side] = around.of(around.of(pair.detail[side]));
      noise[side] = Blob.quantile(detail[side], nodes, FLAT_SHARE);
    }
    float common = Math.max(MIN_NOISE, Math.max(noise[0], noise[1]));
    float[] leads = new float[clear.length];
    Arrays.fill(leads, Float.NaN);
    for (int node : nodes) {
      leads[node] =
          (float)
              Math.log(
                  power(detail[0][node], noise[0], common)
                      / power(detail[1][node], noise[1], common));
    }
    // Defocus itself makes spots of the disc's vessels, so a spot is as sharp as what surrounds it.
    Membrane.fill(leads, pair.grid.width);
    for (int node : pair.sharedNodes) {
      if (Math.max(light[0][node], light[1][node]) <= MAX_CLEAR_PENALTY) {
        blur[leads[node] > 0 ? 1 : 0][node] =
            BLUR_PENALTY * Math.max(0, Math.abs(leads[node]) / 2 - SHARPNESS_TOLERANCE);
      }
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
      throughout[side] = (float) Math.max(0, SIGNAL_PENALTY * (lead - SIGNAL_TOLERANCE));
    }
  }

  /**
   * The shared nodes, less a side's deep shadows and glare that outweigh the penalty anywhere. Were
   * only a core replaced, the blend would take the level of its flank and leave a ghost.
   */
  private float[] outsideWorseLight(int side, float penalty) {
    float[] outside = pair.shared.clone();
    for (Blob area : Blob.above(pair.grid, light[side], 1, 0, 1)) {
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
}
