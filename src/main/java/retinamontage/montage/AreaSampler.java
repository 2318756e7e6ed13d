package retinamontage.montage;

import java.util.Arrays;
import retinamontage.image.Picture;
import retinamontage.surface.Point2;

/** Reads a picture's mean over a rectangle around each position, so that shrinking is smooth. */
final class AreaSampler {
  /** Interpolated reads this far apart leave no source pixel out. */
  private static final double TAP_SPACING_PX = 1.5;

  private final Sampler sampler;
  private final Picture picture;
  private final Point2 areaPx;
  private final int columns;
  private final int rows;

  /** A sampler with at most {@code mostTaps} reads along each side of the rectangle. */
  AreaSampler(Picture picture, Interpolation interpolation, Point2 areaPx, int mostTaps) {
    this.picture = picture;
    this.areaPx = areaPx;
    columns = (int) Math.max(1, Math.min(mostTaps, Math.ceil(areaPx.x / TAP_SPACING_PX)));
    rows = (int) Math.max(1, Math.min(mostTaps, Math.ceil(areaPx.y / TAP_SPACING_PX)));
    sampler = new Sampler(picture, columns * rows == 1 ? interpolation : Interpolation.LINEAR);
  }

  /** As {@link Sampler#read}. Runs past the picture's channels repeat its first. */
  void read(float[] xs, float[] ys, int length, float[][] runs) {
    if (columns * rows == 1) {
      sampler.read(xs, ys, length, runs);
    } else {
      readMeans(xs, ys, length, runs);
    }
    for (int channel = picture.channelCount(); channel < runs.length; channel++) {
      System.arraycopy(runs[0], 0, runs[channel], 0, length);
    }
  }

  private void readMeans(float[] xs, float[] ys, int length, float[][] runs) {
    float[] tapX = new float[length];
    float[] tapY = new float[length];
    float[][] taps = new float[picture.channelCount()][length];
    for (float[] run : runs) {
      Arrays.fill(run, 0, length, 0);
    }
    for (int tap = 0; tap < columns * rows; tap++) {
      int row = tap / columns;
      shift(xs, areaPx.x * ((tap % columns + 0.5) / columns - 0.5), picture.width(), tapX);
      shift(ys, areaPx.y * ((row + 0.5) / rows - 0.5), picture.height(), tapY);
      sampler.read(tapX, tapY, length, taps);
      for (int channel = 0; channel < taps.length; channel++) {
        addShare(taps[channel], 1f / (columns * rows), runs[channel]);
      }
    }
  }

  private static void shift(float[] positions, double byPx, int sidePx, float[] shifted) {
    for (int i = 0; i < shifted.length; i++) {
      float position = positions[i] + (float) byPx;
      shifted[i] = position < 0 ? 0 : position > sidePx - 1 ? sidePx - 1 : position;
    }
  }

  private static void addShare(float[] values, float share, float[] sums) {
    for (int i = 0; i < values.length; i++) {
      sums[i] += share * values[i];
    }
  }
}
