package retinamontage.fiji;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import retinamontage.core.Parallel;
import retinamontage.core.Progress;
import retinamontage.workflow.ImageInput;
import retinamontage.workflow.ImageMatcher;
import retinamontage.workflow.ImageStitcher;
import retinamontage.workflow.MatchSettings;
import retinamontage.workflow.MontageSettings;
import retinamontage.workflow.Output;

/**
 * Registers two sample images while the user fills in a dialog, so that Java has compiled the hot
 * code when the real work starts. Nothing of it is shown or kept.
 */
final class WarmUp implements Progress, AutoCloseable {
  /** In all of Fiji's lifetime: by then little is left to compile. */
  private static final int ROUNDS = 3;

  private static final AtomicInteger FINISHED_ROUNDS = new AtomicInteger();

  private volatile boolean isClosed;

  /** Starts in the background. Closing it frees the cores. */
  void start() {
    Parallel.ahead(this::run);
  }

  void run() {
    while (FINISHED_ROUNDS.get() < ROUNDS) {
      checkCancelled();
      ImageInput center = ImageInput.of(OpenSampleImages.read("center.jpg"));
      ImageInput left = ImageInput.of(OpenSampleImages.read("left.jpg"));
      ImageMatcher.match(center, left, MatchSettings.defaults(), Output.NONE, this);
      ImageStitcher.stitch(
          Arrays.asList(center, left), MontageSettings.defaults(), Output.NONE, this);
      FINISHED_ROUNDS.incrementAndGet();
    }
  }

  @Override
  public void show(String step, double fraction) {}

  @Override
  public boolean isCancelled() {
    return isClosed;
  }

  @Override
  public void close() {
    isClosed = true;
  }
}
