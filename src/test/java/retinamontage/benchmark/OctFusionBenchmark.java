package retinamontage.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import retinamontage.core.Progress;
import retinamontage.simulation.Scan;
import retinamontage.simulation.SimulatedEye;
import retinamontage.simulation.SimulatedOct;
import retinamontage.workflow.FieldFiles;
import retinamontage.workflow.ImageStitcher;
import retinamontage.workflow.MontageResult;
import retinamontage.workflow.MontageSettings;
import retinamontage.workflow.Output;

/**
 * The time to stitch four simulated volumes of 400 x 400 x 640 voxels in a cold JVM, from their
 * TIFF files to all results. They are made in the folder that is given as the argument, unless they
 * are there already. Run it with {@code JAVA_OPTS=-Xmx2g}.
 */
public final class OctFusionBenchmark {
  /** Scans of 20° that are aimed this far off centre each way overlap by about a third. */
  private static final double AIM_DEGREES = 6.5;

  private OctFusionBenchmark() {}

  public static void main(String[] arguments) throws IOException {
    Path folder = Files.createDirectories(Path.of(arguments[0]));
    SimulatedOct simulator = new SimulatedOct(SimulatedEye.load());
    List<Path> files =
        IntStream.range(0, 4)
            .mapToObj(i -> volume(simulator, folder.resolve("volume-" + i + ".tif"), i))
            .toList();
    Path results = folder.resolve("results");
    double cpuStart = cpuSeconds();
    long start = System.nanoTime();
    MontageResult result =
        ImageStitcher.stitch(
            FieldFiles.volumes(files),
            MontageSettings.defaults(),
            Output.to(results).withOverwrite(true),
            Progress.NONE);
    double seconds = (System.nanoTime() - start) / 1e9;
    result.messages().forEach(System.out::println);
    System.out.printf(
        Locale.ROOT,
        "%.1f s, and %.1f s of CPU time, in a heap of %d MB, for a volume.tif of %d MB%n",
        seconds,
        cpuSeconds() - cpuStart,
        Runtime.getRuntime().maxMemory() >> 20,
        Files.size(results.resolve("volume.tif")) >> 20);
  }

  static double cpuSeconds() {
    return ProcessHandle.current().info().totalCpuDuration().orElseThrow().toMillis() / 1e3;
  }

  private static Path volume(SimulatedOct simulator, Path file, int index) {
    Scan scan =
        Scan.of(400, 400, 640)
            .aimed(
                index % 2 == 0 ? -AIM_DEGREES : AIM_DEGREES,
                index < 2 ? -AIM_DEGREES : AIM_DEGREES,
                3 * Math.sin(2 * index))
            .sunk(40 * Math.sin(4 * index), 50 * Math.sin(index), 30 * Math.sin(5 * index))
            .pulsing(index)
            .noisy(12, index);
    return Files.exists(file) ? file : SimulatedOct.save(simulator.structure(scan), scan, file);
  }
}
