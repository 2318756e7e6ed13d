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
import retinamontage.workflow.ImageStitcher;
import retinamontage.workflow.MontageResult;
import retinamontage.workflow.MontageSettings;
import retinamontage.workflow.Output;

/** Stitches open images or a folder, and shows the montage and its pairs. */
@Plugin(type = Command.class, name = "Stitch Retinal Montage...", headless = true)
public final class StitchRetinalMontage extends RegistrationCommand {
  @Parameter(type = ItemIO.OUTPUT)
  @Nullable ImagePlus montage;

  @Override
  List<Option<?>> options() {
    return optionsOf(
        Commands.MONTAGE,
        CommonInputs.IMAGES.help("Titles of open images, or paths of files, with | between them."),
        CommonInputs.FOLDER.help(
            "Its images are stitched in place of the open ones, with their landmark files."),
        CommonInputs.VIDEO.help(
            "A sweep over one eye: AVI, or with ffmpeg installed MP4, MOV and others."),
        CommonInputs.MANIFEST.help(
            "A CSV table with the columns file and, optionally, visit, date and modality."),
        CommonInputs.REVIEW,
        RESULTS);
  }

  @Override
  void execute(Progress progress) {
    ResultWindows windows = windows();
    MontageResult result =
        ImageStitcher.stitch(
            ChosenFields.of(given),
            MontageSettings.of(given.with(Options.SHOWN, true)),
            Output.of(given),
            progress);
    montage = windows.show(result, progress);
    table = result.table();
    if (given.has(RESULTS) || !given.has(CommonInputs.REVIEW)) {
      showTable(table, ResultWindows.TABLE);
    }

    finish(result);
  }
}
