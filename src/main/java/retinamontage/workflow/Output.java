package retinamontage.workflow;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import retinamontage.core.InputException;
import retinamontage.io.OutputFile;
import retinamontage.io.OutputFolder;

/** Where a workflow writes its files. They appear together, and only if it succeeds. */
public final class Output {
  /** Writes no files. */
  public static final Output NONE = new Output(null, false);

  private final @Nullable Path target;
  private final boolean overwrite;

  private Output(@Nullable Path target, boolean overwrite) {
    this.target = target;
    this.overwrite = overwrite;
  }

  /**
   * A folder that is created if need be, and that must not hold earlier results. For a workflow
   * with a single result, the file, which must not exist.
   */
  public static Output to(Path target) {
    if (target.toString().isEmpty()) {
      throw new InputException("The name of the output is empty. Name a folder or a file.");
    }
    return new Output(target, false);
  }

  /** Whether to remove all earlier results from the folder. Other files always stay. */
  public Output withOverwrite(boolean replace) {
    if (replace && target == null) {
      throw new InputException(
          "The overwrite option has no effect without an output. Name one, or turn it off.");
    }
    return new Output(target, replace);
  }

  Optional<Path> path() {
    return Optional.ofNullable(target);
  }

  boolean overwrites() {
    return overwrite;
  }

  Optional<OutputFolder> claim(List<ImageInput> inputs) {
    List<Path> files = new ArrayList<>();
    if (target != null) {
      inputs.forEach(input -> files.addAll(input.files()));
    }
    return claimFolder(files);
  }

  /** The folder, checked before any work is spent. */
  Optional<OutputFolder> claimFolder(List<Path> inputs) {
    return path().map(folder -> OutputFolder.claim(folder, overwrite, inputs));
  }

  /** The single file, checked before any work is spent, whose name has one of the endings. */
  Optional<OutputFile> claimFile(List<Path> inputs, String... endings) {
    if (target == null) {
      return Optional.empty();
    }
    OutputFile file = OutputFile.claim(target, overwrite, inputs);
    file.ending(endings);
    return Optional.of(file);
  }
}
