package retinamontage.io;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import retinamontage.core.InputException;

/** Where a run writes its files. They appear together, and only if it succeeds. */
public final class Destination {
  /** Writes no files. */
  public static final Destination NONE = new Destination(null, false);

  private final @Nullable Path target;
  public final boolean overwrite;

  private Destination(@Nullable Path target, boolean overwrite) {
    this.target = target;
    this.overwrite = overwrite;
  }

  /** A folder or a single file, in which nothing is replaced. */
  public static Destination to(Path target) {
    if (target.toString().isEmpty()) {
      throw new InputException("The name of the output is empty. Name a folder or a file.");
    }
    FilePaths.checkNoDevice(target);
    return new Destination(target, false);
  }

  /** A copy that removes all earlier results, or none. Other files and changed results stay. */
  public Destination withOverwrite(boolean replace) {
    if (replace && target == null) {
      throw new InputException(
          "The overwrite option has no effect without an output. Name one, or turn it off.");
    }
    return new Destination(target, replace);
  }

  public Optional<Path> path() {
    return Optional.ofNullable(target);
  }

  /** Runs the work with the folder, if there is one, locked and checked before any is spent. */
  public <T> T withFolder(
      Supplier<List<Path>> inputs,
      Predicate<String> isPlanned,
      Function<Optional<OutputFolder>, T> work) {
    if (target == null) {
      return work.apply(Optional.empty());
    }
    try (OutputFolder folder = OutputFolder.claim(target, overwrite, inputs.get(), isPlanned)) {
      Path edits = folder.pathOf(ResultFile.EDITS);
      if (Files.exists(edits) && !isPlanned.test(ResultFile.EDITS.fileName())) {
        throw new InputException(
            edits
                + " holds the edits of a review, which these results would lack. Apply it with the edits option, move it away, or choose another output.");
      }
      return work.apply(Optional.of(folder));
    }
  }

  /** The single file, checked before any work is spent, whose name has one of the endings. */
  public Optional<OutputFile> claimFile(List<Path> inputs, String... endings) {
    if (target == null) {
      return Optional.empty();
    }
    OutputFile file = OutputFile.claim(target, overwrite, inputs);
    file.ending(endings);
    return Optional.of(file);
  }
}
