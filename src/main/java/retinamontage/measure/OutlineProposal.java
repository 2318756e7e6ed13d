package retinamontage.measure;

import ij.gui.Roi;
import ij.gui.ShapeRoi;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import retinamontage.core.Lists;
import retinamontage.image.Picture;
import retinamontage.image.SamplingGrid;
import retinamontage.io.roi.MaskRois;
import retinamontage.io.roi.RoiLandmarks;
import retinamontage.io.roi.RoiOutline;
import retinamontage.io.roi.RoiWriter;
import retinamontage.mask.FieldMask;
import retinamontage.surface.Point2;
import retinamontage.surface.Rings;

/**
 * Proposes the outlines of dark or bright lesions on one image, for the user to correct. ROIs count
 * from pixel corners, as ImageJ's do.
 */
public final class OutlineProposal {
  /** The whole image is viewed in so many cells across, and a small lesion so many times finer. */
  private static final int CELLS_ACROSS = 512;

  private static final int CLOSE_ZOOM = 3;
  private static final int GREEN = 1;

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
    Roi traced = MaskRois.around(lesion.stream().toArray(), view.grid.width);
    Roi[] parts = traced instanceof ShapeRoi ? ((ShapeRoi) traced).getRois() : new Roi[] {traced};
    List<List<Point2>> rings = Lists.map(Arrays.asList(parts), OutlineProposal::thinned);
    return Optional.of(RoiWriter.areaRoi(Rings.map(rings, view.grid::toSource), Roi.POLYGON));
  }

  /** A staircase along the edges of cells, as a smooth polygon that counts from their centres. */
  private static List<Point2> thinned(Roi staircase) {
    List<Point2> corners = RoiOutline.vertices(staircase);
    List<Point2> ring = Rings.subdivided(Lists.concat(corners, corners.subList(0, 1)), 1);
    int edges = ring.size() - 1;
    int group = Math.max(1, Math.min(EDGES_PER_VERTEX, edges / MIN_VERTICES));
    List<Point2> vertices = new ArrayList<>();
    for (int first = 0; first < edges; first += group) {
      int end = Math.min(edges, first + group);
      Point2 sum =
          IntStream.range(first, end)
              .mapToObj(i -> ring.get(i).plus(ring.get(i + 1)))
              .reduce(Point2.ORIGIN, Point2::plus);
      vertices.add(sum.times(0.5 / (end - first)).minus(RoiLandmarks.TO_CORNERS));
    }
    return vertices;
  }
}
