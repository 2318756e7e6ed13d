package retinamontage.landmarks;

import java.util.Arrays;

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
  private static final int RANGE_STRIDE_CELLS = 37;

  final FieldGrid grid;
  private final Picture picture;
  private final float[][] channels;
  private final boolean[] missing;
  private final float range;
  private final float missingValue;

  FieldSamples(Picture picture) {
    this.picture = picture;
    grid = new FieldGrid(picture.width(), picture.height());
    channels = new float[Math.min(MAX_CHANNELS, picture.channelCount())][];
    float widest = 0;
    float darkest = 0;
    for (int channel = 0; channel < channels.length; channel++) {
      channels[channel] = reduce(picture.array(channel), grid);
      float[] sorted = sortedSelection(channels[channel]);
      if (sorted.length > 0) {
        int tail = (int) (RANGE_TAIL * sorted.length);
        widest = Math.max(widest, sorted[sorted.length - 1 - tail] - sorted[tail]);
        darkest = Math.min(darkest, sorted[0]);
      }
    }
    range = widest;
    missingValue = darkest - Math.max(widest, 1);
    missing = new boolean[grid.size()];
    for (float[] values : channels) {
      for (int cell = 0; cell < values.length; cell++) {
        if (Float.isNaN(values[cell])) {
          missing[cell] = true;
          values[cell] = missingValue;
        }
      }
    }
  }

  int channelCount() {
    return channels.length;
  }

  /** The spread of values in the channel where it is widest; the scale for all tolerances. */
  float range() {
    return range;
  }

  float cell(int channel, int cell) {
    return channels[channel][cell];
  }

  boolean isMissing(int cell) {
    return missing[cell];
  }

  /** A pixel of the full picture, by its row-major index. */
  float pixel(int channel, int index) {
    float value = read(picture.array(channel), index);
    return Float.isFinite(value) ? value : missingValue;
  }

  /** Averages four pixels of each cell, which halves the noise and reads few of the rows. */
  private static float[] reduce(Object plane, FieldGrid grid) {
    float[] cells = new float[grid.size()];
    int near = grid.cellPx / 4;
    int far = grid.cellPx - 1 - near;
    for (int row = 0; row < grid.rows; row++) {
      int upper = Math.min(row * grid.cellPx + near, grid.heightPx - 1) * grid.widthPx;
      int lower = Math.min(row * grid.cellPx + far, grid.heightPx - 1) * grid.widthPx;
      for (int column = 0; column < grid.columns; column++) {
        int left = Math.min(column * grid.cellPx + near, grid.widthPx - 1);
        int right = Math.min(column * grid.cellPx + far, grid.widthPx - 1);
        cells[row * grid.columns + column] =
            finiteMean(
                finiteMean(read(plane, upper + left), read(plane, upper + right)),
                finiteMean(read(plane, lower + left), read(plane, lower + right)));
      }
    }
    return cells;
  }

  private static float finiteMean(float a, float b) {
    if (Float.isFinite(a)) {
      return Float.isFinite(b) ? a / 2 + b / 2 : a;
    }
    return Float.isFinite(b) ? b : Float.NaN;
  }

  private static float read(Object plane, int index) {
    if (plane instanceof byte[]) {
      return ((byte[]) plane)[index] & 0xff;
    }
    return plane instanceof short[] ? ((short[]) plane)[index] & 0xffff : ((float[]) plane)[index];
  }

  private static float[] sortedSelection(float[] cells) {
    float[] selection = new float[cells.length / RANGE_STRIDE_CELLS + 1];
    int count = 0;
    for (int cell = 0; cell < cells.length; cell += RANGE_STRIDE_CELLS) {
      if (!Float.isNaN(cells[cell])) {
        selection[count++] = cells[cell];
      }
    }
    Arrays.sort(selection, 0, count);
    return Arrays.copyOf(selection, count);
  }
}
