package retinamontage.io.image;

import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.IndexColorModel;
import java.awt.image.Raster;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.zip.CRC32;
import javax.imageio.ImageReader;
import retinamontage.core.InputException;
import retinamontage.image.Picture;
import retinamontage.image.Picture.Depth;
import retinamontage.io.InputFile;
import retinamontage.io.Limits;

/** Decodes PNG, GIF and BMP with the JDK, and takes their samples as stored, without gamma. */
final class ImageIoDecoder implements SliceDecoder {
  private static final int PNG_SIGNATURE_BYTES = 8;
  private static final int PNG_CHUNK_FRAME_BYTES = 12;
  private static final int PNG_END_CHUNK = 0x49454e44;
  private static final int BMP_PIXEL_OFFSET_FIELD = 10;

  private final InputFile file;
  private final JdkImageReader format;

  private ImageIoDecoder(InputFile file, JdkImageReader format) {
    this.file = file;
    this.format = format;
  }

  static InputFile.Decoder<SliceDecoder> of(JdkImageReader format) {
    return file -> new ImageIoDecoder(file, format);
  }

  @Override
  public Picture read(int slice) throws IOException {
    BufferedImage image = decode();
    Picture stored = toPicture(file.name(), image);
    ColorModel model = image.getColorModel();
    return model instanceof IndexColorModel
        ? Palette.of((IndexColorModel) model).apply(file.name(), stored)
        : stored;
  }

  @Override
  public Picture readStored(int slice) throws IOException {
    return toPicture(file.name(), decode());
  }

  /** The JDK does not look at a PNG's checksums. */
  private static void checkChunks(InputFile file, byte[] bytes) {
    ByteBuffer png = ByteBuffer.wrap(bytes);
    int type = 0;
    for (int at = PNG_SIGNATURE_BYTES; type != PNG_END_CHUNK; ) {
      file.require(at, PNG_CHUNK_FRAME_BYTES);
      int length = png.getInt(at);
      file.require(at + PNG_CHUNK_FRAME_BYTES, length);
      type = png.getInt(at + 4);
      CRC32 checksum = new CRC32();
      checksum.update(bytes, at + 4, length + 4);
      boolean critical = Character.isUpperCase(type >>> 24);
      if (critical && (int) checksum.getValue() != png.getInt(at + 8 + length)) {
        throw file.damaged("a PNG checksum is wrong");
      }
      at += PNG_CHUNK_FRAME_BYTES + length;
    }
  }

  private BufferedImage decode() throws IOException {
    byte[] bytes = file.readAll();
    if (format == JdkImageReader.PNG) {
      checkChunks(file, bytes);
    } else if (format == JdkImageReader.BMP) {
      // The JDK sizes the palette by this offset.
      file.require(Integer.reverseBytes(file.read(BMP_PIXEL_OFFSET_FIELD, 4).getInt()), 1);
    }
    ImageReader reader = format.open(bytes);
    try {
      int bits = reader.getImageTypes(0).next().getColorModel().getPixelSize();
      Limits.checkImage(file.name(), reader.getWidth(0), reader.getHeight(0), 2 * bits / 8.0);
      file.requireRoomFor(bits / 8.0 * reader.getWidth(0) * reader.getHeight(0));
      BufferedImage image = reader.read(0);
      if (format == JdkImageReader.GIF) {
        checkStill(reader);
      }
      return image;
    } catch (EOFException e) {
      throw file.truncated();
    } finally {
      reader.dispose();
    }
  }

  private void checkStill(ImageReader gif) throws IOException {
    try {
      gif.getWidth(1);
    } catch (IndexOutOfBoundsException noSecondFrame) {
      return;
    }
    throw new InputException(
        file.name() + " is an animated GIF. Save one frame as PNG, or the frames as a TIFF stack.");
  }

  private static Picture toPicture(String name, BufferedImage image) {
    Raster raster = image.getRaster();
    ColorModel model = image.getColorModel();
    boolean indexed = model instanceof IndexColorModel;
    boolean deep = raster.getSampleModel().getSampleSize(0) > 8;
    int full = deep ? 0xffff : 0xff;
    int bands = raster.getNumBands();
    int width = raster.getWidth();
    PictureBuilder picture =
        new PictureBuilder(name, width, raster.getHeight(), bands, deep ? Depth.SHORT : Depth.BYTE);
    int[] samples = new int[width * bands];
    float[] row = new float[width];
    for (int y = 0; y < raster.getHeight(); y++) {
      raster.getPixels(0, y, width, 1, samples);
      for (int band = 0; band < bands; band++) {
        int largest = (1 << raster.getSampleModel().getSampleSize(band)) - 1;
        float scale = indexed ? 1 : (float) full / largest;
        for (int x = 0; x < width; x++) {
          row[x] = samples[x * bands + band] * scale + 0.5f;
        }
        picture.putRow(band, 0, y, row);
      }
    }
    if (indexed) {
      return picture.build(1, false);
    }
    if (model.hasAlpha()) {
      picture.applyOpacity(bands - 1, full);
      picture.markTransparent(bands - 1);
    }
    return picture.build(model.getNumColorComponents(), true);
  }
}
