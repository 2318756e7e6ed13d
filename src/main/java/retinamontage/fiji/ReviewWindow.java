package retinamontage.fiji;

import ij.WindowManager;
import ij.gui.GUI;
import java.awt.BorderLayout;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.Font;
import java.awt.GridLayout;
import java.awt.Rectangle;
import java.awt.event.WindowAdapter;
import java.awt.event.WindowEvent;
import java.nio.file.Path;
import java.util.Optional;
import javax.swing.BorderFactory;
import javax.swing.Box;
import javax.swing.JComponent;
import javax.swing.JFrame;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.SwingUtilities;
import javax.swing.WindowConstants;
import org.jspecify.annotations.Nullable;
import org.scijava.ui.CloseConfirmable;
import retinamontage.core.InputException;
import retinamontage.io.FilePaths;
import retinamontage.report.ViewPainter.Mode;
import retinamontage.run.Summary;
import retinamontage.workflow.Review;

/**
 * The frame in which registrations are looked at and corrected, one at a time: its menus, its
 * status line, and the guard on unsaved edits.
 */
final class ReviewWindow {
  static final int GAP_PX = 6;
  static final Color SOUND = new Color(0x00602b);
  static final Color LIMITED = new Color(0x7a4b00);
  static final Color DOUBTFUL = new Color(0xb00020);
  private static final Dimension MAX_SIZE = new Dimension(1700, 960);

  /** What a window that goes through many reviews adds to it. */
  interface Queue {
    Queue NONE = new Queue() {};

    /** Adds entries and buttons, in front of the review's own. */
    default void addMenu(ReviewMenus menus) {}

    /** What the window is about, in place of the review's folder. */
    default Optional<String> subject() {
      return Optional.empty();
    }

    /** Learns, off the event thread, that the shown review was saved in that folder. */
    default void saved(Path folder) {}

    default void closed() {}
  }

  final JFrame frame = new GuardedFrame();
  final ReviewDialogs dialogs = new ReviewDialogs(frame);
  final ReviewWork work = new ReviewWork(dialogs, this::refresh);
  private final Queue queue;
  private final JPanel middle = new JPanel(new BorderLayout());
  private final JLabel verdict = new JLabel(" ");
  private final JLabel hint = new JLabel(" ");
  private ReviewMenus menus = new ReviewMenus(this::perform);
  private @Nullable ReviewTabs tabs;

  /** A window that is empty, and not shown yet. */
  ReviewWindow(Queue queue) {
    this.queue = queue;
    verdict.setFont(verdict.getFont().deriveFont(Font.BOLD));
    hint.setFont(hint.getFont().deriveFont(Font.PLAIN));
    JPanel lines = new JPanel(new GridLayout(2, 1, 0, 2));
    lines.add(verdict);
    lines.add(hint);
    JPanel foot = Widgets.edged(lines, BorderLayout.EAST, work.panel, 0);
    foot.setBorder(BorderFactory.createEmptyBorder(2, 0, GAP_PX, 0));

    JPanel content = new JPanel(new BorderLayout(GAP_PX, 2));
    content.setBorder(BorderFactory.createEmptyBorder(0, GAP_PX, 0, GAP_PX));
    content.add(middle);
    content.add(foot, BorderLayout.SOUTH);
    frame.setContentPane(content);
  }

  /** Opens a window in front of the results, and returns at once. */
  static void open(OpenReview review) {
    SwingUtilities.invokeLater(
        () -> {
          ReviewWindow window = new ReviewWindow(Queue.NONE);
          window.display(review);
          window.show();
        });
  }

  void show() {
    Rectangle screen = GUI.getMaxWindowBounds();
    int width = Math.min(MAX_SIZE.width, screen.width);
    int height = Math.min(MAX_SIZE.height, screen.height * 7 / 8);
    frame.setBounds(
        screen.x + screen.width - width, screen.y + screen.height - height, width, height);
    frame.setDefaultCloseOperation(WindowConstants.DO_NOTHING_ON_CLOSE);
    frame.addWindowListener(
        new WindowAdapter() {
          @Override
          public void windowOpened(WindowEvent event) {
            // A result that has just opened may have taken the keys from under this window.
            frame.toFront();
          }

          @Override
          public void windowClosing(WindowEvent event) {
            close();
          }

          @Override
          public void windowClosed(WindowEvent event) {
            releaseTabs();
            queue.closed();
            WindowManager.removeWindow(frame);
          }
        });
    WindowManager.addWindow(frame);
    frame.setVisible(true);
  }

