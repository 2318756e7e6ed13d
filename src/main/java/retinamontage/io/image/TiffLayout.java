package retinamontage.io.image;

import ij.measure.Calibration;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import retinamontage.image.LookupTable;
import retinamontage.image.Picture;
import retinamontage.io.InputFile;

/**
 * All but the pixels of a TIFF file in ImageJ's layout: the first page's directory, the planes one
 * after the other, then the other pages' directories.
 */
final class TiffLayout {
  private static final int LABEL_BLOCK = 0x6c61626c;

  private static final int HEADER_BYTES = 8;
  private static final int ENTRY_BYTES = 12;
  private static final long MAX_OFFSET = 0xffff_ffffL;

  private final String format;
  private final int planes;

  /** Whether the slices are time points. */
  private final boolean overTime;

  private final long planeBytes;

  /** The tags of every page, and those of the first page with them. */
  private final SortedMap<Integer, Value> pageTags = new TreeMap<>();

  private final SortedMap<Integer, Value> firstTags;

  TiffLayout(Picture first, int slices, List<String> labels, Calibration calibration) {
    this(first, slices, false, labels, calibration);
  }

  TiffLayout(
      Picture first, int slices, boolean overTime, List<String> labels, Calibration calibration) {
    this.overTime = overTime;
    int samples = first.isRgb() ? 3 : 1;
    int channels = first.channelCount() / samples;
    format = format(first);
    planes = Math.multiplyExact(slices, channels);
    planeBytes = (long) first.width() * first.height() * samples * first.depth().bytes();
    pageTags.put(TiffTags.WIDTH, Value.longs(first.width()));
    pageTags.put(TiffTags.HEIGHT, Value.longs(first.height()));
    pageTags.put(
        TiffTags.BITS_PER_SAMPLE, Value.shorts(samples, Byte.SIZE * first.depth().bytes()));
    pageTags.put(TiffTags.COMPRESSION, Value.shorts(1, 1));
    pageTags.put(TiffTags.PHOTOMETRIC, Value.shorts(1, first.isRgb() ? 2 : 1));
    pageTags.put(TiffTags.STRIP_OFFSETS, Value.longs(0));
    pageTags.put(TiffTags.SAMPLES_PER_PIXEL, Value.shorts(1, samples));
    pageTags.put(TiffTags.ROWS_PER_STRIP, Value.longs(first.height()));
    pageTags.put(TiffTags.STRIP_BYTE_COUNTS, Value.longs(planeBytes));
    if (first.depth() == Picture.Depth.FLOAT) {
      pageTags.put(TiffTags.SAMPLE_FORMAT, Value.shorts(1, 3));
    }
    if (calibration.scaled()) {
      pageTags.put(TiffTags.X_RESOLUTION, Value.fraction(1 / calibration.pixelWidth));
      pageTags.put(TiffTags.Y_RESOLUTION, Value.fraction(1 / calibration.pixelHeight));
      pageTags.put(TiffTags.RESOLUTION_UNIT, Value.shorts(1, 1));
    }
    if (first.lookupTables().size() == 1) {
      addColourMap(first);
    }
    firstTags = new TreeMap<>(pageTags);
    firstTags.put(TiffTags.DESCRIPTION, Value.text(description(slices, channels, calibration)));
    Map<Integer, List<byte[]>> blocks = new TreeMap<>();
    for (int plane = 0; plane < planes && !labels.isEmpty(); plane++) {
      byte[] label = labels.get(plane / channels).getBytes(StandardCharsets.UTF_16LE);
      blocks.computeIfAbsent(LABEL_BLOCK, type -> new ArrayList<>()).add(label);
    }
    if (first.lookupTables().size() > 1) {
      blocks.put(
          TiffTags.LOOKUP_TABLE_BLOCK,
          first.lookupTables().stream().map(LookupTable::bytes).collect(Collectors.toList()));
    }
    if (!blocks.isEmpty()) {
      addBlocks(blocks);
    }
  }

