package retinamontage.fiji;

import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javax.swing.SwingUtilities;

/** A window's slow steps, which run in turn off the event thread. It needs no closing. */
final class Background implements Executor {
  private final ThreadPoolExecutor thread;

  Background(String name) {
    thread =
        new ThreadPoolExecutor(
            1, 1, 1, TimeUnit.SECONDS, new LinkedBlockingQueue<>(), work -> new Thread(work, name));
    thread.allowCoreThreadTimeOut(true);
  }

  @Override
  public void execute(Runnable step) {
    thread.execute(step);
  }

  /** Hands the step's outcome, or whatever it throws, to the event thread. */
  <T> void run(Supplier<T> step, Consumer<T> done, Consumer<Throwable> failed) {
    execute(
        () -> {
          try {
            T outcome = step.get();
            SwingUtilities.invokeLater(() -> done.accept(outcome));
          } catch (RuntimeException | Error failure) {
            SwingUtilities.invokeLater(() -> failed.accept(failure));
          }
        });
  }
}
