package retinamontage.matching;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import retinamontage.complex.CliqueComplex;
import retinamontage.core.Progress;
import retinamontage.matching.Candidates.Strategy;
import retinamontage.matching.SimplexPair.Inlier;

/** The two ways to find seed hypotheses where nothing is known of the noise or the distortion. */
enum SeedSearch {
  /** For views from different positions or through different lenses, which share most landmarks. */
  LOOSE(Strategy.LOOSE, 0.04, 0.1, 100),

  /** For precise landmarks, which can be found among many or among mostly outliers. */
  TIGHT(Strategy.TIGHT, 0.03, 0.015, 1);

  private static final int MAX_CLUSTERS = 16;
  private static final int MAX_SINGLES = 300;

  private final Strategy strategy;
  private final double noiseInSpacings;
  private final double distortion;

  /** For each landmark of the shorter list that has no partner, how many are expected to. */
  private final int inlierOdds;

  SeedSearch(Strategy strategy, double noiseInSpacings, double distortion, int inlierOdds) {
    this.strategy = strategy;
    this.noiseInSpacings = noiseInSpacings;
    this.distortion = distortion;
    this.inlierOdds = inlierOdds;
  }

  Problem problem(LandmarkComplex fixed, LandmarkComplex moving) {
    Tolerance tolerance = new Tolerance(noiseInSpacings * moving.typicalSpacing(), distortion);
    return new Problem(fixed, moving, tolerance, null, null);
  }

  /** Hypotheses that are not yet grown. */
  List<Hypothesis> seeds(LandmarkComplex fixed, LandmarkComplex moving, Progress progress) {
    Problem problem = problem(fixed, moving);
    return seeds(problem, new Candidates(problem, strategy, progress).find());
  }

  /**
   * The cascade's strongest clusters, and the strongest candidates each by itself, because under a
   * loose tolerance a cluster may mix true ones with false ones.
   */
  List<Hypothesis> seeds(Problem problem, List<SimplexPair> candidates) {
    IntFunction<Region> fixedRegions = Region.cached(problem.fixed, Region.FIXED_SIZE);
    IntFunction<Region> movingRegions = Region.cached(problem.moving, Region.MOVING_SIZE);
    BiFunction<int[], int[], Hypothesis> start =
        (fixed, moving) ->
            Hypothesis.of(
                problem,
                inlierOdds,
                fixedRegions.apply(fixed[0]),
                movingRegions.apply(moving[0]),
                fixed,
                moving);
    List<Hypothesis> seeds = new ArrayList<>();
    Cascade cascade = new Cascade(problem, candidates);
    for (int cluster = 0; cluster < MAX_CLUSTERS; cluster++) {
      Pairing seed = cascade.nextSeed();
      if (seed.size() > Spline.DEFINING_PAIRS) {
        seeds.add(start.apply(seed.fixedVertices(), seed.partners(seed.fixedVertices())));
      }
    }
    for (SimplexPair single : SimplexPair.best(new ArrayList<>(candidates), MAX_SINGLES)) {
      int[] fixed = single.fixed;
      int[] moving = single.moving;
      // An edge fixes no affine map, so it takes its inliers along.
      if (single.dimension() == 1) {
        for (Inlier inlier : single.inliers) {
          fixed = CliqueComplex.with(fixed, inlier.fixed);
          moving = CliqueComplex.with(moving, inlier.moving);
        }
      }
      seeds.add(start.apply(fixed, moving));
    }
    return seeds;
  }
}
