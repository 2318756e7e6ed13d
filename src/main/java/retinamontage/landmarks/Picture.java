package retinamontage.landmarks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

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

  private Picture(int width, int height, Depth depth, boolean rgb, List<?> planes) {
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
    return new Picture(width, height, depth, false, planes.subList(channel, channel + 1));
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
}
