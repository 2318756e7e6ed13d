package retinamontage.matching;

import java.util.ArrayList;
import java.util.List;
import retinamontage.complex.CliqueComplex;
import retinamontage.matching.SimplexPair.Inlier;

/**
 * Turns candidates into seeds, by solving the assignment from the highest dimension down to the
 * edges (algorithm 1 of C. Sharma and M. Kaul, "Simplicial complex based point correspondence
 * between images warped onto manifolds", European Conference on Computer Vision, 2020). What one
 * level assigns fixes its faces, and the next level decides only on simplices that join such a face
 * to a vertex that is still open.
 */
final class Cascade {
  /** The best assigned simplices pass their inliers down; more would only repeat them. */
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
    List<SimplexPair> assigned = topLevel.assignNextCluster(seed);
    if (!problem.uses(Stage.LOWER_LEVELS) || !problem.uses(Stage.CASCADE)) {
      return seed;
    }
    List<SimplexPair> parents = assigned.subList(0, Math.min(MAX_PARENTS, assigned.size()));
    for (int p = parents.isEmpty() ? 0 : parents.get(0).dimension() - 1; p >= 1; p--) {
      List<SimplexPair> open = new ArrayList<>();
      for (SimplexPair parent : parents) {
        addOpenSimplices(parent.fixed, parent.moving, 0, p, parent.inliers, seed, open);
      }
      new SpectralAssignment(problem, open).assignNextCluster(seed);
    }
    return seed;
  }

  /**
   * Adds the p-simplices that a face of the given simplex forms with an inlier that is still open.
   */
  private void addOpenSimplices(
      int[] fixed,
      int[] moving,
      int firstOmitted,
      int p,
      List<Inlier> inliers,
      Pairing seed,
      List<SimplexPair> open) {
    if (fixed.length > p) {
      for (int omitted = firstOmitted; omitted < fixed.length; omitted++) {
        int[] fixedFace = CliqueComplex.without(fixed, omitted);
        int[] movingFace = CliqueComplex.without(moving, omitted);
        addOpenSimplices(fixedFace, movingFace, omitted, p, inliers, seed, open);
      }
      return;
    }
    for (Inlier inlier : inliers) {
      if (seed.partner(inlier.fixed) == Pairing.NONE
          && seed.allows(inlier.fixed, inlier.moving)
          && problem.fixed.graph.joinsAll(inlier.fixed, fixed)
          && problem.moving.graph.joinsAll(inlier.moving, moving)) {
        SimplexPair pair =
            new SimplexPair(
                CliqueComplex.with(fixed, inlier.fixed),
                CliqueComplex.with(moving, inlier.moving),
                new ArrayList<>(),
                inlier.evidence);
        open.add(pair);
      }
    }
  }
}
