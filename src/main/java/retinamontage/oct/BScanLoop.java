package retinamontage.oct;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import retinamontage.core.Parallel;
import retinamontage.core.Progress;

/** Works through the B-scans of a volume on all cores, with progress and cancelling. */
final class BScanLoop {
  private BScanLoop() {}

  static void run(int bScans, String step, Progress progress, IntConsumer task) {
    AtomicInteger started = new AtomicInteger();
    Parallel.forEach(
        bScans,
        y -> {
          progress.step(step, (double) started.getAndIncrement() / bScans);
          task.accept(y);
        });
  }
}
