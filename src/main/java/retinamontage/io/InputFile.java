package retinamontage.io;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedByInterruptException;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.concurrent.CancellationException;
import retinamontage.core.InputException;

/** Random access to a file whose stated offsets and lengths cannot be trusted. */
public final class InputFile implements Closeable {
  /** Makes a value from an open file. */
  public interface Decoder<T> {
    T decode(InputFile file) throws IOException;
  }

  /** Reading in pieces keeps the JDK from caching a native buffer of the file's size. */
  private static final int PIECE_BYTES = 1 << 20;

  /** Beyond what LZW (2,700), JPEG (1,500) or Deflate (1,032) can reach on a blank image. */
  private static final long MAX_COMPRESSION_RATIO = 4096;

  private final Path path;
  private final String name;
  private final FileChannel channel;
  private final long size;

  private InputFile(Path path) throws IOException {
    this.path = path;
    name = path.toString();
    channel = FileChannel.open(path);
    size = channel.size();
  }

  /** Opens a file that has content. The caller closes it. */
  public static InputFile open(Path path) {
    if (Files.isDirectory(path)) {
      throw new InputException(path + " is a folder. Name a file inside it.");
    }
    if (Files.notExists(path)) {
      throw new InputException(path + " does not exist. Check the path.");
    }
    try {
      BasicFileAttributes attributes = Files.readAttributes(path, BasicFileAttributes.class);
      if (attributes.isOther() && attributes.size() == 0) {
        throw new InputException(path + " is a pipe or a device. Save its content to a file.");
      }
      if (attributes.size() == 0) {
        throw new InputException(path + " is empty. Save or copy it again.");
      }
      return new InputFile(path);
    } catch (AccessDeniedException e) {
      throw new InputException(path + " may not be read. Check its permissions.", e);
    } catch (ClosedByInterruptException e) {
      throw new CancellationException();
    } catch (IOException e) {
      throw new InputException(path + " cannot be opened. Check the path.", e);
    }
  }

  /** Opens a file, decodes it and closes it. */
  public static <T> T decode(Path path, Decoder<T> decoder) {
    try (InputFile file = open(path)) {
      return file.decode(decoder);
    }
  }

  /** Runs a decoder, and turns whatever goes wrong into one {@link InputException}. */
  public <T> T decode(Decoder<T> decoder) {
    try {
      return decoder.decode(this);
    } catch (InputException | CancellationException e) {
      throw e;
    } catch (ClosedByInterruptException e) {
      throw new CancellationException();
    } catch (IOException | RuntimeException e) {
      // The JDK's and ImageJ's decoders answer damaged data with unchecked exceptions of any kind.
      throw new InputException(name + " is damaged or unreadable. Save or copy it again.", e);
    } catch (OutOfMemoryError e) {
      // Another thread may take the memory between a check and the allocation.
      throw Limits.outOfMemory(name, "more memory");
    }
  }

  /** The path as the user gave it, for messages. */
  public String name() {
    return name;
  }

  public Path path() {
    return path;
  }

  public long size() {
    return size;
  }

  /** A big-endian buffer over a new array with exactly these bytes. */
  public ByteBuffer read(long offset, long length) throws IOException {
    require(offset, length);
    Limits.check(name, length, Limits.MAX_ARRAY_BYTES, "bytes in one piece", "Scale it down.");
    Limits.checkMemory(name, length);
    byte[] bytes = new byte[(int) length];

    for (int done = 0; done < length; ) {
      int piece = Math.min(PIECE_BYTES, bytes.length - done);
      int count = channel.read(ByteBuffer.wrap(bytes, done, piece), offset + done);
      if (count < 0) {
        throw truncated();
      }
      done += count;
    }
    return ByteBuffer.wrap(bytes);
  }

  /** A part of a buffer, whose position stays as it is. */
  public static byte[] copy(ByteBuffer data, int start, int length) {
    ByteBuffer view = data.duplicate();
    view.position(start);
    byte[] bytes = new byte[length];
    view.get(bytes);
    return bytes;
  }

  public byte[] readAll() throws IOException {
    return read(0, size).array();
  }

  /** Whether the bytes at an offset are these Latin-1 characters. */
  public boolean has(long offset, String signature) throws IOException {
    return offset + signature.length() <= size
        && signature.equals(latin1(offset, signature.length()));
  }

  /** Refuses the file unless it holds this range of bytes. */
  public void require(long offset, long length) {
    if (offset < 0 || length < 0 || length > size - offset) {
      throw truncated();
    }
  }

  /** Refuses the file if no compression could fit this many bytes of pixels into it. */
  public void requireRoomFor(double decodedBytes) {
    if (decodedBytes > (double) MAX_COMPRESSION_RATIO * size) {
      throw truncated();
    }
  }

  public InputException truncated() {
    return damaged("it is truncated");
  }

  public InputException damaged(String cause) {
    return new InputException(name + " is damaged: " + cause + ". Save or copy it again.");
  }

  public InputException unsupported(String feature) {
    return new InputException(
        name + " uses " + feature + ", which is not supported. Convert it to a plain TIFF or PNG.");
  }

  @Override
  public void close() {
    try {
      channel.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The first bytes as Latin-1 text; fewer if the file ends before. */
  public String head(int maxBytes) throws IOException {
    return latin1(0, Math.min(maxBytes, size));
  }

  /** The same of a closed file; nothing if it is missing or unreadable. */
  public static String head(Path path, int maxBytes) {
    try {
      return decode(path, file -> file.head(maxBytes));
    } catch (InputException emptyOrNoFile) {
      return "";
    }
  }

  private String latin1(long offset, long length) throws IOException {
    return new String(read(offset, length).array(), StandardCharsets.ISO_8859_1);
  }
}
