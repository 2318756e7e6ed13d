package retinamontage.fiji;

import ij.ImagePlus;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import retinamontage.core.Progress;
import retinamontage.option.Commands;
import retinamontage.option.Option;
import retinamontage.option.Options;
import retinamontage.workflow.Output;
import retinamontage.workflow.SeriesAligner;
import retinamontage.workflow.SeriesResult;
import retinamontage.workflow.SeriesSettings;

/** Aligns visits or the frames of a stack, and shows them as one hyperstack. */
@Plugin(type = Command.class, name = "Align Retinal Series...", headless = true)
public final class AlignRetinalSeries extends RegistrationCommand {
  @Parameter(type = ItemIO.OUTPUT)
  @Nullable ImagePlus aligned;

  @Override
  List<Option<?>> options() {
    return optionsOf(
        Commands.ALIGN,
        CommonInputs.IMAGES.help(
            "Titles of open images or stacks, or paths, in order of time, with | between them."),
        CommonInputs.FOLDER.help("Its images follow each other by name, with numbers as numbers."),
        CommonInputs.MANIFEST.help(
            "A CSV table with the columns file and, optionally, visit, date or time."),
        CommonInputs.REVIEW,
        RESULTS);
  }

  @Override
  void execute(Progress progress) {
    ResultWindows windows = windows();
    SeriesResult result =
        SeriesAligner.align(
            ChosenFields.of(given.with(Options.SERIES, true)),
            SeriesSettings.of(given),
            Output.of(given),
            progress);
    aligned = windows.show(result, progress);
    offerTable(result.table(), ResultWindows.FRAMES);

    finish(result);
  }
}
