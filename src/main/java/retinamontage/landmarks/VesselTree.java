package retinamontage.landmarks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import retinamontage.image.Raster;
import retinamontage.image.SamplingGrid;
import retinamontage.image.TentFilter;
import retinamontage.surface.Point2;

/** Lays the {@link TreePattern} over a field's vessels, and finds where it fits them. */
final class VesselTree {
  /** The whole field is searched on so many cells across, which refining doubles twice. */
  private static final int SEARCH_CELLS = 9;

  /** The disc is sought on a grid of so many places each way, which reaches beyond the field. */
  private static final int SEARCH_PLACES = 9;

  private static final double SEARCH_REACH = 0.75;
  private static final int SEARCH_ANGLES = 8;

  /** From the disc to the fovea, as a share of the field: it is 0.1 at 200°, and 0.8 at 20°. */
  private static final double[] SPANS = {0.1, 0.17, 0.28, 0.45, 0.75};

  private static final double MIN_SPAN = 0.06;
  private static final double MAX_SPAN = 1.6;

  /** So many of the best places are refined, until they meet. */
  private static final int STARTS = 4;

  /**
   * In a wide field the pattern fits nearly as well with its fovea on the nasal side, and coarse
   * cells may choose that. So the other side is refined too, unless it lags by more than this.
   */
  private static final double MAX_LAG_ODDS = 0.3;

  private final Cells rough;
  private final Cells coarse;
  private final Cells fine;
  private final Point2 middle;
  private final double sidePx;

  /** A place for the pattern. */
  static final class Fit {
    final Point2 disc;
    final Point2 fovea;

    /** The mean log odds of the vessels there, against vessels that run anywhere. */
    final double odds;

    private Fit(Point2 disc, Point2 fovea, double odds) {
      this.disc = disc;
      this.fovea = fovea;
      this.odds = odds;
    }

    double spanPx() {
      return disc.distanceTo(fovea);
    }
  }

  VesselTree(VesselLines lines, Raster usable) {
    sidePx = Math.sqrt(usable.width * (double) usable.height);
    middle = new Point2(usable.width - 1, usable.height - 1).times(0.5);
    rough = new Cells(lines, usable, sidePx / SEARCH_CELLS);
    coarse = new Cells(lines, usable, sidePx / SEARCH_CELLS / 2);
    fine = new Cells(lines, usable, sidePx / SEARCH_CELLS / 4);
  }

  double oddsAt(Point2 disc, Point2 fovea) {
    return fine.fit(disc, fovea).odds;
  }

  /** The best odds with the disc at a place, and the fovea at a distance from it. */
  double oddsRootedAt(Point2 disc, double spanPx) {
    return sweep(coarse, Rays.COUNT, disc, spanPx / sidePx).odds;
  }

  /** The best fit anywhere, also with the disc out of view. */
  Fit bestFit() {
    List<Fit> places = new ArrayList<>();
    double stepPx = 2 * SEARCH_REACH * sidePx / (SEARCH_PLACES - 1);
    for (int row = -SEARCH_PLACES / 2; row <= SEARCH_PLACES / 2; row++) {
      for (int column = -SEARCH_PLACES / 2; column <= SEARCH_PLACES / 2; column++) {
        Point2 disc = middle.plus(new Point2(column, row).times(stepPx));
        places.add(sweep(rough, SEARCH_ANGLES, disc, SPANS));
      }
    }
    places.sort(Comparator.comparingDouble(fit -> -fit.odds));
    List<Fit> roots = new ArrayList<>();
    for (Fit start : places.subList(0, STARTS)) {
      Fit near = climb(coarse, start, stepPx / 2);
      if (roots.stream().allMatch(other -> other.disc.distanceTo(near.disc) > stepPx / 3)) {
        roots.add(near);
      }
    }
    roots.replaceAll(
        near -> climb(fine, sweep(coarse, Rays.COUNT / 2, near.disc, SPANS), stepPx / 4));
    Fit best = Collections.max(roots, Comparator.comparingDouble(fit -> fit.odds));
    Fit turned = fine.fit(best.disc, best.disc.times(2).minus(best.fovea));
    if (turned.odds > best.odds - MAX_LAG_ODDS) {
      turned = climb(fine, turned, stepPx / 4);
    }
    return turned.odds > best.odds ? turned : best;
  }

