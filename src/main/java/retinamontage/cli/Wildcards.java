package retinamontage.cli;

import java.io.File;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import retinamontage.core.InputException;
import retinamontage.core.Lists;
import retinamontage.io.FilePaths;

/**
 * Makes an operand such as {@code folder\*.jpg} mean on Windows what it means to a POSIX shell.
 * There it is Java that expands it: with the hidden files, and not at all between quotes, which a
 * folder with a blank needs.
 */
final class Wildcards {
  /** What macOS, Windows and this program leave beside a user's files. */
  private static final Pattern LITTER =
      Pattern.compile(
          "(?is)\\._.*|\\.DS_Store|__MACOSX|Thumbs\\.db|desktop\\.ini|\\.retina-montage");

  private Wildcards() {}

  /** The command's arguments, with its operands expanded and without litter among them. */
  static String[] expanded(List<String> args, CommandSpec command) {
    List<String> kept = new ArrayList<>();
    for (int i = 0; i < args.size(); i++) {
      OptionSpec before = i == 0 ? null : command.optionsMap().get(args.get(i - 1));
      if (args.get(i).startsWith("-") || (before != null && before.arity().max() > 0)) {
        kept.add(args.get(i));
      } else if (!isLitterAmong(args.get(i), args)) {
        kept.addAll(matches(args.get(i)));
      }
    }
    return kept.toArray(new String[0]);
  }

  /** Litter that is named alone was meant, and its reader says what is wrong with it. */
  private static boolean isLitterAmong(String operand, List<String> args) {
    File file = new File(operand);
    return isLitter(file)
        && args.stream()
            .map(File::new)
            .anyMatch(
                other ->
                    !isLitter(other)
                        && Objects.equals(other.getParent(), file.getParent())
                        && other.exists());
  }

  private static boolean isLitter(File file) {
    return LITTER.matcher(file.getName()).matches();
  }

  /** Only on Windows can no file have these signs in its name. */
  private static List<String> matches(String operand) {
    File pattern = new File(operand);
    if (File.separatorChar != '\\' || !pattern.getName().matches(".*[*?].*")) {
      return Collections.singletonList(operand);
    }
    Pattern wanted =
        Pattern.compile(
            Pattern.quote(pattern.getName()).replace("*", "\\E.*\\Q").replace("?", "\\E.\\Q"),
            Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE);
    Path folder = Paths.get(Objects.toString(pattern.getParent(), ""));
    List<Path> files =
        folder.toAbsolutePath().toFile().isDirectory()
            ? FilePaths.list(
                folder,
                file -> wanted.matcher(FilePaths.name(file)).matches() && !isLitter(file.toFile()))
            : Collections.emptyList();
    if (files.isEmpty()) {
      throw new InputException("No file matches " + operand + ". Check the folder and the ending.");
    }
    return Lists.map(files, Path::toString);
  }
}
