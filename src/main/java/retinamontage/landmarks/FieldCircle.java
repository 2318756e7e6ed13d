package retinamontage.landmarks;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import retinamontage.eye.FieldOutline;
import retinamontage.surface.Point2;

/**
 * Finds a camera's round field stop: a consensus circle through the blob's boundary, which ignores
 * notches, text and dim stretches, refitted to the edge at full resolution.
 */
final class FieldCircle {
  /** With half of the points on the rim, all of this many triples miss it once in 40,000 runs. */
  private static final int TRIALS = 80;

  /** Once this share of the points agrees, no other circle can do much better. */
  private static final double DECISIVE = 0.9;

  /** The share of the curved boundary, and of the rays, that must agree with the circle. */
  private static final double MIN_AGREEMENT = 0.5;

  /** Rays on which the edge is sought: one for each degree. */
  private static final int RAYS = 360;

  /** Fewer degrees of visible rim than this do not settle a circle. */
  private static final int MIN_RAYS = 20;

  /** How far a field stop strays from a circle, as a share of its radius. */
  private static final double ROUNDNESS = 0.003;

  /** How far it strays where pixels are not quite square, as in digitised film and video. */
  private static final double OVALNESS = 0.02;

  /** A share of the rim that no circle follows closely on an oval, which it crosses four times. */
  private static final double CLEAR_AGREEMENT = 0.75;

  /** The share of the blob that may lie outside the circle, as notches and touching text do. */
  private static final double MAX_OUTSIDE = 0.1;

  /** Refits to the points that agree; the set has settled by then. */
  private static final int REFITS = 3;

  private FieldCircle() {}

  static Optional<FieldOutline> find(FieldSurround surround, FieldBlob blob) {
    List<Point2> boundary = blob.curvedBoundary();
    double roughRadiusPx = Math.sqrt(blob.areaCells() / Math.PI) * blob.grid.cellPx;
    double tolerancePx = Math.max(blob.grid.cellPx, OVALNESS * roughRadiusPx);
    Optional<FieldOutline> rough =
        consensus(boundary, tolerancePx, MIN_AGREEMENT * boundary.size());
    return rough.isPresent() && holds(rough.get(), blob)
        ? refine(rough.get(), surround, blob)
        : Optional.empty();
  }

  private static Optional<FieldOutline> refine(
      FieldOutline circle, FieldSurround surround, FieldBlob blob) {
    FieldGrid grid = blob.grid;
    List<Point2> rim = new ArrayList<>();
    int rays = 0;
    for (int ray = 0; ray < RAYS; ray++) {
      double angleRadians = 2 * Math.PI * ray / RAYS;
      Point2 outward = new Point2(Math.cos(angleRadians), Math.sin(angleRadians));
      Point2 guess = circle.center().plus(outward.times(circle.halfWidthPx()));
      if (grid.frameDepthPx(guess.x, guess.y) > grid.cellPx
          && blob.cells.has(grid.cellAt(guess.minus(outward.times(2.0 * grid.cellPx))))) {
        rays++;
        Optional<Point2> edge = FieldEdge.near(surround, guess, outward);
        if (edge.isPresent()) {
          rim.add(edge.get());
        }
      }
    }
    double radiusPx = circle.halfWidthPx();
    double needed = Math.max(MIN_AGREEMENT * rays, CLEAR_AGREEMENT * rim.size());
    Optional<FieldOutline> exact = consensus(rim, Math.max(1, ROUNDNESS * radiusPx), needed);
    return exact.isPresent()
        ? exact
        : consensus(rim, Math.max(1, OVALNESS * radiusPx), MIN_AGREEMENT * rays);
  }

  /** The circle that most points lie on, if there are at least {@code quorum} of them. */
  private static Optional<FieldOutline> consensus(
      List<Point2> points, double tolerancePx, double quorum) {
    double needed = Math.max(MIN_RAYS, quorum);
    if (points.size() < needed) {
      return Optional.empty();
    }
    Random random = new Random(0);
    List<Point2> agreeing = new ArrayList<>();
    for (int trial = 0; trial < TRIALS && agreeing.size() < DECISIVE * points.size(); trial++) {
      List<Point2> triple = new ArrayList<>();
      while (triple.size() < 3) {
        triple.add(points.get(random.nextInt(points.size())));
      }
      List<Point2> near = near(fit(triple), points, tolerancePx);
      if (near.size() > agreeing.size()) {
        agreeing = near;
      }
    }
    for (int refit = 0; refit < REFITS; refit++) {
      agreeing = near(fit(agreeing), points, tolerancePx);
    }
    return agreeing.size() >= needed ? Optional.of(fit(agreeing)) : Optional.empty();
  }

  private static List<Point2> near(FieldOutline circle, List<Point2> points, double tolerancePx) {
    List<Point2> near = new ArrayList<>(points.size());
    for (Point2 point : points) {
      if (Math.abs(point.distanceTo(circle.center()) - circle.halfWidthPx()) <= tolerancePx) {
        near.add(point);
      }
    }
    return near;
  }

  /** Kåsa's algebraic fit. Points in a line give a circle that is not finite and near nothing. */
  private static FieldOutline fit(List<Point2> points) {
    Point2 sum = Point2.ORIGIN;
    for (Point2 point : points) {
      sum = sum.plus(point);
    }
    Point2 mean = sum.times(1.0 / points.size());
    double xx = 0;
    double xy = 0;
    double yy = 0;
    Point2 moment = Point2.ORIGIN;
    for (Point2 point : points) {
      Point2 offset = point.minus(mean);
      xx += offset.x * offset.x;
      xy += offset.x * offset.y;
      yy += offset.y * offset.y;
      moment = moment.plus(offset.times(offset.dot(offset) / 2));
    }
    Point2 shift =
        new Point2(moment.x * yy - moment.y * xy, moment.y * xx - moment.x * xy)
            .times(1 / (xx * yy - xy * xy));
    return FieldOutline.round(
        mean.plus(shift), Math.sqrt(shift.dot(shift) + (xx + yy) / points.size()));
  }

  /** Whether the circle is centred on the frame and holds nearly all of the blob. */
  private static boolean holds(FieldOutline circle, FieldBlob blob) {
    int outside = blob.cells.minus(FieldCells.inCircle(blob.grid, circle, 0)).count();
    return blob.grid.frameDepthPx(circle.center().x, circle.center().y) > 0
        && outside <= MAX_OUTSIDE * blob.areaCells();
  }
}
