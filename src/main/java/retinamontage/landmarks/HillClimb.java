package retinamontage.landmarks;

import java.util.function.ToDoubleFunction;
import retinamontage.surface.Point2;

/** Moves points, one at a time and by ever smaller steps, for as long as their rating rises. */
final class HillClimb {
  static final Point2[] WAYS = {
    new Point2(1, 0), new Point2(-1, 0), new Point2(0, 1), new Point2(0, -1)
  };

  /** A rating that rises without end is not followed far. */
  private static final int MAX_ROUNDS = 8;

  private HillClimb() {}

  static Point2[] of(
      Point2[] start, ToDoubleFunction<Point2[]> rating, double firstStep, double leastStep) {
    Point2[] best = start;
    double highest = rating.applyAsDouble(best);
    for (double step = firstStep; step >= leastStep; step /= 2) {
      boolean hasRisen = true;
      for (int round = 0; hasRisen && round < MAX_ROUNDS; round++) {
        hasRisen = false;
        for (int move = 0; move < WAYS.length * best.length; move++) {
          Point2[] moved = best.clone();
          int point = move / WAYS.length;
          moved[point] = best[point].plus(WAYS[move % WAYS.length].times(step));
          double height = rating.applyAsDouble(moved);
          if (height > highest) {
            best = moved;
            highest = height;
            hasRisen = true;
          }
        }
      }
    }
    return best;
  }
}
