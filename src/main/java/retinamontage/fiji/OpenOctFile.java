package retinamontage.fiji;

import ij.ImagePlus;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import retinamontage.core.InputException;
import retinamontage.core.Progress;
import retinamontage.io.image.DeviceImages;
import retinamontage.option.Option;
import retinamontage.option.Option.Page;

/** Opens an OCT device's export, so that the other commands can take it. */
@Plugin(type = Command.class, name = "Open OCT File...", headless = true)
public final class OpenOctFile extends RetinaCommand {
  private static final Option<Path> FILE =
      Option.ofPath("file")
          .help("A Heidelberg .vol file or XML export, or a Cirrus .img cube.")
          .row(Page.MAIN, "File (.vol, .xml or .img)");

  /** On in the dialog, and off in a macro that does not name it. */
  static final Option<Boolean> BESIDE =
      Option.ofSwitch("beside")
          .help(
              "Pointing at the fundus then shows the B-scan there, with its surfaces. Hold Shift to keep it.")
          .row(Page.MAIN, "Show the B-scans beside the fundus");

  @Parameter(type = ItemIO.OUTPUT)
  @Nullable ImagePlus scan;

  @Override
  List<Option<?>> options() {
    return Arrays.asList(FILE, BESIDE);
  }

  @Override
  void prepareDialog() {
    suggest(BESIDE, true);
  }

  @Override
  void execute(Progress progress) {
    Path path =
        given
            .find(FILE)
            .orElseThrow(
                () -> new InputException("The file is missing. Choose a .vol, .xml or .img file."));
    scan = DeviceImages.open(path, progress);
    Windows.show(scan);
    if (given.has(BESIDE)) {
      showBeside(scan, path, progress);
    }
  }

  private static void showBeside(ImagePlus opened, Path path, Progress progress) {
    Optional<ImagePlus> infrared = Optional.of(opened);
    if (opened.getStackSize() > 1) {
      infrared = DeviceImages.openInfrared(path);
      infrared.ifPresent(Windows::showResult);
    }
    if (OpenScan.mayBeOne(opened)) {
      infrared.ifPresent(
          view ->
              ScanViews.show(
                  OpenScan.of(opened, progress),
                  Collections.singletonList(view),
                  any -> DeviceImages.pathsOnInfrared(path),
                  progress));
    }
  }
}
