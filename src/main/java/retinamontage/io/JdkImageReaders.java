package retinamontage.io;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Iterator;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.MemoryCacheImageInputStream;

/** Finds the JDK's own image readers: Fiji may register others, whose results differ. */
final class JdkImageReaders {
  private JdkImageReaders() {}

  /** A reader over the bytes that ignores metadata and writes no cache file. */
  static ImageReader open(String format, byte[] bytes) throws IOException {
    Iterator<ImageReader> readers = ImageIO.getImageReadersByFormatName(format);
    while (readers.hasNext()) {
      ImageReader reader = readers.next();
      if (reader.getClass().getName().startsWith("com.sun.imageio.")) {
        reader.setInput(
            new MemoryCacheImageInputStream(new ByteArrayInputStream(bytes)), true, true);
        return reader;
      }
    }
    throw new IOException("This Java runtime has no reader for " + format);
  }
}
