package retinamontage.core;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;

/**
 * Loops on all cores whose outcome does not depend on the number of threads. They run on the common
 * fork-join pool, whose daemon threads never keep a headless Fiji alive. A parallel stream would
 * do, but it spins while it waits, and a cold JVM has much more of it to compile.
 */
public final class Parallel {
  private Parallel() {}

  /**
   * Runs the task for every index below {@code count}. All tasks end before this returns; if some
   * fail, the failure with the lowest index is thrown unchanged.
   */
  public static void forEach(int count, IntConsumer task) {
    Throwable[] failures = new Throwable[count];
    AtomicInteger next = new AtomicInteger();
    Semaphore ended = new Semaphore(0);
    // The caller takes tasks too, so a loop within a loop never waits for a thread to be free.
    Runnable worker =
        () -> {
          int taken = 0;
          for (int index = next.getAndIncrement(); index < count; index = next.getAndIncrement()) {
            try {
              task.accept(index);
            } catch (RuntimeException | Error failure) {
              failures[index] = failure;
            }
            taken++;
          }
          ended.release(taken);
        };
    Deque<ForkJoinTask<?>> helpers = new ArrayDeque<>();
    while (helpers.size() < Math.min(count - 1, ForkJoinPool.getCommonPoolParallelism())) {
      helpers.push(ForkJoinTask.adapt(worker).fork());
    }
    worker.run();
    // One that has not started would hold on to the task's data.
    helpers.forEach(ForkJoinTask::tryUnfork);
    ended.acquireUninterruptibly(count);
    for (Throwable failure : failures) {
      if (failure instanceof Error) {
        throw (Error) failure;
      }
      if (failure != null) {
        throw (RuntimeException) failure;
      }
    }
  }

  /** The task's results for every index below {@code count}, in the order of the indices. */
  public static <T> List<T> map(int count, IntFunction<T> task) {
    List<T> results = new ArrayList<>(Collections.nCopies(count, null));
    forEach(count, index -> results.set(index, task.apply(index)));
    return results;
  }

  /**
   * Starts work whose result is kept for later, on a core that would be idle. It must be safe to
   * abandon, and whoever needs the result must do the work if it is not done.
   */
  public static void ahead(Runnable work) {
    Thread thread = new Thread(work, "Retina Montage look-ahead");
    thread.setDaemon(true);
    // A failure recurs where the result is needed, and is reported there.
    thread.setUncaughtExceptionHandler((unused, failure) -> {});
    thread.start();
  }
}
