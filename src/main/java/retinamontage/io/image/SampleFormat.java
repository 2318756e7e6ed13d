package retinamontage.io.image;

import java.nio.ByteBuffer;
import retinamontage.image.Picture.Depth;
import retinamontage.io.InputFile;

/** How uncompressed samples are stored. The buffer that holds them gives the byte order. */
final class SampleFormat {
  /** What the bits of a sample mean. */
  enum Kind {
    UNSIGNED,
    SIGNED,
    FLOAT
  }

  final int bits;
  private final Kind kind;

  SampleFormat(InputFile file, int bits, Kind kind) {
    boolean whole = bits == 8 || bits == 16 || bits == 32;
    boolean packed = kind == Kind.UNSIGNED && bits > 0 && bits < 16;
    if (!(kind == Kind.FLOAT ? bits == 32 || bits == 64 : whole || packed)) {
      throw file.unsupported("samples of " + bits + " bits");
    }
    this.bits = bits;
    this.kind = kind;
  }

  /** The smallest depth that holds the values. */
  Depth depth() {
    if (kind != Kind.UNSIGNED || bits > 16) {
      return Depth.FLOAT;
    }
    return bits > 8 ? Depth.SHORT : Depth.BYTE;
  }

  /** The value of full brightness or opacity. */
  float full() {
    return kind == Kind.FLOAT ? 1 : (float) ((1L << bits) - 1);
  }

  /** The bytes that a row of this many samples takes. */
  long rowBytes(long samples) {
    return (samples * bits + 7) / 8;
  }

  /** Fills {@code row} with one of the channels that are interleaved from a byte offset on. */
  void readRow(ByteBuffer data, int offset, int channel, int channels, float[] row) {
    for (int x = 0; x < row.length; x++) {
      row[x] = sample(data, offset, x * channels + channel);
    }
  }

  private float sample(ByteBuffer data, int offset, int index) {
    switch (bits) {
      case 8:
        return integer(data.get(offset + index));
      case 16:
        return integer(data.getShort(offset + 2 * index));
      case 32:
        int at = offset + 4 * index;
        return kind == Kind.FLOAT ? data.getFloat(at) : integer(data.getInt(at));
      case 64:
        return (float) data.getDouble(offset + 8 * index);
      default:
        return packed(data, offset, index);
    }
  }

  private float integer(long signed) {
    return (float) (kind == Kind.SIGNED ? signed : signed & ((1L << bits) - 1));
  }

  private float packed(ByteBuffer data, int offset, long index) {
    int value = 0;
    for (long bit = index * bits; bit < (index + 1) * bits; bit++) {
      value = (value << 1) | ((data.get(offset + (int) (bit >> 3)) >> (7 - (bit & 7))) & 1);
    }
    return value;
  }
}
