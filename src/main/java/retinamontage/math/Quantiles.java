package retinamontage.math;

import java.util.Arrays;

/** Order statistics of the first {@code count} values of an array, which they sort in place. */
public final class Quantiles {
  private Quantiles() {}

  /** The value that the share of the others lies below, or 0 if there are none. */
  public static float of(float[] values, int count, double share) {
    if (count == 0) {
      return 0;
    }
    Arrays.sort(values, 0, count);
    double place = share * (count - 1);
    int below = (int) place;
    int above = Math.min(below + 1, count - 1);
    return (float) (values[below] + (place - below) * (values[above] - values[below]));
  }

  public static float median(float[] values, int count) {
    return of(values, count, 0.5);
  }
}
