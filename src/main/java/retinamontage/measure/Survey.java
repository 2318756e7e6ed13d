package retinamontage.measure;

import java.awt.geom.Area;
import java.util.List;
import java.util.Set;
import retinamontage.io.DurationUnit;
import retinamontage.registration.PlacedField;
import retinamontage.registration.SphereImage;

/** All that is outlined on one visit, and where its lesions were looked for. */
final class Survey {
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
    return Rings.vertices(Rings.of(shape)).stream()
        .allMatch(
            pixel ->
                fields.stream()
                    .anyMatch(field -> field.geometry().contains(plane.mapTo(field, pixel))));
  }
}
