package retinamontage.benchmark.paper;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import retinamontage.matching.DeformableMatching;
import retinamontage.matching.DeformableMatching.Pair;

/** The reliability table: stated confidence against the share of pairs that are right. */
final class Calibration {
  private static final double[] BIN_EDGES = {0, 0.2, 0.5, 0.7, 0.8, 0.9, 0.95, 0.99, 1};

  private record Sample(double confidence, boolean right) {}

  private final List<Sample> samples = new ArrayList<>();

  /** Adds the pairs of the accepted matches; a guess states no confidence. */
  void add(List<Trial> trials, List<DeformableMatching> matchings) {
    for (int i = 0; i < trials.size(); i++) {
      Trial trial = trials.get(i);
      for (Pair pair : matchings.get(i).isAccepted() ? matchings.get(i).pairs() : List.<Pair>of()) {
        boolean right = trial.fixed().arePartners(pair.fixed(), trial.moving(), pair.moving());
        samples.add(new Sample(pair.confidence(), right));
      }
    }
  }

  void write(String name, Path folder) {
    Results table = new Results(name, "confidence", List.of("pairs", "stated", "right"));
    for (int bin = 1; bin < BIN_EDGES.length; bin++) {
      double low = BIN_EDGES[bin - 1];
      double high = BIN_EDGES[bin];
      List<Sample> held =
          samples.stream().filter(s -> s.confidence >= low && s.confidence < high).toList();
      table.add(
          low + " to " + high,
          List.of(
              (double) held.size(),
              100 * held.stream().mapToDouble(Sample::confidence).sum() / held.size(),
              100.0 * held.stream().filter(Sample::right).count() / held.size()));
    }
    table.writeTable(folder);
  }
}
