package retinamontage.fiji;

import java.awt.Dimension;
import java.awt.FlowLayout;
import java.awt.Insets;
import java.util.function.Consumer;
import javax.swing.JButton;
import javax.swing.JComponent;
import javax.swing.JOptionPane;
import javax.swing.JPanel;
import javax.swing.JProgressBar;
import javax.swing.SwingUtilities;
import retinamontage.core.ExitStatus;
import retinamontage.core.Progress;
import retinamontage.io.HoldsResults;

/**
 * The slow steps of the review window, one at a time and off the event thread, and their status.
 */
final class ReviewWork implements Progress {
  private static final int PERCENT = 100;

  final JComponent panel = new JPanel(new FlowLayout(FlowLayout.RIGHT, 4, 0));
  private final JProgressBar bar = new JProgressBar(0, PERCENT);
  private final Background thread = new Background("Review");
  private final ReviewDialogs dialogs;
  private final Runnable refresh;
  private volatile boolean cancelled;
  private Runnable waiting = () -> {};

  ReviewWork(ReviewDialogs dialogs, Runnable refresh) {
    this.dialogs = dialogs;
    this.refresh = refresh;
    JButton cancel = Widgets.button("Cancel", this::cancel);
    cancel.setFocusable(false);
    cancel.setMargin(new Insets(0, 8, 0, 8));

    bar.setStringPainted(true);
    bar.setPreferredSize(new Dimension(240, cancel.getPreferredSize().height));
    panel.add(bar);
    panel.add(cancel);
    panel.setVisible(false);
  }

  boolean isBusy() {
    return panel.isVisible();
  }

  void cancel() {
    cancelled = true;
    waiting = () -> {};
  }

  /** Runs the step now or, if work is running, once that has succeeded or stopped as was asked. */
  void whenDone(Runnable step) {
    if (isBusy()) {
      waiting = step;
    } else {
      step.run();
    }
  }

  /** Starts the work. If it succeeds, the second step follows on the event thread. */
  void start(Consumer<Progress> work, Runnable then) {
    cancelled = false;
    show("Starting", 0);
    panel.setVisible(true);
    thread.run(
        () -> {
          work.accept(this);
          return then;
        },
        this::end,
        failure -> end(() -> report(failure)));
  }

  private void end(Runnable last) {
    panel.setVisible(false);
    refresh.run();
    last.run();
    Runnable next = waiting;
    waiting = () -> {};
    next.run();
  }

  /** Tells of a failure, after which the edits are still there. */
  void report(Throwable failure) {
    if (ExitStatus.of(failure) != ExitStatus.CANCELLED) {
      waiting = () -> {};
      dialogs.tell(
          failure instanceof HoldsResults
              ? ((HoldsResults) failure).brief + " Choose another folder."
              : Windows.explain(failure),
          JOptionPane.WARNING_MESSAGE);
    }
  }

  @Override
  public void show(String step, double fraction) {
    SwingUtilities.invokeLater(
        () -> {
          bar.setString(step);
          bar.setValue((int) (PERCENT * fraction));
        });
  }

  @Override
  public boolean isCancelled() {
    return cancelled;
  }
}
