package retinamontage.benchmark;

import com.sun.management.OperatingSystemMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import retinamontage.core.Progress;
import retinamontage.simulation.Shot;
import retinamontage.simulation.SimulatedEye;
import retinamontage.workflow.ImageInput;
import retinamontage.workflow.ImageStitcher;
import retinamontage.workflow.MontageResult;
import retinamontage.workflow.MontageSettings;
import retinamontage.workflow.Output;

/** Stitches simulated fields into a pyramid of over 500 million pixels. Run it with -Xmx1g. */
public final class PyramidBenchmark {
  private static final int SIZE_PX = 2100;
  private static final double SCALE = 8;

  private PyramidBenchmark() {}

  /** Takes an output folder with room for 3 GB. A first run is cancelled while it renders. */
  public static void main(String[] args) throws IOException {
    SimulatedEye eye = SimulatedEye.load();
    List<ImageInput> inputs = new ArrayList<>();
    for (int field = 0; field < 2; field++) {
      Shot shot = Shot.of(SIZE_PX).aimed(24 * field - 12, 20 * field - 10, 0).noisy(1.5, field);
      inputs.add(ImageInput.of("field-" + field, eye.render(shot).toImg()));
    }
    Path folder = Path.of(args[0]);
    try {
      stitch(inputs, folder, "Rendering the pyramid, 10 %");
    } catch (CancellationException cancelled) {
      System.out.println("Cancelled. The output folder exists: " + Files.exists(folder));
    }
    stitch(inputs, folder, "").messages().forEach(System.out::println);
    System.out.printf(
        "%d MB written in a heap of %d MB%n",
        Files.size(folder.resolve("montage.ome.tif")) >> 20,
        Runtime.getRuntime().maxMemory() >> 20);
  }

  private static MontageResult stitch(List<ImageInput> inputs, Path folder, String lastStep) {
    OperatingSystemMXBean system = ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
    long startNs = System.nanoTime();
    long startCpuNs = system.getProcessCpuTime();
    Set<String> steps = ConcurrentHashMap.newKeySet();
    Progress progress =
        new Progress() {
          @Override
          public void show(String step, double fraction) {
            if (steps.add(step)) {
              System.gc();
              System.out.printf(
                  "%6.1f s  %6.1f s of CPU  %4d MB live  %s%n",
                  (System.nanoTime() - startNs) / 1e9,
                  (system.getProcessCpuTime() - startCpuNs) / 1e9,
                  ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() >> 20,
                  step);
            }
          }

          @Override
          public boolean isCancelled() {
            return steps.contains(lastStep);
          }
        };
    MontageSettings settings =
        MontageSettings.defaults().withScale(SCALE).with(MontageSettings.Extra.PYRAMID, true);
    MontageResult result = ImageStitcher.stitch(inputs, settings, Output.to(folder), progress);
    progress.show("Done", 1);
    return result;
  }
}
