package retinamontage.fiji;

import ij.measure.ResultsTable;
import java.io.File;
import org.jspecify.annotations.Nullable;
import org.scijava.ItemIO;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.widget.FileWidget;
import retinamontage.workflow.Output;

/** A command that shows a table, and can save its results in a folder. */
abstract class FolderCommand extends RetinaCommand {
  @Parameter(
      label = "Save to folder (optional)",
      description = "The folder for the result files. Empty: nothing is saved.",
      style = FileWidget.DIRECTORY_STYLE,
      persist = false,
      required = false)
  @Nullable File output;

  @Parameter(
      label = "Replace earlier results",
      description = "Removes earlier results from that folder, and nothing else.",
      attrs = @Attr(name = EXPERT, value = OF_RESULTS),
      persist = false,
      required = false)
  boolean overwrite;

  /** Whether the table replaces Fiji's Results, where a headless macro can read it. */
  @Parameter(attrs = @Attr(name = SCRIPTS_ONLY), persist = false, required = false)
  boolean results;

  @Parameter(type = ItemIO.OUTPUT)
  @Nullable ResultsTable table;

  final Output output() {
    return CommonInputs.output(output, overwrite);
  }

  final void showTable(ResultsTable shown, String title) {
    table = shown;
    Windows.show(shown, title, results);
  }
}
