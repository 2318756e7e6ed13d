package retinamontage.report;

import java.awt.image.BufferedImage;
import java.awt.image.DataBufferInt;
import java.util.Arrays;
import retinamontage.image.Picture;

/** A picture of any pixel type, resized and stretched to 8-bit colour for looking at. */
public final class Preview {
  /** The share of samples, at either end, that the stretch may saturate: glare and hot pixels. */
  private static final double SATURATED_SHARE = 0.002;

  /** A grid with so many samples each way places those ends well enough. */
  private static final int CONTRAST_SAMPLES = 56;

  private static final int WHITE = 255;

  private static final int SAMPLES_PER_PIXEL = 4;

  private final Picture picture;

  /** Two source columns and rows for each target's: their mean tames aliasing cheaply. */
  private final int[] columns;

  private final int[] rows;

  /** One target row of each colour, as sums of samples. */
  private final float[][] colors;

  private final float[] sourceRow;

  private Preview(Picture picture, int width, int height) {
    this.picture = picture;
    columns = samplePlaces(picture.width(), width);
    rows = samplePlaces(picture.height(), height);
    colors = new float[picture.isRgb() ? 3 : 1][width];
    sourceRow = new float[picture.width()];
  }

  /** The values of a grey picture that its preview shows as black and as white. */
  public static float[] greyRange(Picture picture) {
    float[] sums = new Preview(picture, CONTRAST_SAMPLES, CONTRAST_SAMPLES).displayRange();
    return new float[] {sums[0] / SAMPLES_PER_PIXEL, sums[1] / SAMPLES_PER_PIXEL};
  }

  /** The picture at that size. RGB keeps its hues; other channels are averaged to grey. */
  public static BufferedImage of(Picture picture, int width, int height) {
    float[] range = new Preview(picture, CONTRAST_SAMPLES, CONTRAST_SAMPLES).displayRange();
    float gain = range[1] > range[0] ? WHITE / (range[1] - range[0]) : 0;
    BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
    int[] rgb = ((DataBufferInt) image.getRaster().getDataBuffer()).getData();
    Preview preview = new Preview(picture, width, height);
    for (int y = 0; y < height; y++) {
      preview.readRow(y);
      for (int color = 0; color < 3; color++) {
        appendColor(preview.colors[color % preview.colors.length], range[0], gain, rgb, y * width);
      }
    }
    return image;
  }

  private static void appendColor(float[] row, float black, float gain, int[] rgb, int start) {
    for (int x = 0; x < row.length; x++) {
      int level = (int) ((row[x] - black) * gain);
      rgb[start + x] =
          rgb[start + x] << Byte.SIZE | (level < 0 ? 0 : level > WHITE ? WHITE : level);
    }
  }

  private void readRow(int y) {
    for (float[] color : colors) {
      Arrays.fill(color, 0);
    }
    for (int channel = 0; channel < picture.channelCount(); channel++) {
      float[] sums = colors[channel % colors.length];
      if (picture.depth() == Picture.Depth.BYTE) {
        int stride = picture.width();
        addBytes(
            (byte[]) picture.array(channel), rows[2 * y] * stride, rows[2 * y + 1] * stride, sums);
      } else {
        addAnyType(channel, rows[2 * y], sums);
        addAnyType(channel, rows[2 * y + 1], sums);
      }
    }
  }

  /** Photographs are large and of bytes, and most of their pixels need not be converted. */
  private void addBytes(byte[] plane, int upper, int lower, float[] sums) {
    for (int x = 0; x < sums.length; x++) {
      int left = columns[2 * x];
      int right = columns[2 * x + 1];
      int above = (plane[upper + left] & WHITE) + (plane[upper + right] & WHITE);
      sums[x] += (float) (above + (plane[lower + left] & WHITE) + (plane[lower + right] & WHITE));
    }
  }

  private void addAnyType(int channel, int y, float[] sums) {
    picture.readRow(channel, y, sourceRow);
    for (int x = 0; x < sums.length; x++) {
      sums[x] += sourceRow[columns[2 * x]] + sourceRow[columns[2 * x + 1]];
    }
  }

  private static int[] samplePlaces(int sourceLength, int targetLength) {
    int[] indices = new int[2 * targetLength];
    for (int i = 0; i < indices.length; i++) {
      indices[i] = (int) ((i + 0.5) * sourceLength / indices.length);
    }
    return indices;
  }

  /** Among floats an exact zero is the empty part of a montage, far below an en-face image. */
  private float[] displayRange() {
    int height = rows.length / 2;
    float[] samples = new float[height * colors.length * colors[0].length];
    int count = 0;
    if (picture.depth() == Picture.Depth.FLOAT) {
      // A mean across the edge of the empty part would be neither zero nor retina.
      Arrays.setAll(columns, i -> columns[i - i % 2]);
      Arrays.setAll(rows, i -> rows[i - i % 2]);
    }
    for (int y = 0; y < height; y++) {
      readRow(y);
      for (float[] color : colors) {
        for (float sample : color) {
          if (Float.isFinite(sample) && !(sample == 0 && picture.depth() == Picture.Depth.FLOAT)) {
            samples[count++] = sample;
          }
        }
      }
    }
    Arrays.sort(samples, 0, count);
    int saturated = (int) (count * SATURATED_SHARE);
    return new float[] {samples[saturated], samples[Math.max(0, count - 1 - saturated)]};
  }
}
