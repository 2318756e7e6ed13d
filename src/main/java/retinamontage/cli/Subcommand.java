package retinamontage.cli;

import java.io.IOException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import retinamontage.core.ExitStatus;

/** A subcommand, whose fields picocli fills. List each new one in {@link Main}. */
@Command(
    sortOptions = false,
    sortSynopsis = false,
    abbreviateSynopsis = true,
    separator = " ",
    descriptionHeading = "%n",
    parameterListHeading = "%n",
    footerHeading = "%nExample:%n")
abstract class Subcommand {
  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      order = 1000,
      description = "Show this help.")
  boolean help;

  /**
   * Does the work. Failures are thrown, and {@link Main} turns them into a message and a status.
   */
  abstract ExitStatus run(Terminal terminal) throws IOException;
}
