package retinamontage.measure;

import ij.plugin.filter.EDM;
import ij.process.ByteProcessor;
import java.awt.BasicStroke;
import java.awt.Graphics2D;
import java.awt.geom.Area;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import retinamontage.core.Lists;
import retinamontage.io.roi.MaskRois;
import retinamontage.io.roi.RoiOutline;
import retinamontage.surface.Point2;
import retinamontage.surface.Rings;

/** What one lesion has of a patch: all of it, unless several have merged in it. */
final class Share {
  /** Merged lesions are divided to half a pixel, or to 0.2 % of their width if that is more. */
  private static final double MIN_CELL_PX = 0.5;

  private static final int MAX_CELLS = 512;

  final Patch patch;
  final Area shape;

  /** Its parts of the patch's edge. The line between two merged lesions is no edge. */
  final List<List<Point2>> rim;

  private Share(Patch patch, Area shape, List<List<Point2>> rim) {
    this.patch = patch;
    this.shape = shape;
    this.rim = rim;
  }

  static Share whole(Patch patch) {
    return new Share(patch, patch.shape, patch.rim());
  }

  /**
   * Divides a patch among the lesions that had these shapes before. Each is taken to have advanced
   * everywhere as far as it has where it is free, so they are divided at the neck between them.
   */
  static List<Share> divide(Patch patch, List<Area> before) {
    Grid grid = new Grid(patch.shape.getBounds2D());
    List<float[]> distances = Lists.map(before, grid::distancesFrom);
    List<List<Point2>> rim = patch.rim();
    // Long sides must weigh by their length.
    rim.replaceAll(ring -> Rings.subdivided(ring, grid.cellPx));
    double[] advances = advances(distances, Rings.vertices(rim), grid);
    int[] owners = new int[grid.side * grid.side];
    Arrays.setAll(owners, cell -> nearest(distances, cell, advances));
    List<Share> shares = new ArrayList<>();
    for (int i = 0; i < before.size(); i++) {
      int lesion = i;
      int[] cells = IntStream.range(0, owners.length).filter(at -> owners[at] == lesion).toArray();
      shares.add(
          new Share(
              patch,
              cells.length == 0 ? new Area() : Rings.intersection(patch.shape, grid.areaOf(cells)),
              runs(rim, point -> owners[grid.cellAt(point)] == lesion)));
    }
    return shares;
  }

  /** The median distance of the edge from each lesion; 0 for one that others enclose. */
  private static double[] advances(List<float[]> distances, List<Point2> rim, Grid grid) {
    double[] none = new double[distances.size()];
    double[] advances = new double[distances.size()];
    Arrays.setAll(
        advances,
        lesion -> {
          double[] own =
              rim.stream()
                  .mapToInt(grid::cellAt)
                  .filter(cell -> nearest(distances, cell, none) == lesion)
                  .mapToDouble(cell -> distances.get(lesion)[cell])
                  .sorted()
                  .toArray();
          return own.length == 0 ? 0 : own[own.length / 2];
        });
    return advances;
  }

  /** The lesion that held a cell before, else the one whose advanced edge is nearest. */
  private static int nearest(List<float[]> distances, int cell, double[] advances) {
    int best = 0;
    for (int i = 0; i < advances.length; i++) {
      if (distances.get(i)[cell] == 0) {
        return i;
      }
      if (distances.get(i)[cell] - advances[i] < distances.get(best)[cell] - advances[best]) {
        best = i;
      }
    }
    return best;
  }

  private static List<List<Point2>> runs(List<List<Point2>> rings, Predicate<Point2> isOwn) {
    List<List<Point2>> runs = new ArrayList<>();
    for (List<Point2> ring : rings) {
      boolean running = false;
      for (int i = 1; i < ring.size(); i++) {
        boolean own = isOwn.test(ring.get(i));
        if (own && !running) {
          runs.add(new ArrayList<>(ring.subList(i - 1, i)));
        }
        if (own) {
          runs.get(runs.size() - 1).add(ring.get(i));
        }
        running = own;
      }
    }
    return runs;
  }

  /** Square cells over a box, with a cell to spare at each side. */
  private static final class Grid {
    final int side;
    final double cellPx;
    private final Point2 corner;

    Grid(Rectangle2D box) {
      double sidePx = Math.max(box.getWidth(), box.getHeight());
      cellPx = Math.max(MIN_CELL_PX, sidePx / MAX_CELLS);
      side = (int) Math.ceil(sidePx / cellPx) + 2;
      corner = new Point2(box.getX() - cellPx, box.getY() - cellPx);
    }

    int cellAt(Point2 pixel) {
      Point2 at = pixel.minus(corner).times(1 / cellPx);
      return ((int) at.y) * side + (int) at.x;
    }

    float[] distancesFrom(Area area) {
      BufferedImage inside = new BufferedImage(side, side, BufferedImage.TYPE_BYTE_GRAY);
      Graphics2D pen = inside.createGraphics();
      pen.scale(1 / cellPx, 1 / cellPx);
      pen.translate(-corner.x, -corner.y);
      pen.fill(area);
      // A shape that is smaller than a cell fills none.
      pen.setStroke(new BasicStroke(0));
      pen.draw(area);
      pen.dispose();
      return (float[]) new EDM().makeFloatEDM(new ByteProcessor(inside), -1, false).getPixels();
    }

    Area areaOf(int[] cells) {
      return Rings.area(
          Rings.map(
              RoiOutline.paths(MaskRois.around(cells, side)),
              at -> corner.plus(at.plus(new Point2(0.5, 0.5)).times(cellPx))));
    }
  }
}
