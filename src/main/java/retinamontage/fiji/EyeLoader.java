package retinamontage.fiji;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import javax.swing.SwingUtilities;
import retinamontage.batch.QueuedEye;
import retinamontage.core.InputException;
import retinamontage.core.Progress;
import retinamontage.review.ImagesNotFound;
import retinamontage.workflow.Review;

/** Opens a queue's eyes off the event thread: the one that is wanted now, and then the next. */
final class EyeLoader {
  private final Background thread = new Background("Review loader");

  /** By the eye's name; never more than two, which bounds the memory. */
  private final Map<String, Load> loads = new HashMap<>();

  /** Learns on the event thread what is being done for the eye that is waited for. */
  private final Consumer<String> steps;

  private Optional<Path> images;

  /** A loader that seeks the images in that folder, if any, and else near the results. */
  EyeLoader(Optional<Path> images, Consumer<String> steps) {
    this.steps = steps;
    this.images = images;
  }

  void seekIn(Path folder) {
    images = Optional.of(folder);
    cancel();
  }

  void cancel() {
    keepOnly(Collections.emptyList());
  }

  /**
   * Hands the eye's review, or why there is none, to the event thread, unless another is taken
   * before that. Any other load but that of the next is given up.
   */
  void take(
      QueuedEye eye,
      Optional<QueuedEye> next,
      Consumer<OpenReview> opened,
      Consumer<Throwable> failed) {
    List<QueuedEye> wanted = new ArrayList<>(Collections.singletonList(eye));
    next.ifPresent(wanted::add);
    keepOnly(wanted);
    Load load = loads.computeIfAbsent(eye.name, name -> new Load(eye, images));
    load.isTaken = true;
    // The one thread gets to this once it has finished the load.
    thread.run(
        load.review::join,
        load.unlessCancelled(opened),
        load.unlessCancelled(wrapped -> failed.accept(Objects.requireNonNull(wrapped.getCause()))));
    next.ifPresent(later -> loads.computeIfAbsent(later.name, name -> new Load(later, images)));
  }

  private void keepOnly(List<QueuedEye> wanted) {
    for (Load load : loads.values()) {
      // One that failed beside another in memory may succeed alone.
      load.isCancelled =
          load.isTaken
              || load.review.isCompletedExceptionally()
              || wanted.stream()
                  .noneMatch(eye -> eye.name.equals(load.eye.name) && eye.hasResultOf(load.eye));
    }
    loads.values().removeIf(Load::isCancelled);
  }

  private final class Load implements Progress {
    final QueuedEye eye;
    final CompletableFuture<OpenReview> review;
    volatile boolean isCancelled;
    boolean isTaken;

    Load(QueuedEye eye, Optional<Path> images) {
      this.eye = eye;
      review =
          CompletableFuture.supplyAsync(
              () -> new OpenReview(open(images), new ResultWindows(true)), thread);
    }

    <T> Consumer<T> unlessCancelled(Consumer<T> step) {
      return value -> {
        if (!isCancelled) {
          step.accept(value);
        }
      };
    }

    private Review open(Optional<Path> images) {
      checkCancelled();
      if (!eye.wasRun()) {
        throw new InputException(eye.reason());
      }
      try {
        return Review.open(eye.folder(), Collections.emptyList(), images.orElse(null), this);
      } catch (ImagesNotFound missing) {
        if (!images.isPresent()) {
          throw missing;
        }
        return open(Optional.empty());
      }
    }

    @Override
    public void show(String step, double fraction) {
      SwingUtilities.invokeLater(
          () -> {
            if (isTaken && !isCancelled) {
              steps.accept(step);
            }
          });
    }

    @Override
    public boolean isCancelled() {
      return isCancelled;
    }
  }
}
