package retinamontage.image;

import java.util.Arrays;

/** One channel's samples as floats, whatever their type. */
public final class Samples {
  private static final byte[] NO_BYTES = {};
  private static final short[] NO_SHORTS = {};
  private static final float[] NO_FLOATS = {};

  private final byte[] bytes;
  private final short[] shorts;
  private final float[] floats;

  private Samples(Object array) {
    bytes = array instanceof byte[] ? (byte[]) array : NO_BYTES;
    shorts = array instanceof short[] ? (short[]) array : NO_SHORTS;
    floats = array instanceof float[] ? (float[]) array : NO_FLOATS;
  }

  public static Samples of(Picture picture, int channel) {
    return new Samples(picture.array(channel));
  }

  public static Samples[] allOf(Picture picture) {
    Samples[] planes = new Samples[picture.channelCount()];
    Arrays.setAll(planes, channel -> of(picture, channel));
    return planes;
  }

  public float get(int index) {
    if (bytes.length > 0) {
      return bytes[index] & 0xff;
    }
    return shorts.length > 0 ? shorts[index] & 0xffff : floats[index];
  }

  /** Stores a run of values; whole-number types round them and cut them to their range. */
  public void set(int start, float[] values, int length) {
    if (bytes.length > 0) {
      for (int i = 0; i < length; i++) {
        bytes[start + i] = (byte) Math.max(0, Math.min(0xff, (int) (values[i] + 0.5f)));
      }
    } else if (shorts.length > 0) {
      for (int i = 0; i < length; i++) {
        shorts[start + i] = (short) Math.max(0, Math.min(0xffff, (int) (values[i] + 0.5f)));
      }
    } else {
      System.arraycopy(values, 0, floats, start, length);
    }
  }
}
