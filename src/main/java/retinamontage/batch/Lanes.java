package retinamontage.batch;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongSupplier;
import retinamontage.core.Progress;
import retinamontage.io.Limits;

/**
 * Runs eyes side by side, so that one is read or written while another is matched. Their outcomes
 * and their progress come in the order in which they were added, and are what each would get alone:
 * one that fails in company, or may have lacked memory there, is done again by itself.
 */
final class Lanes implements AutoCloseable {
  /** The rest is for the collector, and for eyes that need more than their files suggest. */
  private static final double HEAP_SHARE = 0.5;

  private final long budgetBytes;
  private final LongSupplier shortages;
  private final Deque<Run> running = new ArrayDeque<>();
  private int count;
  private volatile boolean isClosed;

  static Lanes ofMachine() {
    Runtime runtime = Runtime.getRuntime();
    return new Lanes(
        runtime.availableProcessors(),
        (long) (HEAP_SHARE * runtime.maxMemory()),
        Limits::shortageCount);
  }

  Lanes(int count, long budgetBytes, LongSupplier shortages) {
    this.count = count;
    this.budgetBytes = budgetBytes;
    this.shortages = shortages;
  }

  /**
   * Starts the work once there is room for its bytes.
   *
   * @param step is shown for all steps of the work
   * @param then gets the outcome, on the calling thread
   */
  void add(
      String step,
      long bytes,
      Progress progress,
      Function<Progress, EyeOutcome> work,
      Consumer<EyeOutcome> then) {
    while (!running.isEmpty()
        && (running.size() >= count
            || running.stream().mapToLong(run -> run.bytes).sum() + bytes > budgetBytes)) {
      finishFirst();
    }
    Run run = new Run(step, bytes, progress, work, then);
    running.forEach(other -> other.hasCompany = true);
    run.hasCompany = !running.isEmpty();
    running.add(run);
    run.start();
  }

  void finish() {
    while (!running.isEmpty()) {
      finishFirst();
    }
  }

  private void finishFirst() {
    Run run = running.element();
    run.lead();
    run.await();
    if (run.hasCompany && !run.hasSucceeded()) {
      running.forEach(Run::await);
      boolean wasCrowded = run.isCrowded();
      run.progress.checkCancelled();
      run.hasCompany = false;
      run.start();
      run.await();
      if (wasCrowded || run.hasSucceeded()) {
        count = 1;
      }
    }
    running.remove();
    run.then.accept(run.outcome());
  }

  /** Cancels the eyes that still run, and waits until they have cleared up. */
  @Override
  public void close() {
    isClosed = true;
    running.forEach(Run::await);
  }

  private final class Run implements Progress {
    final long bytes;
    final Progress progress;
    final Consumer<EyeOutcome> then;
    volatile boolean hasCompany;

    private final String step;
    private final Function<Progress, EyeOutcome> work;
    private final long shortagesBefore = shortages.getAsLong();
    private CompletableFuture<EyeOutcome> future = new CompletableFuture<>();
    private boolean leads;

    /** NaN until the work shows a step, which that on a finished eye never does. */
    private double fraction = Double.NaN;

    Run(
        String step,
        long bytes,
        Progress progress,
        Function<Progress, EyeOutcome> work,
        Consumer<EyeOutcome> then) {
      this.step = step;
      this.bytes = bytes;
      this.progress = progress;
      this.work = work;
      this.then = then;
    }

    void start() {
      future =
          CompletableFuture.supplyAsync(
              () -> work.apply(this), task -> new Thread(task, "Retina Montage batch").start());
    }

    void await() {
      future.exceptionally(failure -> null).join();
    }

    boolean hasSucceeded() {
      return !future.isCompletedExceptionally() && future.join().status != EyeStatus.FAILED;
    }

    EyeOutcome outcome() {
      try {
        return future.join();
      } catch (CompletionException wrapped) {
        Throwable failure = wrapped.getCause();
        if (failure instanceof Error) {
          throw (Error) failure;
        }
        throw failure instanceof RuntimeException ? (RuntimeException) failure : wrapped;
      }
    }

    /** Short of memory, an eye may settle for less, so it is stopped before it writes anything. */
    boolean isCrowded() {
      return hasCompany && shortages.getAsLong() != shortagesBefore;
    }

    @Override
    public boolean isCancelled() {
      return isClosed || isCrowded() || progress.isCancelled();
    }

    /** Lets its progress be seen from now on. */
    synchronized void lead() {
      leads = true;
      show(step, fraction);
    }

    @Override
    public synchronized void show(String ownStep, double done) {
      fraction = done;
      if (leads && !Double.isNaN(done)) {
        progress.show(step, done);
      }
    }
  }
}
