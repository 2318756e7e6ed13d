package retinamontage.landmarks;

import java.util.function.Predicate;
import retinamontage.image.Raster;
import retinamontage.image.RowMaker;
import retinamontage.image.SamplingGrid;
import retinamontage.image.TentFilter;
import retinamontage.mask.FieldMask;
import retinamontage.surface.Point2;

/**
 * A field at a working scale, after a band-pass filter and local contrast normalisation, so that
 * vessels stand out alike everywhere. Values are near 1 in size, and zero outside the usable field.
 */
public final class VesselMap {
  /** The band that is kept runs from the sensor's noise to the width of the largest vessels. */
  private static final double NOISE_SIGMA_PX = 1.2;

  private static final double LIGHTING_SIGMA_PX = 8;

  /** Contrast is evened out over about the distance between vessels. */
  private static final double CONTRAST_SIGMA_PX = 20;

  /** This share of the field's mean contrast is added everywhere, so that bare noise stays weak. */
  private static final double CONTRAST_FLOOR = 0.7;

  /** Lighting and contrast change slowly, so they are worked out on cells of this size. */
  private static final int CELL_PX = 4;

  /** The rim's glow and blur reach about this far into the field. */
  private static final float RIM_PX = 5;

  /** Contrast below this share of the brightness is rounding error. */
  static final double MIN_CONTRAST = 1e-5;

  private final SamplingGrid grid;
  private final Raster values;
  private final Raster usable;

  /** The mean contrast before it was evened out; zero if it is rounding error. */
  private final double contrast;

  private final double areaPx;

  private VesselMap(SamplingGrid grid, Raster values, Raster usable, double contrast) {
    this.grid = grid;
    this.values = values;
    this.usable = usable;
    this.contrast = contrast;
    areaPx = usable.sum();
  }

  /** The map of an image that was sampled on the grid. */
  static VesselMap of(Raster raw, FieldMask mask, Predicate<Point2> marks, SamplingGrid grid) {
    int width = raw.width;
    int height = raw.height;
    SamplingGrid cells = SamplingGrid.over(raw, CELL_PX);
    SamplingGrid back = cells.inverse(raw);
    Raster usable = TentFilter.resample(depthsPx(mask, marks, grid.then(cells)), back);
    for (int y = 0; y < height; y++) {
      keepInsideRim(usable.row(y));
    }
    Raster usableCells = TentFilter.resample(usable, cells);
    RowMaker seen = (y, row) -> Raster.multiply(row, raw.row(y), usable.row(y));
    Raster lighting =
        localMean(TentFilter.resample(width, height, seen, cells), usableCells, LIGHTING_SIGMA_PX);
    RowMaker lit = TentFilter.rows(lighting, back);
    RowMaker evenlyLit =
        (y, row) -> {
          lit.fill(y, row);
          subtractFrom(raw.row(y), row, usable.row(y));
        };
    Raster band = Raster.blurred(width, height, evenlyLit, NOISE_SIGMA_PX);
    RowMaker sizes = (y, row) -> magnitude(row, band.row(y), usable.row(y));
    Raster contrast =
        localMean(TentFilter.resample(width, height, sizes, cells), usableCells, CONTRAST_SIGMA_PX);
    double meanContrast = mean(contrast, usableCells);
    RowMaker divisors = TentFilter.rows(contrast, back);
    float[] divisor = new float[width];
    float floor = (float) (CONTRAST_FLOOR * meanContrast) + Float.MIN_NORMAL;
    for (int y = 0; y < height; y++) {
      divisors.fill(y, divisor);
      divide(band.row(y), divisor, floor, usable.row(y));
    }
    boolean blank = !(meanContrast > MIN_CONTRAST * Math.abs(mean(lighting, usableCells)));
    return new VesselMap(grid, band, usable, blank ? 0 : meanContrast);
  }

  public SamplingGrid grid() {
    return grid;
  }

  public Raster values() {
    return values;
  }

  /** One where the field can be used and zero where not, with values between along the edge. */
  public Raster usable() {
    return usable;
  }

  /** The area that can be used, in this map's pixels. */
  public double areaPx() {
    return areaPx;
  }

  double contrast() {
    return contrast;
  }

  /** The same map with pixels that are {@code factor} times as wide. */
  VesselMap reduced(double factor) {
    SamplingGrid coarse = SamplingGrid.over(values, factor);
    return new VesselMap(
        grid.then(coarse),
        TentFilter.resample(values, coarse),
        TentFilter.resample(usable, coarse),
        contrast);
  }

  /**
   * Each cell's distance from the edge of the field, in working pixels. Marks have no rim to avoid,
   * so their edge falls half way between two cells.
   */
  private static Raster depthsPx(FieldMask mask, Predicate<Point2> marks, SamplingGrid cells) {
    Raster depths = new Raster(cells.width, cells.height);
    double scale = CELL_PX / cells.stepPx();
    for (int y = 0; y < cells.height; y++) {
      double depthPx = 0;
      for (int x = 0; x < cells.width; x++) {
        Point2 pixel = cells.toSource(new Point2(x, y));
        // A depth falls hardly faster than the way grows, so far from the edge it need not be read.
        depthPx -= 2 * scale * Math.abs(cells.stepX);
        depthPx = depthPx > 2 * RIM_PX ? depthPx : scale * mask.depthPx(pixel.x, pixel.y);
        depths.row(y)[x] = marks.test(pixel) ? 0 : (float) Math.min(2 * RIM_PX, depthPx);
      }
    }
    return depths;
  }

  private static Raster localMean(Raster sums, Raster weights, double sigmaPx) {
    return Raster.blurredRatio(sums, weights, sigmaPx / CELL_PX);
  }

  private static double mean(Raster raster, Raster weights) {
    double sum = 0;
    double weight = 0;
    for (int y = 0; y < raster.height; y++) {
      for (int x = 0; x < raster.width; x++) {
        sum += raster.row(y)[x] * weights.row(y)[x];
        weight += weights.row(y)[x];
      }
    }
    return weight > 0 ? sum / weight : 0;
  }

  /** Turns depths into zeros and ones. */
  private static void keepInsideRim(float[] depths) {
    for (int x = 0; x < depths.length; x++) {
      depths[x] = depths[x] > RIM_PX ? 1 : 0;
    }
  }

  private static void subtractFrom(float[] samples, float[] lighting, float[] usable) {
    for (int x = 0; x < lighting.length; x++) {
      lighting[x] = (samples[x] - lighting[x]) * usable[x];
    }
  }

  private static void magnitude(float[] target, float[] band, float[] usable) {
    for (int x = 0; x < target.length; x++) {
      target[x] = Math.abs(band[x]) * usable[x];
    }
  }

  private static void divide(float[] band, float[] contrast, float floor, float[] usable) {
    for (int x = 0; x < band.length; x++) {
      band[x] = band[x] * usable[x] / (contrast[x] + floor);
    }
  }
}
