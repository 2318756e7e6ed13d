package retinamontage.core;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Loops on all cores whose outcome does not depend on the number of threads. They run on the common
 * fork-join pool, whose daemon threads never keep a headless Fiji alive.
 */
public final class Parallel {
  private Parallel() {}

  /**
   * Runs the task for every index below {@code count}. All tasks end before this returns; if some
   * fail, the failure with the lowest index is thrown unchanged.
   */
  public static void forEach(int count, IntConsumer task) {
    AtomicReferenceArray<Throwable> failures = new AtomicReferenceArray<>(count);
    IntStream.range(0, count)
        .parallel()
        .forEach(
            index -> {
              try {
                task.accept(index);
              } catch (RuntimeException | Error failure) {
                failures.set(index, failure);
              }
            });
    for (int index = 0; index < count; index++) {
      Throwable failure = failures.get(index);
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
    AtomicReferenceArray<T> slots = new AtomicReferenceArray<>(count);
    forEach(count, index -> slots.set(index, task.apply(index)));
    return IntStream.range(0, count)
        .mapToObj(slots::get)
        .collect(Collectors.toCollection(ArrayList::new));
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
