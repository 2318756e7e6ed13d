package retinamontage.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import retinamontage.cli.Main;
import retinamontage.simulation.Shot;
import retinamontage.simulation.SimulatedEye;
import retinamontage.simulation.TestImages;

/** Times {@code montage} from the start of a new JVM with a 1 GB heap to its end. */
public final class MontageBenchmark {
  private static final int SIZE_PX = 2912;
  private static final int RUNS = 3;

  private MontageBenchmark() {}

  /** Takes image files; without any, it simulates four fields of 2912 px. */
  public static void main(String[] args) throws IOException, InterruptedException {
    Path folder = Files.createTempDirectory("montage-benchmark");
    try {
      List<String> fields = args.length > 0 ? List.of(args) : simulate(folder);
      for (int run = 1; run <= RUNS; run++) {
        stitch(fields, folder.resolve("run-" + run));
      }
    } finally {
      try (Stream<Path> files = Files.walk(folder)) {
        files.sorted(Comparator.reverseOrder()).forEach(file -> file.toFile().delete());
      }
    }
  }

  /** A central field, and three of the ring around it. */
  static List<Shot> fourShots() {
    List<Shot> ring = Shot.ringOfNine(SIZE_PX);
    return List.of(ring.get(2), ring.get(0), ring.get(6), ring.get(4));
  }

  private static List<String> simulate(Path folder) throws IOException {
    SimulatedEye eye = SimulatedEye.load();
    List<String> files = new ArrayList<>();
    for (Shot shot : fourShots()) {
      Path file = folder.resolve("field-" + files.size() + ".jpg");
      TestImages.writeJpeg(eye.render(shot), file);
      files.add(file.toString());
    }
    return files;
  }

  /** Returns the seconds that it took, and those of CPU up to its last message. */
  static double[] stitch(List<String> fields, Path output)
      throws IOException, InterruptedException {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    List<String> command =
        new ArrayList<>(List.of(java, "-Xmx1g", "-cp", System.getProperty("java.class.path")));
    command.addAll(List.of(Main.class.getName(), "montage", "-o", output.toString()));
    command.addAll(fields);
    long start = System.nanoTime();
    Process process = new ProcessBuilder(command).start();
    double cpu = 0;
    try (BufferedReader messages = process.errorReader(UTF_8)) {
      for (String line = messages.readLine(); line != null; line = messages.readLine()) {
        cpu = process.info().totalCpuDuration().map(t -> t.toMillis() / 1e3).orElse(cpu);
        System.out.printf("%6.2f s  %6.2f s of CPU  %s%n", since(start), cpu, line);
      }
    }
    int status = process.waitFor();
    System.out.printf("%6.2f s  exit status %d%n%n", since(start), status);
    return new double[] {since(start), cpu};
  }

  private static double since(long startNanos) {
    return (System.nanoTime() - startNanos) / 1e9;
  }
}
