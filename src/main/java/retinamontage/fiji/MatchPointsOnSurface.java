package retinamontage.fiji;

import ij.ImagePlus;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import retinamontage.core.InputException;
import retinamontage.core.Progress;
import retinamontage.matching.MatchOptions;
import retinamontage.workflow.ImageInput;
import retinamontage.workflow.PointMatchResult;
import retinamontage.workflow.PointMatchSettings;
import retinamontage.workflow.PointMatcher;
import retinamontage.workflow.PointsInput;
import retinamontage.workflow.SurfaceOptions;

/** Matches the points of two images or files on any surfaces, and shows the pairs. */
@Plugin(
    type = Command.class,
    menuPath = RetinaCommand.MENU + "Match Points on Surface...",
    attrs = @Attr(name = Recording.NOT_BY_FIJI),
    headless = true)
public final class MatchPointsOnSurface extends FolderCommand {
  private static final String SAME = "same";
  private static final String FILE_HELP =
      "A CSV table, .roi file or ROI zip. Empty: the image's points or overlay.";
  private static final String SHAPE_HELP =
      "The degrees that the image spans (sphere and cylinder 360, fisheye 180, mirror 220), a"
          + " cone's apex angle (90), or an ellipsoid's axes (4,3,4).";
  private static final String SIZE_HELP =
      "For a point file without its image, such as 2048x1024. Empty: guessed from the points.";

  @Parameter(
      label = "Fixed image",
      description = "The reference image. None: match its point file alone.",
      attrs = @Attr(name = ImageChooser.OPTIONAL),
      autoFill = false,
      persist = false,
      required = false)
  @Nullable ImagePlus fixed;

  @Parameter(
      label = "Moving image",
      description = "The image to match to it. None: match its point file alone.",
      attrs = @Attr(name = ImageChooser.OPTIONAL),
      autoFill = false,
      persist = false,
      required = false)
  @Nullable ImagePlus moving;

  @Parameter(
      label = "Fixed point file (optional)",
      description = FILE_HELP,
      persist = false,
      required = false)
  @Nullable File fixedlandmarks;

  @Parameter(
      label = "Moving point file (optional)",
      description = FILE_HELP,
      persist = false,
      required = false)
  @Nullable File movinglandmarks;

  @Parameter(
      label = "Take points from the ROI Manager",
      description = "Each ROI counts for the image that it is named after, or was drawn on.",
      persist = false,
      required = false)
  boolean roimanager;

  @Parameter(
      label = "Surface",
      description =
          "What the image shows. A sphere is an equirectangular panorama,"
              + " and a mirror is parabolic.",
      choices = {"plane", "sphere", "fisheye", "mirror", "ellipsoid", "cylinder", "cone"},
      attrs = @Attr(name = KEPT),
      persist = false,
      required = false)
  String surface = "plane";

  @Parameter(
      label = "Shape (optional)",
      description = SHAPE_HELP,
      attrs = @Attr(name = KEPT),
      persist = false,
      required = false)
  String shape = "";

  @Parameter(
      label = "Image size (optional)",
      description = SIZE_HELP,
      attrs = @Attr(name = EXPERT),
      persist = false,
      required = false)
  String size = "";

  @Parameter(
      label = "Moving surface",
      description = "What the moving image shows, where that differs.",
      choices = {SAME, "plane", "sphere", "fisheye", "mirror", "ellipsoid", "cylinder", "cone"},
      attrs = @Attr(name = EXPERT),
      persist = false,
      required = false)
  String movingsurface = SAME;

  @Parameter(
      label = "Moving shape (optional)",
      description = SHAPE_HELP,
      attrs = @Attr(name = EXPERT),
      persist = false,
      required = false)
  String movingshape = "";

  @Parameter(
      label = "Moving image size (optional)",
      description = SIZE_HELP,
      attrs = @Attr(name = EXPERT),
      persist = false,
      required = false)
  String movingsize = "";

  @Parameter(
      label = "Pair all points, however doubtful",
      description = "Gives every point of the shorter list a partner, and never refuses.",
      attrs = @Attr(name = EXPERT),
      persist = false,
      required = false)
  boolean complete;

