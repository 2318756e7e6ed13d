package retinamontage.alignment;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import retinamontage.eye.Eye;
import retinamontage.eye.FieldGeometry;
import retinamontage.eye.Rotation;
import retinamontage.registration.LocalCorrection;
import retinamontage.registration.PlacedField;
import retinamontage.surface.Point2;

/** One image to be registered, with the landmarks that the user gave for it. */
public final class SourceField {
  private final String name;
  private final FieldGeometry geometry;
  private final List<Point2> landmarks;

  public SourceField(String name, FieldGeometry geometry, List<Point2> landmarks) {
    this.name = name;
    this.geometry = geometry;
    this.landmarks = Collections.unmodifiableList(new ArrayList<>(landmarks));
  }

  public String name() {
    return name;
  }

  public FieldGeometry geometry() {
    return geometry;
  }

  public List<Point2> landmarks() {
    return landmarks;
  }

  SourceField withLandmarks(List<Point2> others) {
    return new SourceField(name, geometry, others);
  }

  /** The field under its nominal camera, looking straight ahead. */
  PlacedField unplaced(Eye eye) {
    return new PlacedField(
        name, geometry, geometry.nominalCamera(eye), Rotation.IDENTITY, LocalCorrection.NONE);
  }
}
