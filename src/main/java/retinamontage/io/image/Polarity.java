package retinamontage.io.image;

import java.util.Map;
import retinamontage.image.Picture;

/** Turns images in which zero is white into the positives that they stand for. */
public final class Polarity {
  private Polarity() {}

  /** Whether the picture has one channel, whose lookup table shows the lowest value as white. */
  public static boolean isShownInverted(Picture picture) {
    return picture.lookupTables().size() == 1 && picture.lookupTables().get(0).startsWhite();
  }

  /**
   * The negative within the range of so many bits (0 if unknown), or of as many as the largest
   * value needs. Signed and real values change their sign.
   */
  public static Picture inverted(Picture picture, int bits) {
    if (picture.depth() == Picture.Depth.SHORT) {
      int used = (1 << Math.min(bits, Short.SIZE)) - 1;
      for (short sample : (short[]) picture.array(0)) {
        used |= sample & 0xffff;
      }
      return picture.inverted((float) (2 * Integer.highestOneBit(used) - 1));
    }
    return picture.inverted(picture.depth() == Picture.Depth.BYTE ? 0xff : 0);
  }

  static Picture ofDicom(Picture picture, Map<DicomTag, String> header) {
    String bits = header.getOrDefault(DicomTag.BITS_STORED, "");
    return isMonochrome1(header)
        ? inverted(picture, bits.matches("\\d\\d?") ? Integer.parseInt(bits) : 0)
        : picture;
  }

  /**
   * Resolves a deep image that ImageJ shows inverted. Unless its file said that zero is white, the
   * user chose that lookup table, and the values stay.
   *
   * @param whiteIsZero whether it is from a TIFF file of another program that says so
   */
  static Picture ofImageJ(Picture shown, Map<DicomTag, String> header, boolean whiteIsZero) {
    return whiteIsZero && !isMonochrome1(header)
        ? inverted(shown, Short.SIZE)
        : ofDicom(shown, header);
  }

  private static boolean isMonochrome1(Map<DicomTag, String> header) {
    return "MONOCHROME1".equals(header.get(DicomTag.PHOTOMETRIC_INTERPRETATION));
  }
}
