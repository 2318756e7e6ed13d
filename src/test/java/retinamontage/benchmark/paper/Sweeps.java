package retinamontage.benchmark.paper;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import retinamontage.matching.MatchOptions;
import retinamontage.simulation.NamedPoints;
import retinamontage.simulation.Scene;
import retinamontage.surface.Lifting;
import retinamontage.surface.Point2;
import retinamontage.surface.Vector3;

/** The paper's ablations: one thing changes at a time, on real and on simulated pairs. */
final class Sweeps {
  private static final int PAIRS = 5;
  private static final int SIMULATED_POINTS = 50;
  private static final List<String> SERIES =
      List.of("ours on real", "edges on real", "ours on simulated", "edges on simulated");

  private final WarpedSets sets;
  private final Path folder;
  private final Random random = new Random(1);
  private final List<Trial> desktop;
  private final List<Trial> planes;
  private final List<Trial> surfaces;

  Sweeps(WarpedSets sets, Path folder) {
    this.sets = sets;
    this.folder = folder;
    desktop = sets.frames("Desktop", 1, PAIRS, 1);
    planes = Stream.generate(() -> simulated(Scene.PLANE, SIMULATED_POINTS)).limit(PAIRS).toList();
    surfaces = Stream.of(Scene.values()).map(scene -> simulated(scene, SIMULATED_POINTS)).toList();
  }

  private Trial simulated(Scene scene, int count) {
    NamedPoints points = scene.points(count, random);
    return new Trial(points, scene.moved(points, Scene.USUAL_NOISE, random));
  }

  void run() {
    motions();
    lossesAndNoise();
    settings();
  }

  private void motions() {
    sweep(
        "rotation",
        "degrees",
        planes,
        List.of(30, 60, 90, 120, 150, 180),
        (trial, degrees) -> moved(trial, p -> Scene.turned(p, Math.toRadians(degrees))));
    Map<String, UnaryOperator<Point2>> maps = new LinkedHashMap<>();
    maps.put("reflection", p -> new Point2(-p.x, p.y));
    maps.put("scale 0.5", p -> p.times(0.5));
    maps.put("scale 1.5", p -> p.times(1.5));
    maps.put("x 1.5 and y 0.5", p -> new Point2(1.5 * p.x, 0.5 * p.y));
    maps.put("shear 0.5", p -> new Point2(p.x, p.y + 0.5 * p.x));
    sweep(
        "affine",
        "map",
        planes,
        List.copyOf(maps.keySet()),
        (trial, map) -> moved(trial, maps.getOrDefault(map, p -> p)));
  }

  private static Trial moved(Trial trial, UnaryOperator<Point2> motion) {
    return trial.withMoving(trial.moving().moved(motion));
  }

  private void lossesAndNoise() {
    sweep(
        "missing",
        "% of the moving list",
        surfaces,
        List.of(0, 20, 40, 60),
        (trial, percent) -> trial.withMoving(trial.moving().without(percent / 100.0, random)));
    sweep(
        "added",
        "% outliers added to each list",
        surfaces,
        List.of(20, 50, 100),
        (trial, percent) -> trial.withBoth(points -> withOutliers(points, percent / 100.0)));
    sweep(
        "position-noise",
        "% of the spacing",
        planes,
        List.of(5, 10, 20, 30),
        (trial, percent) ->
            trial.withMoving(
                trial.moving().jittered(percent / 100.0 * spacingPx(trial.moving()), random)));
    sweep(
        "noise-model-1",
        "p",
        surfaces,
        List.of(0.05, 0.2),
        (trial, p) -> trial.withGraphNoise(p, p, random.nextLong()));
    sweep(
        "noise-model-2",
        "p with q = p / 10",
        surfaces,
        List.of(0.2, 0.5),
        (trial, p) -> trial.withGraphNoise(p, p / 10, random.nextLong()));
  }

  private NamedPoints withOutliers(NamedPoints points, double share) {
    Point2 low = Point2.least(points.pixels());
    Point2 size = Point2.most(points.pixels()).minus(low);
    return points.withOutliers(
        Stream.generate(
                () ->
                    low.plus(
                        new Point2(size.x * random.nextDouble(), size.y * random.nextDouble())))
            .limit(Math.round(share * points.size()))
            .toList());
  }

