package retinamontage.video;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import retinamontage.eye.FieldOutline;
import retinamontage.image.FloodFill;
import retinamontage.image.Picture;
import retinamontage.image.PixelBox;
import retinamontage.surface.Point2;

/**
 * The part of a frame that may show retina. A lens, a pupil and a slit are convex, and so is what
 * they leave together. So it is the convex hull of what is lit, which keeps a dark or a white
 * lesion in it.
 */
final class Aperture {
  /** A polygon of so many sides strays from a circle by a thousandth of its radius. */
  private static final int SIDES = 64;

  private static final double[] COS =
      IntStream.range(0, SIDES).mapToDouble(side -> Math.cos(2 * Math.PI * side / SIDES)).toArray();
  private static final double[] SIN =
      IntStream.range(0, SIDES).mapToDouble(side -> Math.sin(2 * Math.PI * side / SIDES)).toArray();

  /** Cells along the frame's longer side, of which a lens's ring is still a few wide. */
  private static final int CELLS = 128;

  /** With less of the usual light than this, a rim shows more noise than retina. */
  private static final double MIN_LIT_SHARE = 0.3;

  /** Green above this level of 255 is burnt out. */
  private static final int GLARE_LEVEL = 245;

  /** The outermost lit cell lies within so many of a sharp edge. */
  private static final double SNAP_CELLS = 1.5;

  /** A smaller patch of light shows too little to be placed. */
  private static final int MIN_CELLS = 100;

  /** The opening of the lens or the camera, if it is round. */
  final Optional<FieldOutline> stop;

  final Point2 center;
  final double areaPx;

  /** How far it reaches from the origin along the normal of each side. */
  private final double[] reachPx;

  private Aperture(double[] reachPx, Optional<FieldOutline> stop) {
    this.reachPx = reachPx;
    this.stop = stop;
    double area = 0;
    double sumX = 0;
    double sumY = 0;
    for (int y = box().top; y < box().bottom(); y++) {
      double[] span = span(y, 0);
      double length = Math.max(0, span[1] - span[0]);
      area += length;
      sumX += length * (span[0] + span[1]) / 2;
      sumY += length * y;
    }
    areaPx = area;
    center = new Point2(sumX / area, sumY / area);
  }

  /** The largest solid patch of reddish light, within the stop if there is one. */
  static Optional<Aperture> find(Picture frame, Optional<FieldOutline> stop) {
    Cells cells = new Cells(frame, stop);
    FloodFill fill = FloodFill.overSides(cells.columns, cells.rows);
    Aperture best = null;
    double bestScore = 0;
    for (int seed = 0; seed < cells.light.length; seed++) {
      if (!fill.hasTaken(seed) && cells.isLit(seed)) {
        int[] patch = fill.take(seed, cells::isLit);
        if (patch.length >= MIN_CELLS) {
          Aperture hull = new Aperture(cells.hull(patch), stop);
          // A face about a lens is larger than the retina, but hollow.
          double solidity = Math.min(1, patch.length * cells.sidePx * cells.sidePx / hull.areaPx);
          double score = Arrays.stream(patch).mapToDouble(cell -> cells.redness[cell]).sum();
          score *= Math.pow(solidity, 4);
          if (score > bestScore && 2 * hull.areaPx > MIN_CELLS * cells.sidePx * cells.sidePx) {
            best = hull;
            bestScore = score;
          }
        }
      }
    }
    return Optional.ofNullable(best);
  }

  /** The same in a copy of the frame that is so many times as large. */
  Aperture enlarged(double factor) {
    Pose pose = Pose.enlarging(factor);
    Point2 origin = pose.apply(Point2.ORIGIN);
    double[] reach = new double[SIDES];
    Arrays.setAll(reach, side -> factor * reachPx[side] + along(side, origin.x, origin.y));
    return new Aperture(
        reach,
        stop.map(
            round ->
                new FieldOutline(
                    round.shape(),
                    pose.apply(round.center()),
                    factor * round.halfWidthPx(),
                    factor * round.halfHeightPx())));
  }

  private static double along(int side, double x, double y) {
    return COS[side] * x + SIN[side] * y;
  }

  /** The radius of a disc of the same area. */
  double radiusPx() {
    return Math.sqrt(areaPx / Math.PI);
  }

  /** The stop, or else a circle about the aperture. */
  FieldOutline outline() {
    double farthestPx =
        IntStream.range(0, SIDES)
            .mapToDouble(side -> reachPx[side] - along(side, center.x, center.y))
            .max()
            .orElse(0);
    // A video's pixels are square, so an oval stop is a tilted lens or a shadow.
    return stop.map(
            found ->
                FieldOutline.round(
                    found.center(), Math.max(found.halfWidthPx(), found.halfHeightPx())))
        .orElse(FieldOutline.round(center, farthestPx));
  }

  /** The pixels about it, which lie in the frame. */
  PixelBox box() {
    int left = (int) Math.ceil(-reachPx[SIDES / 2]);
    int top = (int) Math.ceil(-reachPx[3 * SIDES / 4]);
    return new PixelBox(
        left,
        top,
        Math.max(0, (int) reachPx[0] + 1 - left),
        Math.max(0, (int) reachPx[SIDES / 4] + 1 - top));
  }

  /** The least and the greatest x that lie so deep inside on a row; the wrong way round if none. */
  double[] span(double y, double depthPx) {
    double least = Double.NEGATIVE_INFINITY;
    double most = Double.POSITIVE_INFINITY;
    for (int side = 0; side < SIDES; side++) {
      double room = reachPx[side] - depthPx - SIN[side] * y;
      if (side % (SIDES / 2) == SIDES / 4) {
        most = room < 0 ? Math.min(most, -1e9) : most;
      } else if (COS[side] > 0) {
        most = Math.min(most, room / COS[side]);
      } else {
        least = Math.max(least, room / COS[side]);
      }
    }
    return new double[] {least, most};
  }

