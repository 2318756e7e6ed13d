package retinamontage.run;

import java.awt.geom.Area;
import java.awt.geom.Path2D;
import java.awt.geom.PathIterator;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.BiConsumer;
import retinamontage.eye.Projection;
import retinamontage.option.Options;
import retinamontage.registration.BrushStroke;
import retinamontage.registration.MontageCanvas;
import retinamontage.registration.PlacedField;
import retinamontage.surface.Point2;

/** Areas of the retina that the fields show, as {@code measure} gives them; NaN unscaled. */
final class Coverage {
  /** How closely corners follow the round ends of a stroke. */
  private static final double FLATNESS_PX = 0.1;

  /** A straight edge bends on the map, so it is followed in steps of this share of its field. */
  private static final double STEP_SHARE = 0.02;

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
    Area area = shown(registered, fields.get(0), map);
    fields.stream().skip(1).forEach(field -> combine.accept(area, shown(registered, field, map)));
    return registered.ruler(map).areaMm2(rings(area));
  }

  /** The field's outline, less its mask and what a user has painted out. */
  private static Area shown(RegisteredFields registered, PlacedField field, MontageCanvas map) {
    Area own = area(Collections.singletonList(field.geometry().boundary()));
    own.subtract(registered.image(field).mask.cutOut());
    own.subtract(
        BrushStroke.notRetina(registered.settings.get(Options.EDITS).edits.strokes, field.name()));
    List<List<Point2>> rings = rings(own);
    rings.replaceAll(ring -> onMap(ring, field, map));
    return area(rings);
  }

  private static List<Point2> onMap(List<Point2> ring, PlacedField field, MontageCanvas map) {
    double stepPx = STEP_SHARE * Math.max(field.width(), field.height());
    List<Point2> mapped = new ArrayList<>();
    mapped.add(field.mapTo(map, ring.get(0)));
    for (int corner = 1; corner < ring.size(); corner++) {
      Point2 edge = ring.get(corner).minus(ring.get(corner - 1));
      double steps = Math.ceil(edge.length() / stepPx);
      for (int step = 1; step <= steps; step++) {
        mapped.add(field.mapTo(map, ring.get(corner - 1).plus(edge.times(step / steps))));
      }
    }
    return mapped;
  }

  private static Area area(List<List<Point2>> rings) {
    Path2D path = new Path2D.Double();
    for (List<Point2> corners : rings) {
      path.moveTo(corners.get(0).x, corners.get(0).y);
      corners.forEach(corner -> path.lineTo(corner.x, corner.y));
    }
    return new Area(path);
  }

  private static List<List<Point2>> rings(Area area) {
    List<List<Point2>> rings = new ArrayList<>();
    List<Point2> ring = new ArrayList<>();
    double[] corner = new double[6];
    for (PathIterator path = area.getPathIterator(null, FLATNESS_PX); !path.isDone(); path.next()) {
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
