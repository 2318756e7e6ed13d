package retinamontage.fiji;

import ij.ImagePlus;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import retinamontage.core.InputException;
import retinamontage.core.Progress;
import retinamontage.option.Arguments;
import retinamontage.option.Commands;
import retinamontage.option.Option;
import retinamontage.option.Options;
import retinamontage.option.Settings;
import retinamontage.workflow.Output;
import retinamontage.workflow.PointMatchResult;
import retinamontage.workflow.PointMatchSettings;
import retinamontage.workflow.PointMatcher;
import retinamontage.workflow.PointsInput;

/** Matches the points of two images or files on any surfaces, and shows the pairs. */
@Plugin(type = Command.class, name = "Match Points on Surface...", headless = true)
public final class MatchPointsOnSurface extends TableCommand {
  private static final Option<ImagePlus> FIXED =
      CommonInputs.FIXED
          .help("The reference image. None: match its point file alone.")
          .styled(ImageChooser.OPTIONAL);

  private static final Option<ImagePlus> MOVING =
      CommonInputs.MOVING
          .help("The image to match to it. None: match its point file alone.")
          .styled(ImageChooser.OPTIONAL);

  @Parameter(type = ItemIO.OUTPUT)
  @Nullable ImagePlus figure;

  @Parameter(type = ItemIO.OUTPUT)
  boolean mirrored;

  @Override
  List<Option<?>> options() {
    return optionsOf(Commands.MATCH_POINTS, FIXED, MOVING, CommonInputs.MANAGED_LANDMARKS, RESULTS);
  }

  @Override
  void prepareDialog() {
    List<ImagePlus> marked = Windows.openImages();
    marked.removeIf(Windows::isResult);
    marked.removeIf(image -> image.getRoi() == null && image.getOverlay() == null);
    if (marked.size() >= 2) {
      suggest(FIXED, marked.get(0));
      suggest(MOVING, marked.get(1));
    }
  }

  @Override
  void execute(Progress progress) {
    ManagedLandmarks landmarks = new ManagedLandmarks(given, images());
    PointMatchSettings settings = PointMatchSettings.of(given);
    PointMatchResult result =
        PointMatcher.match(
            settings.placeFixed(input(FIXED, Arguments.ofFixed(given), landmarks)),
            settings.placeMoving(input(MOVING, Arguments.ofMoving(given), landmarks)),
            settings,
            Output.of(given),
            progress);
    given.find(FIXED).ifPresent(result::addFixedOverlay);
    given.find(MOVING).ifPresent(result::addMovingOverlay);
    Windows.log(result.messages());
    mirrored = result.isMirrored();
    figure = result.figure();
    Windows.showResult(figure);
    showTable(result.table(), ResultWindows.TABLE);
  }

  private List<ImagePlus> images() {
    List<ImagePlus> images = new ArrayList<>();
    given.find(FIXED).ifPresent(images::add);
    given.find(MOVING).ifPresent(images::add);
    if (images.size() == 2 && images.get(0).getID() == images.get(1).getID()) {
      throw new InputException(
          images.get(0).getTitle()
              + " is both the fixed and the moving image. Choose two different images.");
    }
    return images;
  }

  private PointsInput input(Option<ImagePlus> image, Settings ofList, ManagedLandmarks landmarks) {
    if (given.has(image)) {
      return PointsInput.of(landmarks.input(image(image), ofList));
    }
    if (!ofList.has(Options.LANDMARKS)) {
      throw InputException.format(
          "The %1$s points are missing. Give an open image as %1$s, or a point file as %1$slandmarks.",
          image.key());
    }
    return PointsInput.of(ofList.get(Options.LANDMARKS));
  }
}
