package retinamontage.fiji;

import java.io.File;
import org.jspecify.annotations.Nullable;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.widget.FileWidget;
import retinamontage.workflow.Output;

/** A command that can save its result as one file. */
abstract class FileCommand extends RetinaCommand {
  @Parameter(
      label = "Save to file (optional)",
      description = "The file for the result. Empty: nothing is saved.",
      style = FileWidget.SAVE_STYLE,
      persist = false,
      required = false)
  @Nullable File output;

  @Parameter(
      label = "Replace a file saved earlier",
      description = "Otherwise it is an error if the file to save to exists.",
      attrs = @Attr(name = EXPERT),
      persist = false,
      required = false)
  boolean overwrite;

  final Output output() {
    return CommonInputs.output(output, overwrite);
  }
}
