package retinamontage.io;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import retinamontage.core.InputException;

/** Lists and compares folders, and turns their faults into messages. */
public final class FilePaths {
  private FilePaths() {}

  /** A new list of the wanted entries, in the order of their names. */
  public static List<Path> list(Path folder, Predicate<Path> wanted) {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.filter(wanted).sorted().collect(Collectors.toCollection(ArrayList::new));
    } catch (IOException | UncheckedIOException e) {
      throw new InputException(folder + " cannot be listed. Check its permissions.", e);
    }
  }

  public static List<Path> list(Path folder) {
    return list(folder, any -> true);
  }

  /** Whether both exist and are one file or folder, through links too. */
  public static boolean isSame(Path one, Path other) {
    try {
      return Files.isSameFile(one, other);
    } catch (IOException missing) {
      return false;
    }
  }

  /** The last part of the path. */
  public static String name(Path path) {
    return String.valueOf(path.getFileName());
  }

  /** The TIFF file beside a file, whose name has a hyphen and the suffix added. */
  public static Path tiffBeside(Path file, String suffix) {
    return file.resolveSibling(name(file).replaceFirst("\\.[^.]*$", "") + "-" + suffix + ".tif");
  }
}
