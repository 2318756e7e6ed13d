package retinamontage.benchmark;

import java.util.Arrays;

/** Times work in a warm JVM. */
public final class Stopwatch {
  private Stopwatch() {}

  /** The median time of some runs that follow some unmeasured ones. */
  public static double medianSeconds(int warmUps, int runs, Runnable work) {
    double[] seconds = new double[warmUps + runs];
    for (int run = 0; run < seconds.length; run++) {
      long start = System.nanoTime();
      work.run();
      seconds[run] = (System.nanoTime() - start) / 1e9;
    }
    Arrays.sort(seconds, warmUps, seconds.length);
    return seconds[warmUps + runs / 2];
  }
}
