package retinamontage.registration;

import java.util.ArrayList;
import java.util.List;
import retinamontage.eye.Camera;
import retinamontage.eye.FieldGeometry;
import retinamontage.eye.FittedView;
import retinamontage.eye.Rotation;
import retinamontage.surface.Point2;
import retinamontage.surface.Vector3;

/**
 * One image's place on the common sphere of viewing directions. A pixel is shifted by the local
 * correction, lifted by the camera and turned by the rotation, in that order.
 */
public final class PlacedField implements SphereImage, FittedView {
  private final String name;
  private final FieldGeometry geometry;
  private final Camera camera;
  private final Rotation rotation;
  private final LocalCorrection correction;

  public PlacedField(
      String name,
      FieldGeometry geometry,
      Camera camera,
      Rotation rotation,
      LocalCorrection correction) {
    this.name = name;
    this.geometry = geometry;
    this.camera = camera;
    this.rotation = rotation;
    this.correction = correction;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public int width() {
    return geometry.width();
  }

  @Override
  public int height() {
    return geometry.height();
  }

  @Override
  public FieldGeometry geometry() {
    return geometry;
  }

  @Override
  public Camera camera() {
    return camera;
  }

  public Rotation rotation() {
    return rotation;
  }

  public LocalCorrection correction() {
    return correction;
  }

  /** About the viewing angle from the field's centre to its side. */
  public double viewRadians() {
    return camera.radiansPerPixel() * geometry.outline().halfWidthPx();
  }

  public PlacedField withPose(Camera newCamera, Rotation newRotation) {
    return new PlacedField(name, geometry, newCamera, newRotation, correction);
  }

  public PlacedField withCorrection(LocalCorrection newCorrection) {
    return new PlacedField(name, geometry, camera, rotation, newCorrection);
  }

  @Override
  public Vector3 direction(Point2 pixel) {
    return camera.direction(correction.apply(pixel), rotation);
  }

  @Override
  public Point2 pixel(Vector3 direction) {
    return correction.undo(camera.pixel(direction, rotation));
  }

  /** The direction in which the pixel that shows a direction would look without the correction. */
  Vector3 uncorrected(Vector3 direction) {
    if (correction.columns() == 0) {
      return direction;
    }
    PlacedField plain = withCorrection(LocalCorrection.NONE);
    Point2 corrected = plain.pixel(direction);
    Point2 pixel = correction.undo(corrected);
    return pixel.equals(corrected) ? direction : plain.direction(pixel);
  }

  /** The edge of this field as the other image sees it, as a polygon. */
  public List<Point2> outlineOn(SphereImage other) {
    List<Point2> outline = new ArrayList<>();
    geometry.boundary().forEach(pixel -> outline.add(mapTo(other, pixel)));
    return outline;
  }
}
