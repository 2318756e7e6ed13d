package retinamontage.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option of every subcommand whose results can be reviewed, and that works on one eye. */
final class EditsOption {
  @Option(
      names = "--edits",
      paramLabel = "FILE",
      description = "Apply the edits.json that Fiji's review window saved for these images.")
  @Nullable Path file;
}
