package retinamontage.mask;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import retinamontage.eye.FieldOutline;
import retinamontage.image.Raster;
import retinamontage.math.Quantiles;
import retinamontage.surface.Point2;

/**
 * Finds the opening of a hand-held lens, about which may lie its ring, fingers and a face: the
 * innermost circle at which the colour steps all round, and beyond which no retina goes on. Edges
 * vote for its centre along their gradients (C. Kimme, D. Ballard and J. Sklansky, "Finding circles
 * by an array of accumulators", Communications of the ACM 18(2), 1975, 120–122).
 */
final class FieldLens {
  /** The least radius, as a share of the frame's shorter side. The optic disc is smaller. */
  private static final double MIN_RADIUS_SHARE = 0.15;

  /** The opening is at least this share of its ring's outer radius. */
  private static final double MIN_OPENING_SHARE = 0.6;

  /** A step is read between the cells this far to either side, and is this share of the range. */
  private static final double STEP_REACH_CELLS = 2;

  private static final double MIN_STEP_SHARE = 0.08;

  /** A sharp step reads about as high at several places, of which the innermost counts. */
  private static final double PLATEAU_SHARE = 0.8;

  /** The edges of a tilted lens, or of a ring seen from one side, miss the centre by about this. */
  private static final double CENTER_SIGMA_CELLS = 2;

  /** The rim is sought this far to either side of a radius, on rays 3° apart. */
  private static final int SEARCH_CELLS = 4;

  private static final int RAYS = 120;

  /**
   * The share of the rays in the frame that must find the rim. Fingers and shadow hide the rest.
   */
  private static final double MIN_RIM_SHARE = 0.7;

  /** A ring has less than this share of the brightness inside it, or of the detail. */
  private static final double MAX_RING_SHARE = 0.5;

  /** Skin, metal and paper have at least this much more blue for their red than the retina. */
  private static final double MIN_PALER = 0.2;

  private final FieldSamples samples;
  private final FieldGrid grid;
  private final double minStep;

  private FieldLens(FieldSamples samples) {
    this.samples = samples;
    grid = samples.grid;
    minStep = MIN_STEP_SHARE * samples.range();
  }

  /** The opening anywhere in a frame that has no even surround. */
  static Optional<FieldOutline> find(FieldSamples samples) {
    FieldLens lens = new FieldLens(samples);
    int sideCells = Math.min(samples.grid.columns, samples.grid.rows);
    double leastCells = Math.max(MIN_RADIUS_SHARE * sideCells, 2 * SEARCH_CELLS);
    return lens.innermost(lens.center(leastCells, sideCells), leastCells, sideCells);
  }

  /** The opening within a few cells of where an earlier frame had it. */
  static Optional<FieldOutline> near(FieldSamples samples, FieldOutline earlier) {
    FieldGrid grid = samples.grid;
    Point2 center = new Point2(grid.toCells(earlier.center().x), grid.toCells(earlier.center().y));
    FieldLens lens = new FieldLens(samples);
    // A step reads high from its reach inside the rim on, and a video has no retina to spare.
    double insetPx = (STEP_REACH_CELLS - 0.5) * grid.cellPx;
    return lens.circleNear(center, (earlier.halfWidthPx() - insetPx) / grid.cellPx)
        .filter(lens::endsRetina)
        .map(inner -> FieldOutline.round(inner.center(), inner.halfWidthPx() + insetPx));
  }

  /** Whether a circle that stands out from the frame's corners is a field, and not a lesion. */
  static boolean endsRetina(FieldSamples samples, FieldOutline circle) {
    return new FieldLens(samples).endsRetina(circle);
  }

  /** The opening within a circle, if that is the outer edge of a ring. */
  static Optional<FieldOutline> within(FieldSamples samples, FieldOutline outer) {
    FieldGrid grid = samples.grid;
    double outerCells = Math.min(outer.halfWidthPx(), outer.halfHeightPx()) / grid.cellPx;
    return new FieldLens(samples)
        .innermost(
            new Point2(grid.toCells(outer.center().x), grid.toCells(outer.center().y)),
            Math.max(MIN_OPENING_SHARE * outerCells, 2 * SEARCH_CELLS),
            outerCells - SEARCH_CELLS - 2 * STEP_REACH_CELLS);
  }

  /** The cell at which the normals of most edges meet. */
  private Point2 center(double leastCells, double mostCells) {
    Raster votes = new Raster(grid.columns, grid.rows);
    for (int row = 1; row < grid.rows - 1; row += 2) {
      for (int column = 1; column < grid.columns - 1; column += 2) {
        Point2 rise = gradient(row * grid.columns + column);
        double length = rise.length();
        for (double reach = leastCells; length > minStep && reach < mostCells; reach += 2) {
          double across = rise.x * reach / length;
          double down = rise.y * reach / length;
          votes.spread(column + across, row + down, 1);
          votes.spread(column - across, row - down, 1);
        }
      }
    }
    Raster smooth = votes.blurred(CENTER_SIGMA_CELLS);
    Point2 best = Point2.ORIGIN;
    float most = 0;
    for (int row = 0; row < grid.rows; row++) {
      for (int column = 0; column < grid.columns; column++) {
        if (smooth.row(row)[column] > most) {
          most = smooth.row(row)[column];
          best = new Point2(column, row);
        }
      }
    }
    return best;
  }

