package retinamontage.montage;

import retinamontage.landmarks.Picture;

/** A picture's pixel type and channels. */
final class PixelFormat {
  final Picture.Depth depth;
  final int channels;
  final boolean rgb;

  PixelFormat(Picture.Depth depth, int channels, boolean rgb) {
    this.depth = depth;
    this.channels = channels;
    this.rgb = rgb;
  }

  static PixelFormat of(Picture picture) {
    return new PixelFormat(picture.depth(), picture.channelCount(), picture.isRgb());
  }

  /** A picture of zeros, for its maker to fill. */
  Picture blank(int width, int height) {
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
