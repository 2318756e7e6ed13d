package retinamontage.io;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import retinamontage.core.InputException;
import retinamontage.core.Lists;
import retinamontage.core.Parallel;
import retinamontage.core.Progress;

/**
 * A folder that receives a command's results: all of them, or none. It replaces only files that are
 * as an earlier run wrote them, and keeps other runs out until it is closed.
 */
public final class OutputFolder implements AutoCloseable {
  private final OutputSet set;
  private final boolean overwrite;
  private final List<Path> inputs;
  private final FolderLock lock;

  private OutputFolder(OutputSet set, boolean overwrite, List<Path> inputs) {
    this.set = set;
    this.overwrite = overwrite;
    this.inputs = new ArrayList<>(inputs);

    lock = FolderLock.take(set.folder, set.name + "/lock");
  }

  /**
   * Locks the folder and checks, before the work starts, that results can go there.
   *
   * @param folder need not exist; it goes again if nothing is written
   * @param inputs the files that the command reads, which must survive it
   * @param isPlanned whether the command will write the file of that path from the folder
   */
  public static OutputFolder claim(
      Path folder, boolean overwrite, List<Path> inputs, Predicate<String> isPlanned) {
    return claim(OutputSet.results(folder), overwrite, inputs)
        .checked(() -> ResultFile.namesToCheck(folder), isPlanned);
  }

  /** Locks the set, and undoes what a killed run left unfinished. */
  public static OutputFolder claim(OutputSet set, boolean overwrite, List<Path> inputs) {
    OutputFolder output = new OutputFolder(set, overwrite, inputs);
    try {
      new OutputTransaction(set).close();
      return output;
    } catch (IOException | RuntimeException e) {
      output.close();
      throw notWritten(set.folder, e);
    }
  }

  /** This folder, if the planned ones of these files can be written. Else it is closed. */
  public OutputFolder checked(Supplier<List<String>> names, Predicate<String> isPlanned) {
    try {
      movable(replaceable(set, overwrite, inputs, names.get(), isPlanned));
      return this;
    } catch (RuntimeException e) {
      close();
      throw e;
    }
  }

  public Path pathOf(ResultFile result) {
    return set.folder.resolve(result.fileName());
  }

  /** Writes the files side by side out of sight, then swaps them for any earlier results. */
  public void write(Map<ResultFile, FileContent> contents, Progress progress) {
    write(contents, Collections.emptyMap(), progress);
  }

  /**
   * The same with further files, of plain names, for the subfolder {@code exports}, and of paths
   * for another.
   */
  public void write(
      Map<ResultFile, FileContent> contents, Map<String, FileContent> exports, Progress progress) {
    Map<String, FileContent> files = new LinkedHashMap<>();
    exports.forEach(
        (name, content) ->
            files.put(name.contains("/") ? name : ResultFile.EXPORTS + "/" + name, content));
    new EnumMap<>(contents).forEach((file, content) -> files.put(file.fileName(), content));
    writeNamed(files, progress);
  }

  public void writeNamed(Map<String, FileContent> files, Progress progress) {
    List<String> names = new ArrayList<>(files.keySet());
    List<FileContent> bytes = new ArrayList<>(files.values());
    // A batch's state notes the time that the others took.
    int together = names.size() - (names.contains(ResultFile.BATCH_STATE.fileName()) ? 1 : 0);
    progress.checkCancelled();
    try (OutputTransaction transaction = new OutputTransaction(set)) {
      Parallel.forEach(together, i -> transaction.write(names.get(i), bytes.get(i)));
      for (int i = together; i < names.size(); i++) {
        transaction.write(names.get(i), bytes.get(i));
      }
      progress.checkCancelled();
      List<String> earlier = movable(replaceable(set, overwrite, inputs, names, any -> true));
      transaction.publish(names, earlier, progress);
    } catch (IOException | UncheckedIOException e) {
      throw notWritten(set.folder, e);
    }
  }

  private List<String> movable(List<String> names) {
    OpenFiles.awaitClosed(Lists.map(names, set.folder::resolve));
    return names;
  }

  /** The earlier results, or an exception if they have to stay or another file is in the way. */
  public static List<String> replaceable(
      OutputSet set,
      boolean overwrite,
      List<Path> inputs,
      List<String> names,
      Predicate<String> isPlanned) {
    List<String> earlier;
    try {
      earlier = set.earlierFiles();
    } catch (IOException e) {
      throw notWritten(set.folder, e);
    }
    earlier.forEach(name -> checkNoInput(set.folder.resolve(name), inputs));
    List<String> inTheWay =
        names.stream()
            .filter(name -> !isFree(set.folder, name))
            .filter(
                name ->
                    earlier.stream().noneMatch(old -> FilePaths.isSameName(set.folder, old, name)))
            .filter(isPlanned)
            .collect(Collectors.toList());
    inTheWay.forEach(name -> checkNoInput(set.folder.resolve(name), inputs));
    if (!inTheWay.isEmpty()) {
      String first = inTheWay.get(0);
      throw InputException.format(
          "%s already exists, and %s, so it is never replaced. Move or delete it%s, or choose"
              + " another output.",
          set.folder.resolve(isBlocked(set.folder, first) ? ResultFile.topOf(first) : first),
          set.isRecorded()
              ? "is no earlier result or has been changed since"
              : "no record shows it to be an earlier result",
          others(inTheWay));
    }
    if (!overwrite && !earlier.isEmpty()) {
      throw new HoldsResults(set.folder, earlier.get(0));
    }
    return earlier;
  }

  /** All but the first, so that one message is enough to clear the way. */
  private static String others(List<String> names) {
    return names.stream()
        .skip(1)
        .map(ResultFile::topOf)
        .distinct()
        .map(name -> " and " + name)
        .collect(Collectors.joining());
  }

  private static void checkNoInput(Path file, List<Path> inputs) {
    if (inputs.stream().anyMatch(input -> FilePaths.isSame(input, file))) {
      throw new InputException(
          file + " is an input, and the results would replace it. Choose another output.");
    }
  }

  /** The file system decides, since it may ignore the case of letters. */
  static boolean isFree(Path folder, String name) {
    return !Files.exists(folder.resolve(name), LinkOption.NOFOLLOW_LINKS)
        && !isBlocked(folder, name);
  }

  /** Whether a file or a link stands where the subfolder of that file belongs. */
  private static boolean isBlocked(Path folder, String name) {
    Path subfolder = folder.resolve(ResultFile.topOf(name));
    return name.contains("/")
        && Files.exists(subfolder, LinkOption.NOFOLLOW_LINKS)
        && !Files.isDirectory(subfolder, LinkOption.NOFOLLOW_LINKS);
  }

  @Override
  public void close() {
    lock.close();
  }

  static InputException notWritten(Path target, Exception failure) {
    if (failure instanceof InputException) {
      return (InputException) failure;
    }
    Throwable wrapped = failure instanceof UncheckedIOException ? failure.getCause() : null;
    Throwable fault = wrapped == null ? failure : wrapped;
    String causeAndAdvice;
    if (fault instanceof AccessDeniedException) {
      causeAndAdvice = "(permission denied). Check the folder's permissions";
    } else if (fault instanceof FileSystemException) {
      // It concerns a file's name or place, and not its bytes.
      causeAndAdvice =
          "(" + fault.getMessage() + "). Check that the disk takes a file of that name";
    } else {
      causeAndAdvice = "(" + fault.getMessage() + "). Free some disk space";
    }
    String message =
        "The results could not be written to " + target.toAbsolutePath() + " " + causeAndAdvice;
    return new InputException(message + ", or choose another output folder.", failure);
  }
}
