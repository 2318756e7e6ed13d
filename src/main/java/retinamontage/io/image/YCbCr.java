package retinamontage.io.image;

import retinamontage.image.Picture;
import retinamontage.io.InputFile;

/** JFIF's luma and chroma, which DICOM calls YBR_FULL and JPEG 2000 sYCC, in 8 bits. */
final class YCbCr {
  // The conversion in libjpeg's fixed point, with 16 binary places.
  private static final int RED_PER_CR = 91_881;
  private static final int GREEN_PER_CB = -22_554;
  private static final int GREEN_PER_CR = -46_802;
  private static final int BLUE_PER_CB = 116_130;
  private static final int HALF = 1 << 15;

  /** Lossy compression moves few pixels further than this out of the range of RGB. */
  private static final int MAX_OVERSHOOT = 24;

  private static final double MAX_OVERSHOOTING_SHARE = 0.05;

  private YCbCr() {}

  /** The picture whose three planes hold Y, Cb and Cr, converted in place. */
  static Picture toRgb(InputFile file, Picture stored) {
    if (!stored.isRgb()) {
      throw file.unsupported("YCbCr colours other than three of 8 bits");
    }
    convert(stored, true);
    return stored;
  }

  /** Whether three planes can hold YCbCr. Black and a fundus's red, read as YCbCr, do not exist. */
  static boolean fits(Picture stored) {
    return convert(stored, false) < MAX_OVERSHOOTING_SHARE * stored.width() * stored.height();
  }

  /** Returns the number of pixels that no colour of RGB explains. */
  private static int convert(Picture picture, boolean store) {
    byte[] first = (byte[]) picture.array(0);
    byte[] second = (byte[]) picture.array(1);
    byte[] third = (byte[]) picture.array(2);
    int overshooting = 0;
    for (int i = 0; i < first.length; i++) {
      int luma = ((first[i] & 0xff) << 16) + HALF;
      int cb = (second[i] & 0xff) - 128;
      int cr = (third[i] & 0xff) - 128;
      int red = (luma + RED_PER_CR * cr) >> 16;
      int green = (luma + GREEN_PER_CB * cb + GREEN_PER_CR * cr) >> 16;
      int blue = (luma + BLUE_PER_CB * cb) >> 16;
      if (store) {
        first[i] = (byte) clamp(red);
        second[i] = (byte) clamp(green);
        third[i] = (byte) clamp(blue);
      } else if (overshoots(red) || overshoots(green) || overshoots(blue)) {
        overshooting++;
      }
    }
    return overshooting;
  }

  private static boolean overshoots(int value) {
    return Math.abs(value - clamp(value)) > MAX_OVERSHOOT;
  }

  private static int clamp(int value) {
    return Math.max(0, Math.min(255, value));
  }
}
