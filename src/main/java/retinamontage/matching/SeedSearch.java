package retinamontage.matching;

import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import retinamontage.core.Progress;

/** The two ways to list candidates where nothing is known of the noise or the distortion. */
enum SeedSearch {
  /**
   * For views from different places or through different lenses. Only near neighbours land where a
   * triangle puts them, so most landmarks must be shared.
   */
  LOOSE(0.04, 0.1, 10, 2, 100),

  /** For precise landmarks, which can be found among many or among mostly strangers. */
  TIGHT(0.03, 0.015, Integer.MAX_VALUE, Double.POSITIVE_INFINITY, 1);

  /** Several targets fit a triangle about equally well, and only growth can tell them apart. */
  private static final int SHORTLIST_LENGTH = 8;

  /** Trials of a fixed simplex on a moving one: enough for some dozens of fixed simplices. */
  private static final int TRIALS_FOR_EACH_VERTEX = 500;

  private static final int MIN_TRIALS = 30_000;

  /** Simplices that are tried side by side, between two looks at the budget and at cancelling. */
  private static final int BATCH_SIZE = 8;

  private final double noiseInSpacings;
  private final double distortion;
  private final int carriedNeighbors;

  /** The factor by which partners may differ in size, each counted in the spacing around it. */
  private final double sizeRange;

  /** For each landmark of the shorter list that has no partner, how many are expected to. */
  private final int sharing;

  SeedSearch(
      double noiseInSpacings,
      double distortion,
      int carriedNeighbors,
      double sizeRange,
      int sharing) {
    this.sharing = sharing;
    this.noiseInSpacings = noiseInSpacings;
    this.distortion = distortion;
    this.carriedNeighbors = carriedNeighbors;
    this.sizeRange = sizeRange;
  }

  Problem problem(LandmarkComplex fixed, LandmarkComplex moving) {
    Tolerance tolerance = new Tolerance(noiseInSpacings * moving.typicalSpacing(), distortion);
    return new Problem(fixed, moving, tolerance, null, null);
  }

  /** Hypotheses from simplices of dimension 1, 2 or 3, not yet grown. */
  List<Hypothesis> seeds(
      LandmarkComplex fixed, LandmarkComplex moving, int dimension, Progress progress) {
    Problem problem = problem(fixed, moving);
    return Seeds.from(problem, sharing, candidates(problem, dimension, progress));
  }

  private List<SimplexPair> candidates(Problem problem, int dimension, Progress progress) {
    int probed = Math.min(dimension, 2);
    List<Shape> shapes = inTurns(problem.fixed, probed);
    ShapeIndex index = new ShapeIndex(problem.moving, probed);
    double spacing = problem.moving.typicalSpacing();
    long trials = Math.max(MIN_TRIALS, (long) TRIALS_FOR_EACH_VERTEX * problem.moving.size());
    List<SimplexPair> found =
        new Trials(trials, BATCH_SIZE, progress)
            .run(
                shapes,
                shape -> targets(problem, index, shape, spacing),
                (shape, targets) ->
                    new SimplexScorer(problem, shape, carriedNeighbors)
                        .best(targets, SHORTLIST_LENGTH));
    return new Candidates(problem, progress).completed(found, dimension);
  }

  private List<Shape> targets(Problem problem, ShapeIndex index, Shape shape, double spacing) {
    double size = shape.relativeSize(problem.fixed);
    List<Shape> targets =
        index.near(shape.form, SimplexScorer.formRadius(problem.tolerance, size * spacing));
    targets.removeIf(
        target -> {
          double ratio = target.relativeSize(problem.moving) / size;
          return ratio > sizeRange || ratio * sizeRange < 1;
        });
    return targets;
  }

  /**
   * The simplices in the order in which to try them: small and well-shaped ones first, but each
   * vertex's best before any vertex's second best, so that a short budget still covers the list.
   */
  private static List<Shape> inTurns(LandmarkComplex side, int dimension) {
    List<Shape> shapes = Candidates.shapes(side, dimension);
    shapes.sort(
        Comparator.comparingDouble(
            shape ->
                shape.isTriangle()
                    ? -shape.form.y / Math.sqrt(shape.relativeSize(side))
                    : Math.abs(Math.log(shape.relativeSize(side) / 2))));
    int[] uses = new int[side.size()];
    IdentityHashMap<Shape, Integer> turns = new IdentityHashMap<>();
    for (Shape shape : shapes) {
      int turn = Integer.MAX_VALUE;
      for (int vertex : shape.vertices) {
        turn = Math.min(turn, uses[vertex]++);
      }
      turns.put(shape, turn);
    }
    shapes.sort(Comparator.comparing(turns::get));
    return shapes;
  }
}
