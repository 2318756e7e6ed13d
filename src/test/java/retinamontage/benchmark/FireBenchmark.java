package retinamontage.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import retinamontage.alignment.Ablation;
import retinamontage.image.Picture;
import retinamontage.io.image.ImageFiles;
import retinamontage.surface.Point2;

/**
 * Scores the registration and its ablations on the FIRE data set (Hernandez-Matas et al., 2017), in
 * a folder that holds {@code Images} and {@code Ground Truth} as its authors distribute them.
 */
public final class FireBenchmark {
  private static final Pattern POINTS = Pattern.compile("control_points_([A-Z]\\d+)_1_2\\.txt");

  /** Evaluations leave this pair out, because one of its control points is wrong. */
  private static final String FAULTY_PAIR = "P37";

  private static final int LARGEST_THRESHOLD_PX = 25;

  /** The error that is charged for a pair that was refused, or is further off. */
  private static final double LOST_PX = 100;

  private FireBenchmark() {}

  public static void main(String[] arguments) throws IOException {
    if (arguments.length != 1 || !Files.isDirectory(Path.of(arguments[0], "Ground Truth"))) {
      System.err.println(
          "Usage: ./benchmark fire FOLDER, where FOLDER holds Images and Ground Truth");
      System.exit(2);
    }
    Path folder = Path.of(arguments[0]);
    Map<String, Map<Character, List<Double>>> errorsPx = new TreeMap<>();
    for (String pair : pairs(folder)) {
      List<String> points =
          Files.readAllLines(folder.resolve("Ground Truth/control_points_" + pair + "_1_2.txt"));
      Ablation.of(image(folder, pair + "_1"), image(folder, pair + "_2"))
          .forEach(
              (variant, mapping) ->
                  errorsPx
                      .computeIfAbsent(variant, unseen -> new TreeMap<>())
                      .computeIfAbsent(pair.charAt(0), unseen -> new ArrayList<>())
                      .add(errorPx(points, mapping)));
    }
    Ablation.VARIANTS.forEach(variant -> print(variant, errorsPx.getOrDefault(variant, Map.of())));
  }

  private static List<String> pairs(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder.resolve("Ground Truth"))) {
      return files
          .map(file -> POINTS.matcher(file.getFileName().toString()))
          .filter(Matcher::matches)
          .map(name -> name.group(1))
          .filter(pair -> !pair.equals(FAULTY_PAIR))
          .sorted()
          .toList();
    }
  }

  private static Picture image(Path folder, String name) {
    return ImageFiles.read(folder.resolve("Images/" + name + ".jpg")).picture();
  }

  private static double errorPx(List<String> lines, UnaryOperator<Point2> mapping) {
    double mean =
        lines.stream()
            .filter(line -> !line.isBlank())
            .map(
                line ->
                    Arrays.stream(line.trim().split("\\s+"))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
            .mapToDouble(
                row ->
                    mapping
                        .apply(new Point2(row[2], row[3]))
                        .distanceTo(new Point2(row[0], row[1])))
            .average()
            .orElseThrow();
    return mean < LOST_PX ? mean : LOST_PX;
  }

  private static void print(String variant, Map<Character, List<Double>> errorsByGroup) {
    System.out.println(variant);
    errorsByGroup.forEach(
        (group, errors) ->
            System.out.printf(
                Locale.ROOT, "  %c: %d pairs, AUC %.3f%n", group, errors.size(), auc(errors)));
    var all =
        errorsByGroup.values().stream()
            .flatMap(List::stream)
            .mapToDouble(e -> e)
            .summaryStatistics();
    System.out.printf(
        Locale.ROOT,
        "  mAUC %.3f, mean %.2f px, worst %.1f px%n",
        errorsByGroup.values().stream().mapToDouble(FireBenchmark::auc).average().orElse(0),
        all.getAverage(),
        all.getMax());
  }

  /** The share of pairs below a threshold, averaged over the whole thresholds. */
  private static double auc(List<Double> errorsPx) {
    return IntStream.rangeClosed(1, LARGEST_THRESHOLD_PX)
            .mapToLong(threshold -> errorsPx.stream().filter(error -> error < threshold).count())
            .average()
            .orElseThrow()
        / errorsPx.size();
  }
}
