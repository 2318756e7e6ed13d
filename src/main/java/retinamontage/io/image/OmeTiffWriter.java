package retinamontage.io.image;

import ij.measure.Calibration;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.Collections;
import java.util.OptionalDouble;
import java.util.SortedMap;
import java.util.TreeMap;
import retinamontage.core.InputException;
import retinamontage.core.Units;
import retinamontage.image.Picture;
import retinamontage.io.LengthUnit;

/**
 * Writes a stack as an uncompressed OME-TIFF, a slice at a time: all directories, then the planes.
 * It has no pyramid, whose means would make up labels.
 */
final class OmeTiffWriter {
  /** Readers that show a part of a large image fetch whole strips. */
  private static final int STRIP_BYTES = 1 << 18;

  private final OutputStack stack;
  private final int words;
  private final int pages;
  private final long rowBytes;
  private final int height;
  private final SortedMap<Integer, TiffValue> pageTags;
  private final String description;

  private OmeTiffWriter(OutputStack stack, Picture first) {
    this.stack = stack;
    SampleFormat wide = stack.wide;
    if (wide != null && wide.kind != SampleFormat.Kind.FLOAT && wide.bits > Integer.SIZE) {
      throw new InputException("OME-TIFF has no labels of 64 bits. Write a plain .tif file.");
    }
    words = wide == null ? 1 : wide.words();
    int planes = TiffWriter.planeCount(first) / words;
    pages = stack.count * planes;
    height = first.height();
    rowBytes = first.bytes() / planes / height;
    pageTags = TiffLayout.formatTags(first, first.width(), height);
    if (wide != null) {
      pageTags.put(TiffTags.BITS_PER_SAMPLE, TiffValue.shorts(1, wide.bits));
      pageTags.put(TiffTags.SAMPLE_FORMAT, TiffValue.shorts(1, wide.kind.tiffCode));
    }
    addResolution(stack.calibration);
    int depth = stack.count / stack.channels / stack.frames;
    int[] sizes = {first.width(), height, planes * stack.channels, depth, stack.frames};
    description =
        OmeXml.of(
            "carried", OmeXml.type(first, wide), sizes, first.isRgb() ? 3 : 1, stack.calibration);
  }

  static void write(OutputStack stack, OutputStream out) throws IOException {
    int words = writeStart(stack, out);
    for (int slice = 1; slice < stack.count; slice++) {
      TiffWriter.writePixels(stack.slices.apply(slice), words, out);
    }
    out.flush();
  }

  /** A method of its own, so that the first slice is garbage before the second is made. */
  private static int writeStart(OutputStack stack, OutputStream out) throws IOException {
    Picture first = stack.slices.apply(0);
    OmeTiffWriter writer = new OmeTiffWriter(stack, first);
    writer.writeDirectories(out);
    TiffWriter.writePixels(first, writer.words, out);
    return writer.words;
  }

  /** For readers that pass over the OME-XML, as ITK does. */
  private void addResolution(Calibration scale) {
    OptionalDouble xMm = LengthUnit.millimetres(scale.getXUnit());
    OptionalDouble yMm = LengthUnit.millimetres(scale.getYUnit());
    if (xMm.isPresent() && yMm.isPresent()) {
      double widthMm = scale.pixelWidth * xMm.getAsDouble();
      double heightMm = scale.pixelHeight * yMm.getAsDouble();
      pageTags.put(TiffTags.X_RESOLUTION, TiffValue.fraction(Units.MM_PER_CM / widthMm));
      pageTags.put(TiffTags.Y_RESOLUTION, TiffValue.fraction(Units.MM_PER_CM / heightMm));
      pageTags.put(TiffTags.RESOLUTION_UNIT, TiffValue.shorts(1, TiffDescription.UNIT_CM));
    }
  }

  private void writeDirectories(OutputStream out) throws IOException {
    boolean isLarge = rowBytes * height * pages > PyramidWriter.MAX_CLASSIC_BYTES;
    TiffVariant variant = isLarge ? TiffVariant.BIG : TiffVariant.CLASSIC;
    // Where each directory starts, and last the pixels. A directory's size does not depend on it.
    long[] starts = new long[pages + 1];
    starts[0] = variant.header().length;
    for (int page = 0; page < pages; page++) {
      starts[page + 1] = starts[page] + variant.directoryBytes(tags(page, 0, variant));
    }
    out.write(variant.header());
    for (int page = 0; page < pages; page++) {
      long next = page + 1 < pages ? starts[page + 1] : 0;
      out.write(variant.directory(tags(page, starts[pages], variant), starts[page], next));
    }
  }

  private SortedMap<Integer, TiffValue> tags(int page, long pixelStart, TiffVariant variant) {
    int rows = (int) Math.max(1, Math.min(height, STRIP_BYTES / rowBytes));
    long[] offsets = new long[(height + rows - 1) / rows];
    long[] lengths = new long[offsets.length];
    Arrays.setAll(offsets, i -> pixelStart + ((long) page * height + (long) i * rows) * rowBytes);
    Arrays.setAll(lengths, i -> Math.min(rows, height - i * rows) * rowBytes);
    SortedMap<Integer, TiffValue> tags = new TreeMap<>(pageTags);
    tags.put(TiffTags.ROWS_PER_STRIP, TiffValue.longs(rows));
    tags.put(TiffTags.STRIP_OFFSETS, variant.offsets(offsets));
    tags.put(TiffTags.STRIP_BYTE_COUNTS, TiffValue.longs(lengths));
    if (page == 0) {
      tags.put(TiffTags.DESCRIPTION, TiffValue.text(description));
      TiffLayout.addBlocks(
          Collections.singletonMap(TiffTags.PROPERTY_BLOCK, stack.properties.toBlocks()), tags);
    }
    return tags;
  }
}
