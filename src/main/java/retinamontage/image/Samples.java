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

  /** The bilinear value at a position that is not beyond the last column or row. */
  float between(float x, float y, int width) {
    int column = (int) x;
    int row = (int) y;
    float right = x - column;
    float down = y - row;
    int upper = row * width + column;
    int next = right > 0 ? 1 : 0;
    int lower = down > 0 ? upper + width : upper;
    return bytes.length > 0
        ? Bilinear.mix(
            LEVELS[bytes[upper] & 0xff],
            LEVELS[bytes[upper + next] & 0xff],
            LEVELS[bytes[lower] & 0xff],
            LEVELS[bytes[lower + next] & 0xff],
            right,
            down)
        : Bilinear.mix(get(upper), get(upper + next), get(lower), get(lower + next), right, down);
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

  /** Stores rows of values, each of which starts a stride after the one before. */
  void set(int start, int stride, float[] values, int length, int rows) {
    for (int row = 0, from = 0, at = start; row < rows; row++, from += length, at += stride) {
      if (bytes.length > 0) {
        for (int i = 0; i < length; i++) {
          int level = (int) (values[from + i] + 0.5f);
          bytes[at + i] = (byte) (level < 0 ? 0 : level > 0xff ? 0xff : level);
        }
      } else if (shorts.length > 0) {
        for (int i = 0; i < length; i++) {
          shorts[at + i] = (short) Math.max(0, Math.min(0xffff, (int) (values[from + i] + 0.5f)));
        }
      } else {
        System.arraycopy(values, from, floats, at, length);
      }
    }
  }
}
