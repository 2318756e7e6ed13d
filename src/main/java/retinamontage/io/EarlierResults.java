package retinamontage.io;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** Tells which files of a folder an earlier run wrote, so that they are not taken for inputs. */
public final class EarlierResults {
  private final OutputSet set;
  private final String prefix;

  /** Looks at an output folder, at one of its subfolders, or at any other. */
  public EarlierResults(Path folder) {
    Optional<String> subfolder = ResultFile.SUBFOLDERS.stream().filter(folder::endsWith).findAny();
    set = OutputSet.results(subfolder.isPresent() ? folder.resolveSibling("") : folder);
    prefix = subfolder.map(name -> name + "/").orElse("");
  }

  /**
   * Whether the file is as written. Its size has to do: checksums would read every montage. Beside
   * a registration without a record, its name has to.
   */
  public boolean contains(Path file) {
    String name = prefix + file.getFileName();
    if (!ResultFile.isPossible(name)) {
      return false;
    }
    long size = file.toFile().length();
    if (set.read(set.hidden("journal")).hasSize(name, size)) {
      return true;
    }
    return set.isRecorded()
        ? set.read(set.recordFile()).hasSize(name, size)
        : Files.exists(set.folder.resolve(ResultFile.REGISTRATION.fileName()));
  }

  /** Whether the record names the file, which may have been changed since. */
  public boolean lists(Path file) {
    String name = prefix + file.getFileName();
    return ResultFile.isPossible(name) && set.read(set.recordFile()).names().contains(name);
  }
}