  /** The tabs of the review that is shown, if any. */
  Optional<ReviewTabs> tabs() {
    return Optional.ofNullable(tabs);
  }

  Optional<ReviewFiles> files() {
    return tabs().map(shown -> new ReviewFiles(shown.open, work, dialogs, queue::saved));
  }

  /** Shows a review in place of what was there. */
  void display(OpenReview review) {
    ReviewTabs next = new ReviewTabs(review, step -> perform(isIdle() ? step : () -> {}));
    replace(next, next.panel);
  }

  /** Shows something else while there is no review. */
  void display(JComponent notice) {
    replace(null, notice);
  }

  private void replace(@Nullable ReviewTabs next, JComponent body) {
    releaseTabs();
    tabs = next;
    menus = new ReviewMenus(this::perform);
    Optional<ReviewEntries> entries = tabs().map(shown -> new ReviewEntries(menus, shown, work));
    queue.addMenu(menus);
    menus.start("File");
    entries.ifPresent(own -> files().ifPresent(own::addFileEntries));
    menus.add("Close", "ctrl W", this::close);
    entries.ifPresent(ReviewEntries::addEditMenu);
    entries.ifPresent(ReviewEntries::addViewMenu);
    menus.start("Help");
    menus.buttons.add(Box.createHorizontalGlue());
    menus.add("Help", "F1", () -> Manual.show("review.md")).button();
    // The keys reach the menus only while something in the window has the focus.
    middle.requestFocusInWindow();
    middle.removeAll();
    middle.add(menus.buttons, BorderLayout.NORTH);
    middle.add(body);
    frame.setJMenuBar(menus.bar);
    frame.revalidate();
    frame.repaint();
    refresh();
  }

  private void releaseTabs() {
    tabs().ifPresent(shown -> shown.views.setMode(Mode.IMAGES));
    tabs().ifPresent(shown -> shown.bScans.close());
  }

  boolean isIdle() {
    return !work.isBusy();
  }

  /** Runs a step of the user's, tells of its refusal, and brings the window up to date. */
  void perform(Runnable step) {
    try {
      step.run();
    } catch (InputException refusal) {
      work.report(refusal);
    }
    refresh();
  }

  void refresh() {
    tabs().ifPresent(ReviewTabs::refresh);
    menus.refresh();
    Optional<Review> review = tabs().map(shown -> shown.open.review);
    Optional<FitSummary> fit = tabs().map(shown -> shown.open.lastFit());
    boolean lags =
        review.filter(shown -> shown.mapper().isPresent() && !shown.isFitted()).isPresent();
    // A leading space keeps Swing from reading a name as HTML, and an empty line at its height.
    verdict.setText(
        (lags ? " Before your edits: " : " ") + fit.map(last -> last.verdict).orElse(""));
    verdict.setToolTipText(fit.map(last -> last.verdict).orElse(null));
    fit.ifPresent(last -> verdict.setForeground(color(last.grade)));
    hint.setText(" " + tabs().map(ReviewTabs::hint).orElse(""));
    frame.setTitle(
        "Review of "
            + queue.subject().orElseGet(() -> review.map(ReviewWindow::subject).orElse(""))
            + (review.map(Review::isSaved).orElse(true) ? "" : " (edits not saved)"));
  }

  private static String subject(Review review) {
    return review
        .folder()
        .map(folder -> FilePaths.name(folder.toAbsolutePath().normalize()))
        .orElse(review.names().get(0));
  }

  private static Color color(Summary.Grade grade) {
    return grade == Summary.Grade.SOUND
        ? SOUND
        : grade == Summary.Grade.LIMITED ? LIMITED : DOUBTFUL;
  }

  /** As {@link ReviewFiles#leave}, also while no review is shown. */
  boolean leave(Runnable step) {
    Optional<ReviewFiles> files = files();
    if (files.isPresent()) {
      return files.get().leave(step);
    }
    step.run();
    return true;
  }

  private boolean close() {
    return leave(
        () -> {
          work.cancel();
          frame.dispose();
        });
  }

  /** When Fiji quits, it asks only the windows that have this interface. */
  @SuppressWarnings("serial") // It is never serialized.
  private final class GuardedFrame extends JFrame implements CloseConfirmable {
    @Override
    public boolean confirmClose() {
      return !isDisplayable() || close();
    }
  }
}
