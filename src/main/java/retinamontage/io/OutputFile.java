package retinamontage.io;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import retinamontage.core.InputException;
import retinamontage.core.Progress;

/** The one file that a command writes. It appears whole or not at all. */
public final class OutputFile {
  private final Path file;
  private final boolean overwrite;
  private final List<Path> inputs;

  private OutputFile(Path file, boolean overwrite, List<Path> inputs) {
    this.file = file;
    this.overwrite = overwrite;
    this.inputs = new ArrayList<>(inputs);
  }

  /** Checks, before the work starts, that the file can be written and is none of the inputs. */
  static OutputFile claim(Path file, boolean overwrite, List<Path> inputs) {
    OutputFile output = new OutputFile(file, overwrite, inputs);
    if (Files.isDirectory(file)) {
      throw new InputException("\"" + file + "\" is a folder. Name a file for the result.");
    }
    output
        .lock()
        .checked(() -> Collections.singletonList(FilePaths.name(file)), any -> true)
        .close();
    return output;
  }

  /** Which of the endings, such as ".csv", the file's name has; it must have one. */
  public String ending(String... allowed) {
    for (String ending : allowed) {
      if (FilePaths.hasEnding(file, ending)) {
        return ending;
      }
    }
    throw InputException.format(
        "%s has the wrong ending for this result. Use %s.", file, String.join(" or ", allowed));
  }

  /** Writes the file out of sight, then moves it into place. */
  public void write(FileContent content, Progress progress) {
    try (OutputFolder folder = lock()) {
      folder.writeNamed(Collections.singletonMap(FilePaths.name(file), content), progress);
    }
  }

  public Path path() {
    return file;
  }

  private OutputFolder lock() {
    return OutputFolder.claim(OutputSet.single(file.toAbsolutePath()), overwrite, inputs);
  }
}
