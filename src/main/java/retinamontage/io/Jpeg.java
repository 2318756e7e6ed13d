package retinamontage.io;

import java.awt.image.BufferedImage;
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

  /** Compresses an image without transparency, such as a {@link Preview}. */
  public static Jpeg of(BufferedImage image) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    ImageWriter writer = writer();
    try (ImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
      ImageWriteParam settings = writer.getDefaultWriteParam();
      settings.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
      settings.setCompressionQuality(QUALITY);
      writer.setOutput(out);
      writer.write(null, new IIOImage(image, null, null), settings);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      writer.dispose();
    }
    return new Jpeg(bytes.toByteArray(), image.getWidth(), image.getHeight());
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
    return Html.tag("img")
        .with("alt", description)
        .with("width", width)
        .with("height", height)
        .with("src", dataUrl());
  }

  String dataUrl() {
    return "data:image/jpeg;base64," + Base64.getEncoder().encodeToString(bytes);
  }

  @Override
  public void writeTo(OutputStream out) throws IOException {
    out.write(bytes);
    out.flush();
  }
}
