package retinamontage.io;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import retinamontage.image.Picture;

/**
 * Recognises an image by its mean brightness in 8 x 8 blocks. A checksum would not do: Fiji's
 * decoders and ours differ in the last bit, and every eye of a study may have the same file names.
 */
public final class ImageSignature {
  private static final int BLOCKS = 8;
  private static final int SAMPLES_IN_BLOCK = 32;
  private static final int TOP_LEVEL = 255;
  private static final int TOLERANCE_LEVELS = 2;

  private final int width;
  private final int height;
  private final byte[] levels;

  private ImageSignature(int width, int height, byte[] levels) {
    this.width = width;
    this.height = height;
    this.levels = levels;
  }

  public static ImageSignature of(Picture picture) {
    int side = BLOCKS * SAMPLES_IN_BLOCK;
    double[] sums = new double[BLOCKS * BLOCKS];
    for (int sample = 0; sample < side * side; sample++) {
      int column = sample % side;
      int row = sample / side;
      int x = (int) ((column + 0.5) * picture.width() / side);
      int y = (int) ((row + 0.5) * picture.height() / side);
      for (int channel = 0; channel < picture.channelCount(); channel++) {
        float value = picture.get(channel, y * picture.width() + x);
        sums[row / SAMPLES_IN_BLOCK * BLOCKS + column / SAMPLES_IN_BLOCK] +=
            Float.isFinite(value) ? value : 0;
      }
    }
    DoubleSummaryStatistics range = Arrays.stream(sums).summaryStatistics();
    byte[] levels = new byte[sums.length];
    for (int block = 0; block < sums.length; block++) {
      levels[block] =
          (byte)
              Math.round(
                  TOP_LEVEL * (sums[block] - range.getMin()) / (range.getMax() - range.getMin()));
    }
    return new ImageSignature(picture.width(), picture.height(), levels);
  }

  /** Stands for any image of that size. */
  public static ImageSignature ofSize(int width, int height) {
    return new ImageSignature(width, height, new byte[0]);
  }

  public boolean matches(ImageSignature other) {
    return width == other.width
        && height == other.height
        && IntStream.range(0, levels.length)
            .allMatch(
                i ->
                    Math.abs(Byte.toUnsignedInt(levels[i]) - Byte.toUnsignedInt(other.levels[i]))
                        <= TOLERANCE_LEVELS);
  }

  JsonBuilder addTo(JsonBuilder image) {
    return image.put("width", width).put("height", height).put("blockMeans", levels);
  }

  static ImageSignature in(JsonMembers image) {
    byte[] levels = image.bytes("blockMeans");
    JsonMembers.require(levels.length == BLOCKS * BLOCKS, "blockMeans", "is cut short");
    return new ImageSignature(image.count("width"), image.count("height"), levels);
  }
}
