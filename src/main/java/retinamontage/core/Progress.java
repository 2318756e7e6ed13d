package retinamontage.core;

import java.util.concurrent.CancellationException;

/** Receives news of long work, and can stop it. It may be called from several threads. */
@FunctionalInterface
public interface Progress {
  /** Shows nothing and never cancels. */
  Progress NONE = (step, fraction) -> {};

  /** Shows the step now under way, and the share of the whole work done, from 0 to 1. */
  void show(String step, double fraction);

  /** Whether the user has asked to stop. */
  default boolean isCancelled() {
    return false;
  }

  /** Throws a {@link CancellationException} if the user has asked to stop. */
  default void checkCancelled() {
    if (isCancelled()) {
      throw new CancellationException("Cancelled");
    }
  }

  /** Checks for cancelling, then shows the step. */
  default void step(String step, double fraction) {
    checkCancelled();
    show(step, fraction);
  }

  /**
   * A view for a part of the work, whose fractions 0 to 1 are shown as {@code from} to {@code to}.
   */
  default Progress part(double from, double to) {
    Progress whole = this;
    return new Progress() {
      @Override
      public void show(String step, double fraction) {
        whole.show(step, from + fraction * (to - from));
      }

      @Override
      public boolean isCancelled() {
        return whole.isCancelled();
      }
    };
  }

  /** A view that can cancel but shows nothing, for steps that run side by side or many times. */
  default Progress quiet() {
    Progress whole = this;
    return new Progress() {
      @Override
      public void show(String step, double fraction) {}

      @Override
      public boolean isCancelled() {
        return whole.isCancelled();
      }
    };
  }
}
