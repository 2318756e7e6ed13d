package retinamontage.benchmark;

import com.sun.management.OperatingSystemMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import retinamontage.core.Progress;
import retinamontage.eye.Projection;
import retinamontage.io.RegistrationFile;
import retinamontage.registration.MontageCanvas;
import retinamontage.registration.Registration;
import retinamontage.workflow.MeasureSettings;
import retinamontage.workflow.Output;
import retinamontage.workflow.PointMapper;
import retinamontage.workflow.RegistrationExporter;

/** Exports the maps of a montage of 100 million pixels. Run it with -Xmx512m. */
public final class ExportBenchmark {
  private static final double PIXELS = 1e8;

  private ExportBenchmark() {}

  /** Takes a folder with room for 2 GB. Each export is deleted again. */
  public static void main(String[] args) throws IOException {
    Registration pair =
        RegistrationFile.read(
            Path.of(
                System.getProperty("retinamontage.root", "."),
                "src/test/resources/retinamontage/io/registration-1.json"));
    double area = pair.laidOut(Projection.STEREOGRAPHIC, 1, false).canvas().frame().area();
    Registration large =
        pair.laidOut(Projection.STEREOGRAPHIC, 1.01 * Math.sqrt(PIXELS / area), false);
    Path folder = Files.createDirectories(Path.of(args[0]));
    Path json = folder.resolve("large.json");
    Files.writeString(json, RegistrationFile.toJson(large, List.of(), Map.of()).toLine());
    RegistrationExporter exporter = RegistrationExporter.of(PointMapper.read(json));
    System.out.printf(
        "%d x %d pixels, in a heap of %d MB%n",
        large.canvas().width(), large.canvas().height(), Runtime.getRuntime().maxMemory() >> 20);
    OperatingSystemMXBean system = ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
    for (String name : List.of("map.tif", "field.mha", "areas.tif")) {
      Path file = folder.resolve(name);
      long startNs = System.nanoTime();
      long startCpuNs = system.getProcessCpuTime();
      if (name.startsWith("areas")) {
        MeasureSettings scale = MeasureSettings.defaults().withPixelSpacingMm(0.016);
        exporter.writeAreas(MontageCanvas.NAME, scale, Output.to(file), Progress.NONE);
      } else {
        exporter.writeMapping("left.jpg", MontageCanvas.NAME, Output.to(file), Progress.NONE);
      }
      System.out.printf(
          "%-10s %5d MB  %5.1f s  %5.1f s of CPU%n",
          name,
          Files.size(file) >> 20,
          (System.nanoTime() - startNs) / 1e9,
          (system.getProcessCpuTime() - startCpuNs) / 1e9);
      Files.delete(file);
    }
  }
}
