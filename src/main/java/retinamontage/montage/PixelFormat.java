package retinamontage.montage;

import java.util.List;
import java.util.Locale;
import retinamontage.core.InputException;
import retinamontage.image.Picture;

/** A picture's pixel type and channels. */
public final class PixelFormat {
  final Picture.Depth depth;
  final int channels;
  final boolean rgb;

  public PixelFormat(Picture.Depth depth, int channels, boolean rgb) {
    this.depth = depth;
    this.channels = channels;
    this.rgb = rgb;
  }

  static PixelFormat of(Picture picture) {
    return new PixelFormat(picture.depth(), picture.channelCount(), picture.isRgb());
  }

  /** The deepest type among the fields, and the most channels; a grey field fills them all. */
  static PixelFormat holding(List<FieldImage> fields) {
    FieldImage richest = fields.get(0);
    Picture.Depth depth = Picture.Depth.BYTE;
    for (FieldImage field : fields) {
      richest = field.picture.channelCount() > richest.picture.channelCount() ? field : richest;
      depth = field.picture.depth().compareTo(depth) > 0 ? field.picture.depth() : depth;
    }
    boolean rgb = false;
    for (FieldImage field : fields) {
      checkChannels(field, richest);
      rgb |= field.picture.isRgb() && depth == Picture.Depth.BYTE;
    }
    return new PixelFormat(depth, richest.picture.channelCount(), rgb);
  }

  private static void checkChannels(FieldImage field, FieldImage richest) {
    int channels = field.picture.channelCount();
    if (channels != 1 && channels != richest.picture.channelCount()) {
      throw new InputException(
          String.format(
              Locale.ROOT,
              "%s has %d channels and %s has %d, so they fit into no one montage. Give them the"
                  + " same channels, or stitch coordinates only.",
              field.place.name(),
              channels,
              richest.place.name(),
              richest.picture.channelCount()));
    }
  }

  public static int sampleBytes(Picture.Depth depth) {
    return depth == Picture.Depth.BYTE
        ? Byte.BYTES
        : depth == Picture.Depth.SHORT ? Short.BYTES : Float.BYTES;
  }

  int bytesPerPixel() {
    return channels * sampleBytes(depth);
  }

  /** A picture of zeros, for its maker to fill. */
  public Picture blank(int width, int height) {
    int size = Math.multiplyExact(width, height);
    if (rgb) {
      return Picture.ofRgb(width, height, new byte[size], new byte[size], new byte[size]);
    }
    switch (depth) {
      case BYTE:
        return Picture.ofBytes(width, height, new byte[channels][size]);
      case SHORT:
        return Picture.ofShorts(width, height, new short[channels][size]);
      default:
        return Picture.ofFloats(width, height, new float[channels][size]);
    }
  }
}
