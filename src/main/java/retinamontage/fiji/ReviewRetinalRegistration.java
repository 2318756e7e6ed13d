package retinamontage.fiji;

import ij.IJ;
import ij.gui.GenericDialog;
import java.awt.GraphicsEnvironment;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.scijava.command.Command;
import org.scijava.plugin.Plugin;
import retinamontage.batch.StudyQueue;
import retinamontage.core.InputException;
import retinamontage.core.Lists;
import retinamontage.core.Progress;
import retinamontage.option.Option;
import retinamontage.review.ImagesNotFound;
import retinamontage.workflow.ImageInput;
import retinamontage.workflow.Review;

/** Opens saved results in the review window, after finding their images again. */
@Plugin(type = Command.class, name = "Review Retinal Registration...")
public final class ReviewRetinalRegistration extends RetinaCommand {
  private static final Option<Path> FOLDER =
      CommonInputs.folder("folder", "Folder of results")
          .help("Where a match, a montage, a series or a batch was saved.");

  private static final Option<Path> IMAGES =
      CommonInputs.folder("images", "Folder of the images (empty = as saved)")
          .help("Empty: they are sought among the open images and near the results.");

  @Override
  List<Option<?>> options() {
    return Arrays.asList(FOLDER, IMAGES);
  }

  @Override
  void execute(Progress progress) {
    if (GraphicsEnvironment.isHeadless()) {
      throw new InputException(
          "The review window needs a display. Without one, give a saved edits.json as the edits option of the command that made the results.");
    }
    Path results =
        given
            .find(FOLDER)
            .orElseThrow(() -> new InputException("The folder of results is missing. Choose it."));
    Path folder =
        Files.isRegularFile(results) ? results.toAbsolutePath().resolveSibling("") : results;
    Optional<StudyQueue> study = StudyQueue.in(folder);
    if (study.isPresent()) {
      QueueReview.open(study.get(), given.find(IMAGES));
      return;
    }
    Review review = open(folder, progress);
    ResultWindows windows = new ResultWindows(isFromDialog);
    windows.log(review.notes());
    windows.show(review, progress);
    ScanViews.showAll(review, windows, !isFromDialog);
    ReviewWindow.open(new OpenReview(review, windows));
  }

  /** Asks for the images' folder until they are found. A macro gets the error instead. */
  private Review open(Path results, Progress progress) {
    List<ImageInput> open = Lists.map(Windows.openImages(), ImageInput::of);
    Optional<Path> images = given.find(IMAGES);
    while (true) {
      try {
        return Review.open(results, open, images.orElse(null), progress);
      } catch (ImagesNotFound missing) {
        if (IJ.isMacro()) {
          throw new InputException(
              missing.getMessage() + " Give the images' folder as images.", missing);
        }
        File chosen = askForImages(missing);
        // So the recorder has it too.
        suggest(IMAGES, chosen);
        images = CommonInputs.path(chosen);
      }
    }
  }

  private static File askForImages(ImagesNotFound missing) {
    GenericDialog dialog = new GenericDialog(TITLE);
    dialog.addMessage(Windows.wrapped(missing.getMessage() + " Where are the images now?"));
    dialog.addDirectoryField("Folder", "", 35);
    dialog.showDialog();
    if (dialog.wasCanceled()) {
      throw new CancellationException();
    }
    return new File(dialog.getNextString());
  }
}
