package retinamontage.fiji;

import ij.ImagePlus;
import java.io.File;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import retinamontage.core.InputException;
import retinamontage.core.Progress;
import retinamontage.io.image.DeviceImages;

/** Opens an OCT device's export, so that the other commands can take it. */
@Plugin(
    type = Command.class,
    menuPath = RetinaCommand.MENU + "Open OCT File...",
    attrs = @Attr(name = Recording.NOT_BY_FIJI),
    headless = true)
public final class OpenOctFile extends RetinaCommand {
  @Parameter(
      label = "File (.vol, .xml or .img)",
      description = "A Heidelberg .vol file or XML export, or a Cirrus .img cube.",
      persist = false,
      required = false)
  @Nullable File file;

  @Parameter(type = ItemIO.OUTPUT)
  @Nullable ImagePlus scan;

  @Override
  void execute(Progress progress) {
    Path path =
        CommonInputs.path(file)
            .orElseThrow(
                () -> new InputException("The file is missing. Choose a .vol, .xml or .img file."));
    scan = DeviceImages.open(path, progress);
    Windows.show(scan);
  }
}
