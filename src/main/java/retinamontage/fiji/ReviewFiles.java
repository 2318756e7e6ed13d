package retinamontage.fiji;

import java.awt.Desktop;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import javax.swing.JFileChooser;
import javax.swing.JOptionPane;
import retinamontage.core.InputException;
import retinamontage.io.FilePaths;
import retinamontage.review.ReviewPairs;
import retinamontage.workflow.Review;

/** The review window's steps that read or write files, with their choosers and questions. */
final class ReviewFiles {
  private final OpenReview open;
  private final Review review;
  private final ReviewWork work;
  private final ReviewDialogs dialogs;

  /** Runs off the event thread after the results have been written to that folder. */
  private final Consumer<Path> saved;

  ReviewFiles(OpenReview open, ReviewWork work, ReviewDialogs dialogs, Consumer<Path> saved) {
    this.open = open;
    this.work = work;
    this.dialogs = dialogs;
    this.saved = saved;
    review = open.review;
  }

  /**
   * Saves where the results are, if they may be replaced there; then goes on, if that succeeded.
   */
  void save(Runnable then) {
    Optional<Path> folder = review.folder();
    int answer = !folder.isPresent() ? 0 : review.notes().isEmpty() ? 1 : askToReplace();
    if (answer == 0) {
      saveElsewhere(then);
    } else if (answer == 1) {
      saveIn(folder.get(), then);
    }
  }

  private int askToReplace() {
    return dialogs.ask(
        ReviewDialogs.joined(review.notes()) + "Replace the saved results all the same?",
        "Save in another folder...",
        "Replace",
        "Cancel");
  }

  void saveElsewhere(Runnable then) {
    choose("The folder for the results", JFileChooser.DIRECTORIES_ONLY, JFileChooser.SAVE_DIALOG)
        .ifPresent(
            target -> {
              if (Optional.of(target).equals(review.folder())) {
                save(then);
              } else {
                saveIn(target, then);
              }
            });
  }

  private void saveIn(Path target, Runnable then) {
    work.start(
        progress -> {
          open.fit(progress);
          try {
            review.save(target, progress);
          } finally {
            // The results may be written, and only a study's summary not.
            if (review.isSaved()) {
              saved.accept(target);
            }
          }
        },
        then);
  }

  /**
   * Runs the step unless edits would be lost by it, or once they are saved; returns whether it ran.
   */
  boolean leave(Runnable step) {
    int answer =
        review.isSaved()
            ? 1
            : dialogs.ask(
                "Your edits are not saved. Save them with the results?",
                "Save",
                "Discard",
                "Keep editing");
    if (answer == 0) {
      // The work that runs may be a save itself.
      work.whenDone(
          () -> {
            if (review.isSaved()) {
              step.run();
            } else {
              save(step);
            }
          });
    } else if (answer == 1) {
      step.run();
    }
    return answer == 1;
  }

  void loadBigWarp(String left, String right) {
    Optional<Path> file =
        choose(
            "A .csv file of BigWarp's landmarks",
            JFileChooser.FILES_ONLY,
            JFileChooser.OPEN_DIALOG);
    if (file.isPresent()) {
      int target =
          dialogs.ask(
              "The file names no images. Which was BigWarp's target, or fixed image?",
              Widgets.plain(left),
              Widgets.plain(right));
      if (target >= 0) {
        ReviewPairs pairs = review.pairs(left, right);
        int count = (target == 0 ? pairs : pairs.reversed()).loadBigWarp(file.get());
        dialogs.tell("Pairs added: " + count + ".", JOptionPane.INFORMATION_MESSAGE);
      }
    }
  }

  void saveBigWarp(String left, String right) {
    choose(
            "A .csv file for BigWarp, with " + left + " as the target",
            JFileChooser.FILES_ONLY,
            JFileChooser.SAVE_DIALOG)
        .ifPresent(file -> review.pairs(left, right).saveBigWarp(file, () -> mayReplace(file)));
  }

  private boolean mayReplace(Path file) {
    String question =
        Windows.wrapped(FilePaths.name(file) + " holds an earlier export. Replace it?");
    return dialogs.ask(question, "Keep it", "Replace") == 1;
  }

  /** Opens the report of the result with all edits in the browser. */
  void showReport() {
    work.start(
        progress -> {
          open.fit(progress);
          browse(review.report(progress));
        },
        () -> {});
  }

  static void browse(Path page) {
    try {
      Desktop.getDesktop().browse(page.toUri());
    } catch (IOException | UnsupportedOperationException e) {
      throw new InputException("No browser could be started. Open " + page + " yourself.", e);
    }
  }

  private Optional<Path> choose(String title, int selectionMode, int type) {
    return dialogs.choose(title, review.folder(), selectionMode, type);
  }
}
