package retinamontage.benchmark;

import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import retinamontage.workflow.ImageInput;
import retinamontage.workflow.ImageMatcher;
import retinamontage.workflow.MatchSettings;
import retinamontage.workflow.Output;

/** The time that a match in a cold JVM spends on its files. Arguments: FIXED MOVING FOLDER. */
public final class MatchOutputBenchmark {
  private MatchOutputBenchmark() {}

  public static void main(String[] arguments) {
    Map<String, Long> stepStarts = new ConcurrentHashMap<>();
    long start = System.nanoTime();
    ImageMatcher.match(
        ImageInput.of(Path.of(arguments[0])),
        ImageInput.of(Path.of(arguments[1])),
        MatchSettings.defaults(),
        Output.to(Path.of(arguments[2])).withOverwrite(true),
        (step, fraction) -> stepStarts.put(step, System.nanoTime()));
    long end = System.nanoTime();
    System.out.printf(
        Locale.ROOT,
        "match %.2f s, of which the files %.2f s%n",
        (end - start) / 1e9,
        (end - stepStarts.get("Writing the results")) / 1e9);
  }
}
