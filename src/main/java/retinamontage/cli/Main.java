package retinamontage.cli;

import java.io.ByteArrayOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import picocli.CommandLine;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import retinamontage.core.ExitStatus;
import retinamontage.core.Version;
import retinamontage.option.Command;
import retinamontage.option.Commands;
import retinamontage.option.Settings;

/** The program {@code retina-montage}. */
public final class Main {
  static final String PROGRAM = "retina-montage";

  /** How long Ctrl-C waits for the work to notice it and to clear up. */
  private static final int CLEAR_UP_SECONDS = 10;

  private Main() {}

  /** A command's work. Failures are thrown, and become a message and a status here. */
  interface Action {
    ExitStatus run(List<Path> operands, Settings given, Terminal terminal) throws IOException;
  }

  static Map<Command, Action> actions() {
    Map<Command, Action> actions = new LinkedHashMap<>();
    actions.put(Commands.MATCH, Registering::match);
    actions.put(Commands.MATCH_POINTS, Registering::matchPoints);
    actions.put(Commands.DETECT, Deriving::detect);
    actions.put(Commands.PROJECT, Deriving::project);
    actions.put(Commands.MONTAGE, Registering::montage);
    actions.put(Commands.ALIGN, Registering::align);
    actions.put(Commands.MAP_POINTS, Deriving::mapPoints);
    actions.put(Commands.APPLY, Deriving::apply);
    actions.put(Commands.EXPORT, Deriving::export);
    actions.put(Commands.MEASURE, Measuring::measure);
    actions.put(Commands.BATCH, Registering::batch);
    return actions;
  }

  /** The syntax of the program with all its commands, which a call of one need not build. */
  static CommandSpec syntax() {
    CommandSpec spec = CommandSpec.create().name(PROGRAM).mixinStandardHelpOptions(true);
    spec.usageMessage()
        .synopsisSubcommandLabel("COMMAND")
        .description("%nMatches fundus and OCT images on a spherical eye model.%n")
        .commandListHeading("%nCommands:%n")
        .footer(
            "%nFor a command's options and an example: retina-montage COMMAND --help",
            "%nExit status: 0 done, 1 a fault in the program, 2 bad usage or input,",
            "3 no reliable match, 4 some images left out.");
    actions().keySet().forEach(command -> spec.addSubcommand(command.name, Syntax.of(command)));
    return spec;
  }

  /** Runs one command, and exits with its status. */
  public static void main(String[] args) {
    System.setProperty("java.awt.headless", "true");
    // Spares picocli the loading of classes that no option needs.
    System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
    System.setProperty("picocli.disable.closures", "true");
    // Unlike System.out, this stream reports a full disk.
    Terminal terminal = new Terminal(new FileOutputStream(FileDescriptor.out), System.err);
    // Without its window ImageJ logs to System.out, as of a cut-off AVI, which we report ourselves.
    System.setOut(new PrintStream(new ByteArrayOutputStream()));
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
      for (Map.Entry<Command, Action> known : actions().entrySet()) {
        if (args.length > 0 && known.getKey().name.equals(args[0])) {
          return runCommand(known.getKey(), known.getValue(), terminal, args);
        }
      }
      return runBare(terminal, args);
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

  private static ExitStatus runCommand(
      Command command, Action action, Terminal terminal, String[] args) throws IOException {
    terminal.spell(command.options());
    CommandLine line =
        new CommandLine(Syntax.of(command)).setCommandName(PROGRAM + " " + command.name);
    // A file's name may start with @.
    ParseResult parsed =
        line.setExpandAtFiles(false)
            .parseArgs(
                Wildcards.expanded(
                    Arrays.asList(args).subList(1, args.length), line.getCommandSpec()));
    return parsed.isUsageHelpRequested()
        ? print(line.getUsageMessage(Ansi.OFF), terminal)
        : action.run(Syntax.operands(parsed), Syntax.settings(command, parsed), terminal);
  }

  /** Answers a call that names no subcommand. */
  private static ExitStatus runBare(Terminal terminal, String[] args) throws IOException {
    CommandLine line = new CommandLine(syntax());
    if (args.length > 0 && !args[0].startsWith("-")) {
      String known = String.join(", ", line.getSubcommands().keySet());
      throw new ParameterException(line, "Unknown command '" + args[0] + "'. Use one of " + known);
    }
    line.setExpandAtFiles(false).parseArgs(args);
    if (line.isVersionHelpRequested()) {
      return print(PROGRAM + " " + Version.NUMBER + "\n", terminal);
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
