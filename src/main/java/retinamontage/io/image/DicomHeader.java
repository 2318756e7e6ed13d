package retinamontage.io.image;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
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

  /** A curve has a pair of coordinates for each A-scan, and so many of them show its shape. */
  private static final int MAX_CURVE_POINTS = 64;

  private static final String PHOTOGRAPHY_CLASSES =
      "1\\.2\\.840\\.10008\\.5\\.1\\.4\\.1\\.1\\.77\\.1\\.5\\.[1256]";

  final DicomSyntax syntax;
  private final InputFile file;

  private final Map<DicomTag, String> values = new EnumMap<>(DicomTag.class);
  private final List<Map<DicomTag, String>> frames = new ArrayList<>();
  private ByteOrder order = ByteOrder.LITTLE_ENDIAN;
  private long position;

  DicomHeader(InputFile file) throws IOException {
    this.file = file;
    position = file.has(PREAMBLE_BYTES, "DICM") ? PREAMBLE_BYTES + 4 : 0;
    while (file.read(position, 2).order(order).getShort() == META_GROUP) {
      readValue(nextElement(true), 0, values);
    }
    syntax = readSyntax();
    order = syntax == DicomSyntax.BIG_ENDIAN ? ByteOrder.BIG_ENDIAN : order;
    while (position < file.size()) {
      Element element = nextElement(syntax != DicomSyntax.IMPLICIT);
      if (element.code == PIXEL_DATA) {
        if ((element.length == UNDEFINED_LENGTH) != syntax.isCompressed()) {
          throw file.damaged("its pixels are not stored as its DICOM header says");
        }
        return;
      }
      readValue(element, 0, values);
    }
    throw new InputException(file.name() + " is a DICOM file without pixels. Choose an image.");
  }

  /** The attributes that hold for a frame, counted from 0, with numbers as text. */
  Map<DicomTag, String> values(int frame) {
    Map<DicomTag, String> all = new EnumMap<>(values);
    if (frame < frames.size()) {
      all.putAll(frames.get(frame));
    }
    return all;
  }

  /** Whether the frames are views of the fundus, and no B-scans. */
  boolean isPhotography() {
    String modality = values.getOrDefault(DicomTag.MODALITY, "");
    return modality.equals("OP")
        || (!modality.equals("OPT")
            && values.getOrDefault(DicomTag.SOP_CLASS, "").matches(PHOTOGRAPHY_CLASSES));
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

  /** For each of so many compressed frames, its fragments' offsets and lengths (PS3.5 A.4). */
  List<List<long[]>> fragments(int count) throws IOException {
    List<long[]> fragments = new ArrayList<>();
    Element offsetTable = elementAt(position, false);
    Element item = elementAt(offsetTable.start + offsetTable.length, false);
    while (item.code == ITEM) {
      fragments.add(new long[] {item.start, item.length});
      Limits.check(
          file.name(), fragments.size(), MAX_FRAGMENTS, "fragments", "Export it uncompressed.");
      item = elementAt(item.start + item.length, false);
    }
    Pattern start = Pattern.compile(syntax.signature, Pattern.DOTALL);
    List<List<long[]>> grouped = new ArrayList<>();
    for (long[] fragment : fragments) {
      if (grouped.isEmpty()
          || fragments.size() == count
          || (count > 1
              && start
                  .matcher(StandardCharsets.ISO_8859_1.decode(file.read(fragment[0], 8)))
                  .lookingAt())) {
        grouped.add(new ArrayList<>());
      }
      grouped.get(grouped.size() - 1).add(fragment);
    }
    if (grouped.size() < count) {
      throw file.damaged("some of its frames are missing");
    }
    return grouped;
  }

  private DicomSyntax readSyntax() throws IOException {
    String uid = values.get(DicomTag.TRANSFER_SYNTAX);
    if (uid != null) {
      return DicomSyntax.of(uid, file.name());
    }
    boolean statesType = Character.isUpperCase(file.read(position + 5, 1).get());
    return statesType ? DicomSyntax.EXPLICIT : DicomSyntax.IMPLICIT;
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
  private void readValue(Element element, int depth, @Nullable Map<DicomTag, String> kept)
      throws IOException {
    DicomTag tag = DicomTag.of(element.code);
    boolean wantedSequence =
        kept != null && (tag == null ? element.code == ITEM : tag.type == DicomTag.Type.SEQUENCE);
    if (wantedSequence || element.length == UNDEFINED_LENGTH) {
      readChildren(element, depth + 1, wantedSequence ? kept : null);
      return;
    }
    file.require(position, element.length);
    if (kept != null && tag != null) {
      String value = text(tag, element.length);
      if (!value.isEmpty()) {
        kept.putIfAbsent(tag, value);
      }
    }
    position += element.length;
  }

  private void readChildren(Element parent, int depth, @Nullable Map<DicomTag, String> kept)
      throws IOException {
    if (depth > MAX_DEPTH) {
      throw file.damaged("its DICOM sequences are nested too deeply");
    }
    while (parent.length == UNDEFINED_LENGTH || position < parent.start + parent.length) {
      Element child = nextElement(parent.explicitContent);
      if (child.code >>> 16 == ITEM_GROUP && child.code != ITEM) {
        return;
      }
      if (parent.code == DicomTag.PER_FRAME_FUNCTIONAL_GROUPS.code && depth == 1) {
        frames.add(new EnumMap<>(DicomTag.class));
        Limits.checkSlices(file.name(), frames.size());
        readValue(child, depth, frames.get(frames.size() - 1));
      } else {
        readValue(child, depth, kept);
      }
    }
  }

  private String text(DicomTag tag, long length) throws IOException {
    if (length == 0 || (length > MAX_VALUE_BYTES && tag.type != DicomTag.Type.FLOATS)) {
      return "";
    }
    ByteBuffer value = file.read(position, length).order(order);
    switch (tag.type) {
      case SHORT:
        return Integer.toString(value.getShort() & 0xffff);
      case FLOAT:
        return Float.toString(value.getFloat());
      case FLOATS:
        return curve(value.asFloatBuffer());
      default:
        return StandardCharsets.ISO_8859_1.decode(value).toString().trim();
    }
  }

  private static String curve(FloatBuffer coordinates) {
    long points = coordinates.capacity() / 2;
    int kept = (int) Math.min(points, MAX_CURVE_POINTS);
    return IntStream.range(0, kept)
        .map(i -> 2 * (int) (i * (points - 1) / Math.max(1, kept - 1)))
        .mapToObj(at -> coordinates.get(at) + "\\" + coordinates.get(at + 1))
        .collect(Collectors.joining("\\"));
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
