package retinamontage.benchmark.paper;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import retinamontage.core.Parallel;
import retinamontage.matching.DeformableMatching;
import retinamontage.matching.DeformableMatching.Pair;
import retinamontage.matching.LandmarkPair;
import retinamontage.simulation.NamedPoints;
import retinamontage.simulation.NamedPoints.Entry;
import retinamontage.simulation.Scene;

/**
 * The experiments of Sharma and Kaul (2020) on shuffled lists, as tables and plots.
 *
 * <p>Usage: {@code ./benchmark paper DATA OUTPUT [PART...]}, where DATA holds {@code warped.csv}
 * and the parts are sets, sweeps, stages, order and unrelated. The property {@code seed} changes
 * the shuffle.
 */
public final class PaperBenchmark {
  private static final List<String> PARTS =
      List.of("sets", "sweeps", "stages", "order", "unrelated");

  private final WarpedSets sets;
  private final Path folder;
  private final long seed = Long.getLong("seed", 0);

  private PaperBenchmark(Path data, Path folder) {
    sets = new WarpedSets(data);
    this.folder = folder;
  }

  public static void main(String[] args) throws IOException {
    if (args.length < 2) {
      System.err.println(
          "Usage: ./benchmark paper DATA OUTPUT [sets|sweeps|stages|order|unrelated]...");
      System.exit(2);
    }
    PaperBenchmark benchmark =
        new PaperBenchmark(Path.of(args[0]), Files.createDirectories(Path.of(args[1])));
    List<String> parts = List.of(args).subList(2, args.length);
    for (String part : parts.isEmpty() ? PARTS : parts) {
      switch (part) {
        case "sets" -> benchmark.realSets();
        case "sweeps" -> new Sweeps(benchmark.sets, benchmark.folder).run();
        case "stages" -> new Ablation(benchmark.sets, benchmark.seed).run(benchmark.folder);
        case "order" -> benchmark.order();
        case "unrelated" -> benchmark.unrelated();
        default -> throw new IllegalArgumentException("There is no part " + part);
      }
    }
  }

  static List<Trial> shuffled(List<Trial> trials, long seed) {
    Random random = new Random(seed);
    return trials.stream().map(trial -> trial.shuffled(random)).toList();
  }

  /** The percentage of all true pairs that the matcher misses. */
  static double missed(List<Trial> trials, Function<Trial, List<LandmarkPair>> matcher) {
    int right =
        Parallel.map(trials.size(), i -> trials.get(i).right(matcher.apply(trials.get(i)))).stream()
            .mapToInt(count -> count)
            .sum();
    return 100 - 100.0 * right / trials.stream().mapToInt(Trial::shared).sum();
  }

  private void realSets() {
    Map<String, List<Trial>> groups = sets.groups();
    groups.put("Parking-unwrapped", sets.frames("Parking_flat", 1, 1, 1));
    groups.put("Desktop-planar", sets.frames("Desktop", 8, 8, 1));
    groups.put("Parking-planar", sets.frames("Parking", 20, 8, 3));
    groups.put("Table-planar", sets.frames("Table", 10, 3, 1));
    Results errors = new Results("sets", "set", List.of("ours", "edges"));
    Map<String, List<Double>> verdicts = new LinkedHashMap<>();
    Calibration calibration = new Calibration();
    groups.forEach(
        (group, listed) -> {
          List<Trial> trials = shuffled(listed, seed);
          Tally tally = Tally.of(trials);
          errors.add(group, List.of(tally.missed(), missed(trials, EdgeSpectrum::byLengths)));
          verdicts.put(group, tally.verdicts());
          calibration.add(trials, tally.matchings());
        });
    errors.writeTableAndPlot(folder);
    Results table = new Results("verdicts", "set", Tally.VERDICTS);
    verdicts.forEach(table::add);
    table.writeTable(folder);
    calibration.write("confidence", folder);
    simulatedCalibration();
  }

  /** Lists that played no part in fitting the confidence: noisy, incomplete, on each surface. */
  private void simulatedCalibration() {
    Random random = new Random(seed);
    List<Trial> trials = new ArrayList<>();
    for (Scene scene : Scene.values()) {
      for (double noise : List.of(0.05, 0.1, 0.15)) {
        for (int count : List.of(15, 25, 40, 60)) {
          NamedPoints points = scene.points(count, random);
          NamedPoints moved = scene.moved(points, noise, random);
          trials.add(
              new Trial(points, moved)
                  .withBoth(list -> list.without(0.1, random))
                  .shuffled(random));
        }
      }
    }
    Calibration calibration = new Calibration();
    calibration.add(trials, Tally.of(trials).matchings());
    calibration.write("confidence-simulated", folder);
  }

