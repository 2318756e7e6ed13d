package retinamontage.io;

import java.io.IOException;
import java.io.OutputStream;

/** The bytes of a file that is yet to be written. */
@FunctionalInterface
public interface FileContent {
  /** Writes and flushes all bytes, and leaves the stream open. */
  void writeTo(OutputStream out) throws IOException;
}
