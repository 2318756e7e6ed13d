package retinamontage.fiji;

import ij.measure.ResultsTable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import retinamontage.run.Summary;
import retinamontage.workflow.Review;

/** What the review window shows of a fit. It is slow to make, so not on the event thread. */
final class FitSummary {
  final ShownImages views;

  /** Those that follow the verdict, with any doubts first. */
  final List<String> messages;

  final Map<String, ResultsTable> tables = new LinkedHashMap<>();
  final String verdict;
  final Summary.Grade grade;

  /** That of the review's last fit, or of its having none. */
  FitSummary(Review review) {
    views = ShownImages.ofViews(review);
    review.table().ifPresent(table -> tables.put(ResultWindows.TABLE, table));
    review.series().ifPresent(series -> tables.put(ResultWindows.FRAMES, series.table()));
    Optional<Summary> summary = review.summary();
    verdict = summary.map(Summary::verdict).orElse("No two images are joined yet.");
    grade = summary.map(Summary::grade).orElse(Summary.Grade.DOUBTFUL);
    List<String> all = review.messages();
    messages = new ArrayList<>(all.subList(summary.isPresent() ? 1 : 0, all.size()));
    Collections.rotate(messages, grade == Summary.Grade.DOUBTFUL ? 1 : 0);
  }
}
