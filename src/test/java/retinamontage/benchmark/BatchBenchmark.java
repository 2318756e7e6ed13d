package retinamontage.benchmark;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Locale;
import java.util.stream.Stream;
import retinamontage.core.Progress;
import retinamontage.simulation.SimulatedEye;
import retinamontage.simulation.SmallFields;
import retinamontage.workflow.BatchResult;
import retinamontage.workflow.BatchStitcher;
import retinamontage.workflow.MontageSettings;
import retinamontage.workflow.Output;

/**
 * The time and the live heap after each tenth of a study of small eyes of two fields, and the time
 * of a rerun. The argument is the number of eyes, 1,000 by default.
 */
public final class BatchBenchmark {
  private static final int CHECKPOINTS = 10;
  private static final double MEGABYTE = 1 << 20;

  private BatchBenchmark() {}

  public static void main(String[] arguments) throws IOException {
    int eyes = arguments.length == 0 ? 1000 : Integer.parseInt(arguments[0]);
    Path folder = Files.createTempDirectory("batch-benchmark");
    try {
      writeStudy(folder.resolve("study"), eyes);
      BatchStitcher batch =
          BatchStitcher.of(
              folder.resolve("study"),
              MontageSettings.defaults(),
              Output.to(folder.resolve("out")));
      Meter meter = new Meter(Math.max(1, eyes / CHECKPOINTS));
      BatchResult result = batch.run(meter);
      meter.print(eyes);
      result.messages().forEach(System.out::println);
      double rerunSeconds = Stopwatch.medianSeconds(0, 1, () -> batch.run(Progress.NONE));
      System.out.printf(Locale.ROOT, "rerun %.1f s%n", rerunSeconds);
    } finally {
      try (Stream<Path> files = Files.walk(folder)) {
        files.sorted(Comparator.reverseOrder()).forEach(file -> file.toFile().delete());
      }
    }
  }

  private static void writeStudy(Path study, int eyes) throws IOException {
    SimulatedEye retina = SimulatedEye.load();
    for (int eye = 0; eye < eyes; eye++) {
      SmallFields.write(retina, eye, study.resolve("p" + eye), "a.png", "b.png");
    }
  }

  /** Each eye is one step, and at its start nothing of the previous eye should be alive. */
  private static final class Meter implements Progress {
    private final int eyesPerLine;
    private final long startNanoseconds = System.nanoTime();
    private final double startCpuSeconds = cpuSeconds();
    private String currentStep = "";
    private int finished = -1;

    Meter(int eyesPerLine) {
      this.eyesPerLine = eyesPerLine;
    }

    @Override
    public synchronized void show(String step, double fraction) {
      if (!step.equals(currentStep)) {
        currentStep = step;
        if (++finished > 0 && finished % eyesPerLine == 0) {
          print(finished);
        }
      }
    }

    void print(int eyes) {
      System.gc();
      System.out.printf(
          Locale.ROOT,
          "%5d eyes: %6.1f s, %6.1f s of CPU, live heap %5.1f MB, load %.1f%n",
          eyes,
          (System.nanoTime() - startNanoseconds) / 1e9,
          cpuSeconds() - startCpuSeconds,
          ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() / MEGABYTE,
          ManagementFactory.getOperatingSystemMXBean().getSystemLoadAverage());
    }

    private static double cpuSeconds() {
      return ProcessHandle.current().info().totalCpuDuration().orElseThrow().toMillis() / 1e3;
    }
  }
}
