package retinamontage.matching;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.commons.lang3.ArrayUtils;
import retinamontage.complex.CliqueComplex;
import retinamontage.core.Parallel;
import retinamontage.core.Progress;
import retinamontage.matching.SimplexPair.Inlier;

/**
 * A short list of partners for the fixed simplices, for both matchers. Targets come from the
 * appearance of the vertices where that is known, else from an index of shapes, so all pairs of
 * simplices are never formed.
 */
final class Candidates {
  /** How widely to search. */
  enum Strategy {
    /** The noise is known. A true partner has at least 0.7 of the size that densities suggest. */
    KNOWN_NOISE(3, 64, 0.7, Integer.MAX_VALUE, Double.POSITIVE_INFINITY),

    /** Under strong distortion, only near neighbours lie where a triangle predicts them. */
    LOOSE(8, 8, 1, 10, 2),

    /** As in the loose search, several targets fit about equally well, and growth must choose. */
    TIGHT(8, 8, 1, Integer.MAX_VALUE, Double.POSITIVE_INFINITY);

    private final int shortlistLength;

    /** Simplices that are tried in parallel, between two checks of the budget and of cancelling. */
    private final int batchSize;

    private final double minSizeShare;
    private final int maxNeighbors;

    /** The factor by which partners may differ in size, each counted in the spacing around it. */
    private final double sizeRange;

    Strategy(
        int shortlistLength,
        int batchSize,
        double minSizeShare,
        int maxNeighbors,
        double sizeRange) {
      this.shortlistLength = shortlistLength;
      this.batchSize = batchSize;
      this.minSizeShare = minSizeShare;
      this.maxNeighbors = maxNeighbors;
      this.sizeRange = sizeRange;
    }
  }

  /** The cascade needs only enough candidates to find seeds; growth does the rest. */
  private static final int MAX_CANDIDATES = 2000;

  /** A flatter triangle, by height over base, predicts its neighbours too loosely to be of use. */
  private static final double MIN_HEIGHT = 0.08;

  private final Problem problem;
  private final Strategy strategy;
  private final Progress progress;

  Candidates(Problem problem, Strategy strategy, Progress progress) {
    this.problem = problem;
    this.strategy = strategy;
    this.progress = progress;
  }

  /** Candidates of the complexes' dimension, each with a positive affinity. */
  List<SimplexPair> find() {
    int dimension = problem.fixed.options.dimension();
    int searched = Math.min(dimension, 2);
    return completed(
        problem.shortlist(0) == null ? byShape(searched) : byAppearance(searched), dimension);
  }

  /** The best of the edges or triangles, raised to the dimension and weighted by their cost. */
  List<SimplexPair> completed(List<SimplexPair> searched, int dimension) {
    List<SimplexPair> found = SimplexPair.best(searched, MAX_CANDIDATES);
    if (dimension > 2) {
      found = SimplexPair.best(tetrahedra(found), MAX_CANDIDATES);
    }
    if (problem.uses(Stage.WEIGHT_COST)) {
      found.replaceAll(pair -> WeightCost.applyTo(problem, pair));
    }
    return found;
  }

  /** Tries the fixed simplices on moving ones of a like shape, until the budget is spent. */
  private List<SimplexPair> byShape(int dimension) {
    List<Shape> shapes = inSearchOrder(dimension);
    ShapeIndex index = new ShapeIndex(problem.moving, dimension);
    double spacing = problem.moving.typicalSpacing();
    List<SimplexPair> found = new ArrayList<>();
    AtomicLong trialsLeft = new AtomicLong(trialBudget());
    for (int start = 0;
        start < shapes.size() && trialsLeft.get() > 0;
        start += strategy.batchSize) {
      progress.checkCancelled();
      List<Shape> batch =
          shapes.subList(start, Math.min(shapes.size(), start + strategy.batchSize));
      Parallel.map(
              batch.size(),
              i -> {
                List<Shape> targets = targets(batch.get(i), index, spacing);
                trialsLeft.addAndGet(-targets.size());
                return shortlist(batch.get(i), targets);
              })
          .forEach(found::addAll);
    }
    return found;
  }

  /**
   * Trials of a fixed simplex on a moving one. With known noise, short lists never use them up;
   * without, they last for some dozens of fixed simplices.
   */
  private long trialBudget() {
    return strategy == Strategy.KNOWN_NOISE
        ? Math.max(50_000, 1000L * problem.fixed.size())
        : Math.max(30_000, 500L * problem.moving.size());
  }

