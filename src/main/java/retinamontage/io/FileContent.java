package retinamontage.io;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;

/** The bytes of a file that is yet to be written. */
@FunctionalInterface
public interface FileContent {
  /** Writes and flushes all bytes, and leaves the stream open. */
  void writeTo(OutputStream out) throws IOException;

  /** The text in UTF-8. */
  static FileContent of(CharSequence text) {
    return out -> {
      out.write(text.toString().getBytes(StandardCharsets.UTF_8));
      out.flush();
    };
  }
}
