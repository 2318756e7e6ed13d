package retinamontage.batch;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import retinamontage.core.Progress;

@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class LanesTest {
  private final AtomicLong shortages = new AtomicLong();
  private final Lanes lanes = new Lanes(2, 100, shortages::get);
  private final List<String> steps = new ArrayList<>();
  private final List<String> outcomes = new ArrayList<>();
  private final CompletableFuture<Void> secondRuns = new CompletableFuture<>();

  @Test
  void eyesOverlapAndAreReportedInTheirOrder() {
    add("a", 50, progress -> afterSecond(() -> progress.step("Reading", 0), EyeStatus.DONE));
    add(
        "b",
        50,
        progress -> {
          progress.step("Reading", 0);
          return second(progress);
        });
    add("kept", 50, progress -> outcome(EyeStatus.PARTIAL));
    lanes.finish();
    assertEquals(List.of("a DONE", "b DONE", "kept PARTIAL"), outcomes);
    assertEquals(List.of("a", "b"), steps);
  }

  @Test
  void anEyeWaitsUntilTheHeapHasRoomForIt() {
    add("a", 50, this::second);
    add("b", 51, this::second);
    assertEquals(List.of("a DONE"), outcomes);
    add("larger than all", 500, this::second);
    assertEquals(2, outcomes.size());
    lanes.finish();
    assertEquals(3, outcomes.size());
  }

  @Test
  void anEyeThatFailsInCompanyIsTriedAloneOnce() {
    AtomicInteger tries = new AtomicInteger();
    add("a", 1, progress -> afterSecond(tries::incrementAndGet, EyeStatus.FAILED));
    add("b", 1, this::second);
    lanes.finish();
    assertEquals(List.of("a FAILED", "b DONE"), outcomes);
    assertEquals(2, tries.get());
  }

  @Test
  void aShortageStopsTheEyeAndTheRestGoOneByOne() {
    Function<Progress, EyeOutcome> hungry =
        progress -> {
          secondRuns.join();
          long count = shortages.incrementAndGet();
          progress.checkCancelled();
          return outcome(count == 1 ? EyeStatus.PARTIAL : EyeStatus.DONE);
        };
    add("a", 1, hungry);
    add("b", 1, this::second);
    add("c", 1, this::second);
    assertEquals(List.of("a DONE", "b DONE"), outcomes);
    lanes.finish();
  }

  @Test
  void closingStopsAndAwaitsTheEyesThatStillRun() {
    AtomicInteger cleared = new AtomicInteger();
    add(
        "a",
        1,
        progress -> {
          while (!progress.isCancelled()) {
            Thread.yield();
          }
          cleared.incrementAndGet();
          throw new CancellationException();
        });
    lanes.close();
    assertEquals(1, cleared.get());
    assertThrows(CancellationException.class, lanes::finish);
  }

  private void add(String name, long bytes, Function<Progress, EyeOutcome> work) {
    lanes.add(
        name,
        bytes,
        (step, fraction) -> steps.add(step),
        work,
        outcome -> outcomes.add(name + " " + outcome.status.name()));
  }

  private EyeOutcome afterSecond(Runnable work, EyeStatus status) {
    secondRuns.join();
    work.run();
    return outcome(status);
  }

  private EyeOutcome second(Progress unused) {
    secondRuns.complete(null);
    return outcome(EyeStatus.DONE);
  }

  private static EyeOutcome outcome(EyeStatus status) {
    return EyeOutcome.withoutMontage(status, "");
  }
}
