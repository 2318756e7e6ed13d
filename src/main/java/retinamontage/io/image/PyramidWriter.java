package retinamontage.io.image;

import ij.measure.Calibration;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.Collections;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;
import retinamontage.core.Units;
import retinamontage.image.Picture;
import retinamontage.image.PixelBox;
import retinamontage.image.TiledPicture;
import retinamontage.surface.Point2;

/**
 * Writes an uncompressed, tiled, pyramidal OME-TIFF: a page for each plane, with its halved copies
 * as SubIFDs. The tiles lie in the post-order of their quadtree, so each is written as soon as it
 * is made, and only one of each level is in memory.
 */
public final class PyramidWriter {
  private static final int TILE_PX = 512;

  /** Some readers take the offsets of a classic TIFF for signed. Leaves room for directories. */
  static final long MAX_CLASSIC_BYTES = 2_000_000_000L;

  private final TiledPicture image;
  private final @Nullable Point2 pixelMm;
  private final ImageProperties properties;
  private final int planes;
  private final int planeBytes;

  /** For each level from the full size on, and each tile row by row, its place among all tiles. */
  private final int[][] ranks;

  private int tileCount;

  /** Plans the file of a picture whose pixels have that width and height, if they have any. */
  public PyramidWriter(TiledPicture image, @Nullable Point2 pixelMm, ImageProperties properties) {
    this.properties = properties;
    this.image = image;
    this.pixelMm = pixelMm;
    planes = TiffWriter.planeCount(image.format);
    planeBytes =
        TILE_PX * TILE_PX * image.format.channelCount() / planes * image.format.depth().bytes();
    int top = 0;
    while (tiles(Math.max(image.width, image.height), top) > 1) {
      top++;
    }
    ranks = new int[top + 1][];
    Arrays.setAll(ranks, level -> new int[tiles(image.width, level) * tiles(image.height, level)]);
    rank(top, 0, 0);
  }

  private static int side(int fullPx, int level) {
    return ((fullPx - 1) >> level) + 1;
  }

  private static int tiles(int fullPx, int level) {
    return (side(fullPx, level) + TILE_PX - 1) / TILE_PX;
  }

  private boolean exists(int level, int column, int row) {
    return level >= 0 && column < tiles(image.width, level) && row < tiles(image.height, level);
  }

  private void rank(int level, int column, int row) {
    if (exists(level, column, row)) {
      for (int quarter = 0; quarter < 4; quarter++) {
        rank(level - 1, 2 * column + quarter % 2, 2 * row + quarter / 2);
      }
      ranks[level][row * tiles(image.width, level) + column] = tileCount++;
    }
  }

  /** Writes the file, as a BigTIFF if it is large, and leaves the stream open. */
  public void write(OutputStream out) throws IOException {
    boolean isLarge = (long) tileCount * planes * planeBytes > MAX_CLASSIC_BYTES;
    write(isLarge ? TiffVariant.BIG : TiffVariant.CLASSIC, out);
  }

  void write(TiffVariant variant, OutputStream out) throws IOException {
    // Where each page starts, and last the tiles. A directory's size does not depend on these.
    long[] starts = new long[planes * ranks.length + 1];
    starts[0] = variant.header().length;
    for (int page = 0; page < starts.length - 1; page++) {
      starts[page + 1] = starts[page] + variant.directoryBytes(tags(page, starts, variant));
    }
    out.write(variant.header());
    for (int page = 0; page < starts.length - 1; page++) {
      int next = page + ranks.length;
      boolean hasNext = page % ranks.length == 0 && next < starts.length - 1;
      out.write(
          variant.directory(tags(page, starts, variant), starts[page], hasNext ? starts[next] : 0));
    }
    writeTile(ranks.length - 1, 0, 0, out);
    out.flush();
  }

  private SortedMap<Integer, TiffValue> tags(int page, long[] starts, TiffVariant variant) {
    int level = page % ranks.length;
    int plane = page / ranks.length;
    long[] offsets = new long[ranks[level].length];
    Arrays.setAll(
        offsets,
        tile ->
            starts[starts.length - 1] + ((long) ranks[level][tile] * planes + plane) * planeBytes);
    long[] byteCounts = new long[offsets.length];
    Arrays.fill(byteCounts, planeBytes);
    SortedMap<Integer, TiffValue> tags =
        TiffLayout.formatTags(image.format, side(image.width, level), side(image.height, level));
    tags.put(TiffTags.SUBFILE_TYPE, TiffValue.longs(level == 0 ? 0 : 1));
    tags.put(TiffTags.PLANAR_CONFIGURATION, TiffValue.shorts(1, 1));
    tags.put(TiffTags.TILE_WIDTH, TiffValue.longs(TILE_PX));
    tags.put(TiffTags.TILE_HEIGHT, TiffValue.longs(TILE_PX));
    tags.put(TiffTags.TILE_OFFSETS, variant.offsets(offsets));
    tags.put(TiffTags.TILE_BYTE_COUNTS, TiffValue.longs(byteCounts));
    if (pixelMm != null) {
      tags.put(
          TiffTags.X_RESOLUTION,
          TiffValue.fraction(Units.MM_PER_CM / Math.scalb(pixelMm.x, level)));
      tags.put(
          TiffTags.Y_RESOLUTION,
          TiffValue.fraction(Units.MM_PER_CM / Math.scalb(pixelMm.y, level)));
      tags.put(TiffTags.RESOLUTION_UNIT, TiffValue.shorts(1, TiffDescription.UNIT_CM));
    }
    if (level == 0 && ranks.length > 1) {
      long[] halved = Arrays.copyOfRange(starts, page + 1, page + ranks.length);
      tags.put(TiffTags.SUB_IMAGES, variant.offsets(halved));
    }
    if (page == 0) {
      tags.put(TiffTags.DESCRIPTION, TiffValue.text(omeXml()));
      TiffLayout.addBlocks(
          Collections.singletonMap(TiffTags.PROPERTY_BLOCK, properties.toBlocks()), tags);
    }
    return tags;
  }

  private String omeXml() {
    Calibration scale = new Calibration();
    if (pixelMm != null) {
      scale.setUnit("mm");
      scale.pixelWidth = pixelMm.x;
      scale.pixelHeight = pixelMm.y;
    }
    int[] sizes = {image.width, image.height, planes, 1, 1};
    int samples = image.format.channelCount() / planes;
    return OmeXml.of("montage", OmeXml.type(image.format, null), sizes, samples, scale);
  }

  /** Writes a tile after all that it is reduced from, and returns it without its padding. */
  private Picture writeTile(int level, int column, int row, OutputStream out) throws IOException {
    PixelBox box =
        new PixelBox(column * TILE_PX, row * TILE_PX, TILE_PX, TILE_PX)
            .intersection(new PixelBox(0, 0, side(image.width, level), side(image.height, level)));
    Picture tile = level == 0 ? image.read(box) : image.format.blank(box.width, box.height);
    for (int quarter = 0; quarter < 4; quarter++) {
      int right = quarter % 2;
      int down = quarter / 2;
      if (exists(level - 1, 2 * column + right, 2 * row + down)) {
        Picture finer = writeTile(level - 1, 2 * column + right, 2 * row + down, out);
        tile.paste(finer.binned(2), right * TILE_PX / 2, down * TILE_PX / 2);
      }
    }
    Picture padded = tile.blank(TILE_PX, TILE_PX);
    padded.paste(tile, 0, 0);
    TiffWriter.writePixels(padded, 1, out);
    return tile;
  }
}