  private static String format(Picture p) {
    return Arrays.asList(p.width(), p.height(), p.depth(), p.channelCount(), p.isRgb()).toString();
  }

  /** The slice, which must be like the first. */
  Picture checked(Picture slice) {
    if (!format(slice).equals(format)) {
      throw new IllegalArgumentException("A slice is " + format(slice) + ", the first " + format);
    }
    return slice;
  }

  private String description(int slices, int channels, Calibration calibration) {
    List<String> lines = new ArrayList<>();
    lines.add("ImageJ=1.54p");
    if (planes > 1) {
      lines.add("images=" + planes);
    }
    if (channels > 1) {
      lines.addAll(Arrays.asList("channels=" + channels, "hyperstack=true", "mode=composite"));
    }
    if (slices > 1) {
      lines.add((overTime ? "frames=" : "slices=") + slices);
    }
    if (overTime && channels == 1) {
      lines.add("hyperstack=true");
    }
    if (overTime && calibration.frameInterval > 0) {
      lines.add("finterval=" + calibration.frameInterval);
      lines.add("tunit=" + escaped(calibration.getTimeUnit()));
    }
    if (calibration.scaled()) {
      lines.add("unit=" + escaped(calibration.getXUnit()));
      lines.add("yunit=" + escaped(calibration.getYUnit()));
      lines.add("zunit=" + escaped(calibration.getZUnit()));
    }
    if (calibration.pixelDepth != 1) {
      lines.add("spacing=" + calibration.pixelDepth);
    }
    return String.join("\n", lines) + "\n";
  }

