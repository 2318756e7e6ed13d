package retinamontage.mask;

import java.util.Arrays;
import retinamontage.image.Raster;
import retinamontage.image.SamplingGrid;
import retinamontage.image.TentFilter;
import retinamontage.math.Quantiles;
import retinamontage.surface.Point2;

/**
 * Finds reflections in a colour photograph: of lamps and windows in a lens, and from dust on it.
 * Light that has been through the retina comes back with little blue, and reflected light keeps its
 * own colour (S. A. Shafer, "Using color to separate reflection components", Color Research and
 * Application 10(4), 1985, 210–218). So they are spots that add about as much blue as green.
 */
final class Reflections {
  private static final int RED = 0;
  private static final int GREEN = 1;
  private static final int BLUE = 2;

  /** With more blue for its red than this, a field is grey or tinted, and colour tells nothing. */
  private static final double MAX_BLUE_OF_RED = 0.9;

  /** White light adds as much blue as green. Exudates and the disc add about half as much. */
  private static final double MIN_BLUE_OF_GREEN = 0.75;

  /** A spot stands out by this many times the median deviation: four of Gaussian noise. */
  private static final double MIN_MULTIPLE_OF_USUAL = 6;

  /** A spot adds this share of the green about it. The sheen of nerve fibres seldom does. */
  private static final double MIN_SHARE_OF_GREEN = 0.2;

  /** In a tinted image all detail has the field's own hue, so a spot must be this much bluer. */
  private static final double MIN_BLUENESS = 1.15;

  /** Fewer spots than this share of the field outvote no vessels; a lens has 3 to 10 %. */
  private static final double MIN_SHARE = 0.015;

  /** More are the vessels themselves, under a lookup table that ends in white. */
  private static final double MAX_SHARE = 0.25;

  /** The background is averaged over blocks of cells, and blurred to a thirtieth of the frame. */
  private static final int BLOCK_CELLS = 4;

  private static final double BACKGROUND_SIGMA_BLOCKS = 2.5;

  /** Cells read for a median. A prime, so that they do not line up in columns. */
  private static final int STRIDE_CELLS = 23;

  private final FieldSamples samples;
  private final FieldGrid grid;
  private final FieldCells field;
  private final int[] probes;

  private Reflections(FieldSamples samples, FieldCells field) {
    this.samples = samples;
    this.field = field;
    grid = samples.grid;
    probes = Arrays.stream(field.toArray()).filter(cell -> cell % STRIDE_CELLS == 0).toArray();
  }

  /** The cells of the field that show reflections, with their soft edges. */
  static FieldCells find(FieldSamples samples, FieldCells field) {
    FieldCells spots = new Reflections(samples, field).find().dilated(1);
    double share = spots.count() / (double) field.count();
    return share > MIN_SHARE && share < MAX_SHARE ? spots : FieldCells.empty(samples.grid);
  }

  private FieldCells find() {
    if (samples.channelCount() <= BLUE
        || probes.length == 0
        || medianSize(samples.cells(BLUE)) >= MAX_BLUE_OF_RED * medianSize(samples.cells(RED))) {
      return FieldCells.empty(grid);
    }
    // Bright spots raise the background, and hide their fainter neighbours until they are out of
    // it.
    FieldCells bright = spots(field);
    return bright.dilated(1).count() < MIN_SHARE / 2 * field.count()
        ? bright
        : spots(field.minus(bright.dilated(1)));
  }

  private FieldCells spots(FieldCells background) {
    int[] cells = background.toArray();
    float[] blue = excess(BLUE, cells);
    float[] green = excess(GREEN, cells);
    float[] greens = samples.cells(GREEN);
    double noise = MIN_MULTIPLE_OF_USUAL * medianSize(blue);
    double hue = medianSize(samples.cells(BLUE)) / medianSize(greens);
    double ratio = Math.max(MIN_BLUE_OF_GREEN, MIN_BLUENESS * hue);
    return field.filter(
        cell ->
            blue[cell] > noise
                && blue[cell] > ratio * green[cell]
                && blue[cell] > MIN_SHARE_OF_GREEN * (greens[cell] - green[cell]));
  }

  /** By how much each cell of a channel exceeds the mean of the background cells about it. */
  private float[] excess(int channel, int[] background) {
    float[] values = samples.cells(channel);
    Raster sums = new Raster(grid.columns / BLOCK_CELLS + 1, grid.rows / BLOCK_CELLS + 1);
    Raster counts = new Raster(sums.width, sums.height);
    for (int cell : background) {
      int row = cell / grid.columns / BLOCK_CELLS;
      int column = cell % grid.columns / BLOCK_CELLS;
      sums.row(row)[column] += values[cell];
      counts.row(row)[column]++;
    }
    Raster means = Raster.blurredRatio(sums, counts, BACKGROUND_SIGMA_BLOCKS);
    double first = 0.5 / BLOCK_CELLS - 0.5;
    double step = 1.0 / BLOCK_CELLS;
    Raster level =
        TentFilter.resample(
            means, new SamplingGrid(new Point2(first, first), step, step, grid.columns, grid.rows));
    float[] excess = new float[values.length];
    for (int row = 0; row < grid.rows; row++) {
      System.arraycopy(level.row(row), 0, excess, row * grid.columns, grid.columns);
    }
    for (int cell = 0; cell < excess.length; cell++) {
      excess[cell] = values[cell] - excess[cell];
    }
    return excess;
  }

  private float medianSize(float[] values) {
    float[] sizes = new float[probes.length];
    for (int probe = 0; probe < sizes.length; probe++) {
      sizes[probe] = Math.abs(values[probes[probe]]);
    }
    return Quantiles.median(sizes, sizes.length);
  }
}
