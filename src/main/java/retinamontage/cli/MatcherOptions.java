package retinamontage.cli;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of every subcommand that exposes the matcher's parameters. */
final class MatcherOptions {
  @Option(
      names = "--neighbors",
      paramLabel = "K",
      description = "The size of each point's neighbourhood, 2 to 12. Default: 7.")
  @Nullable Integer neighbors;

  @Option(
      names = "--dimension",
      paramLabel = "H",
      description = "The highest dimension of the simplices, 1 to 3. Default: 2.")
  @Nullable Integer dimension;
}