  /** The root of the area of the bounding box for each point. */
  private static double spacingPx(NamedPoints points) {
    Point2 size = Point2.most(points.pixels()).minus(Point2.least(points.pixels()));
    return Math.sqrt(size.x * size.y / points.size());
  }

  private void settings() {
    sweep(
        "neighbors",
        "k",
        surfaces,
        List.of(4, 5, 6, 7),
        (trial, k) -> thinned(trial).withOptions(MatchOptions.defaults().withNeighbors(k)));
    sweep(
        "dimension",
        "h",
        surfaces,
        List.of(1, 2, 3),
        (trial, h) -> thinned(trial).withOptions(MatchOptions.defaults().withDimension(h)));
    landmarks();
    radii();
  }

  /** The same fifth of each list is missing under every setting. */
  private static Trial thinned(Trial trial) {
    Random same = new Random(2);
    return trial.withBoth(points -> points.without(0.2, same));
  }

  private void landmarks() {
    Results results = new Results("landmarks", "count", SERIES);
    Trial table = sets.frames("Table", 1, 1, 1).get(0);
    for (int count : List.of(10, 30, 50, 70, 90)) {
      List<Trial> real = Stream.generate(() -> chosen(table, count)).limit(PAIRS).toList();
      List<Trial> simulated = Stream.of(Scene.values()).map(s -> simulated(s, count)).toList();
      results.add(Integer.toString(count), missed(real, simulated));
    }
    results.writeTableAndPlot(folder);
  }

  /** The same landmarks of two lists that hold the same ones in the same order. */
  private Trial chosen(Trial trial, int count) {
    long seed = random.nextLong();
    return trial.withBoth(p -> p.without(1 - (double) count / p.size(), new Random(seed)));
  }

  /** Lifts Desktop onto surfaces whose radius is a multiple of half the lists' extent. */
  private void radii() {
    Results results =
        new Results("radius", "radius", List.of("sphere", "ellipsoid", "cylinder", "cone"));
    for (int radius : List.of(1, 3, 10)) {
      List<Double> row = new ArrayList<>();
      for (int surface = 0; surface < 4; surface++) {
        int chosen = surface;
        List<Trial> lifted =
            desktop.stream().map(t -> t.withBoth(p -> lifted(p, radius, chosen))).toList();
        row.add(PaperBenchmark.missed(shuffled(lifted), Trial::ourPairs));
      }
      results.add(Integer.toString(radius), row);
    }
    results.writeTableAndPlot(folder);
  }

  private static NamedPoints lifted(NamedPoints points, int radius, int surface) {
    Point2 low = Point2.least(points.pixels());
    Point2 half = Point2.most(points.pixels()).minus(low).times(0.5);
    double radiusPx = radius * Math.max(half.x, half.y);
    List<Lifting> liftings =
        List.of(
            Lifting.parabolicMirror(radiusPx),
            Lifting.ellipsoid(radiusPx, new Vector3(4, 3, 4).times(1.0 / 3)),
            Lifting.cylinder(radiusPx),
            Lifting.cone(Math.atan(radius)));
    return points.on(liftings.get(surface).centeredOn(low.plus(half)));
  }

  private <T> void sweep(
      String name,
      String condition,
      List<Trial> simulated,
      List<T> values,
      BiFunction<Trial, T, Trial> change) {
    Results results = new Results(name, condition, SERIES);
    for (T value : values) {
      results.add(
          String.valueOf(value),
          missed(
              desktop.stream().map(trial -> change.apply(trial, value)).toList(),
              simulated.stream().map(trial -> change.apply(trial, value)).toList()));
    }
    results.writeTableAndPlot(folder);
  }

  private List<Double> missed(List<Trial> real, List<Trial> simulated) {
    List<Double> row = new ArrayList<>();
    for (List<Trial> trials : List.of(shuffled(real), shuffled(simulated))) {
      row.add(PaperBenchmark.missed(trials, Trial::ourPairs));
      row.add(PaperBenchmark.missed(trials, EdgeSpectrum::byLengths));
    }
    return row;
  }

  private List<Trial> shuffled(List<Trial> trials) {
    return PaperBenchmark.shuffled(trials, random.nextLong());
  }
}
