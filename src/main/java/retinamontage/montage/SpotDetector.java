package retinamontage.montage;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import retinamontage.image.FloodFill;
import retinamontage.image.SamplingGrid;

/**
 * Finds what is compact, has an edge, and is in only one of two fields: the blobs of their
 * band-passed difference, in which the retina that both show cancels.
 */
final class SpotDetector {
  /** The radii of the backgrounds against which spots stand out, from specks to half a field. */
  private static final int FINE_CELLS = 5;

  private static final int MIDDLE_CELLS = 14;
  private static final int WIDE_CELLS = 40;

  /**
   * Near a rim a large lesion fills much of its own background, so half its peak lies well inside
   * its edge. One of these levels of the widest band then runs along that edge.
   */
  private static final double[] LEVELS = {0.08, 0.12, 0.18, 0.27, 0.4};

  /** Such a lesion is 1 to 4 mm wide and this strong. Uneven light has wider or fainter levels. */
  private static final int MIN_LARGE_NODES = 100;

  private static final int MAX_LARGE_RADIUS_CELLS = 24;
  private static final double MIN_LARGE_STRENGTH = 0.15;

  /** A blob may have this many times its background's radius. */
  private static final double MAX_RADIUS_SHARE = 1.2;

  /** The least step across an outline. Uneven light is out of focus, and has less. */
  private static final double MIN_EDGE = 0.04;

  /** The same in median deviations of the finest band, which noise does not reach. */
  private static final double MIN_EDGE_DEVIATIONS = 5;

  /** Along the outline of a larger blob, noise averages out. */
  private static final double NOISY_RADIUS_CELLS = 5;

  /** A blob that fills less of its circle is a stretch of a vessel. */
  private static final double MIN_FILL = 0.2;

  /** What is both soft and shapeless is uneven light, such as the shadow of a narrow pupil. */
  private static final double MIN_SOFT_FILL = 0.52;

  /** A field with more than this share of the step shows the spot too. */
  private static final double MAX_OTHERS_SHARE = 0.45;

  /** The tip of a long shadow has no step across the rest of it. */
  private static final double MIN_CLOSURE = 0.35;

  /** This share of a spot's mean contrast is about half its peak. */
  private static final double FOLLOWED_SHARE = 0.6;

  /** A shadow darkens the periphery too, so it keeps this share on its way over it. */
  private static final double SHADOW_SHARE = 0.9;

  /** A lesion's edge is about this wide once it is smoothed. */
  private static final int EDGE_CELLS = 4;

  /** A spot that the rim cuts narrows towards it: it meets the rim with less of its width. */
  private static final double MAX_RIM_CONTACT = 0.75;

  /** The strongest first. */
  final List<Spot> spots = new ArrayList<>();

  /** The least step and contrast of a small spot: what this pair's noise does not reach. */
  final double noiseEdge;

  private final FieldPair pair;

  /** The difference of the sides' smooth logarithms. */
  private final float[] smooth;

  /** For each side, its smooth logarithms on its own grid, once they are needed. */
  private final float[][] own = new float[2][];

  SpotDetector(FieldPair pair) {
    this.pair = pair;
    smooth = FieldPair.minus(pair.smooth[0], pair.smooth[1]);
    float[] fine = band(pair.difference, FINE_CELLS);
    float[] sizes = new float[fine.length];
    for (int node : pair.sharedNodes) {
      sizes[node] = Math.abs(fine[node]);
    }
    noiseEdge =
        Math.max(MIN_EDGE, MIN_EDGE_DEVIATIONS * Blob.quantile(sizes, pair.sharedNodes, 0.5));
    float[] wide = band(smooth, WIDE_CELLS);
    addPeaks(fine, FINE_CELLS);
    addPeaks(band(smooth, MIDDLE_CELLS), MIDDLE_CELLS);
    addPeaks(wide, WIDE_CELLS);
    addLarge(wide, -1);
    addLarge(wide, 1);
    spots.sort(Comparator.comparingDouble(spot -> -spot.strength()));
  }

  private float[] band(float[] values, int backgroundCells) {
    float[] band = new MaskedMean(pair.grid, pair.shared, backgroundCells).of(pair.difference);
    for (int node = 0; node < band.length; node++) {
      band[node] = pair.shared[node] > 0 ? values[node] - band[node] : 0;
    }
    return band;
  }

  private void addPeaks(float[] band, int backgroundCells) {
    for (int sign = -1; sign <= 1; sign += 2) {
      for (Blob core : Blob.peaks(pair.grid, band, sign, noiseEdge)) {
        distinct(core, sign, MAX_RADIUS_SHARE * backgroundCells)
            .filter(spot -> backgroundCells == FINE_CELLS || !comesFromRim(spot, MAX_RIM_CONTACT))
            .ifPresent(spots::add);
      }
    }
  }

