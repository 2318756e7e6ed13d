package retinamontage.fiji;

import java.io.File;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.scijava.widget.FileWidget;
import retinamontage.core.InputException;
import retinamontage.core.Progress;
import retinamontage.workflow.BatchResult;
import retinamontage.workflow.BatchStitcher;
import retinamontage.workflow.SeriesSettings;
import retinamontage.workflow.Shard;

/** Stitches every eye of a study from disk to disk, and shows the summary. */
@Plugin(
    type = Command.class,
    menuPath = RetinaCommand.MENU + "Batch Retinal Montage...",
    attrs = @Attr(name = Recording.NOT_BY_FIJI),
    headless = true)
public final class BatchRetinalMontage extends StitchingCommand {
  @Parameter(
      label = "Study folder",
      description = "Holds one subfolder for each eye, at any depth.",
      style = FileWidget.DIRECTORY_STYLE,
      persist = false,
      required = false)
  @Nullable File root;

  @Parameter(
      label = "Manifest, in place of a folder",
      description =
          "A CSV table with the columns eye, file and, optionally, landmarks, laterality and"
              + " axial_length.",
      attrs = @Attr(name = EXPERT),
      persist = false,
      required = false)
  @Nullable File manifest;

  @Parameter(
      label = "Folders are OCT volumes",
      description = "The folder above them is then the eye. Stacks are volumes anyway.",
      attrs = @Attr(name = EXPERT),
      persist = false,
      required = false)
  boolean volumes;

  @Parameter(
      label = "Align each eye's visits as a series",
      description = "In place of a montage. A manifest may then have a column date or time.",
      attrs = @Attr(name = EXPERT),
      persist = false,
      required = false)
  boolean series;

  @Parameter(
      label = AlignRetinalSeries.CROP_LABEL,
      description = AlignRetinalSeries.CROP_HELP,
      attrs = @Attr(name = EXPERT, value = OF_RESULTS),
      persist = false,
      required = false)
  boolean crop;

  @Parameter(
      label = AlignRetinalSeries.AVERAGE_LABEL,
      description = AlignRetinalSeries.AVERAGE_HELP,
      attrs = @Attr(name = EXPERT, value = OF_RESULTS),
      persist = false,
      required = false)
  boolean average;

  @Parameter(attrs = @Attr(name = SCRIPTS_ONLY), persist = false, required = false)
  String shard = "";

  @Parameter(attrs = @Attr(name = SCRIPTS_ONLY), persist = false, required = false)
  boolean merge;

  @Override
  void prepareDialog(InputDialog dialog) {
    super.prepareDialog(dialog);
    dialog.describe(
        "axiallength", "For eyes without one in the manifest. Automatic: from DICOM, else 24.");
    dialog.describe("more", "A manifest, OCT, series, and all options of a montage.");
    dialog.label("crop", "Crop a series to what all frames show");
    dialog.label("average", "Average the frames of a series");
    dialog.label("output", "Save to folder");
    dialog.describe(
        "output", "Gets a folder for each eye, and a summary. Choose it again to resume.");
    dialog.label("overwrite", "Stitch finished eyes again");
    dialog.describe(
        "overwrite", "Otherwise they stay, unless their files or these settings have changed.");
  }

  @Override
  void execute(Progress progress) {
    BatchResult result =
        batch()
            .withVolumes(volumes)
            .run(shard.isEmpty() ? null : Shard.parse(shard), merge, progress);
    Windows.log(result.messages());
    showTable(result.table(), "Batch summary");
    if (!result.isComplete()) {
      markPartlyDone();
    }
  }

  private BatchStitcher batch() {
    if (series) {
      return BatchStitcher.ofSeries(
          study(),
          SeriesSettings.of(settings()).withCrop(crop).withAverage(average).withVolumes(volumes),
          output());
    }
    if (crop || average) {
      throw new InputException(
          "The options crop and average have no effect on montages. Add the series option, or leave them out.");
    }
    return BatchStitcher.of(study(), settings(), output());
  }

  private Path study() {
    Optional<Path> folder = CommonInputs.path(root);
    Optional<Path> list = CommonInputs.path(manifest);
    if (folder.isPresent() == list.isPresent()) {
      throw new InputException(
          folder.isPresent()
              ? "Both a study folder and a manifest are given. Keep one."
              : "There is no study. Give its folder as the root option, or a table as the manifest option.");
    }
    return folder.orElseGet(list::get);
  }
}
