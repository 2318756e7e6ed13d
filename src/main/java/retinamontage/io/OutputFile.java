package retinamontage.io;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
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

  /**
   * Checks, before the work starts and without creating anything, that the file can be written.
   *
   * @param inputs the files that the command reads, which must survive it
   */
  public static OutputFile claim(Path file, boolean overwrite, List<Path> inputs) {
    OutputFile output = new OutputFile(file, overwrite, inputs);
    output.replaced();
    OutputFolder.checkWritable(output.folder());
    return output;
  }

  /** Which of the endings, such as ".csv", the file's name has; it must have one. */
  public String ending(String... allowed) {
    for (String ending : allowed) {
      if (name().toLowerCase(Locale.ROOT).endsWith(ending)) {
        return ending;
      }
    }
    throw new InputException(
        file
            + " has the wrong ending for this result. Use "
            + String.join(" or ", Arrays.asList(allowed))
            + ".");
  }

  /** Writes the file out of sight, then moves it into place. */
  public void write(FileContent content, Progress progress) {
    progress.checkCancelled();
    try (Staging staging = Staging.in(folder())) {
      staging.write(name(), content);
      progress.checkCancelled();
      staging.publish(Collections.singletonList(name()), replaced());
    } catch (IOException | UncheckedIOException e) {
      throw OutputFolder.notWritten(file, e);
    }
  }

  public Path path() {
    return file;
  }

  private String name() {
    return String.valueOf(file.getFileName());
  }

  private Path folder() {
    return file.toAbsolutePath().resolveSibling("");
  }

  /** The earlier file if there is one, or an exception if it has to stay. */
  private List<String> replaced() {
    if (Files.isDirectory(file)) {
      throw new InputException("\"" + file + "\" is a folder. Name a file for the result.");
    }
    if (!Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
      return Collections.emptyList();
    }
    if (inputs.stream().anyMatch(input -> OutputFolder.isSameFile(input, file))) {
      throw new InputException(
          file + " is an input, and the result would replace it. Choose another output file.");
    }
    if (!overwrite || !Files.isRegularFile(file)) {
      throw new InputException(
          file
              + " already exists. Choose another output file"
              + (overwrite ? "." : ", or replace it with the overwrite option."));
    }
    return Collections.singletonList(name());
  }
}
