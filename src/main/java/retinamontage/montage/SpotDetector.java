package retinamontage.montage;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import retinamontage.image.FloodFill;

/**
 * Finds what is compact, has an edge, and is in only one of two fields: the blobs of their
 * band-passed difference, in which the retina that both show cancels.
 */
final class SpotDetector {
  /** The radii of the backgrounds against which spots stand out, from specks to half a field. */
  private static final int[] BACKGROUND_CELLS = {5, 14, 40};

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

  /** A lesion's edge is about this wide once it is smoothed. */
  private static final int EDGE_CELLS = 4;

  /** A spot that the rim cuts narrows towards it: it meets the rim with less of its width. */
  private static final double MAX_RIM_CONTACT = 0.75;

  /** The strongest first. */
  final List<Spot> spots = new ArrayList<>();

  /** The least step and contrast of a small spot: what this pair's noise does not reach. */
  final double noiseEdge;

  SpotDetector(FieldPair pair) {
    float[] smooth = FieldPair.minus(pair.smooth[0], pair.smooth[1]);
    double minEdge = MIN_EDGE;
    for (int radius : BACKGROUND_CELLS) {
      boolean finest = radius == BACKGROUND_CELLS[0];
      float[] background = new MaskedMean(pair.grid, pair.shared, radius).of(pair.difference);
      float[] band = new float[background.length];
      float[] sizes = new float[background.length];
      for (int node : pair.sharedNodes) {
        band[node] = (finest ? pair.difference : smooth)[node] - background[node];
        sizes[node] = Math.abs(band[node]);
      }
      if (finest) {
        minEdge =
            Math.max(minEdge, MIN_EDGE_DEVIATIONS * Blob.quantile(sizes, pair.sharedNodes, 0.5));
      }
      for (int sign = -1; sign <= 1; sign += 2) {
        for (Blob core : Blob.peaks(pair.grid, band, sign, minEdge)) {
          if (core.radiusCells() <= MAX_RADIUS_SHARE * radius && core.fill() >= MIN_FILL) {
            Spot spot = new Spot(pair, core, sign);
            if (isDistinct(spot, minEdge) && (finest || !comesFromRim(spot, smooth))) {
              spots.add(spot);
            }
          }
        }
      }
    }
    spots.sort(Comparator.comparingDouble(spot -> -spot.strength()));
    noiseEdge = minEdge;
  }

  private static boolean isDistinct(Spot spot, double minEdge) {
    return spot.edge
            > Math.max(
                MIN_EDGE, minEdge * Math.min(1, NOISY_RADIUS_CELLS / spot.core.radiusCells()))
        && Math.abs(spot.contrast) > minEdge
        && (!spot.isSoft() || spot.core.fill() > MIN_SOFT_FILL)
        && spot.othersShare < MAX_OTHERS_SHARE
        && spot.closure > MIN_CLOSURE;
  }

  /**
   * Follows a spot to its field's rim: by the difference within the overlap, and by the field's own
   * brightness beyond it.
   */
  private static boolean comesFromRim(Spot spot, float[] smooth) {
    FieldPair pair = spot.pair;
    Layer layer = pair.layers[spot.side];
    int[] inLayer = pair.nodesInLayer[spot.side];
    float[] heights = new MaskedMean(layer.grid, layer.inside, 2).of(pair.layerLogs[spot.side]);
    double level = Blob.quantile(pair.logs[spot.side], spot.ring, 0.5);
    for (int node = 0; node < heights.length; node++) {
      heights[node] = (float) ((heights[node] - level) / spot.contrast);
    }
    float[] own = heights.clone();
    double around = Blob.quantile(smooth, spot.ring, 0.5);
    for (int node : pair.sharedNodes) {
      double height = (1 - 2 * spot.side) * (smooth[node] - around) / spot.contrast;
      // Glare adds little to the bright disc, which must not cut it off from the rim.
      heights[inLayer[node]] =
          (float) (spot.contrast > 0 ? Math.max(height, heights[inLayer[node]]) : height);
    }
    int seed = inLayer[spot.core.nodes[0]];
    if (rimContact(layer, seed, heights, new BitSet())
        <= MAX_RIM_CONTACT * spot.core.widthCells()) {
      return false;
    }
    // A periphery may be as dark as a lesion, whose edge then parts the two.
    BitSet edges = edges(layer, own);
    for (int node : pair.sharedNodes) {
      edges.clear(inLayer[node]);
    }
    return rimContact(layer, seed, heights, edges) > 0;
  }

  /** The nodes at the rim that a spot reaches without crossing the barred ones. */
  private static long rimContact(Layer layer, int seed, float[] heights, BitSet barred) {
    return FloodFill.overSides(layer.grid.width, layer.grid.height)
        .take(
            seed,
            node -> !barred.get(node) && layer.inside[node] > 0 && heights[node] > FOLLOWED_SHARE)
        .filter(node -> layer.depthCells[node] <= 1)
        .count();
  }

  /** The nodes that lie half a spot's contrast below some node nearby. */
  private static BitSet edges(Layer layer, float[] heights) {
    BitSet edges = new BitSet();
    for (int node : Blob.nodesOf(layer.inside)) {
      for (int i = 0; i < 9; i++) {
        int near = node + EDGE_CELLS * ((i / 3 - 1) * layer.grid.width + i % 3 - 1);
        if (near >= 0
            && near < heights.length
            && layer.inside[near] > 0
            && heights[near] > heights[node] + 0.5) {
          edges.set(node);
        }
      }
    }
    return edges;
  }
}
