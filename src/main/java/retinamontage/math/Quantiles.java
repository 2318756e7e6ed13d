package retinamontage.math;

import java.util.Arrays;

/**
 * Quantiles of the first {@code count} values of an array, which they sort in place. An empty
 * sample has none, and is an {@link ArithmeticException}: a caller that may have no data must say
 * what that means. Those of commons-math are slower in hot loops.
 */
public final class Quantiles {
  private Quantiles() {}

  /** The value that the share of the others lies below, interpolated linearly. */
  public static float of(float[] values, int count, double share) {
    return atRank(values, count, share * (count - 1));
  }

  public static float median(float[] values, int count) {
    return of(values, count, 0.5);
  }

  /** The quantile as one of the values, for samples in which one between two would mean nothing. */
  public static float nearestRank(float[] values, int count, double share) {
    return atRank(values, count, Math.min(count - 1, Math.floor(share * count)));
  }

  private static float atRank(float[] values, int count, double rank) {
    if (count == 0) {
      throw new ArithmeticException("An empty sample has no quantile");
    }
    Arrays.sort(values, 0, count);
    int below = (int) rank;
    return rank == below
        ? values[below]
        : (float) (values[below] + (rank - below) * (values[below + 1] - values[below]));
  }
}
