package retinamontage.fiji;

import ij.measure.ResultsTable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import retinamontage.run.Summary;
import retinamontage.workflow.Review;

/** What the review window shows of a fit. It is slow to make, so not on the event thread. */
final class FitSummary {
  final ShownImages views;
  final List<String> messages;
  final Map<String, ResultsTable> tables = new LinkedHashMap<>();
  final String verdict;
  final Summary.Grade grade;

  /** That of the review's last fit, or of its having none. */
  FitSummary(Review review) {
    views = ShownImages.ofViews(review);
    messages = review.messages();
    review.table().ifPresent(table -> tables.put(ResultWindows.TABLE, table));
    review.series().ifPresent(series -> tables.put(ResultWindows.FRAMES, series.table()));
    Optional<Summary> summary = review.summary();
    verdict = summary.map(Summary::verdict).orElse("No two images are joined yet.");
    grade = summary.map(Summary::grade).orElse(Summary.Grade.DOUBTFUL);
  }
}
