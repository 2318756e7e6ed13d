package retinamontage.batch;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import retinamontage.io.InputFile;
import retinamontage.io.image.ImageParts;
import retinamontage.io.image.SourceVolume;

/**
 * Tells whether an eye's files or settings have changed. The digest covers the files' names and
 * bytes, wherever they lie; the stamp covers their sizes and dates, and spares reading them.
 */
final class Fingerprint {
  private static final int PIECE_BYTES = 1 << 16;

  private final List<Path> files;
  private final String settings;

  /** OD, OS or empty. It is in neither hash, since states that do not name it stay valid. */
  final String statedSide;

  Fingerprint(List<Path> files, Map<String, Object> settings, String statedSide) {
    this.statedSide = statedSide;
    this.files = new ArrayList<>(files);
    this.settings = new TreeMap<>(settings).toString();
  }

  List<Path> files() {
    return files;
  }

  String stamp() {
    MessageDigest hash = start(settings);
    for (Path path : files) {
      add(hash, InputFile.decode(path, file -> describe(path, file) + dates(path)));
    }
    return finish(hash);
  }

  String digest() {
    return digest(start(settings), files, true);
  }

  /** A digest of the bytes of one image or volume, whatever its name. */
  static String ofImage(Path image) {
    String part = image.toString().substring(ImageParts.file(image).toString().length());
    return digest(start(part), SourceVolume.files(image), false);
  }

  static String ofText(String text) {
    return finish(start(text));
  }

  private static String digest(MessageDigest hash, List<Path> paths, boolean withNames) {
    for (Path path : paths) {
      InputFile.decode(
          path,
          file -> {
            add(hash, withNames ? describe(path, file) : "");
            for (long at = 0; at < file.size(); at += PIECE_BYTES) {
              hash.update(file.read(at, Math.min(PIECE_BYTES, file.size() - at)));
            }
            return hash;
          });
    }
    return finish(hash);
  }

  private static String describe(Path path, InputFile file) {
    return path.getFileName() + "/" + file.size();
  }

  /** A copy may keep the date of modification, but no program sets the date of the last change. */
  private static String dates(Path path) throws IOException {
    boolean unix = path.getFileSystem().supportedFileAttributeViews().contains("unix");
    return "/"
        + Files.getLastModifiedTime(path)
        + Files.getAttribute(path, unix ? "unix:ctime" : "creationTime");
  }

  private static MessageDigest start(String settings) {
    try {
      MessageDigest hash = MessageDigest.getInstance("SHA-256");
      add(hash, settings);
      return hash;
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every Java has SHA-256", e);
    }
  }

  private static void add(MessageDigest hash, String line) {
    hash.update((line + "\n").getBytes(StandardCharsets.UTF_8));
  }

  private static String finish(MessageDigest hash) {
    return new BigInteger(1, hash.digest()).toString(16);
  }
}
