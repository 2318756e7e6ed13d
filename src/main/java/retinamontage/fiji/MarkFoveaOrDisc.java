package retinamontage.fiji;

import ij.ImagePlus;
import ij.gui.Roi;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.scijava.command.Command;
import org.scijava.plugin.Plugin;
import retinamontage.core.Choices;
import retinamontage.core.InputException;
import retinamontage.core.Progress;
import retinamontage.eye.EyeLandmark;
import retinamontage.io.roi.RoiOutline;
import retinamontage.io.roi.RoiWriter;
import retinamontage.option.Option;
import retinamontage.option.Option.Page;
import retinamontage.surface.Point2;

/** Turns a click into a named point in the overlay, which overrides the detector. */
@Plugin(type = Command.class, name = "Mark Fovea or Optic Disc...", headless = true)
public final class MarkFoveaOrDisc extends RetinaCommand {
  private static final Option<String> SPOT =
      Option.ofText("spot")
          .or("fovea")
          .offering("fovea", "disc")
          .help("An earlier mark of that spot is replaced.")
          .row(Page.MAIN, "The selection marks the");

  @Override
  List<Option<?>> options() {
    return Arrays.asList(
        CommonInputs.IMAGE.help("Its selection is one point, or an area around the spot."), SPOT);
  }

  @Override
  void prepareDialog() {
    suggest(
        CommonInputs.IMAGE,
        Windows.activeImage("Open an image of the retina, and click the fovea or the disc."));
  }

  @Override
  void execute(Progress progress) {
    ImagePlus shown = imageOrActive(CommonInputs.IMAGE);
    String spot = given.get(SPOT);
    EyeLandmark landmark =
        EyeLandmark.named(spot)
            .orElseThrow(
                () -> InputException.format("There is no spot \"%s\". Use fovea or disc.", spot));
    Roi selection = shown.getRoi();
    Optional<Point2> center =
        Optional.ofNullable(selection)
            .filter(roi -> roi.isArea() || (roi.getType() == Roi.POINT && roi.size() == 1))
            .flatMap(RoiOutline::middle);
    if (!center.isPresent()) {
      throw InputException.format(
          "Click one point on the %s of %s first, or draw an oval around it.",
          landmark.words, shown.getTitle());
    }
    for (Roi earlier : Selections.inOverlay(shown)) {
      if (earlier.getType() == Roi.POINT
          && EyeLandmark.named(earlier.getName()).equals(Optional.of(landmark))) {
        shown.getOverlay().remove(earlier);
      }
    }
    Roi mark = RoiWriter.pointRoi(Collections.singletonList(center.get()));
    mark.setName(Choices.label(landmark));
    Selections.addToOverlay(shown, Collections.singletonList(mark));
    shown.deleteRoi();
  }
}
