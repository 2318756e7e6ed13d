package retinamontage.report;

import java.awt.image.BufferedImage;
import java.awt.image.DataBufferInt;
import java.util.Arrays;
import retinamontage.image.Picture;
import retinamontage.image.Raster;
import retinamontage.image.Resampler;
import retinamontage.math.Quantiles;

/** A picture of any pixel type, resized and stretched to 8-bit colour for looking at. */
public final class Preview {
  /** The share of samples, at either end, that the stretch may saturate: glare and hot pixels. */
  static final double SATURATED_SHARE = 0.002;

  /** A grid with so many samples each way locates those ends well enough. */
  private static final int CONTRAST_SAMPLES = 56;

  private static final int WHITE = 255;

  private Preview() {}

  /** The values that a picture's preview shows as black and as white. */
  public static float[] greyRange(Picture picture) {
    int[] columns = sampled(picture.width(), CONTRAST_SAMPLES);
    int[] rows = sampled(picture.height(), CONTRAST_SAMPLES);
    // Among floats an exact zero is the empty part of a montage, far below an en-face image.
    boolean skipsZero = picture.depth() == Picture.Depth.FLOAT;
    if (skipsZero) {
      // A mean across the edge of the empty part would be neither zero nor retina.
      Arrays.setAll(columns, i -> columns[i - i % 2]);
      Arrays.setAll(rows, i -> rows[i - i % 2]);
    }
    float[] samples = new float[3 * CONTRAST_SAMPLES * CONTRAST_SAMPLES];
    int count = 0;
    for (int y = 0; y < CONTRAST_SAMPLES; y++) {
      for (float[] color : colors(picture, columns, rows, y)) {
        for (float sample : color) {
          if (Float.isFinite(sample) && !(sample == 0 && skipsZero)) {
            samples[count++] = sample;
          }
        }
      }
    }
    // A picture with no finite sample has an empty range.
    return count == 0
        ? new float[2]
        : new float[] {
          Quantiles.nearestRank(samples, count, SATURATED_SHARE),
          Quantiles.nearestRank(samples, count, 1 - SATURATED_SHARE)
        };
  }

  /**
   * The picture at that size. Three channels without lookup tables are red, green and blue at any
   * depth; others are averaged to grey.
   */
  public static BufferedImage of(Picture picture, int width, int height) {
    return of(picture, width, height, greyRange(picture));
  }

  /** The same with the given values for black and white. */
  static BufferedImage of(Picture picture, int width, int height, float[] range) {
    float gain = range[1] > range[0] ? WHITE / (range[1] - range[0]) : 0;
    BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
    int[] rgb = pixels(image);
    int[] columns = sampled(picture.width(), width);
    int[] rows = sampled(picture.height(), height);
    for (int y = 0; y < height; y++) {
      stretch(colors(picture, columns, rows, y), range[0], gain, rgb, y * width);
    }
    return image;
  }

  /** The array behind an image of {@link BufferedImage#TYPE_INT_RGB}. */
  static int[] pixels(BufferedImage image) {
    return ((DataBufferInt) image.getRaster().getDataBuffer()).getData();
  }

  private static void stretch(float[][] colors, float black, float gain, int[] rgb, int start) {
    float[] reds = colors[0];
    float[] greens = colors[1 % colors.length];
    float[] blues = colors[2 % colors.length];
    for (int x = 0; x < reds.length; x++) {
      int red = (int) ((reds[x] - black) * gain);
      int green = (int) ((greens[x] - black) * gain);
      int blue = (int) ((blues[x] - black) * gain);
      rgb[start + x] =
          (red < 0 ? 0 : red > WHITE ? WHITE : red) << 16
              | (green < 0 ? 0 : green > WHITE ? WHITE : green) << 8
              | (blue < 0 ? 0 : blue > WHITE ? WHITE : blue);
    }
  }

  /** One target row of each colour, or of grey. */
  private static float[][] colors(Picture picture, int[] columns, int[] rows, int y) {
    float[][] channels = new float[picture.channelCount()][];
    Arrays.setAll(
        channels, c -> Resampler.meansOfFour(picture, c, columns, rows[2 * y], rows[2 * y + 1]));
    if (channels.length == 1 || (channels.length == 3 && picture.lookupTables().isEmpty())) {
      return channels;
    }
    float[][] grey = new float[1][columns.length / 2];
    for (float[] channel : channels) {
      Raster.addScaled(grey[0], channel, 1f / channels.length);
    }
    return grey;
  }

  /** Two source columns or rows for each of the target's: their mean reduces aliasing cheaply. */
  private static int[] sampled(int sourceLength, int targetLength) {
    int[] indices = new int[2 * targetLength];
    Arrays.setAll(indices, i -> (int) ((i + 0.5) * sourceLength / indices.length));
    return indices;
  }
}
