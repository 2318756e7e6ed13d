package retinamontage.landmarks;

import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import retinamontage.eye.Spots;
import retinamontage.image.Raster;
import retinamontage.image.SamplingGrid;
import retinamontage.surface.Point2;
import retinamontage.surface.Vector3;

/**
 * Weighs all places about a vessel tree's root as the fovea's, those beyond the field too: by how
 * the tree fits with its fovea there, and by {@link FoveaSigns what they show}.
 */
final class FoveaSearch {
  /** The span is only roughly known, so places from 0.45 to 1.75 of it are tried. */
  private static final int NEAREST_PX = 18;

  private static final int FARTHEST_PX = 70;
  private static final int REACH_PX = FARTHEST_PX + 2;
  private static final Point2 ROOT = new Point2(REACH_PX, REACH_PX);
  private static final int STEP_PX = 2;

  /** The tree's fit changes slowly, so it is worked out at this step. */
  private static final int TREE_STEP_PX = 12;

  /** All signs are read at this step first, and between only where a node has more than a share. */
  private static final int NODE_PX = 6;

  private static final double NEGLIGIBLE_SHARE = 0.001;

  /** A fovea is reported if this share of all odds lies within a disc's radius of one place. */
  private static final double MIN_SHARE = 0.6;

  /** It sets the scale, so it needs more as its distance is disputed, and all at this conflict. */
  private static final double MAX_CONFLICT = 0.36;

  private static final double SAME_PLACE_PX = 7;

  /** A place is ruled out below this share, which is a tenth of what it has if nothing is known. */
  private static final double MAX_RULED_OUT_SHARE = 0.001;

  private final Thumbnail window;
  private final FoveaSigns signs;
  private final DiscChoice disc;
  private final VesselTree.Fit best;
  private final Raster treeOdds;
  private final double spanByVesselsPx;

  FoveaSearch(DiscChoice disc) {
    this.disc = disc;
    FieldLook field = disc.field;
    best = field.bestFit;
    Point2 root = disc.isFound ? disc.center() : best.disc;
    double stepPx = (disc.isFound ? disc.spanPx() : best.spanPx()) / FoveaSigns.SPAN_PX;
    window = field.green.around(root, stepPx, REACH_PX);
    Thumbnail withRed = field.hasRed ? field.withRed.around(root, stepPx, REACH_PX) : window;
    signs = new FoveaSigns(window, withRed, field.lines);
    spanByVesselsPx = DiscCandidate.SPAN_RADII * field.radiusByVesselsPx() / stepPx;
    treeOdds = onNodes(TREE_STEP_PX, at -> field.tree.oddsAt(root, window.grid.toSource(at)));
  }

  /** The values at the nodes of a grid, and 0 at those that no place lies next to. */
  private static Raster onNodes(int stepPx, ToDoubleFunction<Point2> value) {
    Raster nodes = new Raster(2 * REACH_PX / stepPx + 1, 2 * REACH_PX / stepPx + 1);
    for (int y = 0; y < nodes.height; y++) {
      for (int x = 0; x < nodes.width; x++) {
        Point2 node = new Point2(x, y).times(stepPx);
        if (!node.equals(ROOT) && isPlace(node, Math.sqrt(2) * stepPx)) {
          nodes.row(y)[x] = (float) value.applyAsDouble(node);
        }
      }
    }
    return nodes;
  }

  private static boolean isPlace(Point2 at, double marginPx) {
    double distancePx = at.distanceTo(ROOT);
    return distancePx >= NEAREST_PX - marginPx && distancePx <= FARTHEST_PX + marginPx;
  }

