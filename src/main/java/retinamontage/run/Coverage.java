package retinamontage.run;

import java.awt.geom.Area;
import java.util.Collections;
import java.util.List;
import java.util.function.BiConsumer;
import retinamontage.eye.Projection;
import retinamontage.option.Options;
import retinamontage.registration.BrushStroke;
import retinamontage.registration.MontageCanvas;
import retinamontage.registration.PlacedField;
import retinamontage.surface.Point2;
import retinamontage.surface.Rings;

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
    return registered.ruler(map).areaMm2(Rings.of(area));
  }

  /** The field's outline, less its mask and what a user has painted out. */
  private static Area shown(RegisteredFields registered, PlacedField field, MontageCanvas map) {
    Area own = Rings.area(Collections.singletonList(field.geometry().boundary()));
    own.subtract(registered.image(field).mask.cutOut());
    own.subtract(
        BrushStroke.notRetina(registered.settings.get(Options.EDITS).edits.strokes, field.name()));
    List<List<Point2>> rings = Rings.of(own.getPathIterator(null, FLATNESS_PX));
    double stepPx = STEP_SHARE * Math.max(field.width(), field.height());
    rings.replaceAll(ring -> Rings.subdivided(ring, stepPx));
    return Rings.area(Rings.map(rings, pixel -> field.mapTo(map, pixel)));
  }
}
