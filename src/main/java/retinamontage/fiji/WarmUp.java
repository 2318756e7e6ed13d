package retinamontage.fiji;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import org.scijava.plugin.Plugin;
import org.scijava.service.AbstractService;
import org.scijava.service.SciJavaService;
import org.scijava.service.Service;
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
@Plugin(type = Service.class)
public final class WarmUp extends AbstractService implements SciJavaService {
  /** In all of Fiji's lifetime: by then little is left to compile. */
  final AtomicInteger roundsLeft = new AtomicInteger(3);

  /** The rounds during one dialog. Closing it frees the cores. */
  final class Rounds implements Runnable, Progress, AutoCloseable {
    private volatile boolean isClosed;

    @Override
    public void run() {
      while (roundsLeft.get() > 0) {
        checkCancelled();
        ImageInput center = ImageInput.of(OpenSampleImages.read("center.jpg"));
        ImageInput left = ImageInput.of(OpenSampleImages.read("left.jpg"));
        ImageMatcher.match(center, left, MatchSettings.defaults(), Output.NONE, this);
        ImageStitcher.stitch(
            Arrays.asList(center, left), MontageSettings.defaults(), Output.NONE, this);
        roundsLeft.decrementAndGet();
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
}
