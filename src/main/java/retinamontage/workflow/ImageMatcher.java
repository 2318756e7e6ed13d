package retinamontage.workflow;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import retinamontage.alignment.Aligner;
import retinamontage.alignment.AlignmentOptions;
import retinamontage.alignment.PreparedField;
import retinamontage.core.InputException;
import retinamontage.core.Parallel;
import retinamontage.core.Progress;
import retinamontage.eye.Eye;
import retinamontage.io.OutputFolder;
import retinamontage.io.roi.LandmarkFiles.Side;
import retinamontage.io.table.LandmarkList;
import retinamontage.registration.PairMatch;
import retinamontage.report.MatchFigure;

/**
 * Matches two images of one retina, by the landmarks that come with them or by detected ones, fits
 * the eye model, and refines the fit on the pixels.
 *
 * <pre>{@code
 * MatchResult result =
 *     ImageMatcher.match(
 *         ImageInput.of(Paths.get("center.jpg")).withLandmarks(Paths.get("center.roi")),
 *         ImageInput.of(Paths.get("left.jpg")).withLandmarks(Paths.get("left.roi")),
 *         MatchSettings.defaults().withOptics(Optics.defaults().withFieldOfViewDegrees(30)),
 *         Output.to(Paths.get("results")),
 *         Progress.NONE);
 * Point2 inFixed = result.mapper().map(new Point2(310, 240), "left.jpg", "center.jpg");
 * }</pre>
 */
public final class ImageMatcher {

  /** The shares of the whole time at which matching and writing usually start. */
  private static final double MATCHING_STARTS = 0.3;

  private static final double WRITING_STARTS = 0.8;

  private ImageMatcher() {}

  /**
   * Reads both images, matches them and writes the results.
   *
   * @throws InputException if an input, a setting or the output folder cannot be used
   * @throws retinamontage.core.NoMatchException if chance could explain the best match
   */
  public static MatchResult match(
      ImageInput fixed,
      ImageInput moving,
      MatchSettings settings,
      Output output,
      Progress progress) {
    return output.withFolder(
        () -> Output.filesOf(Arrays.asList(fixed, moving)),
        name -> MatchFiles.isPlanned(name, fixed, moving, settings),
        folder -> matchInto(folder, fixed, moving, settings, progress));
  }

  private static MatchResult matchInto(
      Optional<OutputFolder> folder,
      ImageInput fixed,
      ImageInput moving,
      MatchSettings settings,
      Progress progress) {
    checkOptionsTakeEffect(fixed, moving, settings, folder.isPresent());
    progress.step("Reading the images", 0);
    List<LoadedField> images = load(fixed, moving, settings.optics(), progress.quiet());
    LoadedField a = images.get(0);
    LoadedField b = images.get(1);
    checkDifferent(a, b);
    checkLandmarks(a, b, settings);
    progress.step("Matching", MATCHING_STARTS);
    if (folder.isPresent()) {
      MatchFigure.prepare();
    }
    PairMatch match = register(a, b, settings, progress.part(MATCHING_STARTS, WRITING_STARTS));
    MatchResult result = new MatchResult(a, b, match);
    progress.checkCancelled();
    if (folder.isPresent()) {
      progress.step("Writing the results", WRITING_STARTS);
      Map<String, Object> record = result.volumes().record(settings.toRecord());
      fixed.pixels().record("fixed", record);
      moving.pixels().record("moving", record);
      folder
          .get()
          .write(MatchFiles.of(result, record, settings.writesWarpedImage(), progress), progress);
    }
    return result;
  }

  private static void checkOptionsTakeEffect(
      ImageInput fixed, ImageInput moving, MatchSettings settings, boolean hasFolder) {
    VolumeSet.checkSettingsTakeEffect(Arrays.asList(fixed, moving));
    if (settings.isGeometryOnly() && !(fixed.pixels().isDefault() && moving.pixels().isDefault())) {
      throw PixelChoice.inVain();
    }
    if (settings.writesWarpedImage() && !hasFolder) {
      throw new InputException(
          "Writing the warped image has no effect without an output folder. Name one.");
    }
  }

  private static List<LoadedField> load(
      ImageInput fixed, ImageInput moving, Optics optics, Progress progress) {
    return LoadedField.distinctlyNamed(
        Parallel.map(
            2,
            i ->
                i == 0
                    ? LoadedField.load(fixed, Side.FIXED, optics, progress)
                    : LoadedField.load(moving, Side.MOVING, optics.ofMovingImage(), progress)));
  }

  private static PairMatch register(
      LoadedField fixed, LoadedField moving, MatchSettings settings, Progress progress) {
    Eye eye = settings.optics().eye(Arrays.asList(fixed.source(), moving.source()));
    List<PreparedField> fields =
        Parallel.map(2, i -> (i == 0 ? fixed : moving).prepared(settings.isGeometryOnly()));
    return Aligner.match(
        fields.get(0),
        fields.get(1),
        new AlignmentOptions(eye, settings.matchOptions(), settings.isPaired()),
        progress);
  }

  private static void checkDifferent(LoadedField fixed, LoadedField moving) {
    if (fixed.hasSamePixels(moving)) {
      throw new InputException(
          fixed.source().name()
              + " and "
              + moving.source().name()
              + " are the same image: all their pixels are equal. Choose two different images.");
    }
  }

  private static void checkLandmarks(
      LoadedField fixed, LoadedField moving, MatchSettings settings) {
    for (LoadedField image : Arrays.asList(fixed, moving)) {
      if (settings.isGeometryOnly() || settings.isPaired() || !image.landmarks().isEmpty()) {
        image.checkEnoughLandmarks();
      }
    }
    LandmarkList a = fixed.landmarks();
    LandmarkList b = moving.landmarks();
    if (settings.isPaired() && a.points().size() != b.points().size()) {
      throw new InputException(
          String.format(
              Locale.ROOT,
              "Paired lists must be equally long, but %s has %d landmarks and %s has %d. Give each"
                  + " a partner, or leave out the paired option.",
              a.origin(),
              a.points().size(),
              b.origin(),
              b.points().size()));
    }
  }
}