  /** Lists of different scenes, which should all be refused. */
  private void unrelated() {
    List<String> scenes = List.of("Kamaishi", "Chessboard", "Desktop", "Parking", "Table");
    List<Trial> real = new ArrayList<>();
    for (int one = 0; one < scenes.size(); one++) {
      for (int other = 0; other < one; other++) {
        for (int frame : List.of(1, 2, 5, 9, 13)) {
          real.add(
              new Trial(sets.frame(scenes.get(one), frame), sets.frame(scenes.get(other), frame)));
        }
      }
    }
    Random random = new Random(seed);
    List<Trial> simulated =
        IntStream.range(0, real.size())
            .mapToObj(
                i ->
                    new Trial(Scene.PLANE.points(6 + i, random), Scene.PLANE.points(8 + i, random)))
            .toList();
    Results table = new Results("unrelated", "lists", Tally.VERDICTS.subList(0, 1));
    table.add("real", Tally.of(shuffled(real, seed)).verdicts().subList(0, 1));
    table.add("simulated", Tally.of(simulated).verdicts().subList(0, 1));
    table.writeTable(folder);
  }

  /** The paper's cost and ours, on lists in partner order, shuffled, and with no relation. */
  private void order() {
    Random random = new Random(seed);
    List<Trial> real =
        Stream.of(sets.frames("Desktop", 1, 6, 1), sets.frames("Parking", 1, 1, 1))
            .flatMap(List::stream)
            .map(PaperBenchmark::inPartnerOrder)
            .toList();
    List<Trial> turned =
        real.stream().map(t -> t.withMoving(t.fixed().moved(p -> Scene.turned(p, 1)))).toList();
    Map<String, List<Trial>> cases = new LinkedHashMap<>();
    cases.put("copy ordered", turned);
    cases.put("copy shuffled", shuffled(turned, seed));
    cases.put("real ordered", real);
    cases.put("real shuffled", shuffled(real, seed));
    cases.put(
        "unrelated",
        real.stream()
            .map(t -> t.withMoving(t.moving().moved(p -> Scene.PLANE.pixels(1, random).get(0))))
            .toList());
    Results table = new Results("order", "lists", List.of("ours", "literal cost"));
    cases.forEach(
        (name, trials) ->
            table.add(
                name,
                List.of(missed(trials, Trial::ourPairs), missed(trials, LiteralCost::match))));
    table.writeTableAndPlot(folder);
  }

  private static Trial inPartnerOrder(Trial trial) {
    Function<NamedPoints, List<Integer>> ids = p -> p.entries().stream().map(Entry::id).toList();
    List<Integer> shared = new ArrayList<>(ids.apply(trial.fixed()));
    shared.retainAll(ids.apply(trial.moving()));
    return trial.withBoth(
        points ->
            new NamedPoints(
                points.entries().stream()
                    .filter(entry -> shared.contains(entry.id()))
                    .sorted(Comparator.comparingInt(Entry::id))
                    .toList(),
                points.lifting()));
  }

  /** Our complete matches of some trials, which also tell what a plain run would report. */
  private record Tally(List<Trial> trials, List<DeformableMatching> matchings) {
    static final List<String> VERDICTS =
        List.of(
            "accepted",
            "wrong among their pairs",
            "accepted and mostly wrong",
            "true pairs reported");

    static Tally of(List<Trial> trials) {
      return new Tally(trials, Parallel.map(trials.size(), i -> trials.get(i).matchCompletely()));
    }

    double missed() {
      long right =
          IntStream.range(0, trials.size())
              .mapToLong(i -> right(i, matchings.get(i).pairs()))
              .sum();
      return 100 - 100.0 * right / trials.stream().mapToInt(Trial::shared).sum();
    }

    List<Double> verdicts() {
      int accepted = 0;
      int mostlyWrong = 0;
      long reported = 0;
      long wrong = 0;
      long shared = 0;
      for (int i = 0; i < trials.size(); i++) {
        if (matchings.get(i).isAccepted()) {
          List<Pair> sure = matchings.get(i).pairs().stream().filter(p -> !p.isDoubtful()).toList();
          accepted++;
          shared += trials.get(i).shared();
          reported += sure.size();
          wrong += sure.size() - right(i, sure);
          mostlyWrong += 2 * right(i, sure) < sure.size() ? 1 : 0;
        }
      }
      return List.of(
          100.0 * accepted / trials.size(),
          100.0 * wrong / reported,
          100.0 * mostlyWrong / trials.size(),
          100.0 * (reported - wrong) / shared);
    }

    private long right(int index, List<Pair> pairs) {
      Trial trial = trials.get(index);
      return trial.right(pairs.stream().map(p -> new LandmarkPair(p.fixed(), p.moving())).toList());
    }
  }
}
