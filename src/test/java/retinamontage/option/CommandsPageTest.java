package retinamontage.option;

import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assertions.fail;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Makes the manual's tables of options from their declarations, and holds the page to them. */
class CommandsPageTest {
  private static final Path PAGE = Path.of("docs", "commands.md");
  private static final Path RENEWED = Path.of("target", "commands.md");
  private static final String MARK = "-->\n";

  /** The command under which each row stands, so that later ones only refer to it. */
  private final Map<String, String> firstShown = new HashMap<>();

  @Test
  void thePageIsUpToDate() throws IOException, IllegalAccessException {
    String page = Files.readString(PAGE).replace("\r\n", "\n");
    StringBuilder made = new StringBuilder(page.substring(0, page.indexOf(MARK) + MARK.length()));
    for (Command command : CommandsTest.constants(Commands.class, Command.class)) {
      made.append(section(command));
    }
    if (!page.contentEquals(made)) {
      Files.createDirectories(RENEWED.getParent());
      Files.writeString(RENEWED, made);
      fail(PAGE + " is stale. Renew it with: cp " + RENEWED + " " + PAGE);
    }
  }

  private String section(Command command) {
    StringBuilder text = new StringBuilder("\n## " + command.name + "\n\n");
    text.append(command.description().get(0)).append("\n\n| Argument | Meaning |\n|---|---|\n");
    command.operands().forEach(operand -> text.append(row(usage(operand), operand.help)));
    Map<String, List<String>> shared = new LinkedHashMap<>();
    for (Option<?> option : command.options()) {
      String row = row(usage(option), option.helpText());
      String earlier = firstShown.putIfAbsent(row, command.name);
      if (earlier == null) {
        text.append(row);
      } else {
        shared.computeIfAbsent(earlier, name -> new ArrayList<>()).add(option.flag);
      }
    }
    shared.forEach(
        (name, flags) ->
            text.append("\nAs for [" + name + "](#" + name + "): ")
                .append(flags.stream().collect(joining("`, `--", "`--", "`.\n"))));
    return text.toString();
  }

  private static String usage(Command.Operand operand) {
    String name = operand.arity.endsWith("*") ? operand.name + "..." : operand.name;
    return operand.arity.startsWith("0") ? "[" + name + "]" : name;
  }

  private static String usage(Option<?> option) {
    String flag = (option.equals(Arguments.OUTPUT) ? "-o, --" : "--") + option.flag;
    return option.type == Boolean.class ? flag : flag + " " + option.valueName();
  }

  private static String row(String usage, String help) {
    return "| `" + usage.replace("|", "\\|") + "` | " + help.replace("|", "\\|") + " |\n";
  }
}
