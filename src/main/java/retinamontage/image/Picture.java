package retinamontage.image;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.zip.CRC32;
import net.imglib2.AbstractInterval;
import net.imglib2.Interval;
import net.imglib2.RandomAccess;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.RealType;

/**
 * The pixels of one 2-D image: an imglib2 image with the axes x, y and channel. Each channel is one
 * row-major array, which hot loops read directly. The arrays are wrapped without copying, and only
 * a picture's maker writes to them.
 */
public final class Picture extends AbstractInterval
    implements RandomAccessibleInterval<RealType<?>> {
  /** How a sample is stored: unsigned 8 or 16 bits, or a 32-bit float. */
  public enum Depth {
    BYTE,
    SHORT,
    FLOAT;

    /** The size of one sample. */
    public int bytes() {
      return this == BYTE ? Byte.BYTES : this == SHORT ? Short.BYTES : Float.BYTES;
    }
  }

  private final int width;
  private final int height;
  private final Depth depth;
  private final boolean rgb;
  private final Samples[] planes;
  private final BitSet transparent;
  private final List<LookupTable> lookupTables;

  private Picture(int width, int height, Depth depth, boolean rgb, Object[] arrays) {
    super(new long[] {width, height, arrays.length});
    this.width = width;
    this.height = height;
    this.depth = depth;
    this.rgb = rgb;
    planes = Arrays.stream(arrays).map(Samples::new).toArray(Samples[]::new);
    transparent = new BitSet(0);
    lookupTables = Collections.emptyList();
  }

  private Picture(
      Picture base, Samples[] planes, boolean rgb, BitSet transparent, List<LookupTable> tables) {
    super(new long[] {base.width, base.height, planes.length});
    width = base.width;
    height = base.height;
    depth = base.depth;
    this.rgb = rgb;
    this.planes = planes;
    this.transparent = transparent;
    lookupTables = Collections.unmodifiableList(new ArrayList<>(tables));
  }

  public static Picture ofBytes(int width, int height, byte[]... channels) {
    return new Picture(width, height, Depth.BYTE, false, channels);
  }

  public static Picture ofShorts(int width, int height, short[]... channels) {
    return new Picture(width, height, Depth.SHORT, false, channels);
  }

  public static Picture ofFloats(int width, int height, float[]... channels) {
    return new Picture(width, height, Depth.FLOAT, false, channels);
  }

  public static Picture ofRgb(int width, int height, byte[] red, byte[] green, byte[] blue) {
    return new Picture(width, height, Depth.BYTE, true, new byte[][] {red, green, blue});
  }

  /** A picture of zeros, for its maker to fill. Only three channels of bytes can be RGB. */
  public static Picture blank(int width, int height, Depth depth, int channels, boolean rgb) {
    int size = Math.multiplyExact(width, height);
    Object[] arrays =
        depth == Depth.BYTE
            ? new byte[channels][size]
            : depth == Depth.SHORT ? new short[channels][size] : new float[channels][size];
    return new Picture(width, height, depth, rgb && depth == Depth.BYTE && channels == 3, arrays);
  }

  /** A picture of zeros with this one's pixel type and channels. */
  public Picture blank(int newWidth, int newHeight) {
    return blank(newWidth, newHeight, depth, planes.length, rgb);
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

  /** The memory that the samples take. */
  public long bytes() {
    return (long) width * height * planes.length * depth.bytes();
  }

  public int channelCount() {
    return planes.length;
  }

  /** A number that all but surely changes with the size, the type or any sample. */
  public long checksum() {
    long sum = Objects.hash(width, height, depth.bytes());
    for (Samples plane : planes) {
      CRC32 crc = new CRC32();
      if (depth == Depth.BYTE) {
        crc.update((byte[]) plane.array);
      }
      sum =
          31 * sum
              + (depth == Depth.BYTE
                  ? crc.getValue()
                  : Arrays.deepHashCode(new Object[] {plane.array}));
    }
    return sum;
  }

  /** Whether the channels are the red, green and blue of an 8-bit colour image. */
  public boolean isRgb() {
    return rgb;
  }

  /** The picture with just one of its channels, counted from 0. */
  public Picture only(int channel) {
    return new Picture(
        this, new Samples[] {planes[channel]}, false, transparent, Collections.emptyList());
  }

  /**
   * The same samples, of which those at these row-major indices show nothing. Nobody may change the
   * set afterwards.
   */
  public Picture withTransparent(BitSet pixels) {
    return new Picture(this, planes, rgb, pixels, lookupTables);
  }

  /** The row-major indices of the pixels that show nothing, for reading only. */
  public BitSet transparent() {
    return transparent;
  }

  /** The same samples, shown by one table for each channel, or by none in the usual colours. */
  public Picture withLookupTables(List<LookupTable> tables) {
    return new Picture(this, planes, rgb, transparent, tables);
  }

  public List<LookupTable> lookupTables() {
    return lookupTables;
  }

  /** The negative, in new samples without lookup tables. It swaps {@code white} with 0. */
  public Picture inverted(float white) {
    Picture negative = blank(width, height).withTransparent(transparent);
    float[] row = new float[width];
    for (int channel = 0; channel < planes.length; channel++) {
      for (int y = 0; y < height; y++) {
        readRow(channel, y, row);
        for (int x = 0; x < width; x++) {
          row[x] = white - row[x];
        }
        negative.set(channel, y * width, row, width);
      }
    }
    return negative;
  }

  /** The {@code byte[]}, {@code short[]} or {@code float[]} behind a channel, for reading only. */
  public Object array(int channel) {
    return planes[channel].array;
  }

  /** One sample, by its pixel's row-major index. */
  public float get(int channel, int index) {
    return planes[channel].get(index);
  }

  /** Copies one row of a channel into {@code row}: the way into hot loops for every pixel type. */
  public void readRow(int channel, int y, float[] row) {
    planes[channel].get(y * width, row, width);
  }

  /** Stores a run of values from a row-major index on. Integer types round and clamp them. */
  public void set(int channel, int start, float[] values, int length) {
    planes[channel].set(start, width, values, length, 1);
  }

  /** Likewise the row-major values of a box. */
  public void set(int channel, PixelBox box, float[] values) {
    planes[channel].set(box.top * width + box.left, width, values, box.width, box.height);
  }

  /** A copy of a box that lies within the picture. */
  public Picture crop(PixelBox box) {
    Picture part = blank(box.width, box.height);
    part.copy(this, box, 0, 0);
    return part.withLookupTables(lookupTables);
  }

  /** Stores a picture of the same format, which must fit, with its top left corner at a pixel. */
  public void paste(Picture part, int left, int top) {
    copy(part, new PixelBox(0, 0, part.width, part.height), left, top);
  }

  private void copy(Picture from, PixelBox box, int left, int top) {
    for (int channel = 0; channel < planes.length; channel++) {
      for (int y = 0; y < box.height; y++) {
        int start = (box.top + y) * from.width + box.left;
        System.arraycopy(
            from.array(channel), start, array(channel), (top + y) * width + left, box.width);
      }
    }
  }

  /** A copy with the mean of each square of that side, or of what the frame leaves of it. */
  public Picture binned(int factor) {
    Picture small = blank((width + factor - 1) / factor, (height + factor - 1) / factor);
    float[] row = new float[width];
    float[] sums = new float[width];
    for (int channel = 0; channel < planes.length; channel++) {
      for (int y = 0; y < small.height; y++) {
        int rows = Math.min(factor, height - y * factor);
        Arrays.fill(sums, 0);
        for (int i = 0; i < rows; i++) {
          readRow(channel, y * factor + i, row);
          Raster.addScaled(sums, row, 1f / rows);
        }
        bin(sums, factor, row);
        small.set(channel, y * small.width, row, small.width);
      }
    }
    return small;
  }

  private static void bin(float[] values, int factor, float[] means) {
    for (int start = 0, x = 0; start < values.length; start += factor, x++) {
      int end = Math.min(values.length, start + factor);
      float sum = 0;
      for (int i = start; i < end; i++) {
        sum += values[i];
      }
      means[x] = sum / (end - start);
    }
  }

  Samples[] planes() {
    return planes;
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

  @Override
  @SuppressWarnings("unchecked") // A RandomAccess only yields its type.
  public RandomAccess<RealType<?>> randomAccess() {
    return (RandomAccess<RealType<?>>) (RandomAccess<?>) toImg().randomAccess();
  }

  @Override
  public RandomAccess<RealType<?>> randomAccess(Interval interval) {
    return randomAccess();
  }

  @Override
  public RealType<?> getType() {
    return toImg().getType();
  }
}
