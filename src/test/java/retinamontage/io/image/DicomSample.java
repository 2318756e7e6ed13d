package retinamontage.io.image;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static retinamontage.io.image.ImageSamples.HEIGHT;
import static retinamontage.io.image.ImageSamples.WIDTH;
import static retinamontage.io.image.ImageSamples.join;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;

/** Writes little-endian DICOM files of the sample scene's size, for a made-up patient. */
public final class DicomSample {
  static final String PATIENT = "Example^Patient";

  private static final int PIXEL_DATA = 0x7fe0_0010;
  private static final int ITEM = 0xfffe_e000;
  private static final int ITEM_END = 0xfffe_e00d;
  private static final int SEQUENCE_END = 0xfffe_e0dd;
  private static final int UNDEFINED_LENGTH = -1;

  private final Map<Integer, byte[]> elements = new TreeMap<>();
  private final boolean explicit;

  private DicomSample(String syntax, boolean explicit) {
    this.explicit = explicit;
    text(0x0002_0010, "UI", syntax).text(0x0010_0010, "PN", PATIENT);
    number(0x0028_0010, HEIGHT).number(0x0028_0011, WIDTH);
  }

  static DicomSample implicit() {
    return new DicomSample("1.2.840.10008.1.2", false);
  }

  public static DicomSample explicit() {
    return new DicomSample("1.2.840.10008.1.2.1", true);
  }

  static DicomSample jpeg() {
    return new DicomSample("1.2.840.10008.1.2.4.50", true);
  }

  /** A file in the transfer syntax whose UID ends so. */
  static DicomSample compressed(String ending) {
    return new DicomSample("1.2.840.10008.1.2." + ending, true);
  }

  /** Gives each frame its own functional groups, which a sample for that frame holds. */
  public DicomSample perFrame(int count, BiConsumer<Integer, DicomSample> groups) {
    byte[] items = {};
    for (int frame = 0; frame < count; frame++) {
      DicomSample own = explicit();
      own.elements.clear();
      groups.accept(frame, own);
      byte[] content = join(own.elements.values().toArray(byte[][]::new));
      items = join(items, head(ITEM, "", content.length), content);
    }
    return text(0x0028_0008, "IS", "" + count).put(0x5200_9230, "SQ", items);
  }

  /** The plane of a B-scan that runs to the patient's left, this far down the fundus. */
  public DicomSample planeAt(double downMm) {
    return text(0x0020_0032, "DS", "0\\0\\" + (float) -downMm).nest(0x0020_9113, 0x0020_0032);
  }

  /** The B-scan's way on the image with the UID 1.2.3, as rows and columns. */
  DicomSample locatedAt(double... coordinates) {
    ByteBuffer values = buffer(4 * coordinates.length);
    Arrays.stream(coordinates).forEach(value -> values.putFloat((float) value));
    return put(0x0022_0032, "FL", values.array())
        .text(0x0008_1155, "UI", "1.2.3")
        .nest(0x0022_0031, 0x0008_1155, 0x0022_0032);
  }

  DicomSample rgb() {
    return number(0x0028_0002, 3).text(0x0028_0004, "CS", "RGB").number(0x0028_0100, 8);
  }

  public DicomSample text(int tag, String type, String value) {
    String padding = value.length() % 2 == 0 ? "" : type.equals("UI") ? "\0" : " ";
    return put(tag, type, (value + padding).getBytes(ISO_8859_1));
  }

  public DicomSample number(int tag, int value) {
    return put(tag, "US", buffer(2).putShort((short) value).array());
  }

  public DicomSample real(int tag, float value) {
    return put(tag, "FL", buffer(4).putFloat(value).array());
  }

  /** Moves elements into the only item of a new sequence. */
  DicomSample nest(int sequence, int... tags) {
    byte[] content = join(Arrays.stream(tags).mapToObj(elements::remove).toArray(byte[][]::new));
    elements.put(
        sequence,
        join(
            head(sequence, "SQ", UNDEFINED_LENGTH),
            head(ITEM, "", UNDEFINED_LENGTH),
            content,
            head(ITEM_END, "", 0),
            head(SEQUENCE_END, "", 0)));
    return this;
  }

  public byte[] deepFrames(int count) {
    ByteBuffer pixels = buffer(2 * WIDTH * HEIGHT * count);
    for (int frame = 0; frame < count; frame++) {
      pixels.asShortBuffer().put(frame * WIDTH * HEIGHT, ImageSamples.deepPlane(frame));
    }
    return number(0x0028_0100, 16).text(0x0028_0008, "IS", "" + count).pixels(pixels.array());
  }

  public byte[] pixels(byte[] samples) {
    return put(PIXEL_DATA, "OW", samples).bytes();
  }

  /** Stores each compressed frame in two fragments, or in the one that RLE allows. */
  byte[] frames(byte[]... streams) {
    byte[] data = join(head(PIXEL_DATA, "OB", UNDEFINED_LENGTH), head(ITEM, "", 0));
    for (byte[] stream : streams) {
      int cut = stream[1] == 0 && stream[0] > 0 ? 0 : 100;
      byte[] rest = Arrays.copyOfRange(stream, cut, stream.length + stream.length % 2);
      data = cut == 0 ? data : join(data, head(ITEM, "", cut), Arrays.copyOf(stream, cut));
      data = join(data, head(ITEM, "", rest.length), rest);
    }
    elements.put(PIXEL_DATA, join(data, head(SEQUENCE_END, "", 0)));
    return text(0x0028_0008, "IS", "" + streams.length).bytes();
  }

  private byte[] bytes() {
    byte[] dataSet = join(elements.values().toArray(byte[][]::new));
    return join(new byte[128], "DICM".getBytes(ISO_8859_1), dataSet);
  }

  private DicomSample put(int tag, String type, byte[] value) {
    elements.put(tag, join(head(tag, type, value.length), value));
    return this;
  }

  private byte[] head(int tag, String type, int length) {
    ByteBuffer head = buffer(12).putShort((short) (tag >>> 16)).putShort((short) tag);
    if (type.isEmpty() || (!explicit && tag >>> 16 != 2)) {
      head.putInt(length);
    } else if (type.matches("OB|OW|SQ")) {
      head.put(type.getBytes(ISO_8859_1)).putShort((short) 0).putInt(length);
    } else {
      head.put(type.getBytes(ISO_8859_1)).putShort((short) length);
    }
    return Arrays.copyOf(head.array(), head.position());
  }

  private static ByteBuffer buffer(int bytes) {
    return ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }
}
