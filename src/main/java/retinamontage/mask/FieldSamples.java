package retinamontage.mask;

import java.util.Arrays;
import java.util.BitSet;
import retinamontage.image.Picture;
import retinamontage.image.Resampler;
import retinamontage.math.Quantiles;

/**
 * A picture reduced to one value for each cell and channel. Missing pixels (NaN or infinite) read
 * as darker than all others, so that they form a surround like any other.
 */
final class FieldSamples {
  /** Colour lies in the first three channels; more would cost time and show the same outline. */
  private static final int MAX_CHANNELS = 3;

  /** The share of cells at each end that the range leaves out: hot pixels, glints and text. */
  private static final double RANGE_TAIL = 0.02;

  /** Cells read for the range. A prime, so that they do not line up in columns. */
  private static final int RANGE_STRIDE_CELLS = 67;

  final FieldGrid grid;
  private final Picture picture;
  private final float[][] channels;
  private final FieldCells missing;
  private final float range;
  private final float missingValue;

  FieldSamples(Picture picture) {
    grid = new FieldGrid(picture.width(), picture.height());
    channels = new float[Math.min(MAX_CHANNELS, picture.channelCount())][];
    this.picture = picture;
    float widest = 0;
    float darkest = 0;
    for (int channel = 0; channel < channels.length; channel++) {
      channels[channel] = reduce(picture, channel, grid);
      float[] sample = selection(channels[channel]);
      if (sample.length > 0) {
        widest =
            Math.max(
                widest,
                Quantiles.nearestRank(sample, sample.length, 1 - RANGE_TAIL)
                    - Quantiles.nearestRank(sample, sample.length, RANGE_TAIL));
        darkest = Math.min(darkest, Quantiles.nearestRank(sample, sample.length, 0));
      }
    }
    range = widest;
    missingValue = darkest - Math.max(widest, 1);
    FieldCells undefined =
        picture.depth() == Picture.Depth.FLOAT ? replaceMissing() : FieldCells.empty(grid);
    missing = undefined.plus(cellsOf(picture.transparent()));
  }

  int channelCount() {
    return channels.length;
  }

  /** The spread of values in the channel where it is widest; the scale for all tolerances. */
  float range() {
    return range;
  }

  /** One channel's cells, in row-major order; not to be changed. */
  float[] cells(int channel) {
    return channels[channel];
  }

  FieldCells missing() {
    return missing;
  }

  /** A pixel of the full picture, by its row-major index. */
  float pixel(int channel, int index) {
    float value = picture.get(channel, index);
    return Float.isFinite(value) ? value : missingValue;
  }

  /** The cells that hold any of these pixels. */
  private FieldCells cellsOf(BitSet pixels) {
    BitSet cells = new BitSet();
    for (int pixel = pixels.nextSetBit(0); pixel >= 0; ) {
      int x = pixel % grid.widthPx;
      cells.set(pixel / grid.widthPx / grid.cellPx * grid.columns + x / grid.cellPx);
      pixel = pixels.nextSetBit(pixel + Math.min(grid.cellPx - x % grid.cellPx, grid.widthPx - x));
    }
    return new FieldCells(grid, cells);
  }

  private FieldCells replaceMissing() {
    BitSet cells = new BitSet();
    for (float[] values : channels) {
      for (int cell = 0; cell < values.length; cell++) {
        if (Float.isNaN(values[cell])) {
          cells.set(cell);
          values[cell] = missingValue;
        }
      }
    }
    return new FieldCells(grid, cells);
  }

  /** Averages four pixels of each cell, which halves the noise and reads few of the rows. */
  private static float[] reduce(Picture picture, int channel, FieldGrid grid) {
    int[] columns = offsets(grid.columns, grid.cellPx, grid.widthPx);
    int[] rows = offsets(grid.rows, grid.cellPx, grid.heightPx);
    float[] cells = new float[grid.size()];
    for (int row = 0; row < grid.rows; row++) {
      float[] means =
          Resampler.meansOfFour(picture, channel, columns, rows[2 * row], rows[2 * row + 1]);
      System.arraycopy(means, 0, cells, row * grid.columns, grid.columns);
    }
    return cells;
  }

  /** For each cell along an axis, the two pixels that lie a quarter of it from its ends. */
  private static int[] offsets(int count, int cellPx, int lengthPx) {
    int[] offsets = new int[2 * count];
    for (int cell = 0; cell < count; cell++) {
      offsets[2 * cell] = Math.min(cell * cellPx + cellPx / 4, lengthPx - 1);
      offsets[2 * cell + 1] = Math.min((cell + 1) * cellPx - 1 - cellPx / 4, lengthPx - 1);
    }
    return offsets;
  }

  private static float[] selection(float[] cells) {
    float[] selection = new float[cells.length / RANGE_STRIDE_CELLS + 1];
    int count = 0;
    for (int cell = 0; cell < cells.length; cell += RANGE_STRIDE_CELLS) {
      if (!Float.isNaN(cells[cell])) {
        selection[count++] = cells[cell];
      }
    }

    return Arrays.copyOf(selection, count);
  }
}