  @Parameter(
      label = "Never mirrored",
      description = "Otherwise the mirrored arrangement is tried too, and the Log says which won.",
      attrs = @Attr(name = EXPERT),
      persist = false,
      required = false)
  boolean nomirror;

  @Parameter(
      label = "Neighbourhood size (k)",
      description = "How many points make up each one's neighbourhood, 2 to 12.",
      attrs = {@Attr(name = EXPERT), @Attr(name = KEPT)},
      persist = false,
      required = false)
  int neighbors = MatchOptions.DEFAULT_NEIGHBORS;

  @Parameter(
      label = "Simplex dimension (h)",
      description = "1 compares edges, 2 triangles, and 3 groups of four points.",
      attrs = {@Attr(name = EXPERT), @Attr(name = KEPT)},
      persist = false,
      required = false)
  int dimension = MatchOptions.DEFAULT_DIMENSION;

  @Parameter(type = ItemIO.OUTPUT)
  @Nullable ImagePlus figure;

  @Parameter(type = ItemIO.OUTPUT)
  boolean mirrored;

  @Override
  void prepareDialog(InputDialog dialog) {
    dialog.describe(
        "more", "A second surface, image sizes, mirroring, and the matcher's settings.");
    List<ImagePlus> marked = Windows.openImages();
    marked.removeIf(Windows::isResult);
    marked.removeIf(image -> image.getRoi() == null && image.getOverlay() == null);
    if (marked.size() >= 2) {
      fixed = marked.get(0);
      moving = marked.get(1);
    }
  }

  @Override
  void execute(Progress progress) {
    checkSources();
    if (roimanager) {
      Windows.log(managedRois().notes());
    }
    SurfaceOptions fixedOptions = options(surface, shape, size);
    PointsInput fixedInput = input(fixed, fixedlandmarks, "fixed");
    PointsInput movingInput = input(moving, movinglandmarks, "moving");
    PointMatchResult result =
        PointMatcher.match(
            fixedOptions.applyTo(fixedInput),
            options(SAME.equals(movingsurface) ? "" : movingsurface, movingshape, movingsize)
                .following(fixedOptions, movingInput)
                .applyTo(movingInput),
            PointMatchSettings.defaults()
                .withComplete(complete)
                .withMirroring(!nomirror)
                .withNeighbors(neighbors)
                .withDimension(dimension),
            output(),
            progress);
    Optional.ofNullable(fixed).ifPresent(result::addFixedOverlay);
    Optional.ofNullable(moving).ifPresent(result::addMovingOverlay);
    Windows.log(result.messages());
    mirrored = result.isMirrored();
    figure = result.figure();
    Windows.showResult(figure);
    showTable(result.table(), ResultWindows.TABLE);
  }

  private void checkSources() {
    if (fixed != null && moving != null && fixed.getID() == moving.getID()) {
      throw new InputException(
          fixed.getTitle()
              + " is both the fixed and the moving image. Choose two different images.");
    }
    if (roimanager
        && CommonInputs.path(fixedlandmarks).isPresent()
        && CommonInputs.path(movinglandmarks).isPresent()) {
      throw new InputException(
          "The ROI Manager option has no effect with two point files. Turn it off, or leave out a"
              + " file.");
    }
  }

  private static SurfaceOptions options(String name, String numbers, String imageSize) {
    return new SurfaceOptions(
        CommonInputs.text(name), CommonInputs.text(numbers), CommonInputs.text(imageSize));
  }

  private PointsInput input(@Nullable ImagePlus image, @Nullable File points, String key) {
    Optional<Path> file = CommonInputs.path(points);
    if (image == null) {
      return PointsInput.of(
          file.orElseThrow(
              () ->
                  new InputException(
                      "The "
                          + key
                          + " points are missing. Give an open image as "
                          + key
                          + ", or a point file as "
                          + key
                          + "landmarks.")));
    }
    ImageInput input = ImageInput.of(CommonInputs.image(image, key));
    if (file.isPresent()) {
      return PointsInput.of(input.withLandmarks(file.get()));
    }
    return PointsInput.of(roimanager ? input.withLandmarks(managedRois().of(image)) : input);
  }

  private ManagedRois managedRois() {
    List<ImagePlus> both = new ArrayList<>(Arrays.asList(fixed, moving));
    both.removeIf(Objects::isNull);
    return ManagedRois.among(both);
  }
}
