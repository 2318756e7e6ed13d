package retinamontage.points;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import retinamontage.core.NoMatchException;
import retinamontage.core.Parallel;
import retinamontage.core.Progress;
import retinamontage.field.FieldNames;
import retinamontage.io.Destination;
import retinamontage.io.roi.LandmarkFiles.Side;
import retinamontage.matching.DeformableMatcher;
import retinamontage.matching.DeformableMatching;
import retinamontage.option.Options;
import retinamontage.option.Settings;
import retinamontage.run.Product;
import retinamontage.run.ResultFiles;

/** Reads two lists of points, matches them by their positions, and writes the results. */
public final class PointRun {
  /** The shares of the whole time at which matching and writing usually start. */
  private static final double MATCHING_STARTS = 0.1;

  private static final double WRITING_STARTS = 0.8;

  private PointRun() {}

  /**
   * Runs with the folder, if there is one, locked and checked first.
   *
   * @param inputs the files that the lists come from
   * @throws NoMatchException if the best match is not reliable, unless it is to be complete
   */
  public static PointMatch run(
      Function<Side, LoadedPoints> reader,
      List<Path> inputs,
      Settings settings,
      Destination output,
      Progress progress) {
    return output.withFolder(
        () -> inputs,
        Product.planned(PointProducts.ALL, Collections.emptyList(), settings),
        folder -> {
          PointMatch match = match(reader, settings, progress);
          progress.checkCancelled();
          if (folder.isPresent()) {
            progress.step("Writing the results", WRITING_STARTS);
            ResultFiles files =
                Product.files(PointProducts.ALL, new PointProducts(match), settings, Progress.NONE);
            folder.get().write(files.results(), progress);
          }
          return match;
        });
  }

  private static PointMatch match(
      Function<Side, LoadedPoints> reader, Settings settings, Progress progress) {
    progress.step("Reading the points", 0);
    List<LoadedPoints> lists =
        Parallel.map(2, i -> reader.apply(i == 0 ? Side.FIXED : Side.MOVING));
    List<String> names = FieldNames.distinct(Arrays.asList(lists.get(0).name, lists.get(1).name));
    LoadedPoints a = lists.get(0).named(names.get(0));
    LoadedPoints b = lists.get(1).named(names.get(1));
    DeformableMatching matching =
        new DeformableMatcher(Options.tuning(settings))
            .withMirroring(!settings.has(Options.NO_MIRROR))
            .withCompletion(settings.has(Options.COMPLETE))
            .match(a.lifted(), b.lifted(), progress.part(MATCHING_STARTS, WRITING_STARTS));
    if (!matching.isAccepted() && !settings.has(Options.COMPLETE)) {
      throw new NoMatchException(refusal(a, b, matching, settings));
    }
    return new PointMatch(a, b, matching, settings);
  }

  private static String refusal(
      LoadedPoints fixed, LoadedPoints moving, DeformableMatching matching, Settings settings) {
    return String.format(
        "No reliable match between the %s points of %s and the %s of %s: %s. Add points that both lists share,"
            + " in no regular pattern, and check the surfaces%s. The complete option gives the best guess all the same.",
        fixed.distinctCount(),
        fixed.name,
        moving.distinctCount(),
        moving.name,
        PointMatch.doubt(matching.outcome()),
        settings.has(Options.NO_MIRROR) ? " and whether one list is mirrored" : "");
  }
}
