package retinamontage.workflow;

import java.nio.file.Path;
import java.util.List;
import retinamontage.core.Lists;
import retinamontage.core.NoMatchException;
import retinamontage.core.Progress;
import retinamontage.io.roi.LandmarkFiles.Side;
import retinamontage.points.PointRun;

/**
 * Matches two lists of points on any surfaces by their positions alone, with no camera model.
 *
 * <pre>{@code
 * PointMatchResult result =
 *     PointMatcher.match(
 *         PointsInput.of(Paths.get("panorama.csv"))
 *             .on(ImageSurface.named("sphere"))
 *             .withImageSize("2048x1024"),
 *         PointsInput.of(Paths.get("photo.csv")),
 *         PointMatchSettings.defaults(),
 *         Output.to(Paths.get("results")),
 *         Progress.NONE);
 * ResultsTable pairs = result.table();
 * }</pre>
 */
public final class PointMatcher {

  private PointMatcher() {}

  /**
   * Matches two lists, each in any order, and writes the results to a folder, if any.
   *
   * @throws retinamontage.core.InputException if an input or the output folder cannot be used
   * @throws NoMatchException if the best match is not reliable, unless it is to be complete
   */
  public static PointMatchResult match(
      PointsInput fixed,
      PointsInput moving,
      PointMatchSettings settings,
      Output output,
      Progress progress) {
    List<Path> inputs = Lists.concat(fixed.files(), moving.files());
    return new PointMatchResult(
        PointRun.run(
            side -> (side == Side.FIXED ? fixed : moving).load(side),
            inputs,
            settings.values,
            output.target,
            progress));
  }
}
