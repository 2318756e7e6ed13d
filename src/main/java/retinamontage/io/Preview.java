package retinamontage.io;

import java.awt.image.BufferedImage;
import java.awt.image.DataBufferInt;
import java.util.Arrays;
import retinamontage.landmarks.Picture;

/** A picture of any pixel type, resized and stretched to 8-bit colour for looking at. */
public final class Preview {
  /** The share of samples, at either end, that the stretch may saturate: glare and hot pixels. */
  private static final double SATURATED_SHARE = 0.002;

  /** Samples enough to place those ends. */
  private static final int CONTRAST_SAMPLES = 10_000;

  private static final int WHITE = 255;

  private Preview() {}

  /** The picture at that size. RGB keeps its hues; other channels are averaged to grey. */
  public static BufferedImage of(Picture picture, int width, int height) {
    float[][] planes = new float[picture.isRgb() ? 3 : 1][width * height];
    for (int channel = 0; channel < picture.channelCount(); channel++) {
      addResized(picture, channel, planes[channel % planes.length], width);
    }
    float[] range = displayRange(planes);
    float gain = range[1] > range[0] ? WHITE / (range[1] - range[0]) : 0;
    BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
    int[] rgb = ((DataBufferInt) image.getRaster().getDataBuffer()).getData();
    for (int color = 0; color < 3; color++) {
      appendColor(planes[color % planes.length], range[0], gain, rgb);
    }
    return image;
  }

  private static void appendColor(float[] plane, float black, float gain, int[] rgb) {
    for (int i = 0; i < rgb.length; i++) {
      rgb[i] =
          rgb[i] << Byte.SIZE | Math.max(0, Math.min(WHITE, (int) ((plane[i] - black) * gain)));
    }
  }

  /** Adds the mean of four samples spread over each target pixel, which tames aliasing cheaply. */
  private static void addResized(Picture picture, int channel, float[] plane, int width) {
    int[] columns = samplePlaces(picture.width(), width);
    int[] rows = samplePlaces(picture.height(), plane.length / width);
    float[] row = new float[picture.width()];
    for (int i = 0; i < rows.length; i++) {
      picture.readRow(channel, rows[i], row);
      addRow(row, columns, plane, i / 2 * width);
    }
  }

  private static void addRow(float[] row, int[] columns, float[] plane, int start) {
    for (int i = 0; i < columns.length; i += 2) {
      plane[start + i / 2] += (row[columns[i]] + row[columns[i + 1]]) / 4;
    }
  }

  private static int[] samplePlaces(int sourceLength, int targetLength) {
    int[] places = new int[2 * targetLength];
    for (int i = 0; i < places.length; i++) {
      places[i] = (int) ((i + 0.5) * sourceLength / places.length);
    }
    return places;
  }

  private static float[] displayRange(float[][] planes) {
    int stride = planes.length * planes[0].length / CONTRAST_SAMPLES + 1;
    float[] samples = new float[CONTRAST_SAMPLES + planes.length];
    int count = 0;
    for (float[] plane : planes) {
      for (int i = 0; i < plane.length; i += stride) {
        if (Float.isFinite(plane[i])) {
          samples[count++] = plane[i];
        }
      }
    }
    Arrays.sort(samples, 0, count);
    int saturated = (int) (count * SATURATED_SHARE);
    return new float[] {samples[saturated], samples[Math.max(0, count - 1 - saturated)]};
  }
}
