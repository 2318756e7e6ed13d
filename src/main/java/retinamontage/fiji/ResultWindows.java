package retinamontage.fiji;

import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.Overlay;
import ij.measure.ResultsTable;
import java.awt.Window;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import retinamontage.core.Progress;
import retinamontage.io.image.ImageProperties;
import retinamontage.io.roi.OwnDrawings;
import retinamontage.workflow.MatchResult;
import retinamontage.workflow.MontageResult;
import retinamontage.workflow.Review;
import retinamontage.workflow.SeriesResult;

/** The windows of one run's results, which each new fit of its review updates in place. */
final class ResultWindows {
  static final String TABLE = "Correspondences";
  static final String FRAMES = "Frames";

  /** By the title that each had before it was made unique. */
  private final Map<String, ImagePlus> shown = new HashMap<>();

  /** Whether a dialog started the run, so that the review window holds its messages and views. */
  private final boolean isBrief;

  private BiConsumer<MatchResult, Progress> pairShower = this::showPair;

  /** While a review fits, no window may open: it would take the keys that were meant for that. */
  private boolean opensWindows = true;

  ResultWindows(boolean isBrief) {
    this.isBrief = isBrief;
  }

  /** Sets how a review's match is shown, in place of its one main image. */
  void showPairsBy(BiConsumer<MatchResult, Progress> shower) {
    pairShower = shower;
  }

  boolean holds(ImagePlus image) {
    return shown.containsValue(image);
  }

  void log(List<String> messages) {
    if (!isBrief && opensWindows) {
      Windows.log(messages);
    }
  }

  /** Shows the image, or puts its content into the window of its forerunner. */
  ImagePlus show(ImagePlus image) {
    ImagePlus earlier = shown.get(image.getTitle());
    if (earlier == null || earlier.getProcessor() == null) {
      if (opensWindows) {
        shown.put(image.getTitle(), image);
        Windows.showResult(image);
      }
    } else {
      Overlay drawing = image.getOverlay();
      Overlay own = earlier.getOverlay();
      earlier.setImage(image);
      earlier.setCalibration(image.getCalibration());
      ImageProperties.of(image).putOn(earlier).setOverlay(own);
      OwnDrawings.replaceAll(
          earlier, drawing == null ? Collections.emptyList() : Arrays.asList(drawing.toArray()));
      Windows.markAsResult(earlier);
      Optional.ofNullable(earlier.getWindow())
          .filter(any -> opensWindows)
          .ifPresent(Window::toFront);
    }
    return image;
  }

  /** Returns the montage, which is shown last so that it is the active image. */
  @Nullable ImagePlus show(MontageResult result, Progress progress) {
    log(result.messages());
    result.volume(progress).ifPresent(this::show);
    result.stack(progress).ifPresent(this::show);
    result.sourceMap().ifPresent(this::show);
    result.layers().flatMap(layers -> layers.stack(progress)).ifPresent(this::show);
    return result.montage().map(this::show).orElse(null);
  }

  /** Returns the aligned stack, likewise. */
  ImagePlus show(SeriesResult result, Progress progress) {
    log(result.messages());
    result.average().ifPresent(this::show);
    // With one layer for each visit, the aligned stack shows them all.
    result
        .layers()
        .filter(layers -> layers.names().size() > result.table().size())
        .flatMap(layers -> layers.stack(progress))
        .ifPresent(this::show);
    return show(result.stack(progress));
  }

  /** Shows a review's last fit: the montage, the series or the pair. */
  void show(Review review, Progress progress) {
    review.series().ifPresent(series -> update(FRAMES, series.table()));
    review.series().ifPresent(series -> show(series, progress));
    review.montage().ifPresent(montage -> update(TABLE, montage.table()));
    review.montage().ifPresent(montage -> show(montage, progress));
    review.match().ifPresent(match -> pairShower.accept(match, progress));
    review.match().ifPresent(match -> update(TABLE, match.table()));
  }

  /** Shows the messages, and the pair as a stack or, for a macro, side by side. */
  private void showPair(MatchResult match, Progress progress) {
    log(match.messages());
    show(isBrief ? match.stack(progress) : match.figure());
  }

  /** Brings the windows that are open up to a review's last fit, and opens none. */
  void update(Review review) {
    if (shown.isEmpty()) {
      return;
    }
    opensWindows = false;
    try {
      show(review, Progress.NONE);
    } finally {
      opensWindows = true;
    }
  }

  private static void update(String title, ResultsTable table) {
    if (WindowManager.getWindow(title) != null) {
      table.show(title);
    }
  }
}
