package retinamontage.core;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class ParallelTest {
  @Test
  void loopsWithinLoopsGiveEachResultInItsPlace() {
    List<List<Integer>> rows =
        Parallel.map(40, row -> Parallel.map(25, column -> 25 * row + column));

    assertEquals(
        IntStream.range(0, 1000).boxed().toList(), rows.stream().flatMap(List::stream).toList());
    assertEquals(List.of(), Parallel.map(0, index -> index));
  }

  /** As when a large montage's file is written by another thread than the one that asked for it. */
  @Test
  @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void aCallerWithNoTaskLeftHelpsWithAnotherThreadsInnerLoop() {
    Thread caller = Thread.currentThread();
    Semaphore taken = new Semaphore(0);
    Semaphore helped = new Semaphore(0);
    int threads = ForkJoinPool.getCommonPoolParallelism() + 1;

    Parallel.forEach(
        2,
        outer -> {
          if (Thread.currentThread() == caller) {
            taken.acquireUninterruptibly();
            return;
          }
          taken.release();
          Parallel.forEach(
              threads,
              inner -> {
                helped.release(Thread.currentThread() == caller ? 2 * threads : 0);
                helped.acquireUninterruptibly();
              });
        });

    assertTrue(helped.availablePermits() >= threads);
  }

  @Test
  void aCheckedExceptionOfAScriptReachesTheCallerFromAnotherThread() {
    Thread caller = Thread.currentThread();
    Semaphore taken = new Semaphore(0);

    assertThrows(
        IOException.class,
        () ->
            Parallel.forEach(
                2,
                index -> {
                  if (Thread.currentThread() == caller) {
                    taken.acquireUninterruptibly();
                  } else {
                    taken.release();
                    ExceptionUtils.<Void>rethrow(new IOException());
                  }
                }));
  }

  @Test
  void allTasksEndBeforeTheFirstFailureIsThrown() {
    AtomicInteger begun = new AtomicInteger();

    InputException thrown =
        assertThrows(
            InputException.class,
            () ->
                Parallel.forEach(
                    100,
                    index -> {
                      begun.incrementAndGet();
                      if (index % 10 == 7) {
                        throw new InputException("task " + index);
                      }
                    }));

    assertEquals("task 7", thrown.getMessage());
    assertEquals(100, begun.get());
  }
}
