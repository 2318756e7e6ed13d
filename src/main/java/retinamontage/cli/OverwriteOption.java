package retinamontage.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import retinamontage.workflow.Output;

/** The option of every subcommand that writes one file. Each names its own formats in -o. */
final class OverwriteOption {
  @Option(names = "--overwrite", description = "Replace that file if an earlier run wrote it.")
  boolean overwrite;

  Output toOutput(@Nullable Path file) {
    return (file == null ? Output.NONE : Output.to(file)).withOverwrite(overwrite);
  }
}
