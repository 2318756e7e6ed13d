package retinamontage.fiji;

import ij.IJ;
import ij.gui.GenericDialog;
import ij.measure.ResultsTable;
import java.awt.GraphicsEnvironment;
import java.util.Optional;
import retinamontage.core.InputException;
import retinamontage.workflow.Output;
import retinamontage.workflow.RegistrationResult;
import retinamontage.workflow.Review;

/** A command that registers images or OCT volumes of one eye. */
abstract class RegistrationCommand extends TableCommand {
  /** This run's windows, which each fit of its review updates. */
  private ResultWindows windows = new ResultWindows(false);

  private boolean isReviewed;

  @Override
  void prepareDialog() {
    suggest(CommonInputs.REVIEW, true);
  }

  /** The windows for this run's results, which it must ask for before the work. */
  final ResultWindows windows() {
    isReviewed = given.has(CommonInputs.REVIEW);
    if (isReviewed && GraphicsEnvironment.isHeadless()) {
      throw new InputException("The option review needs a display. Leave it out.");
    }
    windows = new ResultWindows(isFromDialog);
    return windows;
  }

  /** After a dialog, the review window holds the table. */
  final void offerTable(ResultsTable rows, String title) {
    table = rows;
    if (!isFromDialog) {
      showTable(rows, title);
    }
  }

  final void finish(RegistrationResult result) {
    if (!result.leftOut().isEmpty()) {
      markPartlyDone();
    }
    offerReview(Review.of(result, Output.of(given)));
  }

  private void offerReview(Review review) {
    ScanViews.showAll(review, windows, !isFromDialog);
    if (isReviewed) {
      ReviewWindow.open(new OpenReview(review, windows));
    }
  }

  @Override
  final boolean offerRemedy(Throwable failure) {
    Optional<Review> review =
        !isReviewed || IJ.isMacro() ? Optional.empty() : Review.ofRefused(failure);
    if (review.isPresent()) {
      GenericDialog dialog = new GenericDialog(TITLE);
      dialog.addMessage(Windows.wrapped(review.get().items().get(0).details()));
      dialog.addMessage("If they do show one retina, three pairs of clicks can place them.");
      dialog.setOKLabel("Place by clicking");
      dialog.showDialog();
      review.filter(any -> dialog.wasOKed()).ifPresent(this::offerReview);
    }
    return review.isPresent();
  }
}
