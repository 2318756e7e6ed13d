package retinamontage.measure;

import java.awt.geom.Area;
import java.util.List;
import java.util.Set;
import retinamontage.io.DurationUnit;
import retinamontage.registration.PlacedField;
import retinamontage.registration.SphereImage;
import retinamontage.surface.Point2;
import retinamontage.surface.Rings;

/** All that is outlined on one visit, and where its lesions were looked for. */
final class Survey {
  /** An outline that was drawn up to a field's dim rim ends within this share of its width. */
  private static final double RIM_SHARE = 0.01;

  final Timeline.Visit visit;
  final int roiCount;
  final List<Patch> patches;

  /** The visit's fields that have outlines, or are said to have none. */
  private final Set<PlacedField> fields;

  private final SphereImage plane;

  Survey(
      Timeline.Visit visit,
      int roiCount,
      List<Patch> patches,
      Set<PlacedField> fields,
      SphereImage plane) {
    this.visit = visit;
    this.roiCount = roiCount;
    this.patches = Patch.joined(patches);
    this.fields = fields;
    this.plane = plane;
  }

  double years() {
    return visit.seconds / DurationUnit.YEAR.seconds;
  }

  /** Whether the fields show all of an area's edge. */
  boolean shows(Area shape) {
    return shows(shape, 0);
  }

  /** Whether it also keeps clear of their rims, which may have cut the lesion off. */
  boolean showsWhole(Area shape) {
    return shows(shape, RIM_SHARE);
  }

  private boolean shows(Area shape, double marginShare) {
    return Rings.vertices(Rings.of(shape)).stream()
        .allMatch(pixel -> fields.stream().anyMatch(field -> shows(field, pixel, marginShare)));
  }

  private boolean shows(PlacedField field, Point2 pixel, double marginShare) {
    Point2 own = plane.mapTo(field, pixel);
    Point2 outwards = own.minus(field.camera().center()).times(2 * marginShare);
    return field.geometry().contains(own.plus(outwards));
  }
}