  /** Sobel's gradient across two cells, in the channel where it is steepest. */
  private Point2 gradient(int cell) {
    Point2 steepest = Point2.ORIGIN;
    int up = cell - grid.columns;
    int down = cell + grid.columns;
    for (int channel = 0; channel < samples.channelCount(); channel++) {
      float[] at = samples.cells(channel);
      float falling = at[down + 1] - at[up - 1];
      float rising = at[up + 1] - at[down - 1];
      Point2 rise =
          new Point2(
              (falling + rising + 2 * (at[cell + 1] - at[cell - 1])) / 4,
              (falling - rising + 2 * (at[down] - at[up])) / 4);
      steepest = rise.dot(rise) > steepest.dot(steepest) ? rise : steepest;
    }
    return steepest;
  }

  private Optional<FieldOutline> innermost(Point2 center, double leastCells, double mostCells) {
    for (double radius = leastCells; radius < mostCells + SEARCH_CELLS; radius += SEARCH_CELLS) {
      Optional<FieldOutline> opening =
          circleNear(center, Math.min(radius, mostCells)).filter(this::endsRetina);
      if (opening.isPresent()) {
        return opening;
      }
    }
    return Optional.empty();
  }

  private Optional<FieldOutline> circleNear(Point2 center, double radiusCells) {
    List<Point2> rim = new ArrayList<>();
    int rays = 0;
    for (int ray = 0; ray < RAYS; ray++) {
      Point2 outward = direction(ray);
      if (cellAt(center, outward, radiusCells + SEARCH_CELLS + STEP_REACH_CELLS) >= 0) {
        rays++;
        edge(center, outward, radiusCells).ifPresent(rim::add);
      }
    }
    return 2 * rays < RAYS
        ? Optional.empty()
        : FieldCircle.rough(rim, radiusCells * grid.cellPx, MIN_RIM_SHARE * rays);
  }

  /** The pixel of the highest step near a radius, on its inner side. */
  private Optional<Point2> edge(Point2 center, Point2 outward, double radiusCells) {
    double first = radiusCells - SEARCH_CELLS - STEP_REACH_CELLS;
    double[] steps = new double[2 * SEARCH_CELLS + 1];
    int best = 0;
    for (int at = 0; at < steps.length; at++) {
      steps[at] =
          difference(
              cellAt(center, outward, first + at),
              cellAt(center, outward, first + at + 2 * STEP_REACH_CELLS));
      best = steps[at] > steps[best] ? at : best;
    }
    int start = best;
    while (start > 0 && steps[start - 1] > PLATEAU_SHARE * steps[best]) {
      start--;
    }
    Point2 at = center.plus(outward.times(first + start + STEP_REACH_CELLS - 1));
    // A step that is highest at an end of the search lies beyond it.
    return steps[best] <= minStep || start == 0 || start == steps.length - 1
        ? Optional.empty()
        : Optional.of(new Point2(grid.toPixels(at.x), grid.toPixels(at.y)));
  }

  /** Whether what lies about the circle is far darker, plainer or less red than what it holds. */
  private boolean endsRetina(FieldOutline circle) {
    Point2 center = new Point2(grid.toCells(circle.center().x), grid.toCells(circle.center().y));
    double radiusCells = circle.halfWidthPx() / grid.cellPx;
    int[] inside = cellsAlong(center, radiusCells - STEP_REACH_CELLS);
    int[] outside = cellsAlong(center, radiusCells + 2.5 * STEP_REACH_CELLS);
    return inside.length > 1
        && outside.length > 1
        && (level(0, outside) < MAX_RING_SHARE * level(0, inside)
            || detail(outside) < MAX_RING_SHARE * detail(inside)
            || blueOfRed(outside) > blueOfRed(inside) + MIN_PALER);
  }

  private int[] cellsAlong(Point2 center, double radiusCells) {
    return IntStream.range(0, RAYS)
        .map(ray -> cellAt(center, direction(ray), radiusCells))
        .filter(cell -> cell >= 0)
        .toArray();
  }

  private double blueOfRed(int[] cells) {
    return level(samples.channelCount() - 1, cells) / level(0, cells);
  }

  private double level(int channel, int[] cells) {
    return median(cells.length, at -> Math.abs(samples.cells(channel)[cells[at]]));
  }

  private double detail(int[] cells) {
    return median(cells.length - 1, at -> difference(cells[at], cells[at + 1]));
  }

  private static double median(int count, IntToDoubleFunction value) {
    float[] values = new float[count];
    for (int at = 0; at < count; at++) {
      values[at] = (float) value.applyAsDouble(at);
    }
    return Quantiles.median(values, count);
  }

  private float difference(int cell, int other) {
    float greatest = 0;
    for (int channel = 0; cell >= 0 && other >= 0 && channel < samples.channelCount(); channel++) {
      float[] values = samples.cells(channel);
      greatest = Math.max(greatest, Math.abs(values[cell] - values[other]));
    }
    return greatest;
  }

  private static Point2 direction(int ray) {
    double angleRadians = 2 * Math.PI * ray / RAYS;
    return new Point2(Math.cos(angleRadians), Math.sin(angleRadians));
  }

  /** The cell so far along a ray; -1 off the frame. */
  private int cellAt(Point2 center, Point2 outward, double cells) {
    int column = (int) Math.round(center.x + outward.x * cells);
    int row = (int) Math.round(center.y + outward.y * cells);
    boolean inFrame = column >= 0 && row >= 0 && column < grid.columns && row < grid.rows;
    return inFrame ? row * grid.columns + column : -1;
  }
}
