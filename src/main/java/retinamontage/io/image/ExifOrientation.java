package retinamontage.io.image;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import retinamontage.image.Picture;
import retinamontage.io.Limits;

/**
 * Rotates a JPEG as Fiji does on opening it, so that landmarks clicked there fit. Fiji follows the
 * three plain rotations, never a mirrored one, and only if the name ends in "jpg" or "JPG".
 */
final class ExifOrientation {
  static final int UPRIGHT = 1;

  private static final int HALF_TURN = 3;
  private static final int CLOCKWISE = 6;
  private static final int ANTICLOCKWISE = 8;

  private static final int ORIENTATION_TAG = 274;
  private static final int TIFF_HEADER_BYTES = 8;
  private static final int ENTRY_BYTES = 12;

  private ExifOrientation() {}

  /** The orientation in the TIFF structure of an EXIF segment; upright if that is damaged. */
  static int find(ByteBuffer tiff) {
    if (tiff.limit() < TIFF_HEADER_BYTES) {
      return UPRIGHT;
    }
    tiff.order(tiff.get(0) == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
    int directory = tiff.getInt(4);
    if (directory < 0 || directory > tiff.limit() - 2) {
      return UPRIGHT;
    }
    int end = Math.min(tiff.limit(), directory + 2 + ENTRY_BYTES * tiff.getChar(directory));
    for (int entry = directory + 2; entry + ENTRY_BYTES <= end; entry += ENTRY_BYTES) {
      if (tiff.getChar(entry) == ORIENTATION_TAG) {
        return tiff.getChar(entry + 8);
      }
    }
    return UPRIGHT;
  }

  /** The 8-bit picture of a file, as Fiji shows it. */
  static Picture apply(String name, int orientation, Picture picture) {
    boolean sideways = orientation == CLOCKWISE || orientation == ANTICLOCKWISE;
    if (!(sideways || orientation == HALF_TURN)
        || !(name.endsWith("jpg") || name.endsWith("JPG"))) {
      return picture;
    }
    Limits.checkImage(name, picture.width(), picture.height(), picture.channelCount());
    int width = sideways ? picture.height() : picture.width();
    int height = sideways ? picture.width() : picture.height();
    byte[][] planes = new byte[picture.channelCount()][];
    for (int channel = 0; channel < planes.length; channel++) {
      planes[channel] = rotate((byte[]) picture.array(channel), orientation, width, height);
    }
    return PictureBuilder.wrap(width, height, planes, picture.isRgb());
  }

  private static byte[] rotate(byte[] stored, int orientation, int width, int height) {
    byte[] shown = new byte[stored.length];
    for (int y = 0; y < height; y++) {
      for (int x = 0; x < width; x++) {
        int from =
            orientation == HALF_TURN
                ? (height - y) * width - 1 - x
                : orientation == CLOCKWISE
                    ? (width - 1 - x) * height + y
                    : (x + 1) * height - 1 - y;
        shown[y * width + x] = stored[from];
      }
    }
    return shown;
  }
}
