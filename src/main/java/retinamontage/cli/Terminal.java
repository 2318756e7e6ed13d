package retinamontage.cli;

import java.io.OutputStream;
import java.io.PrintStream;
import java.util.HashSet;
import java.util.Set;
import retinamontage.core.Progress;

/** Where a command prints: data on standard output, progress and messages on standard error. */
final class Terminal implements Progress {
  private final OutputStream out;
  private final PrintStream err;
  private final Set<String> shownSteps = new HashSet<>();
  private volatile boolean cancelled;

  Terminal(OutputStream out, PrintStream err) {
    this.out = out;
    this.err = err;
  }

  OutputStream out() {
    return out;
  }

  PrintStream err() {
    return err;
  }

  void report(String message) {
    err.println(message);
  }

  void cancel() {
    cancelled = true;
  }

  @Override
  public boolean isCancelled() {
    return cancelled;
  }

  @Override
  public synchronized void show(String step, double fraction) {
    if (shownSteps.add(step)) {
      err.println(step + "...");
    }
  }
}
