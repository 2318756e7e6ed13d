package retinamontage.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.ParameterException;
import retinamontage.core.ExitStatus;

/** The program {@code retina-montage}. Only the chosen subcommand's class is inspected. */
@Command(
    name = Main.PROGRAM,
    mixinStandardHelpOptions = true,
    synopsisSubcommandLabel = "COMMAND",
    description = "%nMatches fundus and OCT images on a spherical eye model.%n",
    commandListHeading = "%nCommands:%n",
    footer = {
      "%nFor a command's options and an example: retina-montage COMMAND --help",
      "%nExit status: 0 done, 1 a fault in the program, 2 bad usage or input,",
      "3 no reliable match, 4 some images left out."
    })
public final class Main {
  static final String PROGRAM = "retina-montage";

  /** How long Ctrl-C waits for the work to notice it and to clear up. */
  private static final int CLEAR_UP_SECONDS = 10;

  private Main() {}

  static Map<String, Supplier<Subcommand>> subcommands() {
    Map<String, Supplier<Subcommand>> subcommands = new LinkedHashMap<>();
    subcommands.put("match", MatchCommand::new);
    subcommands.put("match-points", MatchPointsCommand::new);
    subcommands.put("detect", DetectCommand::new);
    subcommands.put("project", ProjectCommand::new);
    subcommands.put("montage", MontageCommand::new);
    subcommands.put("align", AlignCommand::new);
    subcommands.put("map-points", MapPointsCommand::new);
    subcommands.put("apply", ApplyCommand::new);
    subcommands.put("measure", MeasureCommand::new);
    subcommands.put("batch", BatchCommand::new);
    return subcommands;
  }

  /** Runs one command, and exits with its status. */
  public static void main(String[] args) {
    System.setProperty("java.awt.headless", "true");
    // Spares picocli the loading of classes that no option needs.
    System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
    System.setProperty("picocli.disable.closures", "true");
    // Unlike System.out, this stream reports a full disk.
    Terminal terminal = new Terminal(new FileOutputStream(FileDescriptor.out), System.err);
    CountDownLatch ended = new CountDownLatch(1);
    Runtime.getRuntime().addShutdownHook(new Thread(() -> cancel(terminal, ended)));
    ExitStatus status;
    try {
      status = run(terminal, args);
    } finally {
      ended.countDown();
    }
    System.exit(status.code());
  }

  private static void cancel(Terminal terminal, CountDownLatch ended) {
    terminal.cancel();
    try {
      if (!ended.await(CLEAR_UP_SECONDS, TimeUnit.SECONDS)) {
        terminal.report(PROGRAM + ": Stopped in the middle of a step.");
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  static ExitStatus run(Terminal terminal, String... args) {
    try {
      Supplier<Subcommand> chosen = args.length == 0 ? null : subcommands().get(args[0]);
      return chosen == null ? runBare(terminal, args) : runSubcommand(chosen.get(), terminal, args);
    } catch (ParameterException e) {
      String help = e.getCommandLine().getCommandSpec().qualifiedName() + " --help";
      terminal.report(PROGRAM + ": " + e.getMessage() + ". See '" + help + "'.");
      return ExitStatus.BAD_INPUT;
    } catch (IOException e) {
      terminal.report(PROGRAM + ": Standard output cannot be written (" + e.getMessage() + ").");
      return ExitStatus.BAD_INPUT;
    } catch (RuntimeException | OutOfMemoryError e) {
      terminal.report(PROGRAM + ": " + ExitStatus.explain(e));
      if (ExitStatus.of(e) == ExitStatus.FAULT) {
        e.printStackTrace(terminal.err());
      }
      return ExitStatus.of(e);
    }
  }

  private static ExitStatus runSubcommand(Subcommand command, Terminal terminal, String[] args)
      throws IOException {
    CommandLine line = new CommandLine(command).setCommandName(PROGRAM + " " + args[0]);
    // A file's name may start with @.
    line.setExpandAtFiles(false).parseArgs(Arrays.copyOfRange(args, 1, args.length));
    return command.help ? print(line.getUsageMessage(Ansi.OFF), terminal) : command.run(terminal);
  }

  /** Answers a call that names no subcommand. */
  private static ExitStatus runBare(Terminal terminal, String[] args) throws IOException {
    CommandLine line = new CommandLine(new Main());
    subcommands().forEach((name, command) -> line.addSubcommand(name, command.get()));
    if (args.length > 0 && !args[0].startsWith("-")) {
      String known = String.join(", ", subcommands().keySet());
      throw new ParameterException(line, "Unknown command '" + args[0] + "'. Use one of " + known);
    }
    line.setExpandAtFiles(false).parseArgs(args);
    if (line.isVersionHelpRequested()) {
      // Classes that are run outside a jar have no manifest.
      String version = Main.class.getPackage().getImplementationVersion();
      return print(PROGRAM + " " + (version == null ? "(unpackaged)" : version) + "\n", terminal);
    }
    if (line.isUsageHelpRequested()) {
      return print(line.getUsageMessage(Ansi.OFF), terminal);
    }
    line.usage(terminal.err(), Ansi.OFF);
    return ExitStatus.BAD_INPUT;
  }

  private static ExitStatus print(String text, Terminal terminal) throws IOException {
    terminal.out().write(text.getBytes(StandardCharsets.UTF_8));
    return ExitStatus.DONE;
  }
}
