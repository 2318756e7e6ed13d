package retinamontage.fiji;

import ij.ImagePlus;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import retinamontage.core.InputException;
import retinamontage.core.Progress;
import retinamontage.eye.CameraKind;
import retinamontage.matching.MatchOptions;
import retinamontage.workflow.Anatomy;
import retinamontage.workflow.ImageInput;
import retinamontage.workflow.ImageMatcher;
import retinamontage.workflow.MatchResult;
import retinamontage.workflow.MatchSettings;
import retinamontage.workflow.Optics;
import retinamontage.workflow.Review;

/** Matches two open images, draws the pairs on them, and shows the table and both side by side. */
@Plugin(
    type = Command.class,
    menuPath = RetinaCommand.MENU + "Match Retinal Landmarks...",
    attrs = @Attr(name = Recording.NOT_BY_FIJI),
    headless = true)
public final class MatchRetinalLandmarks extends RegistrationCommand {
  @Parameter(
      label = "Fixed image",
      description = "The reference image.",
      autoFill = false,
      persist = false,
      required = false)
  @Nullable ImagePlus fixed;

  @Parameter(
      label = "Moving image",
      description = "The image to match to it.",
      autoFill = false,
      persist = false,
      required = false)
  @Nullable ImagePlus moving;

  @Parameter(
      label = "Fixed landmark file (optional)",
      description =
          "A .roi file, ROI zip or CSV table. Empty: the image's points, else detected ones.",
      attrs = @Attr(name = EXPERT),
      persist = false,
      required = false)
  @Nullable File fixedlandmarks;

  @Parameter(
      label = "Moving landmark file (optional)",
      description =
          "A .roi file, ROI zip or CSV table. Empty: the image's points, else detected ones.",
      attrs = @Attr(name = EXPERT),
      persist = false,
      required = false)
  @Nullable File movinglandmarks;

  @Parameter(
      label = "Take landmarks from the ROI Manager",
      description = "Each ROI counts for the image that it is named after, or was drawn on.",
      persist = false,
      required = false)
  boolean roimanager;

  @Parameter(
      label = "Paired (landmarks in partner order)",
      description = "Fits point 1 to point 1 and so on, and flags the pairs that disagree.",
      attrs = @Attr(name = EXPERT),
      persist = false,
      required = false)
  boolean paired;

  @Parameter(attrs = @Attr(name = SCRIPTS_ONLY), persist = false, required = false)
  int movingchannel;

  /** With the dialog, an area selection on the image does the same. */
  @Parameter(attrs = @Attr(name = SCRIPTS_ONLY), persist = false, required = false)
  @Nullable File fixedmask;

  @Parameter(attrs = @Attr(name = SCRIPTS_ONLY), persist = false, required = false)
  @Nullable File movingmask;

  @Parameter(attrs = @Attr(name = SCRIPTS_ONLY), persist = false, required = false)
  double movingfieldofview;

  /** Whether the review window opens, as it does after the dialog. */
  @Parameter(attrs = @Attr(name = SCRIPTS_ONLY), persist = false, required = false)
  boolean review;

  @Parameter(attrs = @Attr(name = SCRIPTS_ONLY), persist = false, required = false)
  @Nullable File edits;

  @Parameter(
      label = "Moving image's camera",
      description = "Where it differs from the fixed image's.",
      choices = {"same", "auto", "fundus", "scanner", "wide-field", "flat"},
      attrs = @Attr(name = EXPERT),
      persist = false,
      required = false)
  String movingcamera = "same";

  @Parameter(
      label = "Neighbourhood size (k)",
      description = "How many landmarks make up each one's neighbourhood, 2 to 12.",
      attrs = {@Attr(name = EXPERT), @Attr(name = KEPT)},
      persist = false,
      required = false)
  int neighbors = MatchOptions.DEFAULT_NEIGHBORS;

  @Parameter(
      label = "Simplex dimension (h)",
      description = "1 compares edges, 2 triangles, and 3 groups of four landmarks.",
      attrs = {@Attr(name = EXPERT), @Attr(name = KEPT)},
      persist = false,
      required = false)
  int dimension = MatchOptions.DEFAULT_DIMENSION;

  @Parameter(
      label = "Show views for checking by eye",
      description =
          "A checkerboard, a two-colour blend, and a stack of both images to flick through.",
      attrs = @Attr(name = KEPT),
      persist = false,
      required = false)
  boolean views = true;

  @Parameter(
      label = "Make the warped moving image",
      description = "The moving image on the fixed one's pixels, calibrated and in its own type.",
      attrs = @Attr(name = KEPT),
      persist = false,
      required = false)
  boolean warped;

  /** In a dialog, {@link MarkFoveaOrDisc} and the headers take the place of these three. */
  @Parameter(attrs = @Attr(name = SCRIPTS_ONLY), persist = false, required = false)
  String fovea = "";

