package retinamontage.run;

import java.awt.geom.Area;
import java.awt.geom.Path2D;
import java.awt.geom.PathIterator;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import retinamontage.eye.Projection;
import retinamontage.registration.MontageCanvas;
import retinamontage.registration.PlacedField;
import retinamontage.surface.Point2;

/** Areas of retina within the fields' outlines, as {@code measure} gives them; NaN unscaled. */
final class Coverage {
  private Coverage() {}

  /** What any field shows. */
  static double ofAnyMm2(RegisteredFields registered) {
    return areaMm2(registered, Area::add);
  }

  /** What every field shows. */
  static double ofAllMm2(RegisteredFields registered) {
    return areaMm2(registered, Area::intersect);
  }

  private static double areaMm2(RegisteredFields registered, BiConsumer<Area, Area> combine) {
    if (registered.scale().isInPixels()) {
      return Double.NaN;
    }
    // Unlike the result's own canvas, this map holds any field, however far round the eye.
    MontageCanvas map = registered.registration.laidOut(Projection.EQUAL_AREA, 1, false).canvas();
    List<PlacedField> fields = registered.registration.fields();
    Area area = outline(fields.get(0), map);
    fields.stream().skip(1).forEach(field -> combine.accept(area, outline(field, map)));
    return registered.ruler(map).areaMm2(rings(area));
  }

  private static Area outline(PlacedField field, MontageCanvas map) {
    List<Point2> corners = field.outlineOn(map);
    Path2D path = new Path2D.Double();
    path.moveTo(corners.get(0).x, corners.get(0).y);
    corners.forEach(corner -> path.lineTo(corner.x, corner.y));
    return new Area(path);
  }

  private static List<List<Point2>> rings(Area area) {
    List<List<Point2>> rings = new ArrayList<>();
    List<Point2> ring = new ArrayList<>();
    double[] corner = new double[6];
    for (PathIterator path = area.getPathIterator(null); !path.isDone(); path.next()) {
      if (path.currentSegment(corner) == PathIterator.SEG_CLOSE) {
        ring.add(ring.get(0));
        rings.add(ring);
        ring = new ArrayList<>();
      } else {
        ring.add(new Point2(corner[0], corner[1]));
      }
    }
    return rings;
  }
}
