package retinamontage.montage;

import java.util.function.IntToDoubleFunction;
import retinamontage.image.Raster;
import retinamontage.image.SamplingGrid;
import retinamontage.math.Quantiles;

/**
 * Takes out of the difference between two frames what their vessels explain: that they are fainter
 * or stronger throughout a region, as under haze, and that one has moved.
 */
final class VesselChange {
  /** The vessels' contrast is compared over about 3 mm, in which they outweigh any lesion. */
  private static final int CONTRAST_REACH_CELLS = 28;

  /** Where the detail is no stronger than this, its contrast is taken to be the same. */
  private static final float FAINT_DETAIL = 0.005f;

  /** A vessel may have moved by this many cells, about 150 µm. */
  private static final int MOVE_CELLS = 3;

  private final Cells cells;
  private final int size;

  private VesselChange(SamplingGrid grid) {
    cells = new Cells(grid);
    size = grid.size();
  }

  /**
   * Changes a difference in place. Its areas are kept whole, and only its detail is touched.
   *
   * @param areas the difference without its detail
   */
  static void remove(float[] difference, float[] areas, FrameSample before) {
    VesselChange vessels = new VesselChange(before.grid);
    float[] ground = vessels.cells.spread(vessels.cells.areas(before.values));
    float[] detail = vessels.each(i -> before.values[i] - ground[i]);
    float[] changed = vessels.each(i -> difference[i] - areas[i]);
    vessels.evenContrast(detail, changed);
    vessels.cancelMoves(detail, changed, 1);
    vessels.cancelMoves(detail, changed, -1);
    for (int i = 0; i < difference.length; i++) {
      difference[i] = areas[i] + changed[i];
    }
  }

  private float[] each(IntToDoubleFunction value) {
    float[] values = new float[size];
    for (int i = 0; i < size; i++) {
      values[i] = (float) value.applyAsDouble(i);
    }
    return values;
  }

  /** Gives the earlier detail the later contrast, which is a regression of one on the other. */
  private void evenContrast(float[] detail, float[] changed) {
    Raster products = regional(each(i -> detail[i] * changed[i]));
    Raster squares = regional(each(i -> Float.isNaN(changed[i]) ? 0 : detail[i] * detail[i]));
    float[] gain =
        cells.spread(
            products.with(squares, (both, own) -> both / (own + FAINT_DETAIL * FAINT_DETAIL)));
    for (int i = 0; i < size; i++) {
      changed[i] -= gain[i] * detail[i];
      detail[i] += gain[i] * detail[i];
    }
  }

  private Raster regional(float[] values) {
    return cells
        .means(values)
        .map(mean -> Double.isNaN(mean) ? 0 : mean)
        .blurred(CONTRAST_REACH_CELLS / 2.0);
  }

  /**
   * A vessel that moves gives up one place and takes another, so those two cancel. A spot that
   * appears beside a vessel, or one that fades, has no such counterpart and stays.
   *
   * @param sign 1 for dark vessels, and −1 for bright ones
   */
  private void cancelMoves(float[] detail, float[] changed, int sign) {
    float[] left = each(i -> Math.max(0, Math.min(sign * changed[i], -sign * detail[i])));
    float[] taken = each(i -> Math.max(0, -sign * changed[i]));
    float[] leftNearby = beyondNoise(left);
    float[] takenNearby = beyondNoise(taken);
    for (int i = 0; i < size; i++) {
      changed[i] += sign * (Math.min(taken[i], leftNearby[i]) - Math.min(left[i], takenNearby[i]));
    }
  }

  /** The largest value near each sample, of which up to twice the usual one is partly noise. */
  private float[] beyondNoise(float[] values) {
    Raster maxima = cells.maxima(values, MOVE_CELLS);
    float[] known = new float[maxima.width * maxima.height];
    int count = 0;
    for (int y = 0; y < maxima.height; y += MOVE_CELLS) {
      for (int x = 0; x < maxima.width; x += MOVE_CELLS) {
        known[count] = maxima.row(y)[x];
        count += known[count] > 0 ? 1 : 0;
      }
    }
    double usual = count == 0 ? 0 : Quantiles.median(known, count);
    return cells.spread(maxima.map(most -> Math.max(0, Math.min(most, 2 * (most - usual)))));
  }
}
