package retinamontage.matching;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.lang3.ArrayUtils;
import org.jspecify.annotations.Nullable;
import retinamontage.matching.SimplexPair.Inlier;
import retinamontage.surface.Point2;

/**
 * A fixed edge or triangle with its neighbours' affine coordinates, ready to be tried on moving
 * ones. All its evidence is order-free: its shape, its inliers among those neighbours, and
 * appearance.
 */
final class SimplexScorer {
  /** Errors beyond this many standard deviations count as misses. */
  private static final double GATE = 3;

  /** The share of a true simplex's neighbours that is expected to have a partner at all. */
  private static final double INLIER_SHARE = 0.25;

  private static final double MISS_EVIDENCE = Math.log(1 - INLIER_SHARE);

  /** Misses weigh no more than this many would: the neighbours may lie outside the overlap. */
  private static final int MAX_MISSES = 8;

  /** The leverage of an apex that is predicted from the two ends of its base. */
  private static final double APEX_LEVERAGE = 1;

  private final Problem problem;
  private final Shape shape;
  private final int[] neighbors;
  private final double[] alongBase;
  private final double[] alongApex;
  private final double[] leverages;
  private final double[] squaredReaches;
  private final int count;

  SimplexScorer(Problem problem, Shape shape, int maxNeighbors) {
    this.problem = problem;
    this.shape = shape;
    Patch patch = problem.fixed.patch(shape.vertices[0]);
    int capacity = 1 + Math.min(patch.vertices.length - 1, maxNeighbors);
    neighbors = new int[capacity];
    alongBase = new double[capacity];
    alongApex = new double[capacity];
    leverages = new double[capacity];
    squaredReaches = new double[capacity];
    double area = shape.base.cross(shape.apex);
    Point2 middle = shape.base.plus(shape.apex).times(1.0 / 3);
    int next = 0;
    for (int rank = 1; rank < capacity; rank++) {
      if (!ArrayUtils.contains(shape.vertices, patch.vertices[rank])) {
        Point2 position = new Point2(patch.xs[rank], patch.ys[rank]);
        double u = position.cross(shape.apex) / area;
        double v = shape.base.cross(position) / area;
        Point2 reach = position.minus(middle);
        neighbors[next] = patch.vertices[rank];
        alongBase[next] = u;
        alongApex[next] = v;
        leverages[next] = u * u + v * v + (1 - u - v) * (1 - u - v);
        squaredReaches[next++] = reach.dot(reach) / shape.base.dot(shape.base);
      }
    }
    count = next;
  }

  /** How far the Bookstein coordinates of a true partner with that base length may differ. */
  static double shapeRadius(Tolerance tolerance, double baseLength) {
    return GATE
        * Math.sqrt(tolerance.variance(APEX_LEVERAGE, baseLength * baseLength))
        / baseLength;
  }

  /** Up to that many candidates that pair this simplex with one of the targets, the best first. */
  List<SimplexPair> best(List<Shape> targets, int length) {
    List<SimplexPair> found = new ArrayList<>();
    for (Shape target : targets) {
      SimplexPair pair = tryOn(target);
      if (pair != null) {
        found.add(pair);
      }
    }
    return SimplexPair.best(found, length);
  }

  /** The candidate that pairs this simplex with the target, or null unless evidence favours it. */
  private @Nullable SimplexPair tryOn(Shape target) {
    double shapeError =
        GATE
            * target.coordinates.distanceTo(shape.coordinates)
            / shapeRadius(problem.tolerance, target.base.length());
    if (!(shapeError <= GATE)) {
      return null;
    }
    double evidence = -shapeError * shapeError / 2;
    for (int index = 0; index < shape.vertices.length; index++) {
      evidence += Math.log(problem.appearanceRatio(shape.vertices[index], target.vertices[index]));
    }
    List<Inlier> inliers = new ArrayList<>();
    for (int neighbor = 0; neighbor < count; neighbor++) {
      Inlier inlier = transfer(neighbor, target);
      if (inlier != null && isFree(inlier.moving, inliers)) {
        inliers.add(inlier);
        evidence += inlier.evidence;
      }
    }
    evidence += MISS_EVIDENCE * Math.min(MAX_MISSES, count - inliers.size());
    return evidence > 0
        ? new SimplexPair(shape.vertices, target.vertices, inliers, evidence)
        : null;
  }

  private @Nullable Inlier transfer(int neighbor, Shape target) {
    Patch patch = problem.moving.patch(target.vertices[0]);
    double x = alongBase[neighbor] * target.base.x + alongApex[neighbor] * target.apex.x;
    double y = alongBase[neighbor] * target.base.y + alongApex[neighbor] * target.apex.y;
    double variance =
        problem.tolerance.variance(
            leverages[neighbor], squaredReaches[neighbor] * target.base.dot(target.base));
    double min = GATE * GATE * variance;
    int nearest = Pairing.NONE;
    for (int rank = 1; rank < patch.xs.length; rank++) {
      double square =
          (patch.xs[rank] - x) * (patch.xs[rank] - x) + (patch.ys[rank] - y) * (patch.ys[rank] - y);
      if (square < min) {
        min = square;
        nearest = patch.vertices[rank];
      }
    }
    if (nearest == Pairing.NONE || ArrayUtils.contains(target.vertices, nearest)) {
      return null;
    }
    double ratio =
        Math.exp(-min / (2 * variance))
            / (2 * Math.PI * variance * problem.moving.patch(nearest).density())
            * problem.appearanceRatio(neighbors[neighbor], nearest);
    return ratio > 1
        ? new Inlier(neighbors[neighbor], nearest, Math.log(1 + INLIER_SHARE * (ratio - 1)))
        : null;
  }

  private static boolean isFree(int movingVertex, List<Inlier> inliers) {
    for (Inlier held : inliers) {
      if (held.moving == movingVertex) {
        return false;
      }
    }
    return true;
  }
}
