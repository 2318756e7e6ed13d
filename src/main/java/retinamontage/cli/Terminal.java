package retinamontage.cli;

import java.io.OutputStream;
import java.io.PrintStream;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import retinamontage.core.Progress;
import retinamontage.option.Option;

/** Where a command prints: data on standard output, progress and messages on standard error. */
final class Terminal implements Progress {
  private final OutputStream out;
  private final PrintStream err;
  private final Set<String> shownSteps = new HashSet<>();
  private volatile List<Option<?>> spelt = Collections.emptyList();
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

  /** From now on, messages name these options by the flags that the user must type. */
  void spell(List<Option<?>> options) {
    spelt = options;
  }

  void report(String message) {
    String text = message;
    for (Option<?> option : spelt) {
      text = option.renamedIn(text, "the --" + option.flag + " option");
    }
    err.println(text);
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
