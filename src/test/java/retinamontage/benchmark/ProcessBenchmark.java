package retinamontage.benchmark;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/**
 * The whole process through the launcher, with its output files. Two images are matched, in turns
 * with a Python script that runs OpenCV's SIFT; more are stitched. PYTHON names a Python that has
 * OpenCV. PEER names a program that takes the two images, to be run in the script's place.
 */
public final class ProcessBenchmark {
  private static final int RUNS = 9;

  private ProcessBenchmark() {}

  public static void main(String[] images) throws IOException, InterruptedException {
    if (images.length < 2) {
      System.err.println("Usage: ./benchmark process IMAGE IMAGE [IMAGE...]");
      System.exit(2);
    }
    Path root = Path.of(System.getProperty("retinamontage.root"));
    List<List<String>> commands = new ArrayList<>();
    String launcher = root.resolve("retina-montage").toString();
    String output = root.resolve("output/benchmark").toString();
    commands.add(
        with(
            images,
            launcher,
            images.length == 2 ? "match" : "montage",
            "--overwrite",
            "-o",
            output));
    if (images.length == 2) {
      String python = System.getenv().getOrDefault("PYTHON", "python3");
      String script = root.resolve("src/test/peers/opencv_sift.py").toString();
      String peer = System.getenv("PEER");
      commands.add(peer == null ? with(images, python, script) : with(images, peer));
    }
    double[] medians = medianSeconds(commands);
    System.out.printf(Locale.ROOT, "Retina Montage: %.2f s%n", medians[0]);
    if (medians.length > 1) {
      System.out.printf(
          Locale.ROOT, "The peer: %.2f s; ratio %.2f%n", medians[1], medians[0] / medians[1]);
    }
  }

  private static List<String> with(String[] images, String... words) {
    List<String> command = new ArrayList<>(List.of(words));
    command.addAll(List.of(images));
    return command;
  }

  /** The first turn builds the program and fills the disk's cache, and does not count. */
  private static double[] medianSeconds(List<List<String>> commands)
      throws IOException, InterruptedException {
    double[][] seconds = new double[commands.size()][RUNS + 1];
    for (int run = 0; run <= RUNS; run++) {
      for (int command = 0; command < commands.size(); command++) {
        long start = System.nanoTime();
        ProcessBuilder process = new ProcessBuilder(commands.get(command));
        if (process
                .redirectOutput(Redirect.DISCARD)
                .redirectError(Redirect.DISCARD)
                .start()
                .waitFor()
            != 0) {
          throw new IllegalStateException(
              "This command failed: " + String.join(" ", commands.get(command)));
        }
        seconds[command][run] = (System.nanoTime() - start) / 1e9;
      }
    }
    return Arrays.stream(seconds)
        .mapToDouble(times -> Arrays.stream(times).skip(1).sorted().toArray()[RUNS / 2])
        .toArray();
  }
}
