package retinamontage.benchmark.paper;

import static retinamontage.alignment.SimulatedClicks.EYE;
import static retinamontage.alignment.SimulatedClicks.PHOTOGRAPH;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import retinamontage.alignment.AlignmentOptions;
import retinamontage.alignment.Pairs;
import retinamontage.alignment.PreparedField;
import retinamontage.alignment.SimulatedClicks;
import retinamontage.core.NoMatchException;
import retinamontage.core.Parallel;
import retinamontage.core.Progress;
import retinamontage.matching.Experiments;
import retinamontage.matching.MatchOptions;

/**
 * The share of true pairs missed with each stage of the matcher left out: with no model on the
 * paper's sets, and with the eye model on simulated clicks.
 */
record Ablation(WarpedSets sets, long seed) {
  private static final int CLICK_TRIALS = 200;

  /** How many clicks are shared, and how many each list holds. */
  private static final int[][] CLICKS = {{6, 18}, {10, 40}, {15, 100}};

  void run(Path folder) {
    List<Trial> trials =
        PaperBenchmark.shuffled(
            sets.groups().values().stream().flatMap(List::stream).toList(), seed);
    List<String> columns = new ArrayList<>(List.of("paper's sets"));
    for (int[] clicks : CLICKS) {
      columns.add(clicks[0] + " of " + clicks[1] + " clicks");
    }
    Results table = new Results("stages", "left out", columns);
    Experiments.ablations()
        .forEach(
            (name, options) -> {
              List<Double> row = new ArrayList<>();
              row.add(PaperBenchmark.missed(trials, t -> t.withOptions(options).ourPairs()));
              for (int[] clicks : CLICKS) {
                row.add(missedClicks(clicks[0], clicks[1], options));
              }
              table.add(name, row);
            });
    table.writeTable(folder);
  }

  private double missedClicks(int shared, int count, MatchOptions options) {
    Random random = new Random(seed);
    long[] seeds = random.longs(CLICK_TRIALS).toArray();
    List<Long> found =
        Parallel.map(seeds.length, i -> foundClicks(shared, count, options, new Random(seeds[i])));
    return 100 - 100.0 * found.stream().mapToLong(n -> n).sum() / (shared * seeds.length);
  }

  private static long foundClicks(int shared, int count, MatchOptions options, Random random) {
    SimulatedClicks clicks = SimulatedClicks.of(PHOTOGRAPH, shared, count, random);
    PreparedField fixed = SimulatedClicks.shuffled(clicks.fixed(), clicks.onFixed(), random);
    PreparedField moving = SimulatedClicks.shuffled(clicks.moving(), clicks.onMoving(), random);
    try {
      return Pairs.match(
              fixed, moving, new AlignmentOptions(EYE, options, false, false), Progress.NONE)
          .correspondences()
          .stream()
          .filter(
              pair -> {
                int index = clicks.onFixed().indexOf(pair.a().pixel());
                return index < shared && index == clicks.onMoving().indexOf(pair.b().pixel());
              })
          .count();
    } catch (NoMatchException refused) {
      return 0;
    }
  }
}
