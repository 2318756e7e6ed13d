package retinamontage.io;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;

/**
 * Decodes text as editors and spreadsheets save it. ICU4J and juniversalchardet misread small
 * Windows-1252 tables, and the second also UTF-16 without a byte-order mark.
 */
public final class TextEncoding {
  private static final char BYTE_ORDER_MARK = 0xfeff;

  /** Enough text to tell UTF-16 by the zero bytes of its digits and delimiters. */
  private static final int SAMPLE_BYTES = 4096;

  private TextEncoding() {}

  /** Decodes UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, else Windows-1252. */
  public static String decode(byte[] bytes) {
    String start = new String(bytes, 0, Math.min(bytes.length, 4), StandardCharsets.ISO_8859_1);
    String text;
    try {
      text = unicodeForm(bytes, start).newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException notUnicode) {
      int mark = start.startsWith("\357\273\277") ? 3 : 0;
      text = new String(bytes, mark, bytes.length - mark, Charset.forName("windows-1252"));
    }
    // Marks inside the text come from joining files.
    return text.indexOf(BYTE_ORDER_MARK) < 0
        ? text
        : text.replace(String.valueOf(BYTE_ORDER_MARK), "");
  }

  private static Charset unicodeForm(byte[] bytes, String start) {
    if (start.equals("\377\376\0\0") || start.equals("\0\0\376\377")) {
      return Charset.forName("UTF-32");
    }
    if (start.startsWith("\377\376") || start.startsWith("\376\377")) {
      return StandardCharsets.UTF_16;
    }
    int sample = Math.min(bytes.length, SAMPLE_BYTES);
    int[] zeros = new int[2];
    for (int i = 0; i < sample; i++) {
      zeros[i % 2] += bytes[i] == 0 ? 1 : 0;
    }
    if (Math.abs(zeros[0] - zeros[1]) <= sample / 8) {
      return StandardCharsets.UTF_8;
    }
    return zeros[0] > zeros[1] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
  }
}
