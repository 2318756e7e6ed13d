package retinamontage.io.roi;

import ij.gui.Arrow;
import ij.gui.ImageRoi;
import ij.gui.Line;
import ij.gui.PointRoi;
import ij.gui.PolygonRoi;
import ij.gui.Roi;
import ij.gui.TextRoi;
import ij.process.FloatPolygon;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import retinamontage.core.InputException;
import retinamontage.surface.Point2;

/**
 * Carries ROIs to another image. Outlines and paths get the vertices that they need to follow the
 * mapping's bends. Points, straight lines, arrows and angles keep their kind, and text only moves.
 */
public final class RoiMapper {
  /** How far a mapped edge may stray from its true course. */
  private static final double TOLERANCE_PX = 0.05;

  /** An edge this short holds at most one bend of the local correction. */
  private static final double SAMPLE_STEP_PX = 16;

  /** Bounds the work on an edge that reaches far beyond any image. */
  private static final int MAX_SAMPLES = 1024;

  private final Roi roi;
  private final UnaryOperator<Point2> mapping;

  private RoiMapper(Roi roi, UnaryOperator<Point2> mapping) {
    this.roi = roi;
    this.mapping = mapping;
  }

  /** A new ROI with the name, look, position and properties of the given one. */
  public static Roi map(Roi roi, UnaryOperator<Point2> mapping) {
    Roi mapped = new RoiMapper(roi, mapping).shape();
    mapped.copyAttributes(roi);
    mapped.setName(roi.getName());
    if (roi.hasHyperStackPosition()) {
      mapped.setPosition(roi.getCPosition(), roi.getZPosition(), roi.getTPosition());
    } else if (!(roi instanceof PointRoi) || roi.getPosition() > 0) {
      mapped.setPosition(roi.getPosition());
    }
    if (roi.getProperties() != null) {
      mapped.setProperties(roi.getProperties());
    }
    mapped.setImage(null);
    return mapped;
  }

  private Roi shape() {
    if (roi instanceof TextRoi || roi instanceof ImageRoi) {
      return moved();
    }
    if (roi.isArea()) {
      return area();
    }
    List<Point2> vertices = RoiOutline.vertices(roi);
    if (roi.getType() == Roi.POLYLINE || roi.getType() == Roi.FREELINE) {
      return new PolygonRoi(polygon(follow(vertices)), roi.getType());
    }
    vertices.replaceAll(this::carry);
    if (roi instanceof Line) {
      return line(vertices.get(0), vertices.get(1));
    }
    return roi instanceof PointRoi
        ? points(polygon(vertices))
        : new PolygonRoi(polygon(vertices), roi.getType());
  }

  private Roi moved() {
    Rectangle2D box = roi.getFloatBounds();
    Point2 center = RoiOutline.center(roi);
    Point2 shift = carry(center).minus(center);
    Roi moved = (Roi) roi.clone();
    moved.setImage(null);
    moved.setLocation(box.getX() + shift.x, box.getY() + shift.y);
    return moved;
  }

  private Roi area() {

    List<List<Point2>> rings = new ArrayList<>();
    for (List<Point2> ring : RoiOutline.rings(roi)) {
      // Once turned, stairs could no longer be told from the true outline.
      List<Point2> mapped = follow(Stairs.removedFrom(ring));
      mapped.remove(mapped.size() - 1);

      rings.add(mapped);
    }
    if (rings.isEmpty()) {
      throw RoiOutline.enclosesNothing(roi);
    }
    return RoiWriter.areaRoi(rings, roi.getType() == Roi.POLYGON ? Roi.POLYGON : Roi.FREEROI);
  }

  private Roi line(Point2 from, Point2 to) {
    if (!(roi instanceof Arrow)) {
      return new Line(from.x, from.y, to.x, to.y);
    }
    Arrow model = (Arrow) roi;
    Arrow arrow = new Arrow(from.x, from.y, to.x, to.y);
    arrow.setStyle(model.getStyle());
    arrow.setHeadSize(model.getHeadSize());
    arrow.setDoubleHeaded(model.getDoubleHeaded());
    arrow.setOutline(model.getOutline());
    return arrow;
  }

  private Roi points(FloatPolygon positions) {
    PointRoi model = (PointRoi) roi;
    PointRoi points = new PointRoi(positions);
    points.setCounters(model.getCounters());
    points.setPointType(model.getPointType());
    points.setSize(model.getSize());
    points.setShowLabels(model.getShowLabels());
    return points;
  }

  private List<Point2> follow(List<Point2> path) {
    List<Point2> mapped = new ArrayList<>();
    mapped.add(carry(path.get(0)));
    for (int i = 1; i < path.size(); i++) {
      Point2 from = path.get(i - 1);
      Point2 edge = path.get(i).minus(from);
      int steps = (int) Math.min(MAX_SAMPLES, edge.length() / SAMPLE_STEP_PX + 1);
      List<Point2> samples = new ArrayList<>();
      for (int step = 0; step <= steps; step++) {
        samples.add(carry(from.plus(edge.times((double) step / steps))));
      }
      addSimplified(samples, mapped);
    }
    return mapped;
  }

  /**
   * Douglas–Peucker simplification: adds those samples after the first that the curve needs. D. H.
   * Douglas and T. K. Peucker, "Algorithms for the reduction of the number of points required to
   * represent a digitized line or its caricature", The Canadian Cartographer 10(2), 112–122, 1973.
   */
  private static void addSimplified(List<Point2> samples, List<Point2> path) {
    Point2 first = samples.get(0);
    Point2 last = samples.get(samples.size() - 1);
    int farthest = 0;
    double farthestPx = TOLERANCE_PX;
    for (int i = 1; i < samples.size() - 1; i++) {
      Point2 sample = samples.get(i);
      double offPx = Line2D.ptSegDist(first.x, first.y, last.x, last.y, sample.x, sample.y);
      if (offPx > farthestPx) {
        farthest = i;
        farthestPx = offPx;
      }
    }
    if (farthest == 0) {
      path.add(last);
    } else {
      addSimplified(samples.subList(0, farthest + 1), path);
      addSimplified(samples.subList(farthest, samples.size()), path);
    }
  }

  private Point2 carry(Point2 pixel) {
    Point2 mapped = mapping.apply(pixel);
    if (!Double.isFinite(mapped.length())) {
      throw new InputException(
          "The ROI \"" + RoiOutline.name(roi) + "\" reaches beyond the retina. Make it smaller.");
    }
    return mapped;
  }

  public static FloatPolygon polygon(List<Point2> vertices) {
    FloatPolygon polygon = new FloatPolygon();
    vertices.forEach(vertex -> polygon.addPoint(vertex.x, vertex.y));
    return polygon;
  }
}
