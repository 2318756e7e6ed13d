package retinamontage.benchmark;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.nio.file.Path;
import retinamontage.image.Picture;
import retinamontage.io.image.ImageFiles;
import retinamontage.mask.FieldMask;

/** Times the search for a field. The first, cold run is the one that the command line waits for. */
public final class FieldMaskBenchmark {
  private static final int RUNS = 5;
  private static final double NANOS_PER_MILLI = 1e6;

  private FieldMaskBenchmark() {}

  /** Takes the path of an image. */
  public static void main(String[] args) {
    Picture picture = ImageFiles.read(Path.of(args[0])).picture();
    ThreadMXBean threads = ManagementFactory.getThreadMXBean();
    for (int run = 1; run <= RUNS; run++) {
      long cpuStart = threads.getCurrentThreadCpuTime();
      long start = System.nanoTime();
      FieldMask mask = FieldMask.find(picture);
      double elapsedMs = (System.nanoTime() - start) / NANOS_PER_MILLI;
      double cpuMs = (threads.getCurrentThreadCpuTime() - cpuStart) / NANOS_PER_MILLI;
      System.out.printf(
          "run %d: %.1f ms, %.1f ms of CPU, %s%n", run, elapsedMs, cpuMs, mask.outline().shape());
    }
  }
}
