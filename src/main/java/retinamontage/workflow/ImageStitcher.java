package retinamontage.workflow;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import retinamontage.alignment.Aligner;
import retinamontage.alignment.AlignmentOptions;
import retinamontage.alignment.EditedPairs;
import retinamontage.alignment.PreparedField;
import retinamontage.core.InputException;
import retinamontage.core.Progress;
import retinamontage.eye.Eye;
import retinamontage.io.Limits;
import retinamontage.io.OutputFolder;
import retinamontage.matching.MatchOptions;
import retinamontage.registration.Correspondence;
import retinamontage.registration.MontageMatch;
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
    List<ImageInput> usable = LoadedFields.usable(inputs);
    checkCount(/* inputs= */ usable, /* withUnusable= */ inputs);
    checkExports(settings, output);
    return output.withFolder(
        () -> Output.filesOf(inputs),
        name -> ResultFiles.isPlanned(name, usable, settings),
        folder -> finish(register(inputs, settings, progress), folder, progress));
  }

  /** Reads the fields and registers them. */
  static RegisteredFields register(
      List<ImageInput> inputs, MontageSettings settings, Progress progress) {
    progress.step("Reading the images", 0);
    LoadedFields loaded = new LoadedFields(inputs, settings, progress);
    FieldSet fields = new FieldSet(loaded.images, settings.reference(), loaded.leftOut);
    MontageMatch match = register(fields, settings, progress);
    Map<String, String> leftOut = fields.leftOutWith(match.leftOut());
    return new RegisteredFields(loaded.inputs, loaded.images, match, leftOut, settings);
  }

  /**
   * Fits the fields of a montage again, to an edited list of its {@link MontageResult#pairs}, and
   * renders them with the same settings.
   *
   * @throws InputException if the pairs no longer hold all fields together
   */
  public static MontageResult refit(
      MontageResult earlier, List<Correspondence> pairs, Output output, Progress progress) {
    RegisteredFields before = earlier.registered();
    checkExports(before.settings, output);
    List<ImageInput> read = before.inputs.subList(0, before.images.size());
    return output.withFolder(
        () -> Output.filesOf(read),
        name -> ResultFiles.isPlanned(name, read, before.settings),
        folder -> {
          progress.step("Fitting again", MATCHING_STARTS);
          return finish(before.with(EditedPairs.refit(before.match, pairs)), folder, progress);
        });
  }

  private static void checkCount(List<ImageInput> inputs, List<ImageInput> withUnusable) {
    Limits.checkFields("The input", inputs.size());
    if (inputs.size() == 1 && inputs.get(0).origin().files().size() > 1) {
      throw new InputException(
          inputs.get(0).origin().files().get(0).getParent()
              + " is taken for one volume of B-scans, and a montage needs two or more. Add the others, or leave out the volumes option if its files are fields or stacks.");
    }
    if (inputs.size() < 2 && inputs.size() == withUnusable.size()) {
      throw new InputException(
          "A montage needs two fields or more, and there "
              + (inputs.isEmpty() ? "is none" : "is one")
              + ". Give all fields of one eye.");
    }
  }

  private static void checkExports(MontageSettings settings, Output output) {
    if (!output.path().isPresent()
        && (settings.has(Extra.LANDMARKS) || settings.has(Extra.TILES))) {
      throw new InputException(
          "Exports have no effect without an output folder. Name one, or turn them off.");
    }
  }

  private static MontageMatch register(FieldSet set, MontageSettings settings, Progress progress) {
    Eye eye =
        settings
            .optics()
            .eye(set.remaining().stream().map(LoadedField::source).collect(Collectors.toList()));
    progress.step("Finding landmarks", DETECTING_STARTS);
    List<PreparedField> fields = set.prepare(settings.isGeometryOnly(), progress);
    progress.step("Matching", MATCHING_STARTS);
    String reference =
        settings.reference() == null
            ? VolumeSet.onlyPhotograph(set.remaining())
            : settings.reference();
    return new Aligner(
            fields,
            reference,
            new AlignmentOptions(eye, MatchOptions.defaults(), false),
            progress.part(MATCHING_STARTS, RENDERING_STARTS))
        .run();
  }

  static Optional<MontagePixels> render(RegisteredFields registered, Progress progress) {
    Optional<MontagePixels> rendering =
        registered.settings.isCoordinatesOnly()
            ? Optional.empty()
            : Optional.of(
                new MontagePixels(registered, progress.part(RENDERING_STARTS, WRITING_STARTS)));
    progress.checkCancelled();
    return rendering;
  }

  static ResultFiles files(
      RegisteredFields registered, Optional<MontagePixels> rendering, Progress progress) {
    progress.step("Writing the results", WRITING_STARTS);
    return new ResultFiles(registered, rendering, progress.part(WRITING_STARTS, 1));
  }

  private static MontageResult finish(
      RegisteredFields registered, Optional<OutputFolder> folder, Progress progress) {
    Optional<MontagePixels> rendering = render(registered, progress);
    if (folder.isPresent()) {
      ResultFiles files = files(registered, rendering, progress);
      folder.get().write(files.results(), files.exports(), progress);
    }
    return new MontageResult(registered, rendering, folder);
  }
}
