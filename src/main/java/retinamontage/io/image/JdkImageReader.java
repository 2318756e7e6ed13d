package retinamontage.io.image;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Iterator;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.spi.ImageReaderSpi;
import javax.imageio.stream.MemoryCacheImageInputStream;

/** The JDK's own image readers: Fiji may register others, whose results differ. */
enum JdkImageReader {
  JPEG("com.sun.imageio.plugins.jpeg.JPEGImageReader"),
  PNG("com.sun.imageio.plugins.png.PNGImageReader"),
  GIF("com.sun.imageio.plugins.gif.GIFImageReader"),
  BMP("com.sun.imageio.plugins.bmp.BMPImageReader");

  private final String className;

  JdkImageReader(String className) {
    this.className = className;
  }

  /** A reader over the bytes that ignores metadata and writes no cache file. */
  ImageReader open(byte[] bytes) throws IOException {
    ImageReader reader = create();
    reader.setInput(new MemoryCacheImageInputStream(new ByteArrayInputStream(bytes)), true, true);
    return reader;
  }

  /**
   * ImageIO's registry loads AWT's toolkit and searches the class path, so it is passed by where
   * the runtime allows that: on Java 8, and with the exports in the standalone jar's manifest.
   */
  private ImageReader create() throws IOException {
    try {
      return Class.forName(className)
          .asSubclass(ImageReader.class)
          .getConstructor(ImageReaderSpi.class)
          .newInstance(new Object[] {null});
    } catch (ReflectiveOperationException notExported) {
      return fromRegistry();
    }
  }

  private ImageReader fromRegistry() throws IOException {
    Iterator<ImageReader> readers = ImageIO.getImageReadersByFormatName(name());
    while (readers.hasNext()) {
      ImageReader reader = readers.next();
      if (reader.getClass().getName().equals(className)) {
        return reader;
      }
    }
    throw new IOException("This Java runtime has no reader for " + name());
  }
}
