package retinamontage.landmarks;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleBiFunction;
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
  private static final int TREE_STEP_PX = 6;

  /** A fovea is reported if this share of all odds lies within a disc's radius of one place. */
  private static final double MIN_SHARE = 0.6;

  private static final double SAME_PLACE_PX = 7;

  /** A place is ruled out below this share, which is a tenth of what it has if nothing is known. */
  private static final double MAX_RULED_OUT_SHARE = 0.001;

  /**
   * The weights are log odds, fitted by logistic regression over all places of marked images;
   * docs/accuracy.md says of which.
   */
  enum Sign {
    TREE(9.4, 9.2, (search, at) -> search.treeOdds.at(at.x / TREE_STEP_PX, at.y / TREE_STEP_PX)),

    /** The distance from the fovea of the tree that fits best, whose root is free. */
    FROM_BEST_FIT(-4.4, 1.7, FoveaSearch::spansFromBestFit),
    LONG_SPAN(-1.7, 0, (search, at) -> Math.log(at.distanceTo(ROOT) / FoveaSigns.SPAN_PX)),
    ODD_SPAN_FOR_VESSELS(
        -2.3, -1.4, (search, at) -> squaredLog(at.distanceTo(ROOT) / search.spanByVesselsPx)),
    IN_VIEW(0, 1.2, (search, at) -> search.signs.isInView(at) ? 1 : 0),

    /** Vessels that all run as from one root far away are the periphery's, not the macula's. */
    ORDER_IN_VIEW(-1.2, -2.6, (search, at) -> search.signs.isInView(at) ? search.best.odds : 0);

    final double withDisc;
    final double withoutDisc;

    @SuppressWarnings("ImmutableEnumChecker") // The functions have no state.
    final ToDoubleBiFunction<FoveaSearch, Point2> value;

    Sign(double withDisc, double withoutDisc, ToDoubleBiFunction<FoveaSearch, Point2> value) {
      this.withDisc = withDisc;
      this.withoutDisc = withoutDisc;
      this.value = value;
    }
  }

  final Thumbnail window;
  final FoveaSigns signs;
  private final boolean hasDisc;
  private final VesselTree.Fit best;
  private final Raster treeOdds;
  private final double spanByVesselsPx;
  private final SamplingGrid onPicture;

  FoveaSearch(DiscChoice disc) {
    FieldLook field = disc.field;
    hasDisc = disc.isFound();
    best = field.bestFit;
    Point2 root = hasDisc ? disc.center() : best.disc;
    double stepPx = (hasDisc ? disc.spanPx() : best.spanPx()) / FoveaSigns.SPAN_PX;
    window = field.green.around(root, stepPx, REACH_PX);
    signs = new FoveaSigns(window, field.withRed.around(root, stepPx, REACH_PX), field.lines);
    onPicture = field.green.grid.then(window.grid);
    spanByVesselsPx = DiscCandidate.SPAN_RADII * field.radiusByVesselsPx() / stepPx;
    int nodes = 2 * REACH_PX / TREE_STEP_PX + 1;
    treeOdds = new Raster(nodes, nodes);
    for (int y = 0; y < nodes; y++) {
      for (int x = 0; x < nodes; x++) {
        Point2 node = new Point2(x, y).times(TREE_STEP_PX);
        treeOdds.row(y)[x] =
            node.equals(ROOT) ? 0 : (float) field.tree.at(root, window.grid.toSource(node)).odds;
      }
    }
  }

  static List<Point2> places() {
    List<Point2> places = new ArrayList<>();
    for (int y = 0; y <= 2 * REACH_PX; y += STEP_PX) {
      for (int x = 0; x <= 2 * REACH_PX; x += STEP_PX) {
        Point2 place = new Point2(x, y);
        if (place.distanceTo(ROOT) >= NEAREST_PX && place.distanceTo(ROOT) <= FARTHEST_PX) {
          places.add(place);
        }
      }
    }
    return places;
  }

  /** The fovea, if one place in view outweighs all others, and the places that it rules out. */
  Spots find() {
    Raster inView = new Raster(window.grid.width, window.grid.height);
    double all = 0;
    Point2 peak = ROOT;
    for (Point2 place : places()) {
      boolean isInView = signs.isInView(place);
      double odds = Math.exp(logOdds(place) + (isInView ? signs.logOdds(place) : 0));
      all += odds;
      if (isInView) {
        inView.row((int) place.y)[(int) place.x] = (float) odds;
        peak = odds > inView.at(peak.x, peak.y) ? place : peak;
      }
    }
    Vector3 near = near(peak, inView);
    Spots spots =
        near.z > MIN_SHARE * all
            ? Spots.NONE.withFovea(onPicture.toSource(new Point2(near.x, near.y).times(1 / near.z)))
            : Spots.NONE;
    // Without the disc, the tree's root and size are too uncertain to overrule another field.
    return hasDisc ? spots.withoutFoveaAt(ruledOut(onPicture, inView, all)) : spots;
  }

  private static Predicate<Point2> ruledOut(SamplingGrid grid, Raster inView, double allOdds) {
    return pixel -> {
      Point2 at = grid.fromSource(pixel);
      Point2 place =
          new Point2(Math.rint(at.x / STEP_PX), Math.rint(at.y / STEP_PX)).times(STEP_PX);
      return inView.at(place.x, place.y) > 0 && near(at, inView).z < MAX_RULED_OUT_SHARE * allOdds;
    };
  }

  /** The sums over the places near one of their x, y and 1, each times its odds. */
  private static Vector3 near(Point2 center, Raster odds) {
    Vector3 sum = Vector3.ZERO;
    for (int y = 0; y < odds.height; y += STEP_PX) {
      for (int x = 0; x < odds.width; x += STEP_PX) {
        if (center.distanceTo(new Point2(x, y)) < SAME_PLACE_PX) {
          sum = sum.plus(new Vector3(x, y, 1).times(odds.row(y)[x]));
        }
      }
    }
    return sum;
  }

  private double logOdds(Point2 place) {
    double sum = 0;
    for (Sign sign : Sign.values()) {
      sum += (hasDisc ? sign.withDisc : sign.withoutDisc) * sign.value.applyAsDouble(this, place);
    }
    return sum;
  }

  private double spansFromBestFit(Point2 at) {
    return Math.min(1.5, at.distanceTo(window.grid.fromSource(best.fovea)) / FoveaSigns.SPAN_PX);
  }

  private static double squaredLog(double ratio) {
    return Math.log(ratio) * Math.log(ratio);
  }
}
