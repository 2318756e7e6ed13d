package retinamontage.montage;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import retinamontage.image.FloodFill;
import retinamontage.image.Raster;

/**
 * Finds the reflexes and the dust that keep their pixels while the eye turns. Such a mark seems to
 * appear on one spot of the retina, and to vanish from the spot that the other frame has at those
 * pixels. A lesion has no such twin.
 */
final class TwinSpots {
  /** A spot is what has changed by this logarithm, which a scanner's speckle seldom does. */
  private static final double MIN_CHANGE = 0.15;

  /** A smaller spot has too little shape to be told from a chance twin. */
  private static final int MIN_CELLS = 9;

  /** A mark fades out over this many cells, and is compared with as much of its surround. */
  private static final int HALO_CELLS = 3;

  private static final double MIN_CORRELATION = 0.8;

  /** A reflex adds light, so its logarithm is up to this much larger on the dark fovea. */
  private static final double MAX_RATIO = 3;

  private TwinSpots() {}

  /**
   * A raster of cells that is 1 on the marks of either frame.
   *
   * @param change less the shading
   * @param twin from a cell to where the earlier frame has the later one's pixel there, or to −1
   */
  static Raster among(Raster change, IntUnaryOperator twin) {
    IntToDoubleFunction values = Cells.byIndex(change);
    Raster marks = new Raster(change.width, change.height);
    FloodFill fill = FloodFill.overSides(change.width, change.height);
    for (int seed = 0; seed < change.width * change.height; seed++) {
      double sign = Math.signum(values.applyAsDouble(seed));
      if (fill.hasTaken(seed) || !(sign * values.applyAsDouble(seed) > MIN_CHANGE)) {
        continue;
      }
      int[] spot = fill.take(seed, cell -> sign * values.applyAsDouble(cell) > MIN_CHANGE);
      if (spot.length < MIN_CELLS) {
        continue;
      }
      int[] wide = withHalo(spot, change.width, change.height);
      if (hasTwin(wide, values, twin)) {
        Arrays.stream(wide)
            .flatMap(cell -> IntStream.of(cell, twin.applyAsInt(cell)))
            .filter(cell -> cell >= 0)
            .forEach(cell -> marks.row(cell / marks.width)[cell % marks.width] = 1);
      }
    }
    // Twins of neighbours may leave a cell between them.
    return marks.maxima(1);
  }

  private static int[] withHalo(int[] spot, int width, int height) {
    BitSet cells = new BitSet();
    for (int cell : spot) {
      int left = Math.max(0, cell % width - HALO_CELLS);
      int right = Math.min(width, cell % width + HALO_CELLS + 1);
      int bottom = Math.min(height, cell / width + HALO_CELLS + 1);
      for (int y = Math.max(0, cell / width - HALO_CELLS); y < bottom; y++) {
        cells.set(y * width + left, y * width + right);
      }
    }
    return cells.stream().toArray();
  }

  /** Whether most of the cells' twins are known, and show the same change in reverse. */
  private static boolean hasTwin(int[] cells, IntToDoubleFunction values, IntUnaryOperator twin) {
    SimpleRegression fit = new SimpleRegression();
    for (int cell : cells) {
      int other = twin.applyAsInt(cell);
      if (other >= 0 && !Double.isNaN(values.applyAsDouble(cell) + values.applyAsDouble(other))) {
        fit.addData(values.applyAsDouble(cell), -values.applyAsDouble(other));
      }
    }
    return 2 * fit.getN() > cells.length
        && fit.getR() > MIN_CORRELATION
        && Math.abs(Math.log(fit.getSlope())) < Math.log(MAX_RATIO);
  }
}
