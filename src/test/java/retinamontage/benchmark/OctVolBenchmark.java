package retinamontage.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import retinamontage.core.Progress;
import retinamontage.io.image.SourceVolume;
import retinamontage.simulation.DeviceExports;
import retinamontage.simulation.Scan;
import retinamontage.simulation.SimulatedEye;
import retinamontage.simulation.SimulatedOct;
import retinamontage.workflow.EnFaceSettings;
import retinamontage.workflow.Output;
import retinamontage.workflow.VolumeInput;
import retinamontage.workflow.VolumeProjector;

/**
 * The CPU time to project a simulated {@code .vol} of 512 x 496 x 97 voxels, and the same voxels as
 * a 32-bit TIFF. Both are made in the folder that is given. Run it with {@code JAVA_OPTS=-Xmx512m}.
 */
public final class OctVolBenchmark {
  private static final int ROUNDS = 3;

  private OctVolBenchmark() {}

  public static void main(String[] arguments) throws IOException {
    Path folder = Files.createDirectories(Path.of(arguments[0]));
    Scan scan = Scan.of(512, 97, 496);
    DeviceExports export = DeviceExports.raster(SimulatedEye.load(), scan, 768);
    Path vol = Files.write(folder.resolve("scan.vol"), export.vol());
    Path tiff;
    try (SourceVolume source = SourceVolume.open(vol)) {
      tiff = SimulatedOct.save(source.volume, scan, folder.resolve("scan.tif"));
    }
    for (int round = 0; round < ROUNDS; round++) {
      System.out.printf(
          Locale.ROOT,
          "CPU time in a heap of %d MB: .tif %.2f s, .vol %.2f s%n",
          Runtime.getRuntime().maxMemory() >> 20,
          cpuSeconds(tiff),
          cpuSeconds(vol));
    }
  }

  private static double cpuSeconds(Path file) {
    double start = OctFusionBenchmark.cpuSeconds();
    VolumeProjector.project(
        VolumeInput.of(file), EnFaceSettings.defaults(), Output.NONE, Progress.NONE);
    return OctFusionBenchmark.cpuSeconds() - start;
  }
}
