package retinamontage.matching;

import java.util.ArrayList;
import java.util.List;
import retinamontage.complex.CliqueComplex;
import retinamontage.matching.SimplexPair.Landing;

/**
 * Turns candidates into seeds, by solving the assignment from the highest dimension down to the
 * edges (Sharma and Kaul, 2020, algorithm 1). What one level settles fixes its faces, and the next
 * level decides only on simplices that join such a face to a vertex that is still open.
 */
final class Cascade {
  /** The best settled simplices pass their landings down; more would only repeat them. */
  private static final int MAX_PARENTS = 12;

  private final Problem problem;
  private final SpectralAssignment topLevel;

  Cascade(Problem problem, List<SimplexPair> candidates) {
    this.problem = problem;
    topLevel = new SpectralAssignment(problem, candidates);
  }

  /** The seed from the strongest cluster that is left; empty when there is none. */
  Pairing nextSeed() {
    Pairing seed = problem.emptyPairing();
    List<SimplexPair> settled = topLevel.settleNextCluster(seed);
    if (!problem.uses(Stage.LOWER_LEVELS) || !problem.uses(Stage.CASCADE)) {
      return seed;
    }
    List<SimplexPair> parents = settled.subList(0, Math.min(MAX_PARENTS, settled.size()));
    for (int p = parents.isEmpty() ? 0 : parents.get(0).dimension() - 1; p >= 1; p--) {
      List<SimplexPair> open = new ArrayList<>();
      for (SimplexPair parent : parents) {
        addOpenSimplices(parent.fixed, parent.moving, 0, p, parent.landings, seed, open);
      }
      new SpectralAssignment(problem, open).settleNextCluster(seed);
    }
    return seed;
  }

  /** Adds the p-simplices that a face of the given simplex forms with an open landed neighbour. */
  private void addOpenSimplices(
      int[] fixed,
      int[] moving,
      int firstOmitted,
      int p,
      List<Landing> landings,
      Pairing seed,
      List<SimplexPair> open) {
    if (fixed.length > p) {
      for (int omitted = firstOmitted; omitted < fixed.length; omitted++) {
        int[] fixedFace = CliqueComplex.without(fixed, omitted);
        int[] movingFace = CliqueComplex.without(moving, omitted);
        addOpenSimplices(fixedFace, movingFace, omitted, p, landings, seed, open);
      }
      return;
    }
    for (Landing landing : landings) {
      if (seed.partner(landing.fixed) == Pairing.NONE
          && seed.allows(landing.fixed, landing.moving)
          && problem.fixed.graph.joinsAll(landing.fixed, fixed)
          && problem.moving.graph.joinsAll(landing.moving, moving)) {
        SimplexPair pair =
            new SimplexPair(
                CliqueComplex.with(fixed, landing.fixed),
                CliqueComplex.with(moving, landing.moving),
                new ArrayList<>(),
                landing.evidence);
        open.add(pair);
      }
    }
  }
}
