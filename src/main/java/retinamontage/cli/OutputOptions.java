package retinamontage.cli;

import java.nio.file.Path;
import java.nio.file.Paths;
import picocli.CommandLine.Option;
import retinamontage.workflow.Output;

/** The options of every subcommand that fills an output folder. */
final class OutputOptions {
  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "DIR",
      description = "The folder for the results; it is created if need be.")
  Path folder = Paths.get("");

  @Option(names = "--overwrite", description = "Replace earlier results in that folder.")
  boolean overwrite;

  Output toOutput() {
    return Output.to(folder).withOverwrite(overwrite);
  }
}
