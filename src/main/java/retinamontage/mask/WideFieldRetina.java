package retinamontage.mask;

import retinamontage.image.Raster;
import retinamontage.math.Quantiles;

/**
 * Finds the retina in an ultra-widefield image. Once its vessels are filtered out, the retina's
 * brightness changes slowly, while lids, lashes and the device's frame meet it in steps. The retina
 * is the largest region that no step crosses, with all that it encloses.
 */
final class WideFieldRetina {
  /** Nothing thinner than twice this many cells is a lash or a frame. */
  private static final int REACH_CELLS = 2;

  /** The quantile of the brightness that counts as the retina's, and shares of that. */
  private static final double BRIGHT_QUANTILE = 0.95;

  private static final double BLACK_QUANTILE = 0.005;
  private static final float DARK_SHARE = 0.04f;

  /** An export's black may lie this far above zero. */
  private static final float MAX_BLACK_SHARE = 0.12f;

  private static final float NOISE_SHARE = 0.05f;

  /** The brightness changes by this factor across a step. */
  private static final float MIN_STEP = 1.55f;

  /** Gaps up to twice this wide are closed, as those between lashes. */
  private static final int GAP_CELLS = 4;

  /** The outline is smoothed over this distance, and drawn in a little. */
  private static final double ROUNDING_CELLS = 5;

  private static final float MAJORITY = 0.55f;

  private final FieldGrid grid;
  private final float[] brightness;
  private final float bright;
  private final float black;

  WideFieldRetina(FieldSamples samples) {
    grid = samples.grid;
    float[] sum = new float[grid.size()];
    for (int channel = 0; channel < samples.channelCount(); channel++) {
      Raster.addScaled(sum, samples.cells(channel), 1);
    }
    // A closing removes dark vessels, and an opening bright ones.
    float[] opened = extreme(extreme(sum, REACH_CELLS, -1), REACH_CELLS, 1);
    brightness = extreme(extreme(opened, 1, 1), 1, -1);
    bright = Quantiles.nearestRank(brightness.clone(), grid.size(), BRIGHT_QUANTILE);
    black =
        Math.min(
            MAX_BLACK_SHARE * bright,
            Quantiles.nearestRank(brightness.clone(), grid.size(), BLACK_QUANTILE));
  }

  /** The cells that are not black. */
  FieldCells lit() {
    return grid.all().filter(cell -> brightness[cell] > black + DARK_SHARE * (bright - black));
  }

  FieldCells retina() {
    float[] most = extreme(brightness, REACH_CELLS, 1);
    float[] least = extreme(brightness, REACH_CELLS, -1);
    float noise = NOISE_SHARE * bright;
    FieldCells even = lit().filter(cell -> most[cell] + noise <= MIN_STEP * (least[cell] + noise));
    FieldCells core = even.complement().dilated(GAP_CELLS).complement().largestComponent();
    return rounded(core.dilated(GAP_CELLS).withoutHoles());
  }

  /** A majority filter, which takes the corners off what squares have cut. */
  private FieldCells rounded(FieldCells cells) {
    Raster inside = new Raster(grid.columns, grid.rows);
    Raster all = new Raster(grid.columns, grid.rows);
    for (int cell = 0; cell < grid.size(); cell++) {
      inside.row(cell / grid.columns)[cell % grid.columns] = cells.has(cell) ? 1 : 0;
      all.row(cell / grid.columns)[cell % grid.columns] = 1;
    }
    Raster votes = inside.blurred(ROUNDING_CELLS);
    Raster voters = all.blurred(ROUNDING_CELLS);
    return lit()
        .filter(
            cell ->
                votes.row(cell / grid.columns)[cell % grid.columns]
                    > MAJORITY * voters.row(cell / grid.columns)[cell % grid.columns])
        .withoutHoles();
  }

  /** The largest (sign 1) or smallest (−1) value in the square around each cell. */
  private float[] extreme(float[] values, int reach, int sign) {
    float[] across = extremeAlong(values, reach, sign, 1, grid.columns);
    return extremeAlong(across, reach, sign, grid.columns, grid.rows);
  }

  private static float[] extremeAlong(float[] values, int reach, int sign, int stride, int length) {
    float[] result = values.clone();
    for (int cell = 0; cell < values.length; cell++) {
      int place = cell / stride % length;
      for (int step = -Math.min(reach, place); step <= reach && place + step < length; step++) {
        float value = values[cell + step * stride];
        result[cell] = sign * value > sign * result[cell] ? value : result[cell];
      }
    }
    return result;
  }
}
