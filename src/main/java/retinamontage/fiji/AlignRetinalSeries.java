package retinamontage.fiji;

import ij.ImagePlus;
import java.io.File;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.scijava.widget.FileWidget;
import retinamontage.core.Choices;
import retinamontage.core.Progress;
import retinamontage.montage.Interpolation;
import retinamontage.workflow.ImageInput;
import retinamontage.workflow.Review;
import retinamontage.workflow.SeriesAligner;
import retinamontage.workflow.SeriesResult;
import retinamontage.workflow.SeriesSettings;

/** Aligns visits or the frames of a stack, and shows them as one hyperstack. */
@Plugin(
    type = Command.class,
    menuPath = RetinaCommand.MENU + "Align Retinal Series...",
    attrs = @Attr(name = Recording.NOT_BY_FIJI),
    headless = true)
public final class AlignRetinalSeries extends RegistrationCommand {
  static final String CROP_LABEL = "Crop to what all frames show";
  static final String CROP_HELP = "Otherwise the stack has all of the reference's pixels.";
  static final String AVERAGE_LABEL = "Average the frames";
  static final String AVERAGE_HELP =
      "Also makes their mean, without those that are dark, blurred or unlike the rest.";

  @Parameter(
      label = "Only these images (a.jpg|b.jpg)",
      description =
          "Titles of open images or stacks, or paths, in order of time, with | between them.",
      attrs = @Attr(name = EXPERT),
      persist = false,
      required = false)
  String images = "";

  @Parameter(
      label = "Folder (empty = the open images)",
      description = "Its images follow each other by name, with numbers as numbers.",
      style = FileWidget.DIRECTORY_STYLE,
      persist = false,
      required = false)
  @Nullable File input;

  @Parameter(
      label = "Manifest, in place of a folder",
      description = "A CSV table with the columns file and, optionally, date or time.",
      attrs = @Attr(name = EXPERT),
      persist = false,
      required = false)
  @Nullable File manifest;

  @Parameter(
      label = "Reference (empty = the first)",
      description = "The frame on whose pixels all are laid, such as visit-2.jpg or stack.tif#12.",
      attrs = @Attr(name = EXPERT),
      persist = false,
      required = false)
  String reference = "";

  @Parameter(
      label = CROP_LABEL,
      description = CROP_HELP,
      attrs = @Attr(name = EXPERT),
      persist = false,
      required = false)
  boolean crop;

  @Parameter(
      label = AVERAGE_LABEL,
      description = AVERAGE_HELP,
      attrs = @Attr(name = EXPERT),
      persist = false,
      required = false)
  boolean average;

  @Parameter(
      label = "Stacks and folders are OCT volumes",
      description = "Each volume's en-face image is then one frame.",
      attrs = @Attr(name = EXPERT),
      persist = false,
      required = false)
  boolean volumes;

  @Parameter(
      choices = {"cubic", "linear", "nearest"},
      attrs = @Attr(name = SCRIPTS_ONLY),
      persist = false,
      required = false)
  String interpolation = "cubic";

  /** Whether the review window opens, as it does after the dialog. */
  @Parameter(attrs = @Attr(name = SCRIPTS_ONLY), persist = false, required = false)
  boolean review;

  @Parameter(attrs = @Attr(name = SCRIPTS_ONLY), persist = false, required = false)
  @Nullable File edits;

  @Parameter(type = ItemIO.OUTPUT)
  @Nullable ImagePlus aligned;

  @Override
  void prepareDialog(InputDialog dialog) {
    dialog.describe(
        "more", "A manifest, the reference frame, cropping, the average, the channel, and OCT.");
    review = true;
  }

  @Override
  void execute(Progress progress) {
    ResultWindows windows = new ResultWindows();
    reviewIf(review, windows::show);
    List<ImageInput> inputs = ChosenFields.series(images, Arrays.asList(input, manifest), volumes);
    SeriesSettings settings =
        SeriesSettings.of(
                settings(reference)
                    .withInterpolation(Choices.parse(Interpolation.class, interpolation)))
            .withCrop(crop)
            .withAverage(average)
            .withVolumes(volumes);
    SeriesResult result =
        SeriesAligner.align(
            inputs,
            CommonInputs.path(edits).map(settings::withEdits).orElse(settings),
            output(),
            progress);
    aligned = windows.show(result, progress);
    showTable(result.table(), ResultWindows.FRAMES);
    if (!result.leftOut().isEmpty()) {
      markPartlyDone();
    }
    offerReview(Review.of(result, output()));
  }
}
