package retinamontage.io.image;

import com.sun.media.imageio.plugins.jpeg2000.J2KImageWriteParam;
import com.sun.media.imageioimpl.plugins.jpeg2000.J2KImageWriter;
import java.awt.image.BufferedImage;
import java.awt.image.Raster;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.stream.IntStream;
import javax.imageio.IIOImage;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** Compresses pictures as DICOM's lossless syntaxes do. */
final class CodecSamples {
  private CodecSamples() {}

  /** One segment of literal runs for each byte of each channel. */
  static byte[] rle(BufferedImage image) {
    Raster raster = image.getRaster();
    int bytes = raster.getSampleModel().getSampleSize(0) / 8;
    ByteBuffer header =
        ByteBuffer.allocate(64).order(ByteOrder.LITTLE_ENDIAN).putInt(bytes * raster.getNumBands());
    ByteArrayOutputStream segments = new ByteArrayOutputStream();
    for (int segment = 0; segment < bytes * raster.getNumBands(); segment++) {
      header.putInt(64 + segments.size());
      for (int y = 0; y < raster.getHeight(); y++) {
        segments.write(raster.getWidth() - 1);
        for (int x = 0; x < raster.getWidth(); x++) {
          segments.write(
              raster.getSample(x, y, segment / bytes) >> 8 * (bytes - 1 - segment % bytes));
        }
      }
    }
    return ImageSamples.join(header.array(), segments.toByteArray());
  }

  /**
   * Lossless JPEG with a scan for each channel and a restart every five rows, which DCMTK does not
   * write. Every code is its symbol in five bits.
   */
  static byte[] losslessJpeg(BufferedImage image) {
    Raster raster = image.getRaster();
    int bits = raster.getSampleModel().getSampleSize(0);
    int bands = raster.getNumBands();
    ByteBuffer jpeg = ByteBuffer.allocate(1 << 16).putChar((char) 0xffd8).putChar((char) 0xffc3);
    jpeg.putChar((char) (8 + 3 * bands)).put((byte) bits);
    jpeg.putChar((char) raster.getHeight()).putChar((char) raster.getWidth()).put((byte) bands);
    IntStream.range(0, bands).forEach(band -> jpeg.put((byte) band).putChar((char) 0x1100));
    jpeg.putInt(0xffc4_0024).put((byte) 0).putInt(0).put((byte) 17).put(new byte[11]);
    IntStream.rangeClosed(0, 16).forEach(size -> jpeg.put((byte) size));
    jpeg.putInt(0xffdd_0004).putChar((char) (5 * raster.getWidth()));
    for (int band = 0; band < bands; band++) {
      jpeg.putInt(0xffda_0008).put(new byte[] {1, (byte) band, 0, 2, 0, 0});
      for (int top = 0; top < raster.getHeight(); top += 5) {
        if (top > 0) {
          jpeg.putChar((char) (0xffd0 + (top / 5 - 1) % 8));
        }
        String code = interval(raster, band, top, bits) + "1111111";
        for (int at = 0; at + 8 <= code.length(); at += 8) {
          int value = Integer.parseInt(code.substring(at, at + 8), 2);
          jpeg.put(value == 0xff ? new byte[] {-1, 0} : new byte[] {(byte) value});
        }
      }
    }
    return Arrays.copyOf(jpeg.putChar((char) 0xffd9).array(), jpeg.position());
  }

  /** The differences from the sample above, or in the first row from that to the left. */
  private static String interval(Raster raster, int band, int top, int bits) {
    StringBuilder code = new StringBuilder();
    for (int y = top; y < Math.min(top + 5, raster.getHeight()); y++) {
      for (int x = 0; x < raster.getWidth(); x++) {
        int expected =
            y > top
                ? raster.getSample(x, y - 1, band)
                : x > 0 ? raster.getSample(x - 1, y, band) : 1 << (bits - 1);
        int difference = (short) (raster.getSample(x, y, band) - expected);
        int size = 32 - Integer.numberOfLeadingZeros(Math.abs(difference));
        code.append(binary(size, 5))
            .append(binary(difference < 0 ? difference - 1 : difference, size % 16));
      }
    }
    return code.toString();
  }

  private static String binary(int value, int digits) {
    return Integer.toBinaryString(value | Integer.MIN_VALUE).substring(32 - digits);
  }

  /** Lossless JPEG 2000 in tiles, as a JP2 file or as the bare codestream. */
  static byte[] jpeg2000(BufferedImage image, boolean bare) {
    J2KImageWriter writer = new J2KImageWriter(null);
    J2KImageWriteParam options = new J2KImageWriteParam();
    options.setWriteCodeStreamOnly(bare);
    options.setNumDecompositionLevels(2);
    options.setTilingMode(J2KImageWriteParam.MODE_EXPLICIT);
    options.setTiling(16, 16, 0, 0);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
      writer.setOutput(out);
      writer.write(null, new IIOImage(image, null, null), options);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }
}
