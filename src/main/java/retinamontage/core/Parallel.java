package retinamontage.core;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import org.apache.commons.lang3.exception.ExceptionUtils;

/**
 * Loops on all cores whose outcome does not depend on the number of threads. They run on the common
 * fork-join pool, whose daemon threads never keep a headless Fiji alive. A parallel stream would
 * do, but it spins while it waits, and a cold JVM has much more of it to compile.
 */
public final class Parallel {
  /** The loop whose task a thread is running. */
  private static final ThreadLocal<Loop> CURRENT = new ThreadLocal<>();

  private Parallel() {}

  /** Its caller takes tasks too, so a loop within a loop never waits for a thread to be free. */
  private static final class Loop implements Runnable {
    final Throwable[] failures;

    /** The loops that its tasks are running, with which its caller helps rather than wait. */
    final Queue<Loop> inner = new ConcurrentLinkedQueue<>();

    /** Released when an inner loop starts, and when the last task ends. */
    final Semaphore news = new Semaphore(0);

    private final IntConsumer task;
    private final AtomicInteger next = new AtomicInteger();
    private final AtomicInteger ended = new AtomicInteger();

    Loop(int count, IntConsumer task) {
      this.task = task;
      failures = new Throwable[count];
    }

    @Override
    public void run() {
      Loop before = CURRENT.get();
      CURRENT.set(this);
      int taken = 0;
      for (int index = next.getAndIncrement();
          index < failures.length;
          index = next.getAndIncrement()) {
        try {
          task.accept(index);
        } catch (Throwable failure) {
          // A script's callback can throw a checked exception, and the caller must still wake.
          failures[index] = failure;
        }
        taken++;
      }
      CURRENT.set(before);
      if (ended.addAndGet(taken) == failures.length) {
        news.release();
      }
    }

    void helpUntilEnded() {
      while (ended.get() < failures.length) {
        news.acquireUninterruptibly();
        for (Loop other = inner.poll(); other != null; other = inner.poll()) {
          other.run();
        }
      }
    }
  }

  /**
   * Runs the task for every index below {@code count}. All tasks end before this returns; if some
   * fail, the failure with the lowest index is thrown unchanged.
   */
  public static void forEach(int count, IntConsumer task) {
    Loop loop = new Loop(count, task);
    Loop outer = CURRENT.get();
    if (outer != null) {
      outer.inner.add(loop);
      outer.news.release();
    }
    Deque<ForkJoinTask<?>> helpers = new ArrayDeque<>();
    while (helpers.size() < Math.min(count - 1, ForkJoinPool.getCommonPoolParallelism())) {
      helpers.push(ForkJoinTask.adapt(loop).fork());
    }
    loop.run();
    // One that has not started would hold on to the task's data.
    helpers.forEach(ForkJoinTask::tryUnfork);
    if (outer != null) {
      outer.inner.remove(loop);
    }
    loop.helpUntilEnded();
    for (Throwable failure : loop.failures) {
      if (failure instanceof Error) {
        throw (Error) failure;
      }
      if (failure != null) {
        ExceptionUtils.<RuntimeException>rethrow(failure);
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
