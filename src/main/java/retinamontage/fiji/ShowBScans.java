package retinamontage.fiji;

import ij.ImagePlus;
import ij.WindowManager;
import java.awt.GraphicsEnvironment;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.scijava.command.Command;
import org.scijava.plugin.Plugin;
import retinamontage.core.InputException;
import retinamontage.core.Progress;
import retinamontage.option.Option;
import retinamontage.option.Option.Page;
import retinamontage.workflow.PointMapper;

/** Ties an OCT scan to an image that it was registered with, so that pointing shows its B-scans. */
@Plugin(type = Command.class, name = "Show B-scans Beside Image...")
public final class ShowBScans extends RetinaCommand {
  private static final Option<ImagePlus> SCAN =
      CommonInputs.image("volume", "OCT scan")
          .help(
              "A stack of B-scans, a fused volume, or the infrared image of a device's lines or circles.");

  @Override
  List<Option<?>> options() {
    return Arrays.asList(
        CommonInputs.IMAGE.help("The photograph or the montage to point at."),
        SCAN,
        ChosenRegistration.REGISTRATION.row(
            Page.MAIN, "Registration (empty = of the open images)"));
  }

  @Override
  void prepareDialog() {
    Map<Boolean, List<ImagePlus>> open =
        Windows.openImages().stream().collect(Collectors.partitioningBy(OpenScan::mayBeOne));
    List<ImagePlus> scans = open.getOrDefault(true, Collections.emptyList());
    List<ImagePlus> images = open.getOrDefault(false, Collections.emptyList());
    if (scans.isEmpty() || images.isEmpty()) {
      throw new InputException(
          "Open an OCT scan, and a photograph or a montage that it was registered with.");
    }
    suggest(SCAN, Collections.min(scans, Comparator.comparing(Windows::isResult)));
    suggest(
        CommonInputs.IMAGE,
        images.contains(WindowManager.getCurrentImage())
            ? WindowManager.getCurrentImage()
            : images.get(0));
  }

  @Override
  void execute(Progress progress) {
    if (GraphicsEnvironment.isHeadless()) {
      throw new InputException("Showing B-scans needs a display.");
    }
    ImagePlus view = imageOrActive(CommonInputs.IMAGE);
    ImagePlus scan = image(SCAN);
    PointMapper mapper =
        ChosenRegistration.of(given, Optional.of(view))
            .orElseGet(() -> ChosenRegistration.amongOpenImages(scan.getTitle()));
    mapper.checkSize(mapper.nameOf(view), view);
    String name =
        ScanViews.scanName(mapper, scan)
            .orElseThrow(
                () ->
                    InputException.format(
                        "%s is no OCT scan of this registration, which has %s. Open the scan under its name.",
                        scan.getTitle(), String.join(", ", mapper.names())));
    mapper.cautions().forEach(Windows::log);
    // A macro may have named them by their files.
    Stream.of(view, scan).filter(image -> image.getWindow() == null).forEach(Windows::show);
    ScanViews.show(
        OpenScan.of(scan, progress), name, mapper, Collections.singletonList(view), progress);
  }
}
