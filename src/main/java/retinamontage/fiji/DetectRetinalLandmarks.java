package retinamontage.fiji;

import ij.ImagePlus;
import ij.gui.PointRoi;
import ij.gui.Roi;
import java.io.File;
import org.jspecify.annotations.Nullable;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import retinamontage.core.Progress;
import retinamontage.workflow.LandmarkDetector;

/**
 * Leaves landmarks on an image as a point selection, after any points that the user has clicked.
 */
@Plugin(
    type = Command.class,
    menuPath = RetinaCommand.MENU + "Detect Retinal Landmarks...",
    attrs = @Attr(name = Recording.NOT_BY_FIJI),
    headless = true)
public final class DetectRetinalLandmarks extends FileCommand {
  @Parameter(
      label = "Image",
      description = "Its own points are kept. An area selection limits the search.",
      autoFill = false,
      persist = false,
      required = false)
  @Nullable ImagePlus image;

  @Parameter(
      label = "Landmarks (at most)",
      description = "The strongest are taken, spread over the field.",
      min = "1",
      attrs = @Attr(name = KEPT),
      persist = false,
      required = false)
  int count = LandmarkDetector.DEFAULT_COUNT;

  @Parameter(
      label = CommonInputs.CHANNEL_LABEL,
      description = CommonInputs.CHANNEL_HELP,
      min = "0",
      attrs = {@Attr(name = EXPERT), @Attr(name = KEPT)},
      persist = false,
      required = false)
  int channel;

  @Parameter(
      label = "Mask file (optional)",
      description = "Area ROIs, or an image that is 0 where no landmarks are wanted.",
      attrs = @Attr(name = EXPERT),
      persist = false,
      required = false)
  @Nullable File mask;

  @Parameter(type = ItemIO.OUTPUT)
  int found;

  @Override
  void prepareDialog(InputDialog dialog) {
    dialog.describe("output", "A .roi file or a .csv table. Empty: nothing is saved.");
    image = Windows.activeImage("Open an image of the retina first.");
  }

  @Override
  void execute(Progress progress) {
    ImagePlus shown = CommonInputs.imageOrActive(image, "image");
    LandmarkDetector.Result result =
        LandmarkDetector.detect(
            CommonInputs.input(shown, channel, mask), count, output(), progress);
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
