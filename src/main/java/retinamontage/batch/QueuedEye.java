package retinamontage.batch;

import java.nio.file.Path;
import retinamontage.core.InputException;

/** One eye of a {@link StudyQueue}, as it stood when it was read. */
public final class QueuedEye {
  public final String name;
  public final SignOff signOff;
  final EyeRow row;
  private final Path output;

  QueuedEye(Path output, EyeRow row) {
    this.output = output;
    this.row = row;
    name = row.name;
    signOff = row.signOff;
  }

  /** Its folder, or an {@link InputException} if its name can have none. */
  public Path folder() {
    return EyeFolder.in(output, name).path();
  }

  /** The word of the summary, such as "doubtful". */
  public String status() {
    return row.outcome.status.label();
  }

  /** Sentences that explain the status; as a rule none if it is done. */
  public String reason() {
    return row.outcome.reason;
  }

  /** Whether there is a montage or an aligned series to accept. */
  public boolean hasResult() {
    return row.outcome.status.hasMontage();
  }

  /** Whether the batch came to an end with it, so that a review can open it. */
  public boolean wasRun() {
    return row.outcome.status.isFinal();
  }

  public boolean isDone() {
    return row.outcome.status == EyeStatus.DONE;
  }

  /** Whether the two hold the same result. */
  public boolean hasResultOf(QueuedEye other) {
    return signOff.result.equals(other.signOff.result);
  }
}
