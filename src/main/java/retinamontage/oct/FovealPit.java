package retinamontage.oct;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import retinamontage.image.Picture;
import retinamontage.surface.Point2;

/**
 * Finds the fovea of a raster as the one place where the inner surface dips on all sides, over a
 * pigment epithelium that runs on. The cup of the disc has none, and a detachment lifts it.
 */
public final class FovealPit {
  /** The width of the usual macular cube, for a volume that states none. */
  private static final double USUAL_SIDE_UM = 6000;

  /** The retina is thickest about this far from the fovea. */
  private static final double RIM_UM = 900;

  private static final int DIRECTIONS = 12;

  /** The floor of the pit is about so wide to each side. Places are tried half as far apart. */
  private static final double FLOOR_UM = 120;

  /**
   * The floor's thickness over the rim's: 0.6 to 0.75 in health. Without photoreceptors, or in a
   * hole or a cup, less than the first is left.
   */
  private static final double MIN_FLOOR_SHARE = 0.3;

  private static final double MAX_FLOOR_SHARE = 0.85;

  /** B-scans that lie further apart may pass by the floor. */
  private static final double MAX_GAP_UM = 300;

  /** At least this share of the pit's depth is the inner surface's, and not the epithelium's. */
  private static final double MIN_INNER_SHARE = 0.5;

  private final Surfaces surfaces;
  private final Picture thickness;

  /** The distances between A-scans and between B-scans. */
  private final Point2 stepUm;

  private FovealPit(Surfaces surfaces, Spacing spacing) {
    this.surfaces = surfaces;
    thickness = surfaces.map((inner, outer) -> outer - inner);
    double aScanUm = spacing.aScanUm.orElse(USUAL_SIDE_UM / thickness.width());
    stepUm =
        new Point2(
            aScanUm, spacing.bScanUm.orElse(aScanUm * thickness.width() / thickness.height()));
  }

  /** Its A-scan and B-scan; empty unless the volume shows one pit, with all of its rim. */
  public static Optional<Point2> find(Surfaces surfaces, Spacing spacing) {
    FovealPit map = new FovealPit(surfaces, spacing);
    List<Point2> floors = map.stepUm.y > MAX_GAP_UM ? new ArrayList<>() : map.floors();
    return floors.stream()
        .min(Comparator.comparingDouble(map::floorThickness))
        .filter(best -> floors.stream().allMatch(other -> map.distanceUm(best, other) < RIM_UM))
        .map(map::centred);
  }

  private List<Point2> floors() {
    int across = (int) Math.max(1, FLOOR_UM / 2 / stepUm.x);
    int down = (int) Math.max(1, FLOOR_UM / 2 / stepUm.y);
    List<Point2> floors = new ArrayList<>();
    for (int y = 0; y < thickness.height(); y += down) {
      for (int x = 0; x < thickness.width(); x += across) {
        if (isFloor(new Point2(x, y))) {
          floors.add(new Point2(x, y));
        }
      }
    }
    return floors;
  }

  private boolean isFloor(Point2 place) {
    double floor = floorThickness(place);
    for (int direction = 0; direction < DIRECTIONS; direction++) {
      double share = floor / thicknessAt(place, RIM_UM, direction);
      if (!(share > MIN_FLOOR_SHARE && share < MAX_FLOOR_SHARE)) {
        return false;
      }
    }
    // Along the B-scan alone, since the eye moves in depth between them.
    double reach = RIM_UM / stepUm.x;
    int y = (int) place.y;
    double rim = (thicknessAt(place, RIM_UM, 0) + thicknessAt(place, RIM_UM, DIRECTIONS / 2)) / 2;
    double dip =
        surfaces.inner(place.x, y)
            - (surfaces.inner(place.x - reach, y) + surfaces.inner(place.x + reach, y)) / 2;
    return dip > MIN_INNER_SHARE * (rim - floor);
  }

  /** NaN if any of the floor has no value. */
  private double floorThickness(Point2 place) {
    double sum = thicknessAt(place, 0, 0);
    int count = 1;
    for (int direction = 0; direction < DIRECTIONS; direction += 2, count++) {
      sum += thicknessAt(place, FLOOR_UM, direction);
    }
    return sum / count;
  }

  /** The centroid of the pit's lower half, which a small lesion in its floor hardly moves. */
  private Point2 centred(Point2 lowest) {
    double[] rim =
        IntStream.range(0, DIRECTIONS).mapToDouble(i -> thicknessAt(lowest, RIM_UM, i)).toArray();
    double level = (floorThickness(lowest) + StatUtils.min(rim)) / 2;
    Point2 moment = Point2.ORIGIN;
    double mass = 0;
    for (int y = 0; y < thickness.height(); y++) {
      for (int x = 0; x < thickness.width(); x++) {
        double depth = level - thickness.get(0, y * thickness.width() + x);
        if (depth > 0 && distanceUm(lowest, new Point2(x, y)) < RIM_UM) {
          moment = moment.plus(new Point2(x, y).times(depth));
          mass += depth;
        }
      }
    }
    return moment.times(1 / mass);
  }

  /** That of the nearest A-scan; NaN outside the volume. */
  private double thicknessAt(Point2 from, double distanceUm, int direction) {
    double angle = 2 * Math.PI * direction / DIRECTIONS;
    int x = (int) Math.round(from.x + distanceUm * Math.cos(angle) / stepUm.x);
    int y = (int) Math.round(from.y + distanceUm * Math.sin(angle) / stepUm.y);
    return x >= 0 && y >= 0 && x < thickness.width() && y < thickness.height()
        ? thickness.get(0, y * thickness.width() + x)
        : Double.NaN;
  }

  private double distanceUm(Point2 one, Point2 other) {
    return Math.hypot((one.x - other.x) * stepUm.x, (one.y - other.y) * stepUm.y);
  }
}
