package retinamontage.matching;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import retinamontage.matching.SimplexPair.Landing;

/**
 * Turns candidates into hypotheses: the cascade's strongest clusters, and the strongest candidates
 * each by itself, because under a loose tolerance a cluster may mix true ones with false ones.
 */
final class Seeds {
  private static final int MAX_CLUSTERS = 16;
  private static final int MAX_SINGLES = 300;

  /** A hypothesis costs the cube of its size. Beyond this region, {@link Spread} takes over. */
  static final int FIXED_REGION_SIZE = 96;

  /** Larger, so that it still holds the partners after a shear, or among more strangers. */
  private static final int MOVING_REGION_SIZE = 192;

  private final Problem problem;
  private final int sharing;
  private final Map<Integer, Region> fixedRegions = new HashMap<>();
  private final Map<Integer, Region> movingRegions = new HashMap<>();

  private Seeds(Problem problem, int sharing) {
    this.sharing = sharing;
    this.problem = problem;
  }

  static List<Hypothesis> from(Problem problem, int sharing, List<SimplexPair> candidates) {
    Seeds seeds = new Seeds(problem, sharing);
    List<Hypothesis> hypotheses = new ArrayList<>();
    Cascade cascade = new Cascade(problem, candidates);
    for (int cluster = 0; cluster < MAX_CLUSTERS; cluster++) {
      Pairing seed = cascade.nextSeed();
      if (seed.size() > Spline.DEFINING_PAIRS) {
        hypotheses.add(seeds.start(seed.fixedVertices(), seed.partners(seed.fixedVertices())));
      }
    }
    candidates.stream()
        .sorted(Comparator.comparingDouble(candidate -> -candidate.affinity))
        .limit(MAX_SINGLES)
        .forEachOrdered(candidate -> hypotheses.add(seeds.start(candidate)));
    return hypotheses;
  }

  /** An edge fixes no affine map, so it takes its landed neighbours along. */
  private Hypothesis start(SimplexPair candidate) {
    int[] fixed = candidate.fixed;
    int[] moving = candidate.moving;
    if (fixed.length < Spline.DEFINING_PAIRS) {
      for (Landing landing : candidate.landings) {
        fixed = SimplexPair.append(fixed, landing.fixed);
        moving = SimplexPair.append(moving, landing.moving);
      }
    }
    return start(fixed, moving);
  }

  private Hypothesis start(int[] fixed, int[] moving) {
    return Hypothesis.of(
        problem,
        sharing,
        fixedRegions.computeIfAbsent(
            fixed[0], center -> new Region(problem.fixed, center, FIXED_REGION_SIZE)),
        movingRegions.computeIfAbsent(
            moving[0], center -> new Region(problem.moving, center, MOVING_REGION_SIZE)),
        fixed,
        moving);
  }
}