  @Parameter(attrs = @Attr(name = SCRIPTS_ONLY), persist = false, required = false)
  String disc = "";

  @Parameter(attrs = @Attr(name = SCRIPTS_ONLY), persist = false, required = false)
  String laterality = "";

  @Parameter(type = ItemIO.OUTPUT)
  @Nullable ImagePlus figure;

  @Override
  void prepareDialog(InputDialog dialog) {
    dialog.describe(
        "more",
        "Landmarks from files or the ROI Manager, the channel, the matcher's settings, and OCT.");
    review = true;
    List<ImagePlus> images = Windows.openImages();
    if (images.size() < 2) {
      throw new InputException("Matching needs two images of one retina. Open both first.");
    }
    images.sort(
        Comparator.comparing(Windows::isResult)
            .thenComparing(image -> image.getRoi() == null && image.getOverlay() == null));
    fixed = images.get(0);
    moving = images.get(1);
  }

  @Override
  void execute(Progress progress) {
    ImagePlus fixedImage = CommonInputs.image(fixed, "fixed");
    ImagePlus movingImage = CommonInputs.image(moving, "moving");
    List<ImagePlus> both = Arrays.asList(fixedImage, movingImage);
    ResultWindows windows = new ResultWindows();
    reviewIf(
        review,
        (edited, steps) -> edited.match().ifPresent(match -> show(match, both, windows, steps)));
    checkLandmarkSources();
    if (roimanager) {
      Windows.log(ManagedRois.among(both).notes());
    }
    MatchResult result =
        ImageMatcher.match(
            marked(
                CommonInputs.input(fixedImage, channel, fixedmask),
                fixedImage,
                fixedlandmarks,
                both),
            marked(
                CommonInputs.input(
                    movingImage, movingchannel == 0 ? channel : movingchannel, movingmask),
                movingImage,
                movinglandmarks,
                both),
            settings(),
            output(),
            progress);
    // Once files are written, Esc must not report that nothing was.
    show(result, both, windows, CommonInputs.path(output).isPresent() ? Progress.NONE : progress);
    offerReview(Review.of(result, output()));
  }

  private void show(
      MatchResult result, List<ImagePlus> both, ResultWindows windows, Progress progress) {
    furtherViews(result, progress).forEach(windows::show);
    result.addOverlays(both.get(0), both.get(1));
    Windows.log(result.messages());
    figure = windows.show(result.figure());
    showTable(result.table(), ResultWindows.TABLE);
  }

  private List<ImagePlus> furtherViews(MatchResult result, Progress progress) {
    List<ImagePlus> images = new ArrayList<>();
    if (warped) {
      images.add(result.warped(progress));
    }
    if (views) {
      Collections.addAll(images, result.stack(progress), result.blend(), result.checkerboard());
    }
    return images;
  }

  private void checkLandmarkSources() {
    if (roimanager
        && CommonInputs.path(fixedlandmarks).isPresent()
        && CommonInputs.path(movinglandmarks).isPresent()) {
      throw new InputException(
          "The ROI Manager option has no effect when both images have a landmark file. Turn it off,"
              + " or leave out a file.");
    }
  }

  private ImageInput marked(
      ImageInput plain, ImagePlus image, @Nullable File landmarks, List<ImagePlus> both) {
    ImageInput input = plain.withEnFace(enFace());
    Optional<Path> file = CommonInputs.path(landmarks);
    if (file.isPresent()) {
      return input.withLandmarks(file.get());
    }
    return roimanager ? input.withLandmarks(ManagedRois.among(both).of(image)) : input;
  }

  /** A dialog and its recording always hold k and h, so only other values count as given. */
  private MatchSettings settings() {
    Optics optics = optics();
    if (!movingcamera.equals("same")) {
      optics = optics.withMovingCamera(CameraKind.labelled(movingcamera).orElse(null));
    }
    if (movingfieldofview != 0) {
      optics = optics.withMovingFieldOfViewDegrees(movingfieldofview);
    }
    MatchSettings settings =
        MatchSettings.defaults()
            .withOptics(optics)
            .withGeometryOnly(geometryonly)
            .withAnatomy(CommonInputs.anatomy(Anatomy.defaults(), fovea, disc, laterality))
            .withPaired(paired)
            .withWarpedImage(warped && CommonInputs.path(output).isPresent());
    settings = CommonInputs.path(edits).map(settings::withEdits).orElse(settings);
    boolean tuned =
        neighbors != MatchOptions.DEFAULT_NEIGHBORS || dimension != MatchOptions.DEFAULT_DIMENSION;
    return tuned ? settings.withNeighbors(neighbors).withDimension(dimension) : settings;
  }
}
