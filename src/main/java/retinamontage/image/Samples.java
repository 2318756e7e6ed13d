package retinamontage.image;

/** The array behind one channel of a {@link Picture}, read and written as floats. */
final class Samples {
  private static final byte[] NO_BYTES = {};
  private static final short[] NO_SHORTS = {};
  private static final float[] NO_FLOATS = {};

  /** Looking a byte up is quicker than converting it. */
  private static final float[] LEVELS = new float[1 << Byte.SIZE];

  static {
    for (int level = 0; level < LEVELS.length; level++) {
      LEVELS[level] = level;
    }
  }

  final Object array;
  private final byte[] bytes;
  private final short[] shorts;
  private final float[] floats;

  Samples(Object array) {
    this.array = array;
    bytes = array instanceof byte[] ? (byte[]) array : NO_BYTES;
    shorts = array instanceof short[] ? (short[]) array : NO_SHORTS;
    floats = array instanceof float[] ? (float[]) array : NO_FLOATS;
  }

  float get(int index) {
    if (bytes.length > 0) {
      return LEVELS[bytes[index] & 0xff];
    }
    return shorts.length > 0 ? shorts[index] & 0xffff : floats[index];
  }

  void get(int start, float[] values, int length) {
    if (bytes.length > 0) {
      for (int i = 0; i < length; i++) {
        values[i] = LEVELS[bytes[start + i] & 0xff];
      }
    } else if (shorts.length > 0) {
      for (int i = 0; i < length; i++) {
        values[i] = shorts[start + i] & 0xffff;
      }
    } else {
      System.arraycopy(floats, start, values, 0, length);
    }
  }

  void set(int start, float[] values, int length) {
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
