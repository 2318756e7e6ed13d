package retinamontage.fiji;

import ij.ImagePlus;
import ij.gui.PointRoi;
import ij.gui.Roi;
import java.util.List;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import retinamontage.core.Progress;
import retinamontage.option.Arguments;
import retinamontage.option.Commands;
import retinamontage.option.Option;
import retinamontage.workflow.ImageInput;
import retinamontage.workflow.LandmarkDetector;
import retinamontage.workflow.Output;

/**
 * Leaves landmarks on an image as a point selection, after any points that the user has clicked.
 */
@Plugin(type = Command.class, name = "Detect Retinal Landmarks...", headless = true)
public final class DetectRetinalLandmarks extends RetinaCommand {
  @Parameter(type = ItemIO.OUTPUT)
  int found;

  @Override
  List<Option<?>> options() {
    return optionsOf(
        Commands.DETECT,
        CommonInputs.IMAGE.help("Its own points are kept. An area selection limits the search."));
  }

  @Override
  void prepareDialog() {
    suggest(CommonInputs.IMAGE, Windows.activeImage("Open an image of the retina first."));
  }

  @Override
  void execute(Progress progress) {
    ImagePlus shown = imageOrActive(CommonInputs.IMAGE);
    LandmarkDetector.Result result =
        LandmarkDetector.detect(
            ImageInput.of(shown).with(given),
            given.get(Arguments.COUNT),
            Output.of(given),
            progress);
    found = result.points().size();
    Roi own = shown.getRoi();
    if (own instanceof PointRoi) {
      // A copy of the user's selection keeps its name, its look and its counters.
      PointRoi longer = (PointRoi) own.clone();
      result
          .points()
          .subList(own.size(), found)
          .forEach(point -> longer.addPoint(point.x, point.y));
      shown.setRoi(longer);
    } else {
      Selections.select(shown, result.selection());
    }
    Windows.log(result.messages());
  }
}
