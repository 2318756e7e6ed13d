package retinamontage.fiji;

import ij.ImagePlus;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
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
import retinamontage.workflow.ImageMatcher;
import retinamontage.workflow.MatchResult;
import retinamontage.workflow.MatchSettings;
import retinamontage.workflow.Output;

/** Matches two open images, draws the pairs on them, and shows the result. */
@Plugin(type = Command.class, name = "Match Retinal Landmarks...", headless = true)
public final class MatchRetinalLandmarks extends RegistrationCommand {
  /** Whether a macro gets the stack, the blend and the checkerboard as windows. */
  private static final Option<Boolean> VIEWS = Option.ofSwitch("views").or(true);

  @Parameter(type = ItemIO.OUTPUT)
  @Nullable ImagePlus figure;

  @Override
  List<Option<?>> options() {
    return optionsOf(
        Commands.MATCH,
        CommonInputs.FIXED,
        CommonInputs.MOVING,
        CommonInputs.MANAGED_LANDMARKS,
        VIEWS,
        CommonInputs.REVIEW,
        RESULTS);
  }

  @Override
  void prepareDialog() {
    super.prepareDialog();
    List<ImagePlus> images = Windows.openImages();
    if (images.size() < 2) {
      throw new InputException("Matching needs two images of one retina. Open both first.");
    }
    images.sort(
        Comparator.comparing(Windows::isResult)
            .thenComparing(image -> image.getRoi() == null && image.getOverlay() == null));
    suggest(CommonInputs.FIXED, images.get(0));
    suggest(CommonInputs.MOVING, images.get(1));
  }

  @Override
  void execute(Progress progress) {
    List<ImagePlus> both = Arrays.asList(image(CommonInputs.FIXED), image(CommonInputs.MOVING));
    ResultWindows windows = windows();
    windows.showPairsBy((match, steps) -> show(match, both, windows, steps));
    ManagedLandmarks landmarks = new ManagedLandmarks(given, both);
    boolean saves = given.has(Arguments.OUTPUT);
    MatchResult result =
        ImageMatcher.match(
            landmarks.input(both.get(0), Arguments.ofFixed(given)),
            landmarks.input(both.get(1), Arguments.ofMoving(given)),
            MatchSettings.of(saves ? given : given.without(Options.WARPED)),
            Output.of(given),
            progress);
    // Once files are written, Esc must not report that nothing was.
    show(result, both, windows, saves ? Progress.NONE : progress);
    offerTable(result.table(), ResultWindows.TABLE);
    finish(result);
  }

  private void show(
      MatchResult result, List<ImagePlus> both, ResultWindows windows, Progress progress) {
    furtherViews(result, progress).forEach(windows::show);
    result.addOverlays(both.get(0), both.get(1));
    windows.log(result.messages());
    figure = isFromDialog ? result.figure() : windows.show(result.figure());
  }

  private List<ImagePlus> furtherViews(MatchResult result, Progress progress) {
    List<ImagePlus> images = new ArrayList<>();
    if (given.has(Options.WARPED)) {
      images.add(result.warped(progress));
    }
    if (isFromDialog) {
      images.add(result.stack(progress));
    } else if (given.has(VIEWS)) {
      Collections.addAll(images, result.stack(progress), result.blend(), result.checkerboard());
    }
    return images;
  }
}
