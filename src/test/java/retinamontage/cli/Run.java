package retinamontage.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.Arrays;

/** What one call of the command line returned and printed. */
record Run(int status, String out, String err) {
  /** Runs the words of the line, in which {@code ~} stands for the folder. */
  static Run of(Path folder, String line) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    String[] args =
        Arrays.stream(line.split(" "))
            .map(word -> word.replace("~", folder.toString()))
            .toArray(String[]::new);
    int status = Main.run(new Terminal(out, new PrintStream(err, true, UTF_8)), args).code();
    return new Run(status, out.toString(UTF_8), err.toString(UTF_8));
  }
}
