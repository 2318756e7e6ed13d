package retinamontage.core;

import java.nio.file.InvalidPathException;
import java.util.concurrent.CancellationException;

/** How a command ended, as the command line and a headless Fiji tell the shell. */
public enum ExitStatus {
  DONE(0),
  FAULT(1),
  BAD_INPUT(2),
  NO_MATCH(3),
  /** Some images or eyes were left out. */
  PARTLY_DONE(4),
  /** What shells report for a process that Ctrl-C ended. */
  CANCELLED(130);

  private final int code;

  ExitStatus(int code) {
    this.code = code;
  }

  public int code() {
    return code;
  }

  /** The status of a command that the failure ended. */
  public static ExitStatus of(Throwable failure) {
    if (failure instanceof InputException
        || failure instanceof InvalidPathException
        || failure instanceof OutOfMemoryError) {
      return BAD_INPUT;
    }
    if (failure instanceof NoMatchException) {
      return NO_MATCH;
    }
    return failure instanceof CancellationException ? CANCELLED : FAULT;
  }

  /** What to tell the user about the failure. */
  public static String explain(Throwable failure) {
    if (failure instanceof OutOfMemoryError) {
      return "Java ran out of memory. Give it more with -Xmx (in Fiji: Edit > Options > Memory &"
          + " Threads), or use smaller images.";
    }
    if (failure instanceof InvalidPathException) {
      InvalidPathException path = (InvalidPathException) failure;
      return "No file can have the name "
          + path.getInput()
          + " ("
          + path.getReason()
          + "). Check how it is written.";
    }
    switch (of(failure)) {
      case CANCELLED:
        return failure instanceof ResumableCancellation
            ? "Cancelled. Finished eyes are kept; start the batch again to resume."
            : "Cancelled. Nothing was written.";
      case FAULT:
        return "A fault in the program; please report it: " + failure;
      default:
        return String.valueOf(failure.getMessage());
    }
  }
}