  /** The best of all turns and sizes about one disc. */
  private Fit sweep(Cells cells, int turns, Point2 disc, double... spans) {
    Fit best = new Fit(disc, disc, Double.NEGATIVE_INFINITY);
    for (int turn = 0; turn < Rays.COUNT; turn += Rays.COUNT / turns) {
      for (double span : spans) {
        Fit fit = cells.fit(disc, disc.plus(Rays.ALL[turn].times(span * sidePx)));
        best = fit.odds > best.odds ? fit : best;
      }
    }
    return best;
  }

  private Fit climb(Cells cells, Fit start, double firstStepPx) {
    Point2[] best =
        HillClimb.of(
            new Point2[] {start.disc, start.fovea},
            spots -> {
              Fit fit = cells.fit(spots[0], spots[1]);
              double span = fit.spanPx() / sidePx;
              return span > MIN_SPAN && span < MAX_SPAN ? fit.odds : Double.NEGATIVE_INFINITY;
            },
            firstStepPx,
            firstStepPx / 10);
    return cells.fit(best[0], best[1]);
  }

  /** The vessels' weights and directions, summed over square cells. */
  private static final class Cells {
    private static final int VALUES = 6;

    /** For each cell in the field: x, y, usable area, weight, and weighted cosine and sine. */
    private final float[] values;

    private final double area;
    private final double weight;

    Cells(VesselLines lines, Raster usable, double cellPx) {
      SamplingGrid grid = SamplingGrid.over(usable, cellPx);
      Raster areas = TentFilter.resample(usable, grid);
      float[] all = new float[VALUES * grid.size()];
      for (int cell = 0; cell < grid.size(); cell++) {
        all[VALUES * cell] = (float) grid.node(cell).x;
        all[VALUES * cell + 1] = (float) grid.node(cell).y;
        all[VALUES * cell + 2] = areas.row(cell / grid.width)[cell % grid.width];
      }
      double total = Float.MIN_NORMAL;
      for (VesselLines.Piece piece : lines.pieces) {
        int row = (int) (piece.y / cellPx);
        int at = VALUES * (row * grid.width + (int) (piece.x / cellPx));
        all[at + 3] += piece.strength;
        all[at + 4] += piece.strength * piece.cosine;
        all[at + 5] += piece.strength * piece.sine;
        total += piece.strength;
      }
      int length = 0;
      for (int at = 0; at < all.length; at += VALUES) {
        System.arraycopy(all, at, all, length, VALUES);
        length += all[length + 2] > 0 ? VALUES : 0;
      }
      values = Arrays.copyOf(all, length);
      area = areas.sum();
      weight = total;
    }

    Fit fit(Point2 disc, Point2 fovea) {
      Point2 axis = fovea.minus(disc);
      float alongX = (float) (axis.x / axis.dot(axis));
      float alongY = (float) (axis.y / axis.dot(axis));
      float turnCosine = (float) (alongX * axis.x - alongY * axis.y);
      float turnSine = (float) (2 * alongX * axis.y);
      float[] pattern = TreePattern.TABLE;
      float odds = 0;
      float expected = 0;
      for (int at = 0; at < values.length; at += VALUES) {
        float dx = values[at] - (float) disc.x;
        float dy = values[at + 1] - (float) disc.y;
        float y = dy * alongX - dx * alongY;
        int node = TreePattern.index(dx * alongX + dy * alongY, Math.abs(y));
        float cosine = values[at + 4] * turnCosine + values[at + 5] * turnSine;
        float sine = values[at + 5] * turnCosine - values[at + 4] * turnSine;
        odds +=
            values[at + 3] * pattern[node + TreePattern.BASE]
                + cosine * pattern[node + TreePattern.COSINE]
                + (y < 0 ? -sine : sine) * pattern[node + TreePattern.SINE];
        expected += values[at + 2] * pattern[node + TreePattern.DENSITY];
      }
      return new Fit(disc, fovea, odds / weight - Math.log(expected / area));
    }
  }
}
