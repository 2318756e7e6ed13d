package retinamontage.io.image;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import retinamontage.core.InputException;
import retinamontage.io.InputFile;
import retinamontage.io.Limits;

/**
 * Walks a DICOM data set (PS3.5 section 7) up to its pixels, keeping each {@link DicomTag}.
 * ImageJ's reader is not used, because it opens dialogs and refuses the JPEG that fundus cameras
 * write.
 */
final class DicomHeader {
  private static final int PREAMBLE_BYTES = 128;
  private static final int META_GROUP = 0x0002;
  private static final int ITEM_GROUP = 0xfffe;
  private static final int ITEM = 0xfffe_e000;
  private static final int PIXEL_DATA = 0x7fe0_0010;
  private static final long UNDEFINED_LENGTH = 0xffff_ffffL;
  private static final String LONG_LENGTH_TYPES = "OB OD OF OL OV OW SQ SV UC UN UR UT UV";

  /** Sequences and their items count as a level each; real files stay below twenty. */
  private static final int MAX_DEPTH = 64;

  /** The attributes that are kept hold a few numbers or one UID of 64 characters. */
  private static final int MAX_VALUE_BYTES = 256;

  /** Most devices write one fragment for each frame. */
  private static final int MAX_FRAGMENTS = 10 * Limits.MAX_SLICES;

  private static final String IMPLICIT_LITTLE_ENDIAN = "1.2.840.10008.1.2";
  private static final String EXPLICIT_LITTLE_ENDIAN = "1.2.840.10008.1.2.1";
  private static final String EXPLICIT_BIG_ENDIAN = "1.2.840.10008.1.2.2";
  private static final String BASELINE_JPEG = "1.2.840.10008.1.2.4.50";

  private final InputFile file;
  private final Map<DicomTag, String> values = new EnumMap<>(DicomTag.class);
  private ByteOrder order = ByteOrder.LITTLE_ENDIAN;
  private long position;

  DicomHeader(InputFile file) throws IOException {
    this.file = file;
    position = file.has(PREAMBLE_BYTES, "DICM") ? PREAMBLE_BYTES + 4 : 0;
    while (file.read(position, 2).order(order).getShort() == META_GROUP) {
      readValue(nextElement(true), 0, true);
    }
    boolean explicit = applyTransferSyntax();
    while (position < file.size()) {
      Element element = nextElement(explicit);
      if (element.code == PIXEL_DATA) {
        if ((element.length == UNDEFINED_LENGTH) != isJpeg()) {
          throw file.damaged("its pixels are not stored as its DICOM header says");
        }
        return;
      }
      readValue(element, 0, true);
    }
    throw new InputException(file.name() + " is a DICOM file without pixels. Choose an image.");
  }

  /** The attributes that the file has, with numbers as text. */
  Map<DicomTag, String> values() {
    return new EnumMap<>(values);
  }

  int integer(DicomTag tag, int fallback) {
    String value = values.get(tag);
    return value == null ? fallback : Integer.parseInt(value);
  }

  ByteOrder order() {
    return order;
  }

  long pixelOffset() {
    return position;
  }

  boolean isJpeg() {
    return BASELINE_JPEG.equals(values.get(DicomTag.TRANSFER_SYNTAX));
  }

  /** For each JPEG frame, the offset and length of its fragments (PS3.5 section A.4). */
  List<List<long[]>> jpegFrames() throws IOException {
    List<List<long[]>> frames = new ArrayList<>();
    Element offsetTable = elementAt(position, false);
    Element item = elementAt(offsetTable.start + offsetTable.length, false);
    for (int fragments = 1; item.code == ITEM; fragments++) {
      Limits.check(file.name(), fragments, MAX_FRAGMENTS, "fragments", "Export it uncompressed.");
      if (frames.isEmpty() || file.has(item.start, JpegDecoder.SIGNATURE)) {
        frames.add(new ArrayList<>());
      }
      frames.get(frames.size() - 1).add(new long[] {item.start, item.length});
      item = elementAt(item.start + item.length, false);
    }
    return frames;
  }

