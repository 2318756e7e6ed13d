package retinamontage.io.image;

import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.io.IOException;
import java.io.OutputStream;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import retinamontage.image.Picture;

/** Writes a picture's very values as PNG. Floats, as which wide labels are read, get 16 bits. */
final class PngPictures {
  private PngPictures() {}

  static boolean canHold(Picture picture) {
    int channels = picture.channelCount();
    if (picture.depth() != Picture.Depth.FLOAT) {
      return channels == 1 || channels == 3;
    }
    float[] values = (float[]) picture.array(0);
    return channels == 1
        && IntStream.range(0, values.length).allMatch(i -> values[i] == ((int) values[i] & 0xffff));
  }

  static void write(Picture picture, OutputStream out) throws IOException {
    int channels = picture.channelCount();
    BufferedImage image =
        ImageTypeSpecifier.createInterleaved(
                ColorSpace.getInstance(channels == 1 ? ColorSpace.CS_GRAY : ColorSpace.CS_sRGB),
                IntStream.range(0, channels).toArray(),
                picture.depth() == Picture.Depth.BYTE
                    ? DataBuffer.TYPE_BYTE
                    : DataBuffer.TYPE_USHORT,
                /* hasAlpha= */ false,
                /* isAlphaPremultiplied= */ false)
            .createBufferedImage(picture.width(), picture.height());
    float[] row = new float[picture.width()];
    for (int channel = 0; channel < channels; channel++) {
      for (int y = 0; y < picture.height(); y++) {
        picture.readRow(channel, y, row);
        image.getRaster().setSamples(0, y, row.length, 1, channel, row);
      }
    }
    // Given a plain stream, ImageIO would copy the pixels to a temporary file.
    try (ImageOutputStream png = new MemoryCacheImageOutputStream(out)) {
      ImageIO.write(image, "png", png);
    }
    out.flush();
  }
}
