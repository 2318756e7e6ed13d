package retinamontage.io;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.zip.Adler32;
import java.util.zip.CRC32;
import retinamontage.core.InputException;

/**
 * The files that one run wrote into a folder, in the order of their arrival, each with its size and
 * checksums. It holds no dates and no absolute paths, so the folder may be moved or copied.
 *
 * <p>Its first line is {@code Retina Montage record 1}. Each further one has a file's size, CRC-32
 * and Adler-32, a tab and its name. A damaged line makes that file the user's, and a name that no
 * result can have is ignored.
 */
final class OutputRecord implements FileContent {
  private static final String TITLE = "Retina Montage record ";
  private static final String HEADER = TITLE + 1;

  /** Room for the exports of every overlap of the largest montage. */
  private static final int MAX_BYTES = 64 << 20;

  private static final int PIECE_BYTES = 1 << 16;

  private final Map<String, String> checksums;

  OutputRecord(Map<String, String> checksums) {
    this.checksums = new LinkedHashMap<>(checksums);
  }

  /**
   * Reads a record, without its damaged lines and without names that the run could not have
   * written. So a faulty record only makes files count as the user's.
   */
  static OutputRecord read(Path file, Predicate<String> isPossible) throws IOException {
    Map<String, String> checksums = new LinkedHashMap<>();
    if (Files.isRegularFile(file) && Files.size(file) < MAX_BYTES) {
      String[] lines =
          new String(Files.readAllBytes(file), StandardCharsets.UTF_8).split("\r?\n", -1);
      if (!lines[0].equals(HEADER) && lines[0].matches(TITLE + "\\d+")) {
        throw new InputException(
            file + " is from a newer version. Update Retina Montage, or choose another folder.");
      }
      for (String line : lines) {
        String[] cells = line.split("\t", 2);
        if (cells.length == 2 && isPossible.test(cells[1])) {
          checksums.put(cells[1], cells[0]);
        }
      }
    }
    return new OutputRecord(checksums);
  }

  /**
   * The size, CRC-32 and Adler-32. They guard against edits, not forgery, and unlike SHA-256 run at
   * the disk's speed in a Java that has just started.
   */
  static String checksum(Path file) throws IOException {
    CRC32 crc = new CRC32();
    Adler32 adler = new Adler32();
    long size = 0;
    byte[] piece = new byte[PIECE_BYTES];
    try (InputStream in = Files.newInputStream(file)) {
      for (int count = in.read(piece); count >= 0; count = in.read(piece)) {
        crc.update(piece, 0, count);
        adler.update(piece, 0, count);
        size += count;
      }
    }
    return size + " " + Long.toHexString(crc.getValue()) + " " + Long.toHexString(adler.getValue());
  }

  List<String> names() {
    return new ArrayList<>(checksums.keySet());
  }

  Map<String, String> checksums() {
    return Collections.unmodifiableMap(checksums);
  }

  boolean hasSize(String name, long bytes) {
    return checksums.getOrDefault(name, "").startsWith(bytes + " ");
  }

  /**
   * Whether the file is still the one that was written. An empty one, as a power cut may leave,
   * holds nothing to lose, and a batch's state is the batch's even if it is damaged.
   */
  boolean isUnchanged(Path folder, String name) throws IOException {
    Path file = folder.resolve(name);
    if (!isPlainFile(folder, name) || !Files.isReadable(file)) {
      return false;
    }
    long size = Files.size(file);
    return size == 0
        || name.equals(ResultFile.BATCH_STATE.fileName())
        || (hasSize(name, size) && checksum(file).equals(checksums.get(name)));
  }

  /** Whether it is a file in the folder itself or a true subfolder, with no link on the way. */
  private static boolean isPlainFile(Path folder, String name) {
    Path file = folder.resolve(name);
    return Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)
        && !(name.contains("/") && Files.isSymbolicLink(file.resolveSibling("")));
  }

  @Override
  public void writeTo(OutputStream out) throws IOException {
    StringBuilder text = new StringBuilder(HEADER).append('\n');
    checksums.forEach((name, sum) -> text.append(sum).append('\t').append(name).append('\n'));
    FileContent.of(text).writeTo(out);
  }
}
