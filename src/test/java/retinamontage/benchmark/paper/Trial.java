package retinamontage.benchmark.paper;

import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import retinamontage.complex.NeighborhoodGraph;
import retinamontage.matching.DeformableMatcher;
import retinamontage.matching.DeformableMatching;
import retinamontage.matching.Experiments;
import retinamontage.matching.LandmarkPair;
import retinamontage.matching.MatchOptions;
import retinamontage.simulation.NamedPoints;

/** Two lists to match, the complexes to build on them, and the noise on the moving graph. */
record Trial(
    NamedPoints fixed,
    NamedPoints moving,
    MatchOptions options,
    UnaryOperator<NeighborhoodGraph> graphNoise) {
  Trial(NamedPoints fixed, NamedPoints moving) {
    this(fixed, moving, MatchOptions.defaults(), UnaryOperator.identity());
  }

  Trial withMoving(NamedPoints other) {
    return new Trial(fixed, other, options, graphNoise);
  }

  Trial withBoth(UnaryOperator<NamedPoints> change) {
    return new Trial(change.apply(fixed), change.apply(moving), options, graphNoise);
  }

  Trial withOptions(MatchOptions other) {
    return new Trial(fixed, moving, other, graphNoise);
  }

  /** Removes each edge with one probability, and adds each other one with another. */
  Trial withGraphNoise(double removal, double addition, long seed) {
    return new Trial(
        fixed,
        moving,
        options,
        graph -> {
          int count = graph.vertexCount();
          double[] draws = new Random(seed).doubles((long) count * count).toArray();
          return NeighborhoodGraph.of(
              count,
              (one, other) -> {
                double draw = draws[Math.min(one, other) * count + Math.max(one, other)];
                return graph.joins(one, other) ? draw >= removal : draw < addition;
              });
        });
  }

  Trial shuffled(Random random) {
    return withBoth(points -> points.shuffled(random));
  }

  DeformableMatching matchCompletely() {
    DeformableMatcher matcher = new DeformableMatcher(options).withCompletion(true);
    return Experiments.match(matcher, fixed.lifted(), moving.lifted(), graphNoise);
  }

  List<LandmarkPair> ourPairs() {
    return matchCompletely().pairs().stream()
        .map(pair -> new LandmarkPair(pair.fixed(), pair.moving()))
        .toList();
  }

  int right(List<LandmarkPair> pairs) {
    return (int)
        pairs.stream().filter(p -> fixed.arePartners(p.fixed(), moving, p.moving())).count();
  }

  int shared() {
    return fixed.sharedWith(moving);
  }
}
