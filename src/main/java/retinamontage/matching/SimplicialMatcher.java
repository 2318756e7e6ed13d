package retinamontage.matching;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import retinamontage.core.Parallel;
import retinamontage.core.Progress;
import retinamontage.matching.Matching.Outcome;
import retinamontage.surface.SurfacePoints;

/**
 * Finds which landmarks of two lists belong together, by matching the simplicial complexes over
 * them (C. Sharma and M. Kaul, "Simplicial complex based point correspondence between images warped
 * onto manifolds", European Conference on Computer Vision, 2020). The lists may differ in length
 * and hold landmarks with no partner, and their order plays no part.
 *
 * <pre>{@code
 * Surface sphere = new Sphere(1);
 * Matching matching =
 *     new SimplicialMatcher(MatchOptions.defaults(), new Tolerance(0.002, 0.02))
 *         .match(new SurfacePoints(sphere, fixed), new SurfacePoints(sphere, moving), Progress.NONE);
 * if (matching.isAccepted()) {
 *   matching.pairs().forEach(System.out::println);
 * }
 * }</pre>
 */
public final class SimplicialMatcher {
  /** True clusters rank first or nearly so; further seeds mostly add chances for a false alarm. */
  private static final int MAX_SEEDS = 16;

  /**
   * Look-alikes rank true clusters higher still: among 254 true pairs, none showed its first sign
   * later than in the sixth seed that was grown.
   */
  private static final int MAX_FRUITLESS_SEEDS_BY_APPEARANCE = 8;

  /** Seeds that are still tried after a decisive one, to find out whether the pattern repeats. */
  private static final int SEEDS_AFTER_DECISIVE = 3;

  private final MatchOptions options;
  private final Tolerance tolerance;
  private final @Nullable Model model;
  private final @Nullable Appearance appearance;

  /** A matcher that knows only the positions. */
  public SimplicialMatcher(MatchOptions options, Tolerance tolerance) {
    this(options, tolerance, null, null);
  }

  private SimplicialMatcher(
      MatchOptions options,
      Tolerance tolerance,
      @Nullable Model model,
      @Nullable Appearance appearance) {
    if (!Double.isFinite(tolerance.variance(0, 1)) || tolerance.noise() <= 0) {
      throw new IllegalArgumentException("The tolerance must be finite, and its noise above 0.");
    }
    this.options = options;
    this.tolerance = tolerance;
    this.model = model;
    this.appearance = appearance;
  }

  /** A matcher whose pairs must agree with one motion of a model. */
  public SimplicialMatcher withModel(Model newModel) {
    return new SimplicialMatcher(options, tolerance, newModel, appearance);
  }

  /** A matcher that also weighs how the landmarks look. */
  public SimplicialMatcher withAppearance(Appearance newAppearance) {
    return new SimplicialMatcher(options, tolerance, model, newAppearance);
  }

  /**
   * The best correspondence of two lists in any order, and whether to trust it.
   *
   * @throws retinamontage.core.InputException if a landmark has no finite position
   */
  public Matching match(SurfacePoints fixed, SurfacePoints moving, Progress progress) {
    if (fixed.size() < 3 || moving.size() < 3) {
      return new Matching(
          Collections.emptyList(),
          Collections.emptyList(),
          Outcome.CHANCE,
          Double.POSITIVE_INFINITY);
    }
    progress.step("Building the complexes", 0);
    List<LandmarkComplex> complexes =
        Parallel.map(2, i -> new LandmarkComplex(i == 0 ? fixed : moving, options));
    Problem problem = new Problem(complexes.get(0), complexes.get(1), tolerance, model, appearance);

    progress.step("Listing candidates", 0.1);
    List<SimplexPair> candidates =
        new Candidates(problem, Candidates.Strategy.KNOWN_NOISE, progress).find();

    progress.step("Matching simplices", 0.6);
    List<FalseAlarmTest> grown = growSeeds(problem, new Cascade(problem, candidates), progress);

    FalseAlarmTest best = new FalseAlarmTest(problem, problem.emptyPairing());
    for (FalseAlarmTest test : grown) {
      best = test.log10FalseAlarms < best.log10FalseAlarms ? test : best;
    }
    return new Matching(
        problem.inputPairs(best.pairing),
        borneOut(problem, candidates, best.pairing),
        best.outcome(grown),
        best.log10FalseAlarms);
  }

  private static List<int[]> borneOut(
      Problem problem, List<SimplexPair> candidates, Pairing pairing) {
    List<int[]> simplices = new ArrayList<>();
    for (SimplexPair candidate : candidates) {
      if (Arrays.equals(pairing.partners(candidate.fixed), candidate.moving)) {
        int[] indices = new int[candidate.fixed.length];
        Arrays.setAll(indices, corner -> problem.fixed.inputIndex(candidate.fixed[corner]));
        simplices.add(indices);
      }
    }
    return simplices;
  }

  private static List<FalseAlarmTest> growSeeds(
      Problem problem, Cascade cascade, Progress progress) {
    Growth growth = new Growth(problem, progress);
    List<FalseAlarmTest> grown = new ArrayList<>();
    for (int seedsLeft = MAX_SEEDS; seedsLeft > 0; seedsLeft--) {
      Pairing seed = cascade.nextSeed();
      if (seed.size() == 0) {
        break;
      }
      if (grown.stream()
          .noneMatch(earlier -> 3 * seed.sharedWith(earlier.pairing) > 2 * seed.size())) {
        FalseAlarmTest test =
            new FalseAlarmTest(problem, problem.uses(Stage.PROPAGATION) ? growth.grow(seed) : seed);
        grown.add(test);
        if (test.isDecisive()) {
          seedsLeft = Math.min(seedsLeft, SEEDS_AFTER_DECISIVE + 1);
        }
        if (grown.size() == MAX_FRUITLESS_SEEDS_BY_APPEARANCE
            && problem.shortlist(0) != null
            && grown.stream().allMatch(each -> each.log10FalseAlarms > 0)) {
          break;
        }
      }
    }
    return grown;
  }
}
