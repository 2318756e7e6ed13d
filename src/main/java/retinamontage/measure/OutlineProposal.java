package retinamontage.measure;

import ij.gui.PolygonRoi;
import ij.gui.Roi;
import ij.gui.ShapeRoi;
import ij.plugin.filter.ThresholdToSelection;
import ij.process.ByteProcessor;
import ij.process.FloatPolygon;
import ij.process.ImageProcessor;
import java.awt.geom.Path2D;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import retinamontage.image.Picture;
import retinamontage.image.SamplingGrid;
import retinamontage.mask.FieldMask;
import retinamontage.surface.Point2;

/**
 * Proposes the outlines of dark or bright lesions on one image, for the user to correct. ROIs count
 * from pixel corners, as ImageJ's do.
 */
public final class OutlineProposal {
  /** The whole image is viewed in so many cells across, and a small lesion so many times finer. */
  private static final int CELLS_ACROSS = 512;

  private static final int CLOSE_ZOOM = 3;
  private static final int GREEN = 1;
  private static final int INSIDE = 255;

  /** An outline keeps a vertex for so many cell edges, at their mean: few enough to drag. */
  private static final int EDGES_PER_VERTEX = 4;

  private static final int MIN_VERTICES = 24;

  private final Picture plane;
  private final FieldMask mask;
  private final LesionView whole;

  /**
   * Prepares a colour photograph, or else a picture's first channel, for any number of outlines.
   */
  public OutlineProposal(Picture picture) {
    plane = picture.only(picture.isRgb() ? GREEN : 0);
    mask = FieldMask.find(picture);
    double stepPx = Math.max(1, Math.max(plane.width(), plane.height()) / (double) CELLS_ACROSS);
    Point2 corner = new Point2(-0.5, -0.5);
    Point2 size = new Point2(plane.width(), plane.height());
    whole =
        new LesionView(
            plane, mask, SamplingGrid.covering(corner, corner.plus(size), stepPx, stepPx));
  }

  /** The lesion at a pixel; empty if nothing there has an edge all round. */
  public Optional<Roi> at(Point2 click) {
    return propose(
        click,
        view -> {
          BitSet cell = new BitSet();
          if (view.grid.surrounds(click)) {
            double half = view.grid.stepPx() / 2;
            cell.set(view.grid.indexAt(click.x + half, click.y + half));
          }
          return cell;
        });
  }

  /**
   * What has become of a lesion; empty if it has faded. Lesions that have merged get one outline.
   *
   * @param last its outline at an earlier visit, carried onto this image
   */
  public Optional<Roi> after(Roi last) {
    return propose(
        new Point2(last.getFloatBounds().getCenterX(), last.getFloatBounds().getCenterY()),
        view -> {
          BitSet cells = new BitSet();
          view.cells()
              .filter(
                  cell -> {
                    Point2 pixel = view.grid.node(cell);
                    return last.contains((int) Math.round(pixel.x), (int) Math.round(pixel.y));
                  })
              .forEach(cells::set);
          return cells;
        });
  }

  private Optional<Roi> propose(Point2 center, Function<LesionView, BitSet> given) {
    Optional<Roi> large = outline(whole, given);
    if (large.isPresent()) {
      return large;
    }
    double stepPx = whole.grid.stepPx() / CLOSE_ZOOM;
    Point2 half = new Point2(stepPx, stepPx).times(CELLS_ACROSS / 4.0);
    Point2 first = whole.grid.clamp(center.minus(half));
    Point2 last = whole.grid.clamp(center.plus(half));
    return outline(
        new LesionView(plane, mask, SamplingGrid.covering(first, last, stepPx, stepPx)), given);
  }

  private static Optional<Roi> outline(LesionView view, Function<LesionView, BitSet> given) {
    BitSet lesion = view.lesionAround(given.apply(view));
    if (lesion.isEmpty()) {
      return Optional.empty();
    }
    ByteProcessor cells = new ByteProcessor(view.grid.width, view.grid.height);
    lesion.stream().forEach(cell -> cells.set(cell, INSIDE));
    cells.setThreshold(INSIDE, INSIDE, ImageProcessor.NO_LUT_UPDATE);
    Roi traced = new ThresholdToSelection().convert(cells);
    if (!(traced instanceof ShapeRoi)) {
      return Optional.of(new PolygonRoi(smoothed(traced, view.grid), Roi.POLYGON));
    }
    Path2D withIslands = new Path2D.Double(Path2D.WIND_EVEN_ODD);
    for (Roi part : ((ShapeRoi) traced).getRois()) {
      FloatPolygon ring = smoothed(part, view.grid);
      withIslands.moveTo(ring.xpoints[0], ring.ypoints[0]);
      for (int i = 1; i < ring.npoints; i++) {
        withIslands.lineTo(ring.xpoints[i], ring.ypoints[i]);
      }
      withIslands.closePath();
    }
    return Optional.of(new ShapeRoi(withIslands));
  }

  /** A staircase along the edges of cells, as a smooth polygon on the image. */
  private static FloatPolygon smoothed(Roi staircase, SamplingGrid grid) {
    FloatPolygon corners = staircase.getFloatPolygon();
    List<Point2> middles = new ArrayList<>();
    for (int i = 0; i < corners.npoints; i++) {
      int next = (i + 1) % corners.npoints;
      Point2 from = new Point2(corners.xpoints[i], corners.ypoints[i]);
      Point2 along = new Point2(corners.xpoints[next], corners.ypoints[next]).minus(from);
      long edges = Math.round(Math.abs(along.x) + Math.abs(along.y));
      for (int edge = 0; edge < edges; edge++) {
        middles.add(from.plus(along.times((edge + 0.5) / edges)));
      }
    }
    int group = Math.max(1, Math.min(EDGES_PER_VERTEX, middles.size() / MIN_VERTICES));
    Point2 half = new Point2(0.5, 0.5);
    FloatPolygon polygon = new FloatPolygon();
    for (int first = 0; first < middles.size(); first += group) {
      List<Point2> own = middles.subList(first, Math.min(middles.size(), first + group));
      Point2 mean = own.stream().reduce(Point2.ORIGIN, Point2::plus).times(1.0 / own.size());
      Point2 vertex = grid.toSource(mean.minus(half)).plus(half);
      polygon.addPoint(vertex.x, vertex.y);
    }
    return polygon;
  }
}