  /** The distance to the rim, negative outside. */
  double depthPx(double x, double y) {
    double depthPx = Double.POSITIVE_INFINITY;
    for (int side = 0; side < SIDES; side++) {
      double roomPx = reachPx[side] - along(side, x, y);
      depthPx = roomPx < depthPx ? roomPx : depthPx;
    }
    return depthPx;
  }

  /** A polygon along its rim. */
  List<Point2> corners() {
    List<Point2> corners = new ArrayList<>();
    PixelBox box = box();
    for (int step = 0; step <= SIDES / 2; step++) {
      double y = box.top + (box.height - 1) * (1 - COS[step]) / 2;
      double[] span = span(y, 0);
      if (span[0] <= span[1]) {
        corners.add(0, new Point2(span[0], y));
        corners.add(new Point2(span[1], y));
      }
    }
    return corners;
  }

  /** Points on a square lattice that fill it, but for a margin. */
  List<Point2> lattice(double stepPx, double marginPx) {
    List<Point2> points = new ArrayList<>();
    for (double y = box().top + stepPx / 2; y < box().bottom(); y += stepPx) {
      double[] span = span(y, marginPx);
      for (double x = span[0]; x <= span[1]; x += stepPx) {
        points.add(new Point2(x, y));
      }
    }
    return points;
  }

  /** A frame's light and colour on a coarse grid. */
  private static final class Cells {
    final int sidePx;
    final int columns;
    final int rows;
    final float[] light;
    final float[] redness;
    private final Optional<FieldOutline> stop;
    private final float minLight;
    private final BitSet beyondStop = new BitSet();

    Cells(Picture frame, Optional<FieldOutline> stop) {
      this.stop = stop;
      sidePx = Math.max(2, (Math.max(frame.width(), frame.height()) - 1) / CELLS + 1);
      columns = frame.width() / sidePx;
      rows = frame.height() / sidePx;
      light = new float[columns * rows];
      redness = new float[light.length];
      for (int cell = 0; cell < light.length; cell++) {
        read(frame, cell);
      }
      minLight = (float) (MIN_LIT_SHARE * usualLight());
    }

    private void read(Picture frame, int cell) {
      int x = cell % columns * sidePx + sidePx / 2;
      int y = cell / columns * sidePx + sidePx / 2;
      if (stop.isPresent() && stop.get().depthPx(x, y) < 1) {
        beyondStop.set(cell);
        return;
      }
      int at = y * frame.width() + x;
      int before = at - frame.width() - 1;
      int last = frame.isRgb() ? 2 : 0;
      float red = frame.get(0, at) + frame.get(0, before);
      float green = frame.get(last / 2, at) + frame.get(last / 2, before);
      float blue = frame.get(last, at) + frame.get(last, before);
      if (red + green > blue && !(frame.depth() == Picture.Depth.BYTE && green > 2 * GLARE_LEVEL)) {
        // Haze and sparkle are bluish, and the retina is not.
        light[cell] = red + green - blue;
        // A grey patch counts too, for less.
        redness[cell] = 0.1f + Math.max(0, 1 - 2 * blue / (red + green));
      }
    }

    /** The mean as the light itself weighs it, to which a wide dark surround adds nothing. */
    private double usualLight() {
      double sum = 0;
      double weights = Double.MIN_NORMAL;
      for (int cell = 0; cell < light.length; cell++) {
        double weight = light[cell] * redness[cell];
        sum += weight * light[cell];
        weights += weight;
      }
      return sum / weights;
    }

    /** With its four neighbours, which rules out a thin crescent of glare. */
    boolean isLit(int cell) {
      int x = cell % columns;
      return light[cell] > minLight
          && (x == 0 || isClear(cell - 1))
          && (x == columns - 1 || isClear(cell + 1))
          && (cell < columns || isClear(cell - columns))
          && (cell + columns >= light.length || isClear(cell + columns));
    }

    private boolean isClear(int cell) {
      return light[cell] > minLight || beyondStop.get(cell);
    }

    double[] hull(int[] patch) {
      int[] first = new int[rows];
      int[] last = new int[rows];
      Arrays.fill(first, columns);
      for (int cell : patch) {
        first[cell / columns] = Math.min(first[cell / columns], cell % columns);
        last[cell / columns] = Math.max(last[cell / columns], cell % columns);
      }
      double[] reach = new double[SIDES];
      for (int side = 0; side < SIDES; side++) {
        double most = Double.NEGATIVE_INFINITY;
        for (int row = 0; row < rows; row++) {
          double cells = along(side, (COS[side] > 0 ? last : first)[row] + 0.5, row + 0.5);
          most = first[row] < columns && cells > most ? cells : most;
        }
        reach[side] = bounded(most * sidePx - along(side, 0.5, 0.5), side);
      }
      return reach;
    }

    /** Light that comes close to the stop or the frame ends there. Any other edge is soft. */
    private double bounded(double litPx, int side) {
      double framePx =
          Math.max(0, COS[side]) * (columns * sidePx - 1)
              + Math.max(0, SIN[side]) * (rows * sidePx - 1);
      double hardPx = Math.min(framePx, stop.map(round -> reach(round, side)).orElse(framePx));
      return litPx > hardPx - SNAP_CELLS * sidePx ? hardPx : litPx - sidePx;
    }

    private static double reach(FieldOutline stop, int side) {
      return along(side, stop.center().x, stop.center().y)
          + Math.hypot(COS[side] * stop.halfWidthPx(), SIN[side] * stop.halfHeightPx());
    }
  }
}
