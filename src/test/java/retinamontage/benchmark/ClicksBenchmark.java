package retinamontage.benchmark;

import static retinamontage.alignment.SimulatedClicks.EYE;
import static retinamontage.alignment.SimulatedClicks.PHOTOGRAPH;
import static retinamontage.alignment.SimulatedClicks.shuffled;

import java.util.Locale;
import java.util.Random;
import retinamontage.alignment.AlignmentOptions;
import retinamontage.alignment.Pairs;
import retinamontage.alignment.PreparedField;
import retinamontage.alignment.SimulatedClicks;
import retinamontage.core.Progress;
import retinamontage.matching.MatchOptions;

/** The time to match clicked landmarks by their positions alone, with 60 % of them shared. */
public final class ClicksBenchmark {
  private ClicksBenchmark() {}

  public static void main(String[] arguments) {
    for (int count : new int[] {100, 1000}) {
      Random random = new Random(count);
      SimulatedClicks clicks = SimulatedClicks.of(PHOTOGRAPH, count * 6 / 10, count, random);
      PreparedField fixed = shuffled(clicks.fixed(), clicks.onFixed(), random);
      PreparedField moving = shuffled(clicks.moving(), clicks.onMoving(), random);
      double seconds =
          Stopwatch.medianSeconds(
              2000 / count,
              9,
              () ->
                  Pairs.match(
                      fixed,
                      moving,
                      new AlignmentOptions(EYE, MatchOptions.defaults(), false, false),
                      Progress.NONE));
      System.out.printf(Locale.ROOT, "%d against %d landmarks: %.3f s%n", count, count, seconds);
    }
  }
}
