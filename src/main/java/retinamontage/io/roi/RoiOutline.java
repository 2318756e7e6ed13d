package retinamontage.io.roi;

import ij.gui.Line;
import ij.gui.Roi;
import ij.gui.ShapeRoi;
import ij.process.FloatPolygon;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Area;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.awt.geom.RoundRectangle2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import retinamontage.core.InputException;
import retinamontage.surface.Point2;
import retinamontage.surface.Rings;

/** The geometry of ImageJ's ROIs of every shape, where whole numbers are pixel centres. */
public final class RoiOutline {
  /** A curve's chords stay within this share of its size, so an oval loses 0.03 % of its area. */
  private static final double FLATNESS_SHARE = 1e-4;

  /** No image is this large, and floats no longer tell pixels apart there. */
  static final double MAX_DISTANCE_PX = 1e7;

  private RoiOutline() {}

  /** The points of a point selection, or the vertices of a line along its centre. */
  public static List<Point2> vertices(Roi roi) {
    return checked(
        roi, points(roi instanceof Line ? ((Line) roi).getFloatPoints() : roi.getFloatPolygon()));
  }

  /**
   * The closed paths round an area, each ending on its first vertex. They do not cross, and holes
   * run the other way round. An area of no extent has none.
   */
  static List<List<Point2>> rings(Roi roi) {
    Shape shape = shape(roi);
    Rectangle2D box = shape.getBounds2D();
    checked(
        roi,
        Arrays.asList(
            new Point2(box.getX(), box.getY()), new Point2(box.getMaxX(), box.getMaxY())));
    double flatness = Math.max(box.getWidth(), box.getHeight()) * FLATNESS_SHARE;
    double shift = -RoiLandmarks.CORNER_TO_CENTRE_PX;
    return Rings.of(
        new Area(shape)
            .getPathIterator(AffineTransform.getTranslateInstance(shift, shift), flatness));
  }

  /** The rings of an area, else the one list of its vertices. */
  public static List<List<Point2>> paths(Roi roi) {
    return roi.isArea() ? rings(roi) : Collections.singletonList(vertices(roi));
  }

  /** The middle of the box around a ROI of any shape; empty if it has no extent. */
  public static Optional<Point2> middle(Roi roi) {
    return Optional.of(Rings.vertices(paths(roi))).filter(any -> !any.isEmpty()).map(Rings::middle);
  }

  /** An area in ImageJ's coordinates, which count from pixel corners. */
  static Shape shape(Roi roi) {
    Rectangle2D box = roi.getFloatBounds();
    if (roi instanceof ShapeRoi) {
      Path2D path = new Path2D.Double(((ShapeRoi) roi).getShape());
      path.transform(AffineTransform.getTranslateInstance(roi.getXBase(), roi.getYBase()));
      return path;
    }
    if (roi.getType() == Roi.OVAL) {
      return new Ellipse2D.Double(box.getX(), box.getY(), box.getWidth(), box.getHeight());
    }
    if (roi.getType() == Roi.RECTANGLE) {
      double arc = roi.getCornerDiameter();
      return arc == 0
          ? box
          : new RoundRectangle2D.Double(
              box.getX(), box.getY(), box.getWidth(), box.getHeight(), arc, arc);
    }
    return Rings.path(Collections.singletonList(checked(roi, points(roi.getFloatPolygon()))));
  }

  /** The ROI's name, else its shape. */
  public static String name(Roi roi) {
    return roi.getName() == null ? roi.getTypeAsString() : roi.getName();
  }

  static InputException enclosesNothing(Roi roi) {
    return new InputException(
        "The ROI \"" + name(roi) + "\" encloses nothing. Delete it or draw it again.");
  }

  static Point2 center(Roi roi) {
    Rectangle2D box = roi.getFloatBounds();
    return new Point2(box.getCenterX(), box.getCenterY()).minus(RoiLandmarks.TO_CORNERS);
  }

  static List<Point2> points(FloatPolygon polygon) {
    List<Point2> points = new ArrayList<>();
    for (int i = 0; i < polygon.npoints; i++) {
      points.add(new Point2(polygon.xpoints[i], polygon.ypoints[i]));
    }
    return points;
  }

  private static List<Point2> checked(Roi roi, List<Point2> points) {
    if (!points.stream().allMatch(point -> point.length() < MAX_DISTANCE_PX)) {
      throw new InputException(
          "The ROI \"" + name(roi) + "\" has impossible coordinates. Delete it or draw it again.");
    }
    return points;
  }
}
