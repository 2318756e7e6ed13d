package retinamontage.batch;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import retinamontage.core.Finding;
import retinamontage.io.table.Table;

/** What became of each eye of a batch, or of one shard. */
public final class BatchOutcome {
  final List<EyeRow> eyes;
  private final int keptCount;
  private final List<String> notes;

  /** What was left out or is doubtful among the outlines that were measured. */
  private final List<Finding> onOutlines;

  BatchOutcome(List<EyeRow> eyes, int keptCount, List<String> notes) {
    this(eyes, keptCount, notes, Collections.emptyList());
  }

  private BatchOutcome(
      List<EyeRow> eyes, int keptCount, List<String> notes, List<Finding> onOutlines) {
    this.onOutlines = onOutlines;
    this.notes = notes;
    this.eyes = new ArrayList<>(eyes);
    this.keptCount = keptCount;
  }

  BatchOutcome with(List<Finding> measured) {
    return new BatchOutcome(eyes, keptCount, notes, measured);
  }

  public boolean isComplete() {
    return Finding.ofLevel(Finding.Level.LEFT_OUT, onOutlines).isEmpty()
        && eyes.stream().allMatch(eye -> eye.outcome.status.isComplete());
  }

  public List<String> doubtfulEyes() {
    return eyes.stream()
        .filter(eye -> !eye.outcome.doubts.isEmpty())
        .map(eye -> eye.name)
        .collect(Collectors.toList());
  }

  public Table table() {
    return BatchSummary.table(eyes);
  }

  public List<String> messages() {
    List<String> messages = new ArrayList<>(notes);
    Map<EyeStatus, Integer> counts = new TreeMap<>();
    for (EyeRow eye : eyes) {
      EyeStatus status = eye.outcome.status;
      counts.merge(status, 1, Integer::sum);
      if (status != EyeStatus.DONE || !eye.outcome.reason.isEmpty()) {
        messages.add(eye.name + " (" + status.label() + "): " + eye.outcome.shownReason);
      }
    }
    String tally =
        counts.entrySet().stream()
            .map(count -> count.getValue() + " " + count.getKey().label())
            .collect(Collectors.joining(", "));
    messages.add(
        "Eyes: "
            + (eyes.isEmpty() ? "none in this shard" : tally)
            + (keptCount == 0 ? "." : "; " + keptCount + " kept from an earlier run."));
    String voided =
        eyes.stream()
            .filter(eye -> eye.signOff.state() == SignOff.State.VOID)
            .map(eye -> eye.name)
            .collect(Collectors.joining(", "));
    if (!voided.isEmpty()) {
      messages.add("The decisions on these eyes are void, so review them again: " + voided + ".");
    }
    if (!doubtfulEyes().isEmpty()) {
      messages.add("DOUBTFUL, so check their reports: " + String.join(", ", doubtfulEyes()) + ".");
    }
    messages.addAll(Finding.texts(onOutlines));
    return messages;
  }
}
