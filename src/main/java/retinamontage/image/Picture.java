package retinamontage.image;

import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.RealType;

/**
 * The pixels of one 2-D image: one or more channels of one pixel type. It wraps row-major arrays
 * without copying them, and nobody writes to them afterwards.
 */
public final class Picture {
  /** How a sample is stored: unsigned 8 or 16 bits, or a 32-bit float. */
  public enum Depth {
    BYTE,
    SHORT,
    FLOAT
  }

  private final int width;
  private final int height;
  private final Depth depth;
  private final boolean rgb;
  private final List<Object> planes;
  private final BitSet transparent;
  private final List<LookupTable> lookupTables;

  private Picture(int width, int height, Depth depth, boolean rgb, List<?> planes) {
    this(width, height, depth, rgb, planes, new BitSet(0), Collections.emptyList());
  }

  private Picture(
      int width,
      int height,
      Depth depth,
      boolean rgb,
      List<?> planes,
      BitSet transparent,
      List<LookupTable> lookupTables) {
    this.transparent = transparent;
    this.lookupTables = Collections.unmodifiableList(new ArrayList<>(lookupTables));
    this.width = width;
    this.height = height;
    this.depth = depth;
    this.rgb = rgb;
    this.planes = new ArrayList<>(planes);
  }

  public static Picture ofBytes(int width, int height, byte[]... channels) {
    return new Picture(width, height, Depth.BYTE, false, Arrays.asList(channels));
  }

  public static Picture ofShorts(int width, int height, short[]... channels) {
    return new Picture(width, height, Depth.SHORT, false, Arrays.asList(channels));
  }

  public static Picture ofFloats(int width, int height, float[]... channels) {
    return new Picture(width, height, Depth.FLOAT, false, Arrays.asList(channels));
  }

  public static Picture ofRgb(int width, int height, byte[] red, byte[] green, byte[] blue) {
    return new Picture(width, height, Depth.BYTE, true, Arrays.asList(red, green, blue));
  }

  public int width() {
    return width;
  }

  public int height() {
    return height;
  }

  public Depth depth() {
    return depth;
  }

  public int channelCount() {
    return planes.size();
  }

  /** Whether the channels are the red, green and blue of an 8-bit colour image. */
  public boolean isRgb() {
    return rgb;
  }

  /** The picture with just one of its channels, counted from 0. */
  public Picture only(int channel) {
    return new Picture(
        width,
        height,
        depth,
        false,
        planes.subList(channel, channel + 1),
        transparent,
        Collections.emptyList());
  }

  /**
   * Marks pixels as showing nothing, whatever their values.
   *
   * @param pixels their row-major indices, which nobody changes afterwards
   * @return the same samples with these pixels transparent
   */
  public Picture withTransparent(BitSet pixels) {
    return new Picture(width, height, depth, rgb, planes, pixels, lookupTables);
  }

  /**
   * The pixels that show nothing.
   *
   * @return their row-major indices, for reading only
   */
  public BitSet transparent() {
    return transparent;
  }

  /**
   * Sets the colours in which the samples are shown.
   *
   * @param tables one for each channel, or none for the usual colours
   * @return the same samples with these tables
   */
  public Picture withLookupTables(List<LookupTable> tables) {
    return new Picture(width, height, depth, rgb, planes, transparent, tables);
  }

  public List<LookupTable> lookupTables() {
    return lookupTables;
  }

  /**
   * The negative, without lookup tables.
   *
   * @param white the value that changes places with 0
   * @return a picture of new samples
   */
  public Picture inverted(float white) {
    List<Object> negatives = new ArrayList<>();
    for (int channel = 0; channel < planes.size(); channel++) {
      negatives.add(Array.newInstance(planes.get(0).getClass().getComponentType(), width * height));
    }
    Picture negative =
        new Picture(width, height, depth, rgb, negatives).withTransparent(transparent);
    float[] row = new float[width];
    for (int channel = 0; channel < planes.size(); channel++) {
      for (int y = 0; y < height; y++) {
        readRow(channel, y, row);
        for (int x = 0; x < width; x++) {
          row[x] = white - row[x];
        }
        Samples.of(negative, channel).set(y * width, row, width);
      }
    }
    return negative;
  }

  /** The {@code byte[]}, {@code short[]} or {@code float[]} behind a channel, for reading only. */
  public Object array(int channel) {
    return planes.get(channel);
  }

  /** Copies one row of a channel into {@code row}: the way into hot loops for every pixel type. */
  public void readRow(int channel, int y, float[] row) {
    Object plane = planes.get(channel);
    int start = y * width;
    if (depth == Depth.BYTE) {
      byte[] bytes = (byte[]) plane;
      for (int x = 0; x < width; x++) {
        row[x] = bytes[start + x] & 0xff;
      }
    } else if (depth == Depth.SHORT) {
      short[] shorts = (short[]) plane;
      for (int x = 0; x < width; x++) {
        row[x] = shorts[start + x] & 0xffff;
      }
    } else {
      System.arraycopy(plane, start, row, 0, width);
    }
  }

  /**
   * A copy of an imglib2 image. Unsigned 8 and 16 bits are kept; any other type becomes floats.
   *
   * @param image with the axes x, y and optionally channel; its minimum becomes pixel (0, 0)
   */
  public static Picture of(RandomAccessibleInterval<? extends RealType<?>> image) {
    return Imgs.copy(image);
  }

  /** The samples themselves, not a copy, as an imglib2 image with the axes x, y and channel. */
  public Img<? extends RealType<?>> toImg() {
    return Imgs.wrap(this);
  }
}
