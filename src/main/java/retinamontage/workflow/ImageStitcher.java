package retinamontage.workflow;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import retinamontage.core.InputException;
import retinamontage.core.Parallel;
import retinamontage.core.Progress;
import retinamontage.eye.Eye;
import retinamontage.io.LandmarkFiles.Side;
import retinamontage.io.Limits;
import retinamontage.io.OutputFolder;
import retinamontage.matching.MatchOptions;
import retinamontage.registration.Correspondence;
import retinamontage.registration.ImagedField;
import retinamontage.registration.MontageMatch;
import retinamontage.registration.MontageRegistration;
import retinamontage.workflow.MontageSettings.Extra;

/**
 * Stitches fields of one eye, in any order, into a montage.
 *
 * <pre>{@code
 * MontageResult result =
 *     ImageStitcher.stitch(
 *         FieldFiles.inputs(Arrays.asList(Paths.get("test-images"))),
 *         MontageSettings.defaults().withProjection(Projection.EQUAL_AREA),
 *         Output.to(Paths.get("results")),
 *         Progress.NONE);
 * Point2 onMontage = result.mapper().map(new Point2(310, 240), "left.jpg", "montage");
 * }</pre>
 */
public final class ImageStitcher {
  /** The shares of the whole time at which the steps usually start. */
  private static final double DETECTING_STARTS = 0.15;

  private static final double MATCHING_STARTS = 0.3;
  private static final double RENDERING_STARTS = 0.7;
  private static final double WRITING_STARTS = 0.9;

  private ImageStitcher() {}

  /**
   * Reads the fields, registers and renders them, and writes the results. Fields that belong
   * nowhere are left out, and named in the result.
   *
   * @throws InputException if an input, a setting or the output folder cannot be used, or the
   *     montage would not fit into memory
   * @throws retinamontage.core.NoMatchException if no two fields join
   */
  public static MontageResult stitch(
      List<ImageInput> inputs, MontageSettings settings, Output output, Progress progress) {
    checkCount(inputs);
    VolumeSet.checkSettingsTakeEffect(
        inputs.stream().map(settings::appliedTo).collect(Collectors.toList()));
    Optional<OutputFolder> folder = claim(inputs, settings, output);
    progress.step("Reading the images", 0);
    List<LoadedImage> images = load(inputs, settings, progress);
    FieldSet fields = new FieldSet(images, settings.reference());
    MontageMatch match = register(fields, settings, progress);
    Map<String, String> leftOut = fields.leftOutWith(match.leftOut());
    return finish(new Stitching(inputs, images, match, leftOut, settings), folder, progress);
  }

  /**
   * Fits the fields of a montage again, to an edited list of its {@link MontageResult#pairs}, and
   * renders them with the same settings.
   *
   * @throws InputException if the pairs no longer hold all fields together
   */
  public static MontageResult refit(
      MontageResult earlier, List<Correspondence> pairs, Output output, Progress progress) {
    Stitching before = earlier.stitching();
    Optional<OutputFolder> folder = claim(before.inputs, before.settings, output);
    progress.step("Fitting again", MATCHING_STARTS);
    return finish(
        before.with(MontageRegistration.refit(before.registration, pairs)), folder, progress);
  }

  private static void checkCount(List<ImageInput> inputs) {
    Limits.checkFields("The input", inputs.size());
    if (inputs.size() == 1 && inputs.get(0).origin().files().size() > 1) {
      throw new InputException(
          inputs.get(0).origin().files().get(0).getParent()
              + " is taken for one volume of B-scans, and a montage needs two or more. Add the others, or leave out the volumes option if its files are fields or stacks.");
    }
    if (inputs.size() < 2) {
      throw new InputException(
          "A montage needs two fields or more, and there "
              + (inputs.isEmpty() ? "is none" : "is one")
              + ". Give all fields of one eye.");
    }
  }

  private static Optional<OutputFolder> claim(
      List<ImageInput> inputs, MontageSettings settings, Output output) {
    Optional<OutputFolder> folder = output.claim(inputs);
    if (!folder.isPresent() && (settings.has(Extra.LANDMARKS) || settings.has(Extra.TILES))) {
      throw new InputException(
          "Exports have no effect without an output folder. Name one, or turn them off.");
    }
    return folder;
  }

  private static List<LoadedImage> load(
      List<ImageInput> inputs, MontageSettings settings, Progress progress) {
    return LoadedImage.distinctlyNamed(
        Parallel.map(
            inputs.size(),
            i -> {
              progress.checkCancelled();
              return LoadedImage.load(
                  settings.appliedTo(inputs.get(i)),
                  Side.FIXED,
                  settings.optics(),
                  progress.quiet());
            }));
  }

  private static MontageMatch register(FieldSet set, MontageSettings settings, Progress progress) {
    Eye eye =
        settings
            .optics()
            .eye(set.remaining().stream().map(LoadedImage::source).collect(Collectors.toList()));
    progress.step("Finding landmarks", DETECTING_STARTS);
    List<ImagedField> fields = set.prepare(progress);
    progress.step("Matching", MATCHING_STARTS);
    return MontageRegistration.register(
        fields,
        settings.reference() == null
            ? VolumeSet.onlyPhotograph(set.remaining())
            : settings.reference(),
        eye,
        MatchOptions.defaults(),
        progress.part(MATCHING_STARTS, RENDERING_STARTS));
  }

  private static MontageResult finish(
      Stitching stitching, Optional<OutputFolder> folder, Progress progress) {
    Optional<Rendering> rendering =
        stitching.settings.isCoordinatesOnly()
            ? Optional.empty()
            : Optional.of(
                new Rendering(stitching, progress.part(RENDERING_STARTS, WRITING_STARTS)));
    progress.checkCancelled();
    if (folder.isPresent()) {
      progress.step("Writing the results", WRITING_STARTS);
      MontageFiles files = new MontageFiles(stitching, rendering, progress.part(WRITING_STARTS, 1));
      folder.get().write(files.results(), files.exports(), progress);
    }
    return new MontageResult(stitching, rendering, folder);
  }
}
