package retinamontage.batch;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import retinamontage.core.InputException;
import retinamontage.io.FolderLock;
import retinamontage.io.OutputSet;
import retinamontage.io.ResultFile;

/**
 * The eyes in a batch's output folder, for readers to sign off. The summary says which there are,
 * and each eye's own folder how it stands. So several readers may work on one study at once, and
 * the study's images are not needed.
 */
public final class StudyQueue {
  /** Another reader holds the summary for a moment; a batch holds it for its whole run. */
  private static final int SUMMARY_TRIES = 50;

  private static final long PAUSE_NS = TimeUnit.MILLISECONDS.toNanos(100);

  private static final List<EyeStatus> MOST_URGENT_FIRST =
      Arrays.asList(
          EyeStatus.DOUBTFUL,
          EyeStatus.PARTIAL,
          EyeStatus.UNMATCHED,
          EyeStatus.FAILED,
          EyeStatus.DONE,
          EyeStatus.PENDING);

  public final Path folder;

  private StudyQueue(Path folder) {
    this.folder = folder;
  }

  /** The queue of a batch's output folder; empty for any other folder. */
  public static Optional<StudyQueue> in(Path folder) {
    boolean isBatch =
        OutputSet.summary(folder).isRecorded()
            || SummaryRows.isSummary(folder.resolve(OutputSet.SUMMARY_TABLE));
    return isBatch ? Optional.of(new StudyQueue(folder)) : Optional.empty();
  }

  /** The queue of the nearest batch above an eye's folder, if it is one. */
  public static Optional<StudyQueue> above(Path eye) {
    boolean isEye = Files.exists(eye.resolve(ResultFile.BATCH_STATE.fileName()));
    Path folder = isEye ? eye.toAbsolutePath().normalize().getParent() : null;
    while (folder != null && !in(folder).isPresent()) {
      folder = folder.getParent();
    }
    return Optional.ofNullable(folder).map(StudyQueue::new);
  }

  /** All eyes: the undecided first, of those the doubtful, and then by falling error. */
  @SuppressWarnings("try") // The claim only has to be held.
  public List<QueuedEye> eyes() {
    if (!OutputSet.summary(folder).isUnsettled()) {
      return queued(rows());
    }
    try (BatchSummary unusedSettled = claim()) {
      return queued(rows());
    } catch (InputException heldByABatch) {
      return queued(rows());
    }
  }

  private List<EyeRow> rows() {
    List<EyeRow> rows = SummaryRows.read(folder.resolve(OutputSet.SUMMARY_TABLE));
    rows.replaceAll(row -> row.asItStands(folder));
    return rows;
  }

  private List<QueuedEye> queued(List<EyeRow> rows) {
    return rows.stream()
        .sorted(
            Comparator.<EyeRow, Boolean>comparing(row -> row.signOff.isDecided())
                .thenComparing(row -> MOST_URGENT_FIRST.indexOf(row.outcome.status))
                .thenComparing(BatchIndex.WORST_FIRST))
        .map(row -> new QueuedEye(folder, row))
        .collect(Collectors.toList());
  }

  /** The eye as it stands now. */
  public QueuedEye reread(QueuedEye eye) {
    return new QueuedEye(folder, eye.row.asItStands(folder));
  }

  /**
   * Stores a decision with the eye, and gives the eye as it stands then. The summary shows it after
   * {@link #publish}.
   *
   * @param seen the eye as the reader saw it
   * @throws InputException if its result has changed since, or another reader has spoken
   */
  public QueuedEye decide(QueuedEye seen, Decision.Kind kind, String comment, String reader) {
    if (reader.trim().isEmpty()) {
      throw new InputException("A decision needs the reader's name. Give one.");
    }
    if (kind == Decision.Kind.ACCEPTED && !seen.hasResult()) {
      throw new InputException(
          seen.name + " has no result to accept. Join its images, or reject it.");
    }
    QueuedEye now = reread(seen);
    if (!now.signOff.isAs(seen.signOff)) {
      throw new InputException(
          (now.hasResultOf(seen)
                  ? "Another reader has just decided or commented on " + seen.name
                  : "The result of " + seen.name + " has changed since you opened it")
              + ", so nothing was stored. Look again.");
    }
    seen.signOff.add(seen.folder(), kind, comment, reader.trim());
    return reread(seen);
  }

  /**
   * Writes the summary, the index and the decisions beside the lesions anew from what the eyes'
   * folders hold, and gives those eyes.
   *
   * @throws InputException if a batch is writing them, or one was changed by the user
   */
  public List<QueuedEye> publish() {
    try (BatchSummary summary = claim()) {
      List<EyeRow> rows = rows();
      summary.write(rows, rows.stream().anyMatch(this::isSeries));
      LesionDecisions.update(folder, rows);
      return queued(rows);
    }
  }

  private boolean isSeries(EyeRow row) {
    return row.outcome.status.hasMontage()
        && Files.exists(folder.resolve(row.name).resolve(ResultFile.FRAMES.fileName()));
  }

  /** It also undoes what a killed writer left unfinished. */
  private BatchSummary claim() {
    for (int tries = 1; ; tries++) {
      try {
        return BatchSummary.claimRecorded(folder, Collections.emptyList());
      } catch (FolderLock.InUse held) {
        if (tries == SUMMARY_TRIES) {
          throw new InputException(
              "A batch is running in " + folder + ", and writes its summary when it ends.", held);
        }
        LockSupport.parkNanos(PAUSE_NS);
      }
    }
  }
}
