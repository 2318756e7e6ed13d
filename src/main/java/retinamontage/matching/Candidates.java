package retinamontage.matching;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import retinamontage.core.Progress;
import retinamontage.matching.SimplexPair.Landing;

/**
 * A short list of partners for the fixed simplices. Targets come from the appearance of the
 * vertices where that is known, else from an index of forms, so all pairs of simplices are never
 * formed.
 */
final class Candidates {
  private static final int SHORTLIST_LENGTH = 3;

  /** The cascade needs only enough candidates to find seeds; growth does the rest. */
  private static final int MAX_CANDIDATES = 2000;

  /**
   * A flatter triangle, by height over base, carries its neighbours too loosely to tell anything.
   */
  private static final double MIN_HEIGHT = 0.08;

  /** Trials of a fixed simplex on a moving one. Short lists never use them up. */
  private static final int TRIALS_FOR_EACH_VERTEX = 1000;

  private static final int MIN_TRIALS = 50_000;

  /** A true partner is taken to be at least this share of the size that the densities suggest. */
  private static final double MIN_SIZE_SHARE = 0.7;

  /** Simplices that are tried side by side, between two looks at the budget and at cancelling. */
  private static final int BATCH_SIZE = 64;

  private final Problem problem;
  private final Progress progress;

  Candidates(Problem problem, Progress progress) {
    this.problem = problem;
    this.progress = progress;
  }

  /** Candidates of dimension 1, 2 or 3, each with a positive affinity. */
  List<SimplexPair> ofDimension(int dimension) {
    int probed = Math.min(dimension, 2);
    List<SimplexPair> found = problem.shortlist(0) == null ? byForm(probed) : byAppearance(probed);
    return completed(found, dimension);
  }

  /**
   * The best of the probed edges or triangles, raised to the dimension and weighed by their cost.
   */
  List<SimplexPair> completed(List<SimplexPair> probed, int dimension) {
    List<SimplexPair> found = SimplexPair.best(probed, MAX_CANDIDATES);
    if (dimension > 2) {
      found = SimplexPair.best(tetrahedra(found), MAX_CANDIDATES);
    }
    return found.stream()
        .map(pair -> problem.uses(Stage.WEIGHT_COST) ? WeightCost.applyTo(problem, pair) : pair)
        .collect(Collectors.toList());
  }

  /** The side's edges or triangles that are fit to carry their neighbours. */
  static List<Shape> shapes(LandmarkComplex side, int dimension) {
    List<Shape> shapes = new ArrayList<>();
    for (int simplex = 0; simplex < side.complex().count(dimension); simplex++) {
      Shape shape = Shape.upright(side, side.complex().vertices(dimension, simplex));
      if (shape.form.y >= MIN_HEIGHT) {
        shapes.add(shape);
      }
    }
    return shapes;
  }

  /** Tries the simplices that carry their neighbours best first, as far as the budget goes. */
  private List<SimplexPair> byForm(int dimension) {
    List<Shape> shapes = shapes(problem.fixed, dimension);
    shapes.sort(
        Comparator.comparingDouble(
            shape ->
                shape.isTriangle()
                    ? -shape.form.y
                    : Math.abs(Math.log(shape.relativeSize(problem.fixed) / 2))));
    ShapeIndex index = new ShapeIndex(problem.moving, dimension);
    double spacing = problem.moving.typicalSpacing();
    long trials = Math.max(MIN_TRIALS, (long) TRIALS_FOR_EACH_VERTEX * problem.fixed.size());
    return new Trials(trials, BATCH_SIZE, progress)
        .run(
            shapes,
            shape -> {
              double size = MIN_SIZE_SHARE * shape.relativeSize(problem.fixed) * spacing;
              return index.near(shape.form, SimplexScorer.formRadius(problem.tolerance, size));
            },
            this::shortlist);
  }

  private List<SimplexPair> byAppearance(int dimension) {
    LookAlikes lookAlikes = new LookAlikes(problem);
    List<SimplexPair> found = new ArrayList<>();
    for (int simplex = 0; simplex < problem.fixed.complex().count(dimension); simplex++) {
      int[] vertices = problem.fixed.complex().vertices(dimension, simplex);
      if (!lookAlikes.cliquesFor(vertices).isEmpty()) {
        Shape shape = Shape.upright(problem.fixed, vertices);
        if (shape.form.y >= MIN_HEIGHT) {
          List<Shape> targets = new ArrayList<>();
          for (int[] clique : lookAlikes.cliquesFor(shape.vertices)) {
            targets.add(new Shape(problem.moving, clique));
          }
          found.addAll(shortlist(shape, targets));
        }
      }
    }
    return found;
  }

  private List<SimplexPair> shortlist(Shape shape, List<Shape> targets) {
    return new SimplexScorer(problem, shape, Integer.MAX_VALUE).best(targets, SHORTLIST_LENGTH);
  }

  /** Extends each triangle by every landed neighbour that completes a clique on both sides. */
  private List<SimplexPair> tetrahedra(List<SimplexPair> triangles) {
    List<SimplexPair> found = new ArrayList<>();
    for (SimplexPair triangle : triangles) {
      for (Landing landing : triangle.landings) {
        if (problem.fixed.graph().joinsAll(landing.fixed, triangle.fixed)
            && problem.moving.graph().joinsAll(landing.moving, triangle.moving)) {
          List<Landing> others = new ArrayList<>(triangle.landings);
          others.remove(landing);
          found.add(
              new SimplexPair(
                  SimplexPair.append(triangle.fixed, landing.fixed),
                  SimplexPair.append(triangle.moving, landing.moving),
                  others,
                  triangle.affinity + landing.evidence));
        }
      }
    }
    return found;
  }
}
