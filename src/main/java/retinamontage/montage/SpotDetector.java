package retinamontage.montage;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import retinamontage.surface.Point2;

/**
 * Finds small spots that one field shows and another lacks, as blobs in their band-passed
 * difference. Defocus and misalignment also leave blobs there, but they only move light about, so
 * that the difference sums to nothing around them.
 */
final class SpotDetector {
  /** The radius of the background against which a spot stands out. */
  private static final int BACKGROUND_CELLS = 6;

  /** A blob's outline is at this contrast, or at so many median deviations of the difference. */
  private static final double MIN_CONTRAST = 0.02;

  private static final double MIN_DEVIATIONS = 4.5;

  /** Anything larger is left to the search for shadows and glare. */
  private static final double MAX_RADIUS_CELLS = 8;

  /** A blob that fills less of its circle is a stretch of a vessel. */
  private static final double MIN_FILL = 0.35;

  /** The widths of the margin that a blur may reach, and of the ring beyond it. */
  private static final double MARGIN_CELLS = 1.5;

  private static final double RING_CELLS = 2;

  /** The ring in which the other field must be clear is wider, so that it holds some vessels. */
  private static final double CLEAR_RING_CELLS = 7;

  /**
   * With less of that ring in the overlap, the blob is at a rim, where the light falls off steeply.
   */
  private static final double MIN_RING_SHARE = 0.85;

  /** The share of the blob's light that must be left once the margin is added to it. */
  private static final double MIN_NET_SHARE = 0.7;

  /** A field with more than this share of the spot's contrast shows it too. */
  private static final double MAX_SHOWN_SHARE = 0.35;

  /** A field with less than this share of the other's detail may have blurred the spot away. */
  private static final double MIN_DETAIL_SHARE = 0.6;

  private SpotDetector() {}

  static List<Blemish> find(FieldPair pair) {
    float[] background =
        new MaskedMean(pair.grid, pair.shared, BACKGROUND_CELLS).of(pair.difference);
    float[] band = new float[background.length];
    float[] sizes = new float[background.length];
    for (int node : pair.sharedNodes) {
      float smooth = pair.smooth[0][node] - pair.smooth[1][node];
      band[node] = (pair.difference[node] + smooth) / 2 - background[node];
      sizes[node] = Math.abs(band[node]);
    }
    double threshold =
        Math.max(MIN_CONTRAST, MIN_DEVIATIONS * Blob.quantile(sizes, pair.sharedNodes, 0.5));
    List<Blemish> spots = new ArrayList<>();
    for (int sign = -1; sign <= 1; sign += 2) {
      for (Blob blob : Blob.above(pair.grid, band, sign, threshold)) {
        Blob core = blob.brightestHalf(sizes);
        double radius = core.radiusCells();
        if (blob.nodes.length > 1
            && radius <= MAX_RADIUS_CELLS
            && core.nodes.length >= MIN_FILL * Math.PI * radius * radius) {
          examine(pair, core, sign, threshold).ifPresent(spots::add);
        }
      }
    }
    return spots;
  }

  private static Optional<Blemish> examine(FieldPair pair, Blob core, int sign, double threshold) {
    double reach = core.radiusCells() + MARGIN_CELLS;
    int[] ring = Blob.ring(pair.grid, pair.shared, core.center, reach, reach + RING_CELLS);
    int[] disc = Blob.ring(pair.grid, pair.shared, core.center, 0, reach);
    double contrast = contrast(pair.difference, core.nodes, ring);
    double net = contrast(pair.difference, disc, ring) * disc.length / core.nodes.length;
    double[] own = {
      contrast(pair.logs[0], core.nodes, ring), contrast(pair.logs[1], core.nodes, ring)
    };
    int side = Math.abs(own[0]) > Math.abs(own[1]) ? 0 : 1;
    int[] around = Blob.ring(pair.grid, pair.shared, core.center, reach, reach + CLEAR_RING_CELLS);
    double fullArea = Math.PI * CLEAR_RING_CELLS * (2 * reach + CLEAR_RING_CELLS);
    boolean isSpot =
        around.length > MIN_RING_SHARE * fullArea
            && sign * contrast > threshold
            && net / contrast > MIN_NET_SHARE
            && own[1 - side] / own[side] < MAX_SHOWN_SHARE
            && Blob.mean(pair.detail[1 - side], around)
                >= MIN_DETAIL_SHARE * Blob.mean(pair.detail[side], around);
    if (!isSpot) {
      return Optional.empty();
    }
    return Optional.of(
        new Blemish(
            Blemish.Cause.SPOT,
            pair.fields[side],
            pair.fields[1 - side],
            pair.grid.toSource(core.center),
            core.radiusCells() * pair.grid.stepX,
            side == 0 ? contrast : -contrast));
  }

  /** The mean of the inner nodes less the median of the ring. */
  private static double contrast(float[] logs, int[] inner, int[] ring) {
    return Blob.mean(logs, inner) - Blob.quantile(logs, ring, 0.5);
  }

  /** The contrast of a layer's circle, on the canvas, against what lies around; NaN outside. */
  static double contrastAt(Layer layer, float[] logs, Point2 center, double radiusPx) {
    Point2 at = layer.grid.fromSource(center);
    double radius = radiusPx / layer.grid.stepX;
    double reach = radius + MARGIN_CELLS;
    return contrast(
        logs,
        Blob.ring(layer.grid, layer.inside, at, 0, radius),
        Blob.ring(layer.grid, layer.inside, at, reach, reach + RING_CELLS));
  }
}
