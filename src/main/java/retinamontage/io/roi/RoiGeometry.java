package retinamontage.io.roi;

import ij.gui.Line;
import ij.gui.OvalRoi;
import ij.gui.PolygonRoi;
import ij.gui.Roi;
import ij.gui.TextRoi;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryCollection;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.Polygonal;
import org.locationtech.jts.geom.PrecisionModel;
import org.locationtech.jts.geom.Puntal;
import org.locationtech.jts.geom.util.GeometryFixer;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.precision.GeometryPrecisionReducer;
import retinamontage.surface.Point2;
import retinamontage.surface.Rings;

/**
 * Converts between ImageJ's ROIs and JTS's geometries. As in QuPath, all of the latter count from
 * pixel corners, where ImageJ's points and lines count from centres.
 */
final class RoiGeometry {
  /** About what the floats of a ROI resolve on a large image. */
  static final int DECIMALS = 3;

  private static final PrecisionModel PRECISION = new PrecisionModel(Math.pow(10, DECIMALS));
  private static final GeometryFactory FACTORY = new GeometryFactory();

  private RoiGeometry() {}

  /** One ROI for a set of points or an area with all its parts and holes, and one for each line. */
  static List<Roi> rois(Geometry geometry, boolean isEllipse) {
    if (geometry.isEmpty()) {
      return Collections.emptyList();
    }
    if (geometry instanceof Polygonal) {
      Geometry area = geometry.isValid() ? geometry : GeometryFixer.fix(geometry);
      return area.isEmpty()
          ? Collections.emptyList()
          : Collections.singletonList(
              isEllipse
                  ? oval(area.getEnvelopeInternal())
                  : RoiWriter.areaRoi(paths(area), Roi.POLYGON));
    }
    if (geometry instanceof Puntal) {
      return Collections.singletonList(RoiWriter.pointRoi(vertices(geometry)));
    }
    if (geometry instanceof GeometryCollection) {
      return parts(geometry).stream()
          .flatMap(part -> rois(part, false).stream())
          .collect(Collectors.toList());
    }
    List<Point2> path = vertices(geometry);
    return Collections.singletonList(
        path.size() == 2
            ? new Line(path.get(0).x, path.get(0).y, path.get(1).x, path.get(1).y)
            : new PolygonRoi(RoiMapper.polygon(path), Roi.POLYLINE));
  }

  private static Roi oval(Envelope box) {
    return new OvalRoi(box.getMinX(), box.getMinY(), box.getWidth(), box.getHeight());
  }

  /** In their order, where whole numbers are pixel centres. A ring's first is not repeated. */
  static List<Point2> vertices(Geometry geometry) {
    return Rings.vertices(paths(geometry));
  }

  private static List<List<Point2>> paths(Geometry geometry) {
    List<List<Point2>> paths = new ArrayList<>();
    if (geometry instanceof GeometryCollection) {
      parts(geometry).forEach(part -> paths.addAll(paths(part)));
    } else if (geometry instanceof Polygon) {
      paths.addAll(paths(geometry.getBoundary()));
      paths.forEach(ring -> ring.remove(ring.size() - 1));
    } else {
      paths.add(
          Arrays.stream(geometry.getCoordinates())
              .map(at -> new Point2(at.x, at.y).minus(RoiLandmarks.TO_CORNERS))
              .collect(Collectors.toCollection(ArrayList::new)));
    }
    return paths;
  }

  private static List<Geometry> parts(Geometry collection) {
    List<Geometry> parts = new ArrayList<>();
    for (int i = 0; i < collection.getNumGeometries(); i++) {
      parts.add(collection.getGeometryN(i));
    }
    parts.removeIf(Geometry::isEmpty);
    return parts;
  }

  /** A geometry that stays valid when it is written with {@link #DECIMALS}. Text is a point. */
  static Geometry of(Roi roi) {
    if (roi instanceof TextRoi) {
      return FACTORY.createPoint(coordinates(Collections.singletonList(RoiOutline.center(roi)))[0]);
    }
    if (roi.isArea()) {
      List<List<Point2>> rings = RoiOutline.rings(roi);
      Geometry area = rings.isEmpty() ? FACTORY.createPolygon() : evenOdd(rings);
      if (area.isEmpty()) {
        throw RoiOutline.enclosesNothing(roi);
      }
      return area;
    }
    Coordinate[] vertices = coordinates(RoiOutline.vertices(roi));
    if (vertices.length == 1) {
      return FACTORY.createPoint(vertices[0]);
    }
    return roi.getType() == Roi.POINT
        ? FACTORY.createMultiPointFromCoords(vertices)
        : FACTORY.createLineString(vertices);
  }

  /** What an odd number of the rings enclose. Halving keeps the work low for many rings. */
  private static Geometry evenOdd(List<List<Point2>> rings) {
    if (rings.size() == 1) {
      Geometry inside = GeometryFixer.fix(FACTORY.createPolygon(coordinates(rings.get(0))));
      return GeometryPrecisionReducer.reduce(inside, PRECISION);
    }
    int half = rings.size() / 2;
    OverlayNG overlay =
        new OverlayNG(
            evenOdd(rings.subList(0, half)),
            evenOdd(rings.subList(half, rings.size())),
            PRECISION,
            OverlayNG.SYMDIFFERENCE);
    overlay.setStrictMode(true);
    return overlay.getResult();
  }

  private static Coordinate[] coordinates(List<Point2> pixels) {
    return pixels.stream()
        .map(RoiLandmarks.TO_CORNERS::plus)
        .map(at -> new Coordinate(at.x, at.y))
        .toArray(Coordinate[]::new);
  }
}
