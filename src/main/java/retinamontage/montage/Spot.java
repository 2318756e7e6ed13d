package retinamontage.montage;

import java.util.Arrays;
import java.util.BitSet;
import retinamontage.math.Quantiles;
import retinamontage.surface.Point2;

/** A blob in the difference of two fields, measured in the field that has its outline. */
final class Spot {
  /** Room for a seam's blend, and the width of the ring that gives the surroundings' level. */
  private static final double MARGIN_CELLS = 2;

  /** A soft spot has faded at this many times its radius at half maximum. */
  private static final double FADED_RADII = 1.4;

  /** So much of an outline may be lost in a vessel or in another spot. */
  static final double OPEN_SHARE = 0.2;

  /** A step across an outline spans about two and a half cells. */
  private static final double SOFT_STEPS = 3;

  /** The shares of a step from which a side may have a part in it, and from which it has. */
  private static final double SOME_STEP = 0.25;

  private static final double SHARED_STEP = 0.35;

  /** A vessel may fill a spot of this radius, and leaves it through this share of its outline. */
  private static final double MAX_VESSEL_CELLS = 5;

  private static final double VESSEL_SHARE = 0.25;

  /** Parts of the disc are this much brighter than the retina even under a lesion. */
  private static final double DISC_CONTRAST = 0.1;

  /** A spot that touches its field's rim and reaches no deeper than this is the rim's shading. */
  private static final double RIM_BAND_CELLS = 3;

  /** A lesion that the overlap's edge halves has about half of its area again unseen around it. */
  private static final double MIN_CUT_SHARE = 0.25;

  final FieldPair pair;

  /** Its extent at about half maximum. */
  final Blob core;

  /** The side that has it. */
  final int side;

  /** The logarithm of its brightness over that of its surroundings, less the other side's. */
  final double contrast;

  /** The median step across its outline in the difference, and the other side's over its own. */
  final double edge;

  final double othersShare;

  /** The least step along most of the outline, as a share of the median. */
  final double closure;

  /** Pairs of nodes, of which the first lies inside its outline and the second outside. */
  final int[] crossings;

  /** The nodes just beyond it, in the overlap. */
  final int[] ring;

  /** Takes 1 if side 0 is the brighter there, else -1. */
  Spot(FieldPair pair, Blob core, int sign) {
    this.pair = pair;
    this.core = core;
    crossings = crossings();
    double[] steps = {step(pair.logs[0], sign, 0.5), step(pair.logs[1], -sign, 0.5)};
    edge = step(pair.difference, sign, 0.5);
    int darker = (1 + sign) / 2;
    side = belongsTo(darker, steps) ? darker : 1 - darker;
    othersShare = -steps[1 - side] / Math.abs(steps[side]);
    closure = step(pair.difference, sign, OPEN_SHARE) / edge;
    double reach = core.radiusCells + MARGIN_CELLS;
    ring = Blob.ring(pair.grid, pair.shared, core.center, reach, reach + MARGIN_CELLS);
    double around = Blob.quantile(pair.difference, ring, 0.5);
    double excess = Blob.mean(pair.difference, core.nodes) - around;
    contrast = side == 0 ? excess : -excess;
  }

  /**
   * The side with the larger step has it, unless the spot only undoes a step of the retina: a
   * bright one that of a vessel, which then runs on beyond it, or a dark one that of the disc.
   */
  private boolean belongsTo(int darker, double[] steps) {
    float[] logs = pair.logs[darker];
    if (core.radiusCells < MAX_VESSEL_CELLS) {
      return steps[darker] > steps[1 - darker] && step(logs, -1, VESSEL_SHARE) > SOME_STEP * edge;
    }
    boolean onDisc =
        Blob.quantile(logs, core.nodes, 1 - OPEN_SHARE)
            > Blob.quantile(logs, pair.sharedNodes, 0.5) + DISC_CONTRAST;
    return steps[darker] > (onDisc ? SOME_STEP : 1) * steps[1 - darker];
  }

  private int[] crossings() {
    int width = pair.grid.width;
    BitSet isCore = new BitSet();
    for (int node : core.nodes) {
      isCore.set(width + node);
    }
    int[] found = new int[8 * core.nodes.length];
    int count = 0;
    for (int step : new int[] {-1, 1, -width, width}) {
      for (int node : core.nodes) {
        if (!isCore.get(width + node + step)
            && pair.shares(node + step)
            && pair.shares(node + 2 * step)) {
          found[count++] = isCore.get(width + node - step) ? node - step : node;
          found[count++] = node + 2 * step;
        }
      }
    }
    return Arrays.copyOf(found, count);
  }

