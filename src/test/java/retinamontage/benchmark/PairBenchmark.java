package retinamontage.benchmark;

import ij.ImagePlus;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import retinamontage.core.Progress;
import retinamontage.workflow.ImageInput;
import retinamontage.workflow.ImageMatcher;
import retinamontage.workflow.MatchSettings;
import retinamontage.workflow.Output;

/**
 * The warm time from two open images to their refined registration. Given a Fiji folder, it also
 * times Fiji's Extract SIFT Correspondences with its defaults, in the same run.
 */
public final class PairBenchmark {
  private static final int WARM_UPS = 5;
  private static final int RUNS = 9;

  private PairBenchmark() {}

  public static void main(String[] arguments) throws IOException, ReflectiveOperationException {
    if (arguments.length < 2) {
      System.err.println("Usage: ./benchmark pair FIXED MOVING [FIJI_FOLDER]");
      System.exit(2);
    }
    ImagePlus fixed = new ImagePlus(arguments[0]);
    ImagePlus moving = new ImagePlus(arguments[1]);
    double ours =
        Stopwatch.medianSeconds(
            WARM_UPS,
            RUNS,
            () ->
                ImageMatcher.match(
                    ImageInput.of(fixed),
                    ImageInput.of(moving),
                    MatchSettings.defaults(),
                    Output.NONE,
                    Progress.NONE));
    System.out.printf(Locale.ROOT, "Retina Montage: %.3f s%n", ours);
    if (arguments.length > 2) {
      double sift = siftSeconds(Path.of(arguments[2]), fixed, moving);
      System.out.printf(
          Locale.ROOT, "Extract SIFT Correspondences: %.3f s; ratio %.2f%n", sift, ours / sift);
    }
    // ImageJ's filters leave threads that would keep the JVM alive.
    System.exit(0);
  }

  private static double siftSeconds(Path fiji, ImagePlus fixed, ImagePlus moving)
      throws IOException, ReflectiveOperationException {
    List<URL> jars = new ArrayList<>();
    try (Stream<Path> files = Files.walk(fiji, 2)) {
      for (Path jar :
          files
              .filter(file -> file.getFileName().toString().matches("(mpicbg|jama).*\\.jar"))
              .toList()) {
        jars.add(jar.toUri().toURL());
      }
    }
    try (URLClassLoader loader = new URLClassLoader(jars.toArray(URL[]::new))) {
      Class<?> plugin = loader.loadClass("SIFT_ExtractPointRoi");
      return Stopwatch.medianSeconds(
          WARM_UPS,
          RUNS,
          () -> {
            try {
              plugin
                  .getMethod("exec", ImagePlus.class, ImagePlus.class)
                  .invoke(plugin.getConstructor().newInstance(), fixed, moving);
            } catch (ReflectiveOperationException e) {
              throw new IllegalStateException("Fiji's SIFT plugin failed", e);
            }
          });
    }
  }
}
