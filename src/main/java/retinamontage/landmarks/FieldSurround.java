package retinamontage.landmarks;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import retinamontage.surface.Point2;

/**
 * The colour that may surround the field, and how far each place differs from it. Any surround
 * reaches a corner of the frame, so it is the colour of the corner that is most like the border and
 * least like the middle.
 */
final class FieldSurround {
  /** Border cells read on each side of a corner; a field clipped on all sides leaves few. */
  private static final int CORNER_REACH_CELLS = 8;

  /** Differences below this share of the range are rounding and compression, not retina. */
  private static final double FLAT_SHARE = 0.01;

  /** Times the median difference; over three standard deviations of Gaussian noise. */
  private static final double NOISE_FACTOR = 5;

  /** Colours this near, as a share of the range, count as shared when the corners compete. */
  private static final double ALIKE_SHARE = 0.03;

  private final FieldSamples samples;
  private final float[] color;
  private final double noise;

  private FieldSurround(FieldSamples samples, int[] border, int cornerPlace) {
    this.samples = samples;
    int[] cornerCells =
        IntStream.range(cornerPlace - CORNER_REACH_CELLS, cornerPlace + CORNER_REACH_CELLS)
            .map(place -> border[Math.floorMod(place, border.length)])
            .toArray();
    color = new float[samples.channelCount()];
    for (int index = 0; index < color.length; index++) {
      int channel = index;
      color[channel] = (float) median(cornerCells, cell -> samples.cell(channel, cell));
    }
    noise = median(cornerCells, this::cellContrast);
  }

  /** The surround as it is so many cells inside the frame's edge. */
  static FieldSurround of(FieldSamples samples, int insetCells) {
    int[] border = samples.grid.border(insetCells);
    return Arrays.stream(samples.grid.cornerPlaces())
        .mapToObj(place -> new FieldSurround(samples, border, place))
        .max(
            Comparator.comparingDouble(
                surround -> surround.countAlike(border) * surround.middleContrast()))
        .orElseThrow(IllegalStateException::new);
  }

  FieldGrid grid() {
    return samples.grid;
  }

  /** The greatest contrast that the surround's own noise explains. */
  double tolerance() {
    return Math.max(FLAT_SHARE * samples.range(), NOISE_FACTOR * noise);
  }

  /** Whether the surround is as even as a painted border, which imaged tissue never is. */
  boolean isFlat() {
    return NOISE_FACTOR * noise <= FLAT_SHARE * samples.range();
  }

  /** The cells whose contrast with the surround exceeds the threshold. */
  boolean[] cellsAbove(double threshold) {
    boolean[] above = new boolean[samples.grid.size()];
    for (int cell = 0; cell < above.length; cell++) {
      above[cell] = cellContrast(cell) > threshold;
    }
    return above;
  }

  /** The contrast with the surround at full resolution, interpolated; NaN off the frame. */
  double contrastAt(Point2 point) {
    if (samples.grid.frameDepthPx(point.x, point.y) < 0.5) {
      return Double.NaN;
    }
    int left = (int) point.x;
    int top = (int) point.y;
    int right = Math.min(left + 1, samples.grid.widthPx - 1);
    int bottom = Math.min(top + 1, samples.grid.heightPx - 1);
    double across = point.x - left;
    double upper = contrast(left, top) * (1 - across) + contrast(right, top) * across;
    double lower = contrast(left, bottom) * (1 - across) + contrast(right, bottom) * across;
    return upper + (lower - upper) * (point.y - top);
  }

  private float contrast(int x, int y) {
    return pixelContrast(y * samples.grid.widthPx + x);
  }

  /** The contrast of a pixel of the full picture, by its row-major index. */
  float pixelContrast(int pixel) {
    float greatest = 0;
    for (int channel = 0; channel < color.length; channel++) {
      greatest = Math.max(greatest, Math.abs(samples.pixel(channel, pixel) - color[channel]));
    }
    return greatest;
  }

  float cellContrast(int cell) {
    float greatest = 0;
    for (int channel = 0; channel < color.length; channel++) {
      greatest = Math.max(greatest, Math.abs(samples.cell(channel, cell) - color[channel]));
    }
    return greatest;
  }

  private double middleContrast() {
    int columns = samples.grid.columns;
    int start = samples.grid.rows / 2 * columns;
    return IntStream.range(start, start + columns).mapToDouble(this::cellContrast).sum();
  }

  private long countAlike(int[] cells) {
    double limit = ALIKE_SHARE * samples.range();
    return Arrays.stream(cells).filter(cell -> cellContrast(cell) <= limit).count();
  }

  private static double median(int[] cells, IntToDoubleFunction value) {
    return Arrays.stream(cells).mapToDouble(value).sorted().toArray()[cells.length / 2];
  }
}
