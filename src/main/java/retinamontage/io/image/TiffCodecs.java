package retinamontage.io.image;

import ij.io.FileInfo;
import ij.io.ImageReader;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import retinamontage.io.InputFile;

/**
 * TIFF's lossless compressions and predictors. Each decompressor writes no more than its output
 * array holds, and returns the number of bytes that it wrote. ImageJ's own LZW hides a strip that
 * ends early, and its Deflate never returns from one.
 */
final class TiffCodecs {
  private static final int LZW_CLEAR = 256;
  private static final int LZW_END = 257;
  private static final int LZW_FIRST_STRING = 258;
  private static final int LZW_FIRST_BITS = 9;
  private static final int LZW_MAX_BITS = 12;

  private TiffCodecs() {}

  /** TIFF 6.0 section 13. A string of the table is kept as its offset in the output. */
  static int lzw(byte[] in, byte[] out) {
    int[] starts = new int[1 << LZW_MAX_BITS];
    int[] lengths = new int[1 << LZW_MAX_BITS];
    int next = LZW_FIRST_STRING;
    int bits = LZW_FIRST_BITS;
    int written = 0;
    for (long bit = 0; written < out.length && bit + bits <= 8L * in.length; ) {
      int code = bitsAt(in, bit, bits);
      bit += bits;
      if (code == LZW_CLEAR) {
        next = LZW_FIRST_STRING;
        bits = LZW_FIRST_BITS;
        continue;
      }
      if (code == LZW_END || code >= next) {
        break;
      }
      int start = written;
      if (code < LZW_CLEAR) {
        out[written++] = (byte) code;
      } else {
        // Byte by byte, because the newest string ends with the first byte that is written here.
        for (int i = 0; i < lengths[code] && written < out.length; i++) {
          out[written++] = out[starts[code] + i];
        }
      }
      if (next < starts.length) {
        starts[next] = start;
        lengths[next++] = written - start + 1;
        bits += next == 1 << bits && bits < LZW_MAX_BITS ? 1 : 0;
      }
    }
    return written;
  }

  private static int bitsAt(byte[] in, long bit, int count) {
    int first = (int) (bit >> 3);
    int window = 0;
    for (int i = first; i < first + 3; i++) {
      window = (window << 8) | (i < in.length ? in[i] & 0xff : 0);
    }
    return (window >> (24 - count - (int) (bit & 7))) & ((1 << count) - 1);
  }

  static int deflate(byte[] in, byte[] out) {
    Inflater inflater = new Inflater();
    try {
      inflater.setInput(in);
      return inflater.inflate(out);
    } catch (DataFormatException corrupt) {
      return 0;
    } finally {
      inflater.end();
    }
  }

  static int packBits(byte[] in, byte[] out) {
    byte[] unpacked = new ImageReader(new FileInfo()).packBitsUncompress(in, out.length);
    int written = Math.min(unpacked.length, out.length);
    System.arraycopy(unpacked, 0, out, 0, written);
    return written;
  }

  /** Undoes horizontal differencing (TIFF 6.0 section 14) in one row. */
  static void accumulate(ByteBuffer data, int start, int length, int sampleBytes, int channels) {
    int step = sampleBytes * channels;
    for (int at = start + step; at < start + length; at += sampleBytes) {
      if (sampleBytes == 1) {
        data.put(at, (byte) (data.get(at) + data.get(at - step)));
      } else if (sampleBytes == 2) {
        data.putShort(at, (short) (data.getShort(at) + data.getShort(at - step)));
      } else if (sampleBytes == 4) {
        data.putInt(at, data.getInt(at) + data.getInt(at - step));
      } else {
        data.putLong(at, data.getLong(at) + data.getLong(at - step));
      }
    }
  }

  /** Undoes the floating-point predictor (Adobe's TIFF Technical Note 3) in one row. */
  static void accumulateFloats(
      ByteBuffer data, int start, int length, int sampleBytes, int channels) {
    accumulate(data, start, length, 1, channels);
    byte[] bySignificance = InputFile.copy(data, start, length);
    int samples = length / sampleBytes;
    for (int i = 0; i < length; i++) {
      int rank = i / samples;
      int index = data.order() == ByteOrder.BIG_ENDIAN ? rank : sampleBytes - 1 - rank;
      data.put(start + (i % samples) * sampleBytes + index, bySignificance[i]);
    }
  }
}
