package retinamontage.benchmark;

import com.sun.management.OperatingSystemMXBean;
import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import retinamontage.core.Progress;
import retinamontage.image.Picture;
import retinamontage.montage.Blending;
import retinamontage.montage.Interpolation;
import retinamontage.montage.Scene;
import retinamontage.simulation.Shot;
import retinamontage.simulation.SimulatedEye;

/** Times rendering alone: four large fields, first in a cold JVM, then ever more small ones. */
public final class RenderingBenchmark {
  private static final int SMALL_PX = 800;
  private static final double GRID_DEGREES = 9;

  private RenderingBenchmark() {}

  public static void main(String[] args) {
    SimulatedEye eye = SimulatedEye.load();
    List<Shot> four = MontageBenchmark.fourShots();
    Picture large = eye.render(four.get(0));
    render(Scene.of(four, shot -> large));
    render(Scene.of(four, shot -> large));
    Picture small = eye.render(Shot.of(SMALL_PX));
    for (int side : new int[] {3, 5, 10}) {
      render(Scene.of(grid(side), shot -> small));
    }
  }

  private static List<Shot> grid(int side) {
    List<Shot> shots = new ArrayList<>();
    for (int row = 0; row < side; row++) {
      for (int column = 0; column < side; column++) {
        double right = GRID_DEGREES * (column - (side - 1) / 2.0);
        shots.add(Shot.of(SMALL_PX).aimed(right, GRID_DEGREES * (row - (side - 1) / 2.0), row));
      }
    }
    return shots;
  }

  private static void render(Scene scene) {
    OperatingSystemMXBean system = ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
    long bytes = allocatedBytes();
    long cpu = system.getProcessCpuTime();
    long start = System.nanoTime();
    Picture montage =
        scene
            .renderer(Interpolation.CUBIC)
            .compose(Blending.MULTIBAND, Progress.NONE)
            .pixels
            .whole(Progress.NONE);
    System.out.printf(
        "%3d fields on %d x %d px: %.2f s, %.2f s of CPU, %d MB allocated in all%n",
        scene.fields().size(),
        montage.width(),
        montage.height(),
        (System.nanoTime() - start) / 1e9,
        (system.getProcessCpuTime() - cpu) / 1e9,
        (allocatedBytes() - bytes) >> 20);
  }

  private static long allocatedBytes() {
    ThreadMXBean threads = ManagementFactory.getPlatformMXBean(ThreadMXBean.class);
    return Arrays.stream(threads.getThreadAllocatedBytes(threads.getAllThreadIds())).sum();
  }
}
