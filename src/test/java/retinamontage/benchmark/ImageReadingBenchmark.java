package retinamontage.benchmark;

import java.nio.file.Path;
import java.util.Locale;
import retinamontage.io.image.ImageFiles;

/** The time to read the image that is given as the argument, in a cold JVM and in a warm one. */
public final class ImageReadingBenchmark {
  private ImageReadingBenchmark() {}

  public static void main(String[] arguments) {
    Path image = Path.of(arguments[0]);
    double coldSeconds = Stopwatch.medianSeconds(0, 1, () -> ImageFiles.read(image));
    double warmSeconds = Stopwatch.medianSeconds(5, 9, () -> ImageFiles.read(image));
    System.out.printf(Locale.ROOT, "cold %.3f s, warm %.3f s%n", coldSeconds, warmSeconds);
  }
}
