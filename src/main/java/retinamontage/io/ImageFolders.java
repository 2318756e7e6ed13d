package retinamontage.io;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import retinamontage.core.InputException;

/** Finds the fields or the volumes in a folder. Earlier results are neither. */
public final class ImageFolders {
  /** Hidden folders, and those that operating systems, archivers and file servers add. */
  private static final Pattern STRAY_FOLDER =
      Pattern.compile(
          "(?is)\\..*|__MACOSX|\\$RECYCLE\\.BIN|System Volume Information|@eaDir|lost\\+found");

  private ImageFolders() {}

  /**
   * The images that lie directly in the folder.
   *
   * @throws InputException if there are none or too many, or they are the B-scans of a volume
   */
  public static List<Path> fields(Path folder) {
    List<Path> images = list(folder, ImageFiles::isField);
    if (images.isEmpty()) {
      throw new InputException(
          folder
              + " holds no images. Name the folder with the fields"
              + (list(folder, ImageFolders::holdsImages).isEmpty()
                  ? "."
                  : ", or add the volumes option if its subfolders hold B-scans."));
    }
    if (BScanFolder.areBScans(images)) {
      throw new InputException(
          folder
              + " seems to hold the B-scans of an OCT volume. Add the volumes option or, if they"
              + " are fields, list the files in place of their folder.");
    }
    Limits.checkFields(folder.toString(), images.size());
    return images;
  }

  /** The file or the folder of B-scans itself; for a folder without images, its subfolders. */
  public static List<Path> volumes(Path path) {
    if (!Files.isDirectory(path) || !list(path, ImageFiles::isField).isEmpty()) {
      return Collections.singletonList(path);
    }
    List<Path> subfolders = list(path, ImageFolders::holdsImages);
    subfolders.removeIf(folder -> Files.exists(folder.resolve(ResultFile.REGISTRATION.fileName())));
    return subfolders.isEmpty() ? Collections.singletonList(path) : subfolders;
  }

  private static boolean holdsImages(Path path) {
    return mayHoldInputs(path) && !list(path, ImageFiles::isField).isEmpty();
  }

  /** Whether it is a folder, and neither the system's nor one of our exports. */
  static boolean mayHoldInputs(Path path) {
    return Files.isDirectory(path)
        && !STRAY_FOLDER.matcher(String.valueOf(path.getFileName())).matches()
        && !ExportFolder.isOne(path);
  }

  /** A new list of the wanted entries, in the order of their names. */
  static List<Path> list(Path folder, Predicate<Path> wanted) {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.filter(wanted).sorted().collect(Collectors.toCollection(ArrayList::new));
    } catch (IOException | UncheckedIOException e) {
      throw new InputException(folder + " cannot be listed. Check its permissions.", e);
    }
  }
}
