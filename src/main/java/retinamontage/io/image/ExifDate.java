package retinamontage.io.image;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import retinamontage.io.Dates;
import retinamontage.io.InputFile;

/** Finds when a photograph was taken. The tag DateTime is not that: editing programs set it. */
final class ExifDate {
  private static final int EXIF_DIRECTORY_TAG = 0x8769;
  private static final int DATE_TIME_ORIGINAL_TAG = 0x9003;
  private static final int STAMP_BYTES = 19;
  private static final int ENTRY_BYTES = 12;
  private static final int VALUE_OFFSET = 8;

  /** The segment follows at most a few others, each of which has less than 64 kB. */
  private static final int JPEG_HEAD_BYTES = 1 << 17;

  private static final String SIGNATURE = "Exif\0\0";

  private ExifDate() {}

  static Exam inJpeg(InputFile file) throws IOException {
    int at = file.head(JPEG_HEAD_BYTES).indexOf(SIGNATURE);
    return at < 0 ? Exam.UNKNOWN : inTiff(file, at + SIGNATURE.length());
  }

  /** In the TIFF structure that starts at an offset of the file. */
  static Exam inTiff(InputFile file, long start) throws IOException {
    boolean isLittle = file.has(start, "II*\0");
    if (!isLittle && !file.has(start, "MM\0*")) {
      return Exam.UNKNOWN;
    }
    ByteOrder order = isLittle ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
    long offset = Integer.toUnsignedLong(file.read(start + 4, 4).order(order).getInt());
    for (int tag : new int[] {EXIF_DIRECTORY_TAG, DATE_TIME_ORIGINAL_TAG}) {
      offset = valueOf(tag, file, start + offset, order);
      if (offset == 0) {
        return Exam.UNKNOWN;
      }
    }
    byte[] stamp = file.read(start + offset, STAMP_BYTES).array();
    return new Exam(Dates.ofStamp(new String(stamp, StandardCharsets.ISO_8859_1)), "");
  }

  /** The offset that a directory holds under the tag, or 0. */
  private static long valueOf(int tag, InputFile file, long directory, ByteOrder order)
      throws IOException {
    int count = file.read(directory, 2).order(order).getChar();
    ByteBuffer entries = file.read(directory + 2, (long) count * ENTRY_BYTES).order(order);
    for (int entry = 0; entry < entries.limit(); entry += ENTRY_BYTES) {
      if (entries.getChar(entry) == tag) {
        return Integer.toUnsignedLong(entries.getInt(entry + VALUE_OFFSET));
      }
    }
    return 0;
  }
}
