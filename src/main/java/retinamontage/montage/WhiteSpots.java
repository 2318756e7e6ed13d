package retinamontage.montage;

import static retinamontage.montage.Cells.byIndex;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import retinamontage.image.FloodFill;
import retinamontage.image.Raster;

/**
 * Finds the reflexes among the changes between two colour photographs. Light that has been through
 * the retina comes back with little blue, so a spot that adds as much blue as green has not.
 */
final class WhiteSpots {
  /** Cotton-wool spots, the whitest lesions, add up to 0.7 as much blue as green. */
  private static final double MIN_BLUE_OF_GREEN = 0.88;

  /** Where the retina itself is bluish, any change has its hue, so a reflex must be this bluer. */
  private static final double MIN_BLUENESS = 1.3;

  /** A reflex stands out in its own frame by this share of the change. Else the other is dark. */
  private static final double MIN_OWN_SHARE = 0.7;

  /** A spot is what has changed by this logarithm, which noise seldom does over a cell. */
  private static final double MIN_CHANGE = 0.08;

  /** A fainter or smaller spot shows its hue no better than JPEG's chroma allows. */
  private static final double MIN_CORE_CHANGE = 0.2;

  private static final int MIN_CORE_CELLS = 4;

  /** A reflex fades out over this many cells. */
  private static final int HALO_CELLS = 2;

  /** What lies about a spot is averaged over half a millimetre. */
  private static final double SURROUND_SIGMA_CELLS = 10;

  private WhiteSpots() {}

  /**
   * A raster of cells that is 1 on the reflexes of either frame.
   *
   * @param change of green, less the shading
   * @param greens the logarithms of the earlier and the later frame, as are the blues
   */
  static Raster among(Raster change, Raster[] greens, Raster[] blues) {
    Raster blueChange = overSurround(blues[1].with(blues[0], (a, b) -> a - b), change);
    Raster spots = new Raster(change.width, change.height);
    IntToDoubleFunction green = byIndex(change);
    IntToDoubleFunction blue = byIndex(blueChange);
    IntToDoubleFunction[] peaks = {
      byIndex(overSurround(greens[0], change)), byIndex(overSurround(greens[1], change))
    };
    FloodFill fill = FloodFill.overSides(change.width, change.height);
    for (int seed = 0; seed < change.width * change.height; seed++) {
      double sign = Math.signum(green.applyAsDouble(seed));
      if (fill.hasTaken(seed) || !(sign * green.applyAsDouble(seed) > MIN_CHANGE)) {
        continue;
      }
      int[] spot = fill.take(seed, cell -> sign * green.applyAsDouble(cell) > MIN_CHANGE);
      int brighter = sign > 0 ? 1 : 0;
      double[] ofGreen = addedAndBeneath(spot, byIndex(greens[brighter]), green, sign);
      double[] ofBlue = addedAndBeneath(spot, byIndex(blues[brighter]), blue, sign);
      double least = Math.max(MIN_BLUE_OF_GREEN, MIN_BLUENESS * ofBlue[1] / ofGreen[1]);
      double standsOut = Arrays.stream(spot).mapToDouble(peaks[brighter]).sum();
      if (Arrays.stream(spot)
                  .filter(cell -> sign * green.applyAsDouble(cell) > MIN_CORE_CHANGE)
                  .count()
              >= MIN_CORE_CELLS
          && ofBlue[0] > least * ofGreen[0]
          && standsOut > MIN_OWN_SHARE * sign * Arrays.stream(spot).mapToDouble(green).sum()) {
        Arrays.stream(spot).forEach(cell -> spots.row(cell / spots.width)[cell % spots.width] = 1);
      }
    }
    return spots.maxima(HALO_CELLS);
  }

  private static Raster overSurround(Raster values, Raster change) {
    Raster quiet = change.map(own -> Math.abs(own) < MIN_CHANGE ? 1 : 0);

    return values.with(values.meanOver(quiet, SURROUND_SIGMA_CELLS), (a, b) -> a - b);
  }

  /** The light that a spot adds in the frame where it is brighter, and the light that is left. */
  private static double[] addedAndBeneath(
      int[] spot, IntToDoubleFunction logs, IntToDoubleFunction change, double sign) {
    double[] sums = new double[2];
    for (int cell : spot) {
      double beneath = Math.exp(logs.applyAsDouble(cell) - sign * change.applyAsDouble(cell));
      sums[0] += Math.exp(logs.applyAsDouble(cell)) - beneath;
      sums[1] += beneath;
    }
    return sums;
  }
}
