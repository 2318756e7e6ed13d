package retinamontage.report;

import java.awt.Transparency;
import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.ComponentColorModel;
import java.awt.image.DataBuffer;
import java.awt.image.DataBufferByte;
import java.awt.image.WritableRaster;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Base64;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.spi.ImageWriterSpi;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import retinamontage.io.FileContent;

/** A picture for looking at, compressed once for both a file and a page. */
public final class Jpeg implements FileContent {
  /** High enough that no artefact could be taken for a doubled vessel. */
  private static final float QUALITY = 0.9f;

  private static final String JDK_WRITER = "com.sun.imageio.plugins.jpeg.JPEGImageWriter";

  private final byte[] bytes;

  private final int width;
  private final int height;

  private Jpeg(byte[] bytes, int width, int height) {
    this.bytes = bytes;
    this.width = width;
    this.height = height;
  }

  /** Compresses an image of {@link BufferedImage#TYPE_INT_RGB}, such as a {@link Preview}. */
  public static Jpeg of(BufferedImage image) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    ImageWriter writer = writer();
    try (ImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
      ImageWriteParam settings = writer.getDefaultWriteParam();
      settings.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
      settings.setCompressionQuality(QUALITY);
      writer.setOutput(out);
      writer.write(null, new IIOImage(interleaved(image), null, null), settings);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      writer.dispose();
    }
    return new Jpeg(bytes.toByteArray(), image.getWidth(), image.getHeight());
  }

  /** The writer copies rows of this layout as they are, and converts any other sample by sample. */
  private static BufferedImage interleaved(BufferedImage image) {
    int width = image.getWidth();
    ColorModel model =
        new ComponentColorModel(
            ColorSpace.getInstance(ColorSpace.CS_sRGB),
            false,
            false,
            Transparency.OPAQUE,
            DataBuffer.TYPE_BYTE);
    WritableRaster raster = model.createCompatibleWritableRaster(width, image.getHeight());
    byte[] samples = ((DataBufferByte) raster.getDataBuffer()).getData();
    int[] row = new int[width];
    for (int y = 0; y < image.getHeight(); y++) {
      image.getRaster().getDataElements(0, y, width, 1, row);
      unpack(row, samples, 3 * y * width);
    }
    return new BufferedImage(model, raster, false, null);
  }

  private static void unpack(int[] row, byte[] samples, int start) {
    int next = start;
    for (int rgb : row) {
      samples[next++] = (byte) (rgb >> 16);
      samples[next++] = (byte) (rgb >> 8);
      samples[next++] = (byte) rgb;
    }
  }

  /** Passes by ImageIO's registry where it can, as {@link JdkImageReaders} does. */
  private static ImageWriter writer() {
    try {
      return Class.forName(JDK_WRITER)
          .asSubclass(ImageWriter.class)
          .getConstructor(ImageWriterSpi.class)
          .newInstance(new Object[] {null});
    } catch (ReflectiveOperationException notExported) {
      return ImageIO.getImageWritersByFormatName("jpeg").next();
    }
  }

  /** An element that holds the picture itself, with a description for those who cannot see it. */
  public Html toHtml(String description) {
    return Html.of("picture", values().with("description", description));
  }

  /** The picture's {@code width}, {@code height} and bytes as {@code base64}. */
  Values values() {
    return Values.of("base64", new Html(Base64.getEncoder().encodeToString(bytes)))
        .with("width", width)
        .with("height", height);
  }

  @Override
  public void writeTo(OutputStream out) throws IOException {
    out.write(bytes);
    out.flush();
  }
}
