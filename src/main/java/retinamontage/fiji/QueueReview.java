package retinamontage.fiji;

import ij.Prefs;
import java.awt.BorderLayout;
import java.awt.KeyEventDispatcher;
import java.awt.KeyboardFocusManager;
import java.awt.event.KeyEvent;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import javax.swing.Action;
import javax.swing.JFileChooser;
import javax.swing.JScrollPane;
import javax.swing.JTextArea;
import javax.swing.SwingUtilities;
import javax.swing.Timer;
import retinamontage.batch.Decision;
import retinamontage.batch.QueuedEye;
import retinamontage.batch.SignOff;
import retinamontage.batch.StudyQueue;
import retinamontage.core.ExitStatus;
import retinamontage.core.InputException;
import retinamontage.io.FilePaths;
import retinamontage.io.OutputSet;
import retinamontage.review.ImagesNotFound;
import retinamontage.workflow.Review;

/** Takes a reader through a study's eyes in one review window, and stores what they decide. */
final class QueueReview implements ReviewWindow.Queue {
  private static final String READER_KEY = "retinamontage.reader";

  /** Longer than the gap in a double click, and shorter than any look at a result. */
  private static final int GLANCE_MS = 400;

  final ReviewWindow window = new ReviewWindow(this);
  final QueueList list;
  private final StudyQueue study;
  private final EyeLoader loader;

  /** It writes the summary, so that no decision waits for that. */
  private final Background publisher = new Background("Review summary");

  private final AtomicBoolean isPublishingDue = new AtomicBoolean();

  /** What stands in for an eye that is not open. */
  private final JTextArea notice = Widgets.paragraphs();

  /** It runs while an eye has only just appeared. */
  private final Timer glance = new Timer(GLANCE_MS, end -> window.refresh());

  private final KeyEventDispatcher repeats = this::isRepeatedDecision;
  private int heldKey;
  private int index;

  /** The eye as the reader has it before them, whatever has become of it since. */
  private volatile QueuedEye seen;

  private boolean isLoading;

  /** Why the summary lags behind the decisions; else empty. */
  private String warning = "";

  /** Shows the first of the study's eyes, whose images may lie in that folder. */
  QueueReview(StudyQueue study, List<QueuedEye> eyes, Optional<Path> images) {
    this.study = study;
    seen = eyes.get(0);
    loader =
        new EyeLoader(
            images, step -> notice.setText("Opening " + seen.name + "\n\n" + step + "..."));
    list = new QueueList(eyes, clicked -> window.perform(() -> goTo(clicked)));
    window.frame.add(list.panel, BorderLayout.WEST);
    glance.setRepeats(false);
    KeyboardFocusManager.getCurrentKeyboardFocusManager().addKeyEventDispatcher(repeats);
    window.show();
    load(0);
    if (eyes.stream().anyMatch(eye -> eye.signOff.isSpokenOf())) {
      // The last session may have ended between a decision and its summary.
      publish();
    }
  }

  /** Opens a window, and returns. */
  static void open(StudyQueue study, Optional<Path> images) {
    List<QueuedEye> eyes = study.eyes();
    SwingUtilities.invokeLater(() -> new QueueReview(study, eyes, images));
  }

  @Override
  public void addMenu(ReviewMenus menus) {
    menus.start("Study");
    menus.add("Accept", "A", this::accept).when(this::canAccept).button();
    menus.add("Reject", "R", this::reject).when(this::canDecide).button();
    menus.add("Comment...", "C", this::comment).when(this::canDecide).button();
    menus
        .add("Take the decision back", "", () -> store(Decision.Kind.WITHDRAWN, ""))
        .when(() -> canDecide() && seen.signOff.state() != SignOff.State.OPEN);
    menus.add("Next eye", "PAGE_DOWN", () -> goTo(index + 1)).when(() -> index + 1 < list.size());
    menus.add("Previous eye", "PAGE_UP", () -> goTo(index - 1)).when(() -> index > 0);
    menus.add("Find the images...", "", this::findImages).when(window::isIdle);
    Path page = study.folder.resolve(OutputSet.SUMMARY_INDEX);
    menus.add("The study's page", "", () -> ReviewFiles.browse(page));
    menus.add("", "", this::rename).following(Action.NAME, () -> "Reader: " + reader()).button();
    menus.buttons.addSeparator();
  }

