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
import org.jspecify.annotations.Nullable;
import retinamontage.image.LookupTable;
import retinamontage.image.Picture;
import retinamontage.image.ThicknessColours;
import retinamontage.image.TiledPicture;

/**
 * All but the pixels of a TIFF file in ImageJ's layout: the first page's directory, the planes one
 * after the other, then the other pages' directories.
 */
final class TiffLayout {
  private static final int LABEL_BLOCK = 0x6c61626c;

  private static final int HEADER_BYTES = TiffVariant.CLASSIC.header().length;

  private static final long MAX_OFFSET = 0xffff_ffffL;

  private final String format;
  private final int planes;

  /** Whether the slices are time points. */
  private final boolean overTime;

  private final long planeBytes;

  /** How many channels of a picture make one sample of the file: 1 unless that is wide. */
  final int words;

  /** The tags of every page, and those of the first page with them. */
  private final SortedMap<Integer, TiffValue> pageTags = new TreeMap<>();

  private final SortedMap<Integer, TiffValue> firstTags;

  /** With a wide format, the image's channels are the words of such samples. */
  TiffLayout(
      TiledPicture image,
      @Nullable SampleFormat wide,
      int slices,
      boolean overTime,
      List<String> labels,
      Calibration calibration,
      ImageProperties properties) {
    this.overTime = overTime;
    Picture first = image.format;
    words = wide == null ? 1 : wide.words();
    int samples = first.isRgb() ? 3 : words;
    int channels = first.channelCount() / samples;
    format = format(first);
    planes = Math.multiplyExact(slices, channels);
    planeBytes = image.frame().area() * samples * first.depth().bytes();
    pageTags.putAll(formatTags(first, image.width, image.height));
    if (wide != null) {
      pageTags.put(TiffTags.BITS_PER_SAMPLE, TiffValue.shorts(1, wide.bits));
      pageTags.put(TiffTags.SAMPLE_FORMAT, TiffValue.shorts(1, wide.kind.tiffCode));
    }
    pageTags.put(TiffTags.STRIP_OFFSETS, TiffValue.longs(0));

    pageTags.put(TiffTags.ROWS_PER_STRIP, TiffValue.longs(image.height));
    pageTags.put(TiffTags.STRIP_BYTE_COUNTS, TiffValue.longs(planeBytes));

    if (calibration.scaled()) {
      pageTags.put(TiffTags.X_RESOLUTION, TiffValue.fraction(1 / calibration.pixelWidth));
      pageTags.put(TiffTags.Y_RESOLUTION, TiffValue.fraction(1 / calibration.pixelHeight));
      pageTags.put(TiffTags.RESOLUTION_UNIT, TiffValue.shorts(1, 1));
    }
    if (first.lookupTables().size() == 1) {
      addColourMap(first);
    }
    firstTags = new TreeMap<>(pageTags);
    firstTags.put(
        TiffTags.DESCRIPTION,
        TiffValue.text(description(slices, channels, calibration, properties)));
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
    blocks.put(TiffTags.PROPERTY_BLOCK, properties.showing(() -> image).toBlocks());
    addBlocks(blocks, firstTags);
  }

  /** The tags of an uncompressed page with that size, and one channel of the picture or its RGB. */
  static SortedMap<Integer, TiffValue> formatTags(Picture format, int width, int height) {
    int samples = format.isRgb() ? 3 : 1;
    SortedMap<Integer, TiffValue> tags = new TreeMap<>();
    tags.put(TiffTags.WIDTH, TiffValue.longs(width));
    tags.put(TiffTags.HEIGHT, TiffValue.longs(height));
    tags.put(
        TiffTags.BITS_PER_SAMPLE, TiffValue.shorts(samples, Byte.SIZE * format.depth().bytes()));
    tags.put(TiffTags.COMPRESSION, TiffValue.shorts(1, 1));
    tags.put(TiffTags.PHOTOMETRIC, TiffValue.shorts(1, format.isRgb() ? 2 : 1));
    tags.put(TiffTags.SAMPLES_PER_PIXEL, TiffValue.shorts(1, samples));
    if (format.depth() == Picture.Depth.FLOAT) {
      tags.put(TiffTags.SAMPLE_FORMAT, TiffValue.shorts(1, SampleFormat.Kind.FLOAT.tiffCode));
    }
    return tags;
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

  private String description(
      int slices, int channels, Calibration calibration, ImageProperties properties) {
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
    if (properties.areOfThickness()) {
      lines.addAll(Arrays.asList("min=0", "max=" + ThicknessColours.TOP_UM));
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
    ByteBuffer map = TiffValue.buffer(Short.BYTES * rgb.length);
    for (byte colour : rgb) {
      map.put(colour).put(colour);
    }
    pageTags.put(TiffTags.COLOUR_MAP, new TiffValue(TiffValue.SHORT, rgb.length, map));
    if (first.depth() == Picture.Depth.BYTE) {
      pageTags.put(TiffTags.PHOTOMETRIC, TiffValue.shorts(1, 3));
    }
  }

  /** ImageJ's private tags: a block that announces the types of the others, then those. */
  static void addBlocks(Map<Integer, List<byte[]>> all, SortedMap<Integer, TiffValue> tags) {
    Map<Integer, List<byte[]>> blocksByType = new TreeMap<>(all);
    blocksByType.values().removeIf(List::isEmpty);
    if (blocksByType.isEmpty()) {
      return;
    }
    byte[] indexBlock = new byte[Integer.BYTES * (1 + 2 * blocksByType.size())];
    ByteBuffer index = ByteBuffer.wrap(indexBlock).order(ByteOrder.LITTLE_ENDIAN);
    index.putInt(TiffTags.BLOCKS_MAGIC);
    List<byte[]> blocks = new ArrayList<>(Collections.singletonList(indexBlock));
    blocksByType.forEach(
        (type, ofType) -> {
          index.putInt(type).putInt(ofType.size());
          blocks.addAll(ofType);
        });
    ByteBuffer bytes = TiffValue.buffer(blocks.stream().mapToInt(block -> block.length).sum());
    blocks.forEach(bytes::put);
    tags.put(
        TiffTags.BLOCK_LENGTHS,
        TiffValue.longs(blocks.stream().mapToLong(block -> block.length).toArray()));
    tags.put(TiffTags.BLOCKS, new TiffValue(TiffValue.BYTE, bytes.capacity(), bytes));
  }

  void writeHeader(OutputStream out) throws IOException {
    out.write(TiffVariant.CLASSIC.header());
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
    return HEADER_BYTES + TiffVariant.CLASSIC.directoryBytes(firstTags) + plane * planeBytes;
  }

  private long pageOffset(int laterPlane) {
    return TiffVariant.even(planeOffset(planes))
        + (laterPlane - 1L) * TiffVariant.CLASSIC.directoryBytes(pageTags);
  }

  private byte[] directory(SortedMap<Integer, TiffValue> tags, int plane, long offset) {
    SortedMap<Integer, TiffValue> placed = new TreeMap<>(tags);
    placed.put(TiffTags.STRIP_OFFSETS, TiffValue.longs(planeOffset(plane)));
    boolean last = plane == planes - 1 || !listsLaterPages();
    return TiffVariant.CLASSIC.directory(placed, offset, last ? 0 : pageOffset(plane + 1));
  }
}
