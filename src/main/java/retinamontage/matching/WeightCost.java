package retinamontage.matching;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import retinamontage.complex.AffineWeights;
import retinamontage.complex.CliqueComplex;
import retinamontage.matching.SimplexPair.Inlier;
import retinamontage.math.SymmetricMatrix;
import retinamontage.surface.Point2;

/**
 * The paper's cost of pairing two simplices: the distance between their affine weight vectors. The
 * paper lines the entries up by list position; here the candidate's own inliers line them up.
 */
final class WeightCost {
  /** The cost, in standard deviations of a true pair's, at which the affinity has halved. */
  private static final double HALVING_COST = 3;

  private WeightCost() {}

  /** The candidate with its affinity lowered by its cost. */
  static SimplexPair applyTo(Problem problem, SimplexPair pair) {
    double cost = of(problem, pair) / HALVING_COST;
    return new SimplexPair(
        pair.fixed, pair.moving, pair.inliers, pair.affinity / (1 + cost * cost));
  }

  /**
   * The cost in standard deviations. Each barycentre is written over those of its facets, and of
   * the simplices that a facet forms with an inlier; 0 where they span no plane, as an edge with no
   * inlier does, so that the affinity stands.
   */
  static double of(Problem problem, SimplexPair pair) {
    List<int[]> fixedAround = new ArrayList<>();
    List<int[]> movingAround = new ArrayList<>();
    for (int omitted = 0; omitted <= pair.dimension(); omitted++) {
      int[] fixedFacet = CliqueComplex.without(pair.fixed, omitted);
      int[] movingFacet = CliqueComplex.without(pair.moving, omitted);
      fixedAround.add(fixedFacet);
      movingAround.add(movingFacet);
      for (Inlier inlier : pair.inliers) {
        if (problem.fixed.graph.joinsAll(inlier.fixed, fixedFacet)) {
          fixedAround.add(CliqueComplex.with(fixedFacet, inlier.fixed));
          movingAround.add(CliqueComplex.with(movingFacet, inlier.moving));
        }
      }
    }
    int anchor = densestIndex(problem.fixed, pair.fixed);
    Patch fixedPatch = problem.fixed.patch(pair.fixed[anchor]);
    Patch movingPatch = problem.moving.patch(pair.moving[anchor]);
    Point2 movingCenter = barycenter(movingPatch, pair.moving);
    List<Point2> movingBasis = barycenters(movingPatch, movingAround);
    AffineWeights fixedWeights =
        AffineWeights.of(barycenter(fixedPatch, pair.fixed), barycenters(fixedPatch, fixedAround));
    AffineWeights movingWeights = AffineWeights.of(movingCenter, movingBasis);
    if (fixedWeights == null || movingWeights == null) {
      return 0;
    }
    double squaredSpread =
        SymmetricMatrix.scatter(movingBasis, movingCenter).trace() / movingBasis.size();
    double relativeVariance = problem.tolerance.variance(0, squaredSpread) / squaredSpread;
    return fixedWeights.distanceTo(movingWeights)
        / Math.sqrt(fixedWeights.leverage() * relativeVariance);
  }

  /** Picks the chart by geometry, so that the cost does not depend on how vertices are numbered. */
  private static int densestIndex(LandmarkComplex landmarks, int[] vertices) {
    int densest = 0;
    for (int index = 1; index < vertices.length; index++) {
      if (landmarks.patch(vertices[index]).density()
          > landmarks.patch(vertices[densest]).density()) {
        densest = index;
      }
    }
    return densest;
  }

  private static List<Point2> barycenters(Patch patch, List<int[]> simplices) {
    return simplices.stream()
        .map(simplex -> barycenter(patch, simplex))
        .collect(Collectors.toList());
  }

  private static Point2 barycenter(Patch patch, int[] simplex) {
    return AffineWeights.barycenter(patch.positions(simplex));
  }
}