  private double step(float[] values, int sign, double share) {
    float[] ends = new float[crossings.length];
    for (int i = 0; i < ends.length; i++) {
      ends[i] = values[crossings[i]];
    }
    return quantileOfSteps(ends, sign, share);
  }

  /** A quantile of sign · (first - second) over successive pairs of values; NaN for none. */
  static double quantileOfSteps(float[] values, double sign, double share) {
    float[] steps = new float[values.length / 2];
    for (int i = 0; i < steps.length; i++) {
      steps[i] = (float) (sign * (values[2 * i] - values[2 * i + 1]));
    }
    return steps.length == 0 ? Double.NaN : Quantiles.of(steps, steps.length, share);
  }

  /** Its contrast, which counts less the more ragged or long it is, as sheen and vessels are. */
  double strength() {
    return Math.abs(contrast) * Math.sqrt(Math.min(1, core.fill()));
  }

  /** Whether so much of it may lie beyond the other field's edge that its shape says nothing. */
  boolean isCutOff() {
    int unseen = 0;
    for (int node : nodesIn(pair.layers[side], core.radiusCells)) {
      unseen += pair.sharedNode(side, node) < 0 ? 1 : 0;
    }
    return unseen > MIN_CUT_SHARE * core.nodes.length;
  }

  /** The node of its core at which the sides differ most. */
  int summit() {
    int summit = core.nodes[0];
    for (int node : core.nodes) {
      double gain = pair.difference[node] - pair.difference[summit];
      summit = (side == 0 ? gain : -gain) * contrast > 0 ? node : summit;
    }
    return summit;
  }

  /** Whether it fades over more than half a millimetre or so, as what is out of focus does. */
  boolean isSoft() {
    return Math.abs(contrast) > SOFT_STEPS * edge;
  }

  boolean hugsRim() {
    float[] depthCells = pair.layers[side].depthCells;
    float least = Float.POSITIVE_INFINITY;
    float most = 0;
    for (int node : core.nodes) {
      least = Math.min(least, depthCells[pair.nodesInLayer[side][node]]);
      most = Math.max(most, depthCells[pair.nodesInLayer[side][node]]);
    }
    return least <= 1 && most < RIM_BAND_CELLS;
  }

  /**
   * Whether it meets the overlap's edge, and most of its contrast is the other side's. Glare from
   * that side's rim, where it lies over something dark, passes for a dark spot in this one.
   */
  boolean isOfOthersRim() {
    float[] logs = pair.logs[side];
    double own = Blob.mean(logs, core.nodes) - Blob.quantile(logs, ring, 0.5);
    return pair.depthCells(core.nodes) <= 1 && own / contrast < 0.5;
  }

  /** Whether the other side adds to it, as where a vessel has moved or glare meets a shadow. */
  boolean isOfBoth() {
    return othersShare < -SHARED_STEP;
  }

  /** Whether the other side shows nothing of it, not even a blurred trace. */
  boolean isOfOneAlone() {
    return Math.abs(othersShare) < SHARED_STEP / 2;
  }

  /** Whether another spot's centre lies within this one's circle. */
  boolean holds(Spot other) {
    return core.center.distanceTo(other.core.center) < core.radiusCells;
  }

  /** Whether both are one thing, found at two scales. */
  boolean isSameAs(Spot other) {
    return side == other.side && contrast * other.contrast > 0 && holds(other) && other.holds(this);
  }

  int field() {
    return pair.fields[side];
  }

  int otherField() {
    return pair.fields[1 - side];
  }

  /** The radius that holds its faint fringe, and leaves room for a seam's blend. */
  double reachCells() {
    return FADED_RADII * core.radiusCells + MARGIN_CELLS;
  }

  Point2 centerPx() {
    return pair.grid.toSource(core.center);
  }

  /** The nodes of a layer within so many cells of its centre. */
  int[] nodesIn(Layer layer, double radiusCells) {
    return Blob.ring(layer.grid, layer.inside, layer.grid.fromSource(centerPx()), 0, radiusCells);
  }

  Difference as(Difference.Cause cause) {
    return new Difference(
        cause, field(), otherField(), centerPx(), core.radiusCells * pair.grid.stepX);
  }
}
