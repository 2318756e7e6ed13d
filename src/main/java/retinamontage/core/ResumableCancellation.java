package retinamontage.core;

import java.util.concurrent.CancellationException;

/** A batch was cancelled. Unlike other work, it keeps what it had finished. */
public final class ResumableCancellation extends CancellationException {
  private static final long serialVersionUID = 1L;

  public ResumableCancellation(CancellationException cause) {
    initCause(cause);
  }
}