  /** ImageJ reads the description as Java properties in ASCII. */
  private static String escaped(String text) {
    StringBuilder ascii = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      boolean plain = c >= ' ' && c <= '~' && c != '\\';
      ascii.append(plain ? String.valueOf(c) : String.format(Locale.ROOT, "\\u%04X", (int) c));
    }
    return ascii.toString();
  }

  /** A lookup table as ImageJ writes it: a colour map, which for 8 bits makes a palette image. */
  private void addColourMap(Picture first) {
    byte[] rgb = first.lookupTables().get(0).bytes();
    ByteBuffer map = buffer(Short.BYTES * rgb.length);
    for (byte colour : rgb) {
      map.put(colour).put(colour);
    }
    pageTags.put(TiffTags.COLOUR_MAP, new Value(Value.SHORT, rgb.length, map));
    if (first.depth() == Picture.Depth.BYTE) {
      pageTags.put(TiffTags.PHOTOMETRIC, Value.shorts(1, 3));
    }
  }

  /** ImageJ's private tags: a block that announces the types of the others, then those. */
  private void addBlocks(Map<Integer, List<byte[]>> blocksByType) {
    byte[] indexBlock = new byte[Integer.BYTES * (1 + 2 * blocksByType.size())];
    ByteBuffer index = ByteBuffer.wrap(indexBlock).order(ByteOrder.LITTLE_ENDIAN);
    index.putInt(TiffTags.BLOCKS_MAGIC);
    List<byte[]> blocks = new ArrayList<>(Collections.singletonList(indexBlock));
    blocksByType.forEach(
        (type, ofType) -> {
          index.putInt(type).putInt(ofType.size());
          blocks.addAll(ofType);
        });
    ByteBuffer all = buffer(blocks.stream().mapToInt(block -> block.length).sum());
    blocks.forEach(all::put);
    firstTags.put(
        TiffTags.BLOCK_LENGTHS,
        Value.longs(blocks.stream().mapToLong(block -> block.length).toArray()));
    firstTags.put(TiffTags.BLOCKS, new Value(Value.BYTE, all.capacity(), all));
  }

  void writeHeader(OutputStream out) throws IOException {
    out.write(new byte[] {'I', 'I', '*', 0, HEADER_BYTES, 0, 0, 0});
    out.write(directory(firstTags, 0, HEADER_BYTES));
  }

  void writeLaterPages(OutputStream out) throws IOException {
    if (listsLaterPages()) {
      out.write(new byte[(int) (pageOffset(1) - planeOffset(planes))]);
      for (int plane = 1; plane < planes; plane++) {
        out.write(directory(pageTags, plane, pageOffset(plane)));
      }
    }
  }

  private boolean listsLaterPages() {
    return planes > 1 && pageOffset(planes) <= MAX_OFFSET;
  }

  private long planeOffset(int plane) {
    return HEADER_BYTES + directoryBytes(firstTags) + plane * planeBytes;
  }

  private long pageOffset(int laterPlane) {
    return even(planeOffset(planes)) + (laterPlane - 1L) * directoryBytes(pageTags);
  }

  private static long even(long offset) {
    return offset + offset % 2;
  }

  private static int entriesBytes(Map<Integer, Value> tags) {
    return Short.BYTES + tags.size() * ENTRY_BYTES + Integer.BYTES;
  }

  private static int directoryBytes(Map<Integer, Value> tags) {
    int bytes = entriesBytes(tags);
    for (Value value : tags.values()) {
      bytes += value.bytes.length > Integer.BYTES ? (int) even(value.bytes.length) : 0;
    }
    return bytes;
  }

  /** A page's entries, followed by the values that are too long for their entry. */
  private byte[] directory(SortedMap<Integer, Value> tags, int plane, long offset) {
    byte[] bytes = new byte[directoryBytes(tags)];
    ByteBuffer directory = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    directory.putShort((short) tags.size());
    int free = entriesBytes(tags);
    for (Map.Entry<Integer, Value> tag : tags.entrySet()) {
      Value value =
          tag.getKey() == TiffTags.STRIP_OFFSETS ? Value.longs(planeOffset(plane)) : tag.getValue();
      directory.putShort(tag.getKey().shortValue()).putShort(value.type).putInt(value.count);
      if (value.bytes.length > Integer.BYTES) {
        directory.putInt((int) (offset + free));
        System.arraycopy(value.bytes, 0, bytes, free, value.bytes.length);
        free += (int) even(value.bytes.length);
      } else {
        directory.put(Arrays.copyOf(value.bytes, Integer.BYTES));
      }
    }
    boolean last = plane == planes - 1 || !listsLaterPages();
    directory.putInt(last ? 0 : (int) pageOffset(plane + 1));
    return bytes;
  }

  private static ByteBuffer buffer(int bytes) {
    return ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  /** A tag's value. */
  private static final class Value {
    static final short BYTE = 1;
    static final short ASCII = 2;
    static final short SHORT = 3;
    static final short LONG = 4;
    static final short RATIONAL = 5;

    final short type;
    final int count;
    final byte[] bytes;

    Value(short type, int count, ByteBuffer bytes) {
      this.type = type;
      this.count = count;
      this.bytes = InputFile.copy(bytes, 0, bytes.capacity());
    }

    static Value text(String text) {
      byte[] ascii = (text + '\0').getBytes(StandardCharsets.US_ASCII);
      return new Value(ASCII, ascii.length, ByteBuffer.wrap(ascii));
    }

    static Value shorts(int count, int each) {
      ByteBuffer bytes = buffer(count * Short.BYTES);
      while (bytes.hasRemaining()) {
        bytes.putShort((short) each);
      }
      return new Value(SHORT, count, bytes);
    }

    static Value longs(long... numbers) {
      ByteBuffer bytes = buffer(numbers.length * Integer.BYTES);
      for (long number : numbers) {
        bytes.putInt((int) number);
      }
      return new Value(LONG, numbers.length, bytes);
    }

    /** As fine a fraction as signed numbers allow, which is how ImageJ reads them. */
    static Value fraction(double number) {
      int denominator = (int) Math.max(1, (1 << 30) / Math.max(1, number));
      int numerator = (int) Math.max(1, Math.rint(number * denominator));
      return new Value(
          RATIONAL, 1, buffer(2 * Integer.BYTES).putInt(numerator).putInt(denominator));
    }
  }
}