  /** A low level makes a shadow wider than where it meets the rim, so no contact is allowed. */
  private void addLarge(float[] band, int sign) {
    for (double level : LEVELS) {
      List<Blob> cores = Blob.above(pair.grid, band, sign, level, MIN_LARGE_NODES);
      if (cores.isEmpty()) {
        return;
      }
      for (Blob core : cores) {
        distinct(core, sign, MAX_LARGE_RADIUS_CELLS)
            .filter(spot -> spot.strength() > MIN_LARGE_STRENGTH && !spot.isOfBoth())
            .filter(spot -> !comesFromRim(spot, 0))
            .ifPresent(spots::add);
      }
    }
  }

  private Optional<Spot> distinct(Blob core, int sign, double maxRadiusCells) {
    return core.radiusCells <= maxRadiusCells && core.fill() >= MIN_FILL
        ? Optional.of(new Spot(pair, core, sign)).filter(this::isDistinct)
        : Optional.empty();
  }

  private boolean isDistinct(Spot spot) {
    return spot.edge
            > Math.max(
                MIN_EDGE, noiseEdge * Math.min(1, NOISY_RADIUS_CELLS / spot.core.radiusCells))
        && Math.abs(spot.contrast) > noiseEdge
        && spot.othersShare < MAX_OTHERS_SHARE
        && spot.closure > MIN_CLOSURE
        && (!spot.isSoft() || spot.core.fill() > MIN_SOFT_FILL || spot.isCutOff());
  }

  /**
   * Follows a spot to its field's rim: by the difference within the overlap, and by the field's own
   * brightness beyond it.
   *
   * @param maxContact the share of its width with which it may meet the rim all the same
   */
  private boolean comesFromRim(Spot spot, double maxContact) {
    Layer layer = pair.layers[spot.side];
    if (own[spot.side] == null) {
      own[spot.side] = new MaskedMean(layer.grid, layer.inside, 2).of(pair.layerLogs[spot.side]);
    }
    float[] logs = own[spot.side];
    double level = Blob.quantile(pair.logs[spot.side], spot.ring, 0.5);
    double around = Blob.quantile(smooth, spot.ring, 0.5);
    double scale = 1 / spot.contrast;
    double sharedScale = (1 - 2 * spot.side) * scale;
    IntPredicate isPart =
        node -> {
          int shared = pair.sharedNode(spot.side, node);
          boolean standsOut =
              layer.inside[node] > 0 && scale * (logs[node] - level) > FOLLOWED_SHARE;
          // Glare adds little to the bright disc, which must not cut it off from the rim.
          return shared < 0
              ? standsOut
              : sharedScale * (smooth[shared] - around) > FOLLOWED_SHARE
                  || (standsOut && scale > 0);
        };
    // A periphery or a rim's glow may be as strong as a lesion, whose edge then parts the two.
    IntPredicate isEdge =
        node -> {
          int shared = pair.sharedNode(spot.side, node);
          return shared >= 0
              ? isBelowNear(pair.grid, pair.shared, smooth, shared, sharedScale)
              : (scale < 0 && scale * (logs[node] - level) < SHADOW_SHARE)
                  || isBelowNear(layer.grid, layer.inside, logs, node, scale);
        };
    return rimContact(spot, isPart) > maxContact * spot.core.widthCells()
        && rimContact(spot, isPart.and(isEdge.negate())) > 0;
  }

  /** The number of nodes at its field's rim that a spot reaches over its parts. */
  private int rimContact(Spot spot, IntPredicate isPart) {
    Layer layer = pair.layers[spot.side];
    int seed = pair.nodesInLayer[spot.side][spot.summit()];
    int count = 0;
    for (int node : FloodFill.overSides(layer.grid.width, layer.grid.height).take(seed, isPart)) {
      count += layer.depthCells[node] <= 1 ? 1 : 0;
    }
    return count;
  }

  /** Whether a node lies half a spot's contrast, which the scale makes 1, below one nearby. */
  private static boolean isBelowNear(
      SamplingGrid grid, float[] mask, float[] values, int node, double scale) {
    for (int i = 0; i < 9; i++) {
      int near = node + EDGE_CELLS * ((i / 3 - 1) * grid.width + i % 3 - 1);
      if (near >= 0
          && near < values.length
          && mask[near] > 0
          && scale * (values[near] - values[node]) > 0.5) {
        return true;
      }
    }
    return false;
  }
}
