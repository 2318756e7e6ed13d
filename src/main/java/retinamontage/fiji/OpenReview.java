package retinamontage.fiji;

import java.util.List;
import retinamontage.core.Progress;
import retinamontage.field.FieldScan;
import retinamontage.workflow.Review;

/**
 * A review with all that its window shows of it. Making it, fitting and saving are slow, and belong
 * off the event thread.
 */
final class OpenReview {
  final Review review;
  final ShownImages fields;
  final List<FieldScan> scans;
  private final ResultWindows windows;
  private volatile FitSummary lastFit;

  OpenReview(Review review, ResultWindows windows) {
    this.review = review;
    this.windows = windows;
    fields = ShownImages.ofFields(review);
    scans = review.scans();
    lastFit = new FitSummary(review);
  }

  FitSummary lastFit() {
    return lastFit;
  }

  /** Fits if need be, and brings the result's open windows up to date. */
  void fit(Progress progress) {
    if (!review.isFitted()) {
      review.fit(progress);
      lastFit = new FitSummary(review);
      windows.update(review);
      ScanViews.showAll(review, windows, true);
    }
  }

  /** Opens the result as images of Fiji's, or brings those to the front. */
  void showInFiji(Progress progress) {
    fit(progress);
    windows.show(review, progress);
    ScanViews.showAll(review, windows, false);
  }
}