  private List<Shape> targets(Shape shape, ShapeIndex index, double spacing) {
    double size = shape.relativeSize(problem.fixed);
    double radius =
        SimplexScorer.shapeRadius(problem.tolerance, strategy.minSizeShare * size * spacing);
    List<Shape> targets = index.near(shape.coordinates, radius);
    if (Double.isFinite(strategy.sizeRange)) {
      targets.removeIf(
          target -> {
            double ratio = target.relativeSize(problem.moving) / size;
            return ratio > strategy.sizeRange || ratio * strategy.sizeRange < 1;
          });
    }
    return targets;
  }

  /**
   * The fixed simplices, well-shaped ones first. With unknown noise, small ones are preferred, and
   * each vertex's best comes before any vertex's second best, so that the budget covers the list.
   */
  private List<Shape> inSearchOrder(int dimension) {
    LandmarkComplex landmarks = problem.fixed;
    boolean known = strategy == Strategy.KNOWN_NOISE;
    List<Shape> shapes = Shape.allOf(landmarks, dimension);
    shapes.removeIf(shape -> !(shape.coordinates.y >= MIN_HEIGHT));
    shapes.sort(
        Comparator.comparingDouble(
            shape ->
                dimension == 2
                    ? -shape.coordinates.y / (known ? 1 : Math.sqrt(shape.relativeSize(landmarks)))
                    : Math.abs(Math.log(shape.relativeSize(landmarks) / 2))));
    if (!known) {
      int[] uses = new int[landmarks.size()];
      IdentityHashMap<Shape, Integer> rounds = new IdentityHashMap<>();
      for (Shape shape : shapes) {
        for (int vertex : shape.vertices) {
          rounds.merge(shape, uses[vertex]++, Math::min);
        }
      }
      shapes.sort(Comparator.comparing(rounds::get));
    }
    return shapes;
  }

  /** Tries each fixed simplex on the moving ones whose vertices all look like its own. */
  private List<SimplexPair> byAppearance(int dimension) {
    int[][] shortlists = new int[problem.fixed.size()][];
    Arrays.setAll(shortlists, vertex -> ArrayUtils.nullToEmpty(problem.shortlist(vertex)));
    List<SimplexPair> found = new ArrayList<>();
    for (int simplex = 0; simplex < problem.fixed.complex.count(dimension); simplex++) {
      int[] vertices = problem.fixed.complex.vertices(dimension, simplex);
      if (!cliques(vertices, shortlists).isEmpty()) {
        Shape shape = Shape.canonical(problem.fixed, vertices);
        if (shape.coordinates.y >= MIN_HEIGHT) {
          List<Shape> targets = new ArrayList<>();
          for (int[] clique : cliques(shape.vertices, shortlists)) {
            targets.add(new Shape(problem.moving, clique));
          }
          found.addAll(shortlist(shape, targets));
        }
      }
    }
    return found;
  }

  /** The cliques of the moving graph that take one vertex from each fixed vertex's shortlist. */
  private List<int[]> cliques(int[] fixedVertices, int[][] shortlists) {
    List<int[]> cliques = Collections.singletonList(new int[0]);
    for (int fixed : fixedVertices) {
      List<int[]> larger = new ArrayList<>();
      for (int[] clique : cliques) {
        for (int vertex : shortlists[fixed]) {
          if (problem.moving.graph.joinsAll(vertex, clique)) {
            larger.add(CliqueComplex.with(clique, vertex));
          }
        }
      }
      cliques = larger;
    }
    return cliques;
  }

  private List<SimplexPair> shortlist(Shape shape, List<Shape> targets) {
    return new SimplexScorer(problem, shape, strategy.maxNeighbors)
        .best(targets, strategy.shortlistLength);
  }

  /** Extends each triangle by every inlier that completes a clique in both graphs. */
  private List<SimplexPair> tetrahedra(List<SimplexPair> triangles) {
    List<SimplexPair> found = new ArrayList<>();
    for (SimplexPair triangle : triangles) {
      for (Inlier inlier : triangle.inliers) {
        if (problem.fixed.graph.joinsAll(inlier.fixed, triangle.fixed)
            && problem.moving.graph.joinsAll(inlier.moving, triangle.moving)) {
          List<Inlier> others = new ArrayList<>(triangle.inliers);
          others.remove(inlier);
          found.add(
              new SimplexPair(
                  CliqueComplex.with(triangle.fixed, inlier.fixed),
                  CliqueComplex.with(triangle.moving, inlier.moving),
                  others,
                  triangle.affinity + inlier.evidence));
        }
      }
    }
    return found;
  }
}
