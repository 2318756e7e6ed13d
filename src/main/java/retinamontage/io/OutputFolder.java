package retinamontage.io;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import retinamontage.core.InputException;
import retinamontage.core.Parallel;
import retinamontage.core.Progress;

/** A folder that receives a command's results: all of them, or none. */
public final class OutputFolder {
  private final Path folder;
  private final boolean overwrite;
  private final List<Path> inputs;

  private OutputFolder(Path folder, boolean overwrite, List<Path> inputs) {
    this.folder = folder;
    this.overwrite = overwrite;
    this.inputs = new ArrayList<>(inputs);
  }

  /**
   * Checks, before the work starts and without creating anything, that results can go there.
   *
   * @param inputs the files that the command reads, which must survive it
   */
  public static OutputFolder claim(Path folder, boolean overwrite, List<Path> inputs) {
    OutputFolder output = new OutputFolder(folder, overwrite, inputs);
    checkWritable(folder);
    output.replaceableResults();
    return output;
  }

  public Path pathOf(ResultFile result) {
    return folder.resolve(result.fileName());
  }

  /** Writes the files side by side out of sight, then swaps them for any earlier results. */
  public void write(Map<ResultFile, FileContent> contents, Progress progress) {
    write(contents, Collections.emptyMap(), progress);
  }

  /** The same with further files, of plain names, for the subfolder {@code exports}. */
  public void write(
      Map<ResultFile, FileContent> contents, Map<String, FileContent> exports, Progress progress) {
    Map<String, FileContent> files = ExportFolder.listed(exports);
    new EnumMap<>(contents).forEach((file, content) -> files.put(file.fileName(), content));
    List<String> names = new ArrayList<>(files.keySet());
    List<FileContent> bytes = new ArrayList<>(files.values());
    progress.checkCancelled();
    try (Staging staging = Staging.in(folder)) {
      Parallel.forEach(names.size(), i -> staging.write(names.get(i), bytes.get(i)));
      progress.checkCancelled();
      List<String> replaced = replaceableResults();
      checkFree(names, replaced);
      staging.publish(names, replaced);
    } catch (IOException | UncheckedIOException e) {
      throw notWritten(folder, e);
    }
  }

  static InputException notWritten(Path target, Exception failure) {
    Throwable wrapped = failure instanceof UncheckedIOException ? failure.getCause() : null;
    Throwable fault = wrapped == null ? failure : wrapped;
    String cause =
        fault instanceof AccessDeniedException ? "permission denied" : fault.getMessage();
    return new InputException(
        "The results could not be written to "
            + target
            + " ("
            + cause
            + "). Free some disk space, or choose another output folder.",
        failure);
  }

  static void checkWritable(Path folder) {
    Path nearest = folder.toAbsolutePath();
    while (!Files.exists(nearest, LinkOption.NOFOLLOW_LINKS) && nearest.getParent() != null) {
      nearest = nearest.getParent();
    }
    if (!Files.isDirectory(nearest)) {
      throw new InputException(nearest + " is not a folder. Choose another output folder.");
    }
    if (!Files.isWritable(nearest)) {
      throw new InputException(nearest + " is read-only. Choose another output folder.");
    }
  }

  /** The earlier results, or an exception if they have to stay. */
  private List<String> replaceableResults() {
    List<String> names = ExportFolder.earlier(folder);
    for (ResultFile result : ResultFile.values()) {
      names.add(result.fileName());
    }
    List<String> earlier = new ArrayList<>();
    for (String name : names) {
      Path file = folder.resolve(name);
      if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
        checkReplaceable(file);
        earlier.add(name);
      }
    }
    if (!overwrite && !earlier.isEmpty()) {
      throw new InputException(
          folder
              + " already holds results ("
              + earlier.get(0)
              + "). Choose another output folder, or replace them with the overwrite option.");
    }
    return earlier;
  }

  private void checkFree(List<String> names, List<String> replaced) {
    for (String name : names) {
      Path file = folder.resolve(name);
      if (Files.exists(file, LinkOption.NOFOLLOW_LINKS) && !replaced.contains(name)) {
        throw new InputException(
            file
                + " is no earlier result, and the results would replace it. Choose another output folder.");
      }
    }
  }

  private void checkReplaceable(Path file) {
    if (Files.isDirectory(file, LinkOption.NOFOLLOW_LINKS)) {
      throw new InputException(
          file + " is a folder with the name of a result. Choose another output folder.");
    }
    for (Path input : inputs) {
      if (isSameFile(input, file)) {
        throw new InputException(
            file + " is an input, and the results would replace it. Choose another output folder.");
      }
    }
  }

  static boolean isSameFile(Path one, Path other) {
    try {
      return Files.isSameFile(one, other);
    } catch (IOException missing) {
      return false;
    }
  }
}