  private static String reader() {
    return Prefs.get(READER_KEY, System.getProperty("user.name", ""));
  }

  private void rename() {
    window
        .dialogs
        .askText("Your name, as it is stored with your decisions:", reader())
        .filter(name -> !name.isEmpty())
        .ifPresent(name -> Prefs.set(READER_KEY, name));
  }

  @Override
  public Optional<String> subject() {
    return Optional.of(
        seen.name + " in " + FilePaths.name(study.folder.toAbsolutePath().normalize()));
  }

  private Optional<Review> review() {
    return window.tabs().map(tabs -> tabs.open.review);
  }

  /** Nothing is decided on an eye that is not yet in sight. */
  boolean canDecide() {
    return !isLoading && !glance.isRunning() && window.isIdle();
  }

  /** A key that is held down would go on to decide eye after eye. */
  private boolean isRepeatedDecision(KeyEvent key) {
    if (key.getID() == KeyEvent.KEY_TYPED) {
      return false;
    }
    int before = heldKey;
    heldKey = key.getID() == KeyEvent.KEY_PRESSED ? key.getKeyCode() : KeyEvent.VK_UNDEFINED;
    return heldKey == before
        && (heldKey == KeyEvent.VK_A || heldKey == KeyEvent.VK_R)
        && window.frame.isFocused();
  }

  private boolean canAccept() {
    return canDecide() && review().map(Review::isFitted).orElse(seen.hasResult());
  }

  /**
   * Edits are saved first. What is accepted is the saved result, so the reader must have seen that.
   */
  private void accept() {
    if (window.tabs().map(this::mayLeaveUnseen).orElse(true)) {
      saveAndAccept();
    }
  }

  /** A layer or a frame counts for the decision, whether or not the reader has turned to it. */
  private boolean mayLeaveUnseen(ReviewTabs tabs) {
    List<String> unseen = tabs.pictures.unseen();
    if (unseen.isEmpty()) {
      return true;
    }
    String more = unseen.size() > 1 ? " and " + (unseen.size() - 1) + " more" : "";
    int answer =
        window.dialogs.ask(
            Windows.wrapped(
                "You have not seen the view \"" + unseen.get(0) + '"' + more + " of this result."),
            "Show it",
            "Accept all the same");
    if (answer == 0) {
      tabs.showViews();
      tabs.pictures.turnTo(unseen.get(0));
    }
    return answer == 1;
  }

  private void saveAndAccept() {
    if (!window.frame.isDisplayable()) {
      // It was closed while the edits were saved.
      return;
    }
    if (!review().map(Review::isSaved).orElse(true)) {
      window.files().ifPresent(files -> files.save(() -> window.perform(this::saveAndAccept)));
      return;
    }
    List<String> gaps =
        review()
            .map(
                shown ->
                    showsSaved(shown)
                        ? shown.notes()
                        : Collections.singletonList("Your edits were saved in another folder."))
            .orElse(Collections.singletonList("This eye could not be opened."));
    if (gaps.isEmpty()
        || window.dialogs.ask(
                ReviewDialogs.joined(gaps)
                    + "So you do not see the study's result here. Accept it all the same?",
                "Cancel",
                "Accept")
            == 1) {
      decide(Decision.Kind.ACCEPTED);
    }
  }

  private boolean showsSaved(Review review) {
    return review.folder().map(folder -> FilePaths.isSame(folder, seen.folder())).orElse(true);
  }

  private void reject() {
    window.leave(() -> decide(Decision.Kind.REJECTED));
  }

  private void comment() {
    window
        .dialogs
        .askText("Your comment on " + seen.name + ":", seen.signOff.comment())
        .filter(text -> !text.equals(seen.signOff.comment()))
        .ifPresent(text -> store(Decision.Kind.COMMENT, text));
  }

