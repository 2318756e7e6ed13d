package retinamontage.io;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import retinamontage.core.InputException;

/**
 * Files that another program holds open, as Excel does. Windows lets nobody move or delete them.
 */
final class OpenFiles {
  /** Virus scanners and indexers hold a new file for a moment, and nobody can close it there. */
  private static final int PAUSES = 20;

  private static final long PAUSE_NS = TimeUnit.MILLISECONDS.toNanos(50);

  private OpenFiles() {}

  /** Renaming a file to its own name changes nothing, and needs what any renaming needs. */
  static boolean isOpen(Path path) {
    File file = path.toFile();
    return file.isFile() && !file.renameTo(file);
  }

  /** Returns when all can be moved, or throws an {@link InputException} that names the others. */
  static void awaitClosed(List<Path> files) {
    List<Path> open = new ArrayList<>(files);
    for (int pauses = 0; ; pauses++) {
      open.removeIf(file -> !isOpen(file));
      if (open.isEmpty()) {
        return;
      }
      if (pauses == PAUSES) {
        throw InputException.format(
            open.size() == 1
                ? "%s is open in another program, so it cannot be replaced. Close it there, and try again."
                : "%s are open in another program, so they cannot be replaced. Close them there, and try again.",
            open.stream().map(Path::toString).collect(Collectors.joining(" and ")));
      }
      LockSupport.parkNanos(PAUSE_NS);
    }
  }
}
