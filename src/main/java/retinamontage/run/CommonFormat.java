package retinamontage.run;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import retinamontage.image.Picture;

/** The smallest pixel type and number of channels that hold the values of several pictures. */
public final class CommonFormat {
  /** One pixel of that format, with the lookup tables if all share them. */
  final Picture pixel;

  /** Whether the pictures differ in pixel type. */
  final boolean isWidened;

  CommonFormat(List<Picture> formats) {
    Picture.Depth depth = Collections.max(formats, Comparator.comparing(Picture::depth)).depth();
    int channels =
        Collections.max(formats, Comparator.comparing(Picture::channelCount)).channelCount();
    boolean rgb = formats.stream().allMatch(own -> own.isRgb() || own.channelCount() == 1);
    Picture common = Picture.blank(1, 1, depth, channels, rgb);
    isWidened =
        formats.stream().anyMatch(own -> own.depth() != depth || own.channelCount() != channels);
    boolean shareTables = formats.stream().map(Picture::lookupTables).distinct().count() == 1;
    pixel =
        shareTables && !isWidened ? common.withLookupTables(formats.get(0).lookupTables()) : common;
  }

  Picture blank(int width, int height) {
    return pixel.blank(width, height).withLookupTables(pixel.lookupTables());
  }

  /** The same values in this format. A grey picture fills every channel. */
  public Picture of(Picture own) {
    if (own.depth() == pixel.depth()
        && own.channelCount() == pixel.channelCount()
        && own.isRgb() == pixel.isRgb()) {
      return own.withLookupTables(pixel.lookupTables());
    }
    Picture common = blank(own.width(), own.height());
    float[] row = new float[own.width()];
    int filled = own.channelCount() == 1 ? pixel.channelCount() : own.channelCount();
    for (int channel = 0; channel < filled; channel++) {
      for (int y = 0; y < own.height(); y++) {
        own.readRow(channel % own.channelCount(), y, row);
        common.set(channel, y * row.length, row, row.length);
      }
    }
    return common;
  }

  /** What a pixel takes in ImageJ, which holds RGB in four bytes. */
  public long shownBytes() {
    return pixel.isRgb() ? Integer.BYTES : pixel.bytes();
  }
}
