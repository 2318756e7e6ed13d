package retinamontage.fiji;

import ij.ImagePlus;
import java.io.File;
import org.jspecify.annotations.Nullable;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.scijava.widget.FileWidget;
import retinamontage.core.Progress;
import retinamontage.workflow.Anatomy;
import retinamontage.workflow.ImageStitcher;
import retinamontage.workflow.MontageResult;
import retinamontage.workflow.MontageSettings;
import retinamontage.workflow.Review;

/** Stitches open images or a folder, and shows the montage and its pairs. */
@Plugin(
    type = Command.class,
    menuPath = RetinaCommand.MENU + "Stitch Retinal Montage...",
    attrs = @Attr(name = Recording.NOT_BY_FIJI),
    headless = true)
public final class StitchRetinalMontage extends StitchingCommand {
  @Parameter(
      label = "Only these images (a.jpg|b.jpg)",
      description = "Titles of open images, or paths of files, with | between them.",
      attrs = @Attr(name = EXPERT),
      persist = false,
      required = false)
  String images = "";

  @Parameter(
      label = "Folder (empty = the open images)",
      description = "Its images are stitched in place of the open ones, with their landmark files.",
      style = FileWidget.DIRECTORY_STYLE,
      persist = false,
      required = false)
  @Nullable File input;

  @Parameter(
      label = "Folders are OCT volumes",
      description = "Each subfolder holds the B-scans of one volume. Stacks are volumes anyway.",
      attrs = @Attr(name = EXPERT),
      persist = false,
      required = false)
  boolean volumes;

  /** Whether the review window opens, as it does after the dialog. */
  @Parameter(attrs = @Attr(name = SCRIPTS_ONLY), persist = false, required = false)
  boolean review;

  /** In a dialog, {@link MarkFoveaOrDisc} and the headers take the place of these three. */
  @Parameter(attrs = @Attr(name = SCRIPTS_ONLY), persist = false, required = false)
  String fovea = "";

  @Parameter(attrs = @Attr(name = SCRIPTS_ONLY), persist = false, required = false)
  String disc = "";

  @Parameter(attrs = @Attr(name = SCRIPTS_ONLY), persist = false, required = false)
  String laterality = "";

  @Parameter(attrs = @Attr(name = SCRIPTS_ONLY), persist = false, required = false)
  @Nullable File edits;

  @Parameter(type = ItemIO.OUTPUT)
  @Nullable ImagePlus montage;

  @Override
  void prepareDialog(InputDialog dialog) {
    super.prepareDialog(dialog);
    review = true;
  }

  @Override
  void execute(Progress progress) {
    ResultWindows windows = new ResultWindows();
    reviewIf(review, windows::show);
    MontageSettings settings =
        settings()
            .withAnatomy(CommonInputs.anatomy(Anatomy.defaults(), fovea, disc, laterality))
            .withImagesShown(true);
    MontageResult result =
        ImageStitcher.stitch(
            new ChosenFields(images, CommonInputs.path(input)).inputs(volumes),
            CommonInputs.path(edits).map(settings::withEdits).orElse(settings),
            output(),
            progress);
    montage = windows.show(result, progress);
    table = result.table();
    if (results || !review) {
      Windows.show(table, ResultWindows.TABLE, results);
    }
    if (!result.leftOut().isEmpty()) {
      markPartlyDone();
    }
    offerReview(Review.of(result, output()));
  }
}
