package retinamontage.io.image;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Map;
import java.util.SortedMap;

/** Writes the little-endian header and directories of TIFF 6.0, or of BigTIFF. */
enum TiffVariant {
  CLASSIC(Integer.BYTES, Short.BYTES),
  BIG(Long.BYTES, Long.BYTES);

  /** The size of an offset, of a value's count, and of a value that fits into its entry. */
  private final int wordBytes;

  private final int entryCountBytes;

  TiffVariant(int wordBytes, int entryCountBytes) {
    this.wordBytes = wordBytes;
    this.entryCountBytes = entryCountBytes;
  }

  /** The start of a file whose first directory follows at once. */
  byte[] header() {
    return this == CLASSIC
        ? new byte[] {'I', 'I', '*', 0, 8, 0, 0, 0}
        : new byte[] {'I', 'I', '+', 0, 8, 0, 0, 0, 16, 0, 0, 0, 0, 0, 0, 0};
  }

  TiffValue offsets(long... offsets) {
    return this == CLASSIC ? TiffValue.longs(offsets) : TiffValue.longs8(offsets);
  }

  static long even(long offset) {
    return offset + offset % 2;
  }

  private int entriesBytes(Map<Integer, TiffValue> tags) {
    return entryCountBytes + tags.size() * (2 * Short.BYTES + 2 * wordBytes) + wordBytes;
  }

  int directoryBytes(Map<Integer, TiffValue> tags) {
    int bytes = entriesBytes(tags);
    for (TiffValue value : tags.values()) {
      bytes += value.bytes.length > wordBytes ? (int) even(value.bytes.length) : 0;
    }
    return bytes;
  }

  /**
   * A page's entries, followed by the values that are too long for their entry.
   *
   * @param offset where in the file they will be
   * @param next the next page's offset, or 0
   */
  byte[] directory(SortedMap<Integer, TiffValue> tags, long offset, long next) {
    byte[] bytes = new byte[directoryBytes(tags)];
    ByteBuffer directory = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    put(tags.size(), entryCountBytes, directory);
    int free = entriesBytes(tags);
    for (Map.Entry<Integer, TiffValue> tag : tags.entrySet()) {
      TiffValue value = tag.getValue();
      directory.putShort(tag.getKey().shortValue()).putShort(value.type);
      put(value.count, wordBytes, directory);
      if (value.bytes.length > wordBytes) {
        put(offset + free, wordBytes, directory);
        System.arraycopy(value.bytes, 0, bytes, free, value.bytes.length);
        free += (int) even(value.bytes.length);
      } else {
        directory.put(Arrays.copyOf(value.bytes, wordBytes));
      }
    }
    put(next, wordBytes, directory);
    return bytes;
  }

  private static void put(long number, int bytes, ByteBuffer target) {
    for (int i = 0; i < bytes; i++) {
      target.put((byte) (number >> (Byte.SIZE * i)));
    }
  }
}