  /** The fovea, if one place in view outweighs all others, and the places that it rules out. */
  Spots find() {
    Raster nodes = onNodes(NODE_PX, at -> isPlace(at, NODE_PX / 2.0) ? odds(at) : 0);
    double negligible = NEGLIGIBLE_SHARE * nodes.sum();
    Raster inView = new Raster(window.grid.width, window.grid.height);
    double all = 0;
    Point2 peak = ROOT;
    for (int y = 0; y < inView.height; y += STEP_PX) {
      for (int x = 0; x < inView.width; x += STEP_PX) {
        Point2 place = new Point2(x, y);
        if (isPlace(place, 0)) {
          double guess = nodes.at(place.x / NODE_PX, place.y / NODE_PX);
          double odds = guess < negligible ? guess : odds(place);
          all += odds;
          inView.row(y)[x] = signs.isInView(place) ? (float) odds : 0;
          peak = inView.row(y)[x] > inView.row((int) peak.y)[(int) peak.x] ? place : peak;
        }
      }
    }
    // The peak of a broad hill lies anywhere on it.
    Vector3 near = near(middle(near(peak, inView)), inView);
    Point2 fovea = middle(near);
    double conflict = disc.isFound ? disc.conflict(fovea.distanceTo(ROOT) * window.grid.stepX) : 0;
    double share = MIN_SHARE + (1 - MIN_SHARE) * Math.pow(conflict / MAX_CONFLICT, 3);
    boolean isFound = near.z > share * all && isSummit(peak, inView);
    SamplingGrid onPicture = disc.field.green.grid.then(window.grid);
    Spots spots = isFound ? Spots.NONE.withFovea(onPicture.toSource(fovea)) : Spots.NONE;
    // Without the disc, the tree's root and size are too uncertain to overrule another field.
    return disc.isFound ? spots.withoutFoveaAt(ruledOut(onPicture, inView, all)) : spots;
  }

  /** Odds that rise up to the edge of the view speak of a fovea beyond it. */
  private static boolean isSummit(Point2 peak, Raster inView) {
    return Stream.of(HillClimb.WAYS)
        .map(way -> peak.plus(way.times(STEP_PX)))
        .allMatch(next -> inView.at(next.x, next.y) > 0);
  }

  private static Predicate<Point2> ruledOut(SamplingGrid grid, Raster inView, double allOdds) {
    return pixel -> {
      Point2 at = grid.fromSource(pixel);
      float odds =
          inView.at(STEP_PX * Math.rint(at.x / STEP_PX), STEP_PX * Math.rint(at.y / STEP_PX));
      return odds > 0 && near(at, inView).z < MAX_RULED_OUT_SHARE * allOdds;
    };
  }

  private static Point2 middle(Vector3 sums) {
    return new Point2(sums.x, sums.y).times(1 / sums.z);
  }

  /** The sums over the places near one of their x, y and 1, each times its odds. */
  private static Vector3 near(Point2 center, Raster odds) {
    Vector3 sum = Vector3.ZERO;
    for (int y = 0; y < odds.height; y += STEP_PX) {
      for (int x = 0; Math.abs(y - center.y) < SAME_PLACE_PX && x < odds.width; x += STEP_PX) {
        if (center.distanceTo(new Point2(x, y)) < SAME_PLACE_PX) {
          sum = sum.plus(new Vector3(x, y, 1).times(odds.row(y)[x]));
        }
      }
    }
    return sum;
  }

  /**
   * The weights are log odds, fitted by logistic regression over all places of marked images;
   * docs/accuracy.md says of which.
   */
  private double odds(Point2 at) {
    double tree = treeOdds.at(at.x / TREE_STEP_PX, at.y / TREE_STEP_PX);
    // From the fovea of the tree that fits best, whose root is free.
    double aside =
        Math.min(1.5, at.distanceTo(window.grid.fromSource(best.fovea)) / FoveaSigns.SPAN_PX);
    double far = Math.log(at.distanceTo(ROOT) / FoveaSigns.SPAN_PX);
    double odd = Math.pow(Math.log(at.distanceTo(ROOT) / spanByVesselsPx), 2);
    double sum =
        disc.isFound
            ? 24.5 * tree - 3.8 * aside - 2.9 * far - 6.1 * far * far - 5 * odd
            : 11.5 * tree + 1.4 * aside + 0.6 * far - 1.5 * odd;
    // Vessels that all run as from one root far away are the periphery's, not the macula's.
    double inView = disc.isFound ? 0.3 - 3.1 * best.odds : 1.8 - 2.6 * best.odds;
    // Without the disc, the signs are read at a less certain scale.
    double trust = disc.isFound ? 1 : 0.85;
    return Math.exp(signs.isInView(at) ? sum + inView + trust * signs.logOdds(at) : sum);
  }
}
