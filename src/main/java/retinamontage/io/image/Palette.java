package retinamontage.io.image;

import java.awt.image.IndexColorModel;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Collections;
import java.util.stream.IntStream;
import retinamontage.image.LookupTable;
import retinamontage.image.Picture;
import retinamontage.io.Limits;

/** The colours of an image whose 8-bit pixels are indices. */
final class Palette {
  private static final int SIZE = LookupTable.SIZE;

  /**
   * The mean change of red + green + blue from one entry to the next, below which a palette is a
   * ramp. ImageJ's Fire changes by about 4, and the palette of a quantised photograph by tens.
   */
  private static final int MAX_RAMP_STEP = 8;

  private final byte[][] rgb;

  /** The opacity of each entry; empty if all are opaque. */
  private final int[] opacities;

  /** Takes red, green and blue tables of {@link #SIZE} entries. */
  Palette(byte[][] rgb) {
    this(rgb, new int[0]);
  }

  private Palette(byte[][] rgb, int[] opacities) {
    this.rgb = rgb;
    this.opacities = opacities;
  }

  /** The model's colours, with transparent entries turned black. */
  static Palette of(IndexColorModel model) {
    byte[][] rgb = new byte[3][SIZE];
    for (int i = 0; i < Math.min(SIZE, model.getMapSize()); i++) {
      int[] colour = {model.getRed(i), model.getGreen(i), model.getBlue(i)};
      for (int channel = 0; channel < 3; channel++) {
        rgb[channel][i] = (byte) ((colour[channel] * model.getAlpha(i) + 127) / 255);
      }
    }
    return new Palette(
        rgb, IntStream.range(0, model.hasAlpha() ? SIZE : 0).map(model::getAlpha).toArray());
  }

  /** The picture as it is shown: grey if the palette is, else RGB. */
  Picture apply(String name, Picture indices) {
    byte[] pixels = (byte[]) indices.array(0);
    int channels = isGrey() ? 1 : 3;
    Limits.checkMemory(name, (long) channels * pixels.length);
    byte[][] planes = new byte[channels][pixels.length];
    for (int channel = 0; channel < channels; channel++) {
      for (int i = 0; i < pixels.length; i++) {
        planes[channel][i] = rgb[channel][pixels[i] & 0xff];
      }
    }
    return PictureBuilder.wrap(indices.width(), indices.height(), planes, true)
        .withTransparent(
            opacities.length == 0
                ? indices.transparent()
                : PictureBuilder.transparent(pixels.length, i -> opacities[pixels[i] & 0xff]));
  }

  /** As {@link #apply}, but keeps measured values that ImageJ merely shows in false colour. */
  Picture applyUnlessFalseColour(String name, Picture indices) {
    return !isGrey() && isRamp() && opacities.length == 0 ? show(indices) : apply(name, indices);
  }

  /** The picture of one channel with its values kept, and this as its lookup table. */
  Picture show(Picture values) {
    boolean plain = isGrey() && IntStream.range(0, SIZE).allMatch(i -> rgb[0][i] == (byte) i);
    byte[] table = ByteBuffer.allocate(3 * SIZE).put(rgb[0]).put(rgb[1]).put(rgb[2]).array();
    return plain
        ? values
        : values.withLookupTables(Collections.singletonList(new LookupTable(table)));
  }

  private boolean isGrey() {
    return Arrays.equals(rgb[0], rgb[1]) && Arrays.equals(rgb[0], rgb[2]);
  }

  private boolean isRamp() {
    int change = 0;
    int steps = 0;
    for (int i = 1; i < SIZE; i++) {
      int step = 0;
      for (byte[] table : rgb) {
        step += Math.abs((table[i] & 0xff) - (table[i - 1] & 0xff));
      }
      change += step;
      steps += Integer.signum(step);
    }
    return change < MAX_RAMP_STEP * steps;
  }
}