  private void decide(Decision.Kind kind) {
    if (store(kind, "")) {
      int next = nextOpen();
      // The last eye is opened again only to drop edits that were discarded.
      if (next != index || !review().map(Review::isSaved).orElse(true)) {
        load(next);
      }
    }
  }

  /** After a refusal, the reader gets the eye as it is now. */
  private boolean store(Decision.Kind kind, String comment) {
    try {
      see(study.decide(seen, kind, comment, reader()));
      publish();
      return true;
    } catch (InputException refusal) {
      window.work.report(refusal);
      QueuedEye now = study.reread(seen);
      if (now.hasResultOf(seen)) {
        see(now);
      } else {
        window.leave(() -> load(index));
      }
      return false;
    }
  }

  private void see(QueuedEye eye) {
    seen = eye;
    list.update(Collections.singletonList(eye));
    list.refresh(index, warning);
  }

  /** The next eye that nobody has decided on by now, round to the top; else this one. */
  private int nextOpen() {
    for (int step = 1; step < list.size(); step++) {
      int other = (index + step) % list.size();
      if (!list.get(other).signOff.isDecided()) {
        list.update(Collections.singletonList(study.reread(list.get(other))));
        if (!list.get(other).signOff.isDecided()) {
          return other;
        }
      }
    }
    return index;
  }

  private void goTo(int other) {
    if (other != index && other >= 0 && window.isIdle()) {
      window.leave(() -> load(other));
    }
    list.refresh(index, warning);
  }

  private void findImages() {
    Optional<Path> folder =
        window.dialogs.choose(
            "The folder of the study's images",
            Optional.of(study.folder),
            JFileChooser.DIRECTORIES_ONLY,
            JFileChooser.OPEN_DIALOG);
    if (folder.isPresent()) {
      window.leave(
          () -> {
            loader.seekIn(folder.get());
            load(index);
          });
    }
  }

  private void load(int other) {
    index = other;
    see(study.reread(list.get(index)));
    int next = nextOpen();
    isLoading = true;
    tell("Opening " + seen.name);
    loader.take(
        seen,
        next == index ? Optional.empty() : Optional.of(list.get(next)),
        this::arrive,
        this::fail);
  }

  private void endLoading() {
    glance.restart();
    isLoading = false;
  }

  private void arrive(OpenReview review) {
    window.display(review);
    // That is after the painting, and after the keys that were pressed meanwhile.
    SwingUtilities.invokeLater(
        () ->
            window.tabs().filter(tabs -> tabs.open.equals(review)).ifPresent(any -> endLoading()));
  }

  private void fail(Throwable cause) {
    endLoading();
    String advice =
        cause instanceof ImagesNotFound
            ? " Name the study's folder under Study > Find the images."
            : "";
    tell(seen.name + " cannot be opened.\n\n" + ExitStatus.explain(cause) + advice);
  }

  private void tell(String text) {
    notice.setText(text);
    window.display(new JScrollPane(notice));
  }

  @Override
  public void saved(Path folder) {
    if (FilePaths.isSame(folder, seen.folder())) {
      QueuedEye now = study.reread(seen);
      SwingUtilities.invokeLater(() -> see(now));
    }
  }

  /** Decisions that come faster than the summary is written share one writing. */
  private void publish() {
    String lag = "Decisions are stored, but the summary lacks them. ";
    if (!isPublishingDue.getAndSet(true)) {
      publisher.run(
          () -> {
            isPublishingDue.set(false);
            return study.publish();
          },
          eyes -> published(eyes, ""),
          failure -> published(Collections.emptyList(), lag + Windows.explain(failure)));
    }
  }

  /** So the list also shows what other readers have decided. */
  private void published(List<QueuedEye> eyes, String fault) {
    warning = fault;
    list.update(eyes);
    see(seen);
  }

  @Override
  public void closed() {
    KeyboardFocusManager.getCurrentKeyboardFocusManager().removeKeyEventDispatcher(repeats);
    loader.cancel();
  }
}
