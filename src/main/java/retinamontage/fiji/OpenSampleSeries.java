package retinamontage.fiji;

import ij.ImagePlus;
import ij.ImageStack;
import org.scijava.command.Command;
import org.scijava.plugin.Plugin;
import retinamontage.core.Progress;

/** Opens the simulated visits of {@code test-images/series/}, which the jar holds, as a stack. */
@Plugin(type = Command.class, name = "Open Sample Series", headless = true)
public final class OpenSampleSeries extends RetinaCommand {
  private static final int VISITS = 3;

  @Override
  void execute(Progress progress) {
    ImageStack stack = new ImageStack();
    for (int visit = 1; visit <= VISITS; visit++) {
      stack.addSlice(OpenSampleImages.read("series/visit-" + visit + ".jpg").getProcessor());
    }
    ImagePlus visits = new ImagePlus("visits", stack);
    visits.setProperty("Info", OpenSampleImages.INFO);
    visits.setDimensions(1, 1, VISITS);
    visits.getCalibration().frameInterval = 1;
    visits.getCalibration().setTimeUnit("year");
    Windows.show(visits);
    Windows.log(
        "These yearly visits and their lesion are simulated on a photograph by Mikael Häggström (CC0). Now run Align Retinal Series..., and press OK.");
  }
}