  /** Sets the byte order, and returns whether elements state their types. */
  private boolean applyTransferSyntax() throws IOException {
    String syntax = values.get(DicomTag.TRANSFER_SYNTAX);
    if (syntax == null) {
      return Character.isUpperCase(file.read(position + 5, 1).get());
    }
    if (syntax.equals(EXPLICIT_BIG_ENDIAN)) {
      order = ByteOrder.BIG_ENDIAN;
    } else if (syntax.equals(IMPLICIT_LITTLE_ENDIAN)) {
      return false;
    } else if (!syntax.equals(EXPLICIT_LITTLE_ENDIAN) && !isJpeg()) {
      throw new InputException(
          file.name()
              + " is DICOM with a compression other than baseline JPEG, which is not supported."
              + " Export it uncompressed, or open it with Bio-Formats in Fiji.");
    }
    return true;
  }

  private Element nextElement(boolean explicit) throws IOException {
    Element element = elementAt(position, explicit);
    position = element.start;
    return element;
  }

  private Element elementAt(long at, boolean explicit) throws IOException {
    ByteBuffer head = file.read(at, 8).order(order);
    int code = (head.getShort(0) << 16) | (head.getShort(2) & 0xffff);
    if (!explicit || code >>> 16 == ITEM_GROUP) {
      return new Element(code, at + 8, head.getInt(4) & UNDEFINED_LENGTH, explicit);
    }
    String type = new String(new byte[] {head.get(4), head.get(5)}, StandardCharsets.ISO_8859_1);
    if (!LONG_LENGTH_TYPES.contains(type)) {
      return new Element(code, at + 8, head.getShort(6) & 0xffff, true);
    }
    long length = file.read(at + 8, 4).order(order).getInt() & UNDEFINED_LENGTH;
    return new Element(code, at + 12, length, !type.equals("UN"));
  }

  /** Keeps nothing from unknown sequences: an icon's has rows, columns and pixels of its own. */
  private void readValue(Element element, int depth, boolean keep) throws IOException {
    DicomTag tag = keep ? DicomTag.of(element.code) : null;
    boolean wantedSequence =
        tag == null ? keep && element.code == ITEM : tag.type == DicomTag.Type.SEQUENCE;
    if (wantedSequence || element.length == UNDEFINED_LENGTH) {
      readChildren(element, depth + 1, wantedSequence);
      return;
    }
    file.require(position, element.length);
    if (tag != null && element.length > 0 && element.length <= MAX_VALUE_BYTES) {
      String value = text(tag, file.read(position, element.length).order(order));
      if (!value.isEmpty()) {
        values.putIfAbsent(tag, value);
      }
    }
    position += element.length;
  }

  private void readChildren(Element parent, int depth, boolean keep) throws IOException {
    if (depth > MAX_DEPTH) {
      throw file.damaged("its DICOM sequences are nested too deeply");
    }
    while (parent.length == UNDEFINED_LENGTH || position < parent.start + parent.length) {
      Element child = nextElement(parent.explicitContent);
      if (child.code >>> 16 == ITEM_GROUP && child.code != ITEM) {
        return;
      }
      readValue(child, depth, keep);
    }
  }

  private static String text(DicomTag tag, ByteBuffer value) {
    switch (tag.type) {
      case SHORT:
        return Integer.toString(value.getShort() & 0xffff);
      case FLOAT:
        return Float.toString(value.getFloat());
      default:
        return StandardCharsets.ISO_8859_1.decode(value).toString().trim();
    }
  }

  private static final class Element {
    final int code;
    final long start;
    final long length;
    final boolean explicitContent;

    Element(int code, long start, long length, boolean explicitContent) {
      this.code = code;
      this.start = start;
      this.length = length;
      this.explicitContent = explicitContent;
    }
  }
}
