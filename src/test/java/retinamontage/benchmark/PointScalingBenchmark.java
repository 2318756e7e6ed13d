package retinamontage.benchmark;

import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import retinamontage.core.Progress;
import retinamontage.matching.DeformableMatcher;
import retinamontage.matching.DeformableMatching;
import retinamontage.matching.MatchOptions;
import retinamontage.simulation.NamedPoints;
import retinamontage.simulation.Scene;

/**
 * How the time of matching grows with the number of points, a fifth of which have no partner.
 *
 * <p>Usage: {@code JAVA_OPTS=-Xmx1g ./benchmark point-scaling [SURFACE...]}
 */
public final class PointScalingBenchmark {
  private static final List<Integer> COUNTS = List.of(500, 1000, 2000, 5000);
  private static final double MISSING_SHARE = 0.2;

  private PointScalingBenchmark() {}

  public static void main(String[] args) {
    List<Scene> scenes =
        args.length == 0
            ? List.of(Scene.values())
            : Arrays.stream(args)
                .map(name -> Scene.valueOf(name.toUpperCase(Locale.ROOT)))
                .toList();
    System.out.println("Heap: " + (Runtime.getRuntime().maxMemory() >> 20) + " MB");
    System.out.println("surface    points  seconds  CPU s  load  found %  wrong %");
    for (Scene scene : scenes) {
      COUNTS.forEach(count -> measure(scene, count));
    }
  }

  private static void measure(Scene scene, int count) {
    Random random = new Random(count);
    NamedPoints all = scene.points((int) Math.round(count / (1 - MISSING_SHARE)), random);
    NamedPoints fixed = all.without(MISSING_SHARE, random);
    NamedPoints moving = scene.moved(all, Scene.USUAL_NOISE, random).without(MISSING_SHARE, random);
    double startCpu = cpuSeconds();
    long start = System.nanoTime();
    DeformableMatching matching =
        new DeformableMatcher(MatchOptions.defaults())
            .match(fixed.lifted(), moving.lifted(), Progress.NONE);
    double seconds = (System.nanoTime() - start) / 1e9;
    long right =
        matching.pairs().stream()
            .filter(pair -> fixed.arePartners(pair.fixed(), moving, pair.moving()))
            .count();
    System.out.printf(
        Locale.ROOT,
        "%-10s %6d %8.1f %6.1f %5.1f %8.1f %8.1f  %s%n",
        scene.name().toLowerCase(Locale.ROOT),
        count,
        seconds,
        cpuSeconds() - startCpu,
        ManagementFactory.getOperatingSystemMXBean().getSystemLoadAverage(),
        100.0 * right / fixed.sharedWith(moving),
        100 - 100.0 * right / matching.pairs().size(),
        matching.outcome());
  }

  private static double cpuSeconds() {
    return ProcessHandle.current().info().totalCpuDuration().orElseThrow().toMillis() / 1e3;
  }
}
