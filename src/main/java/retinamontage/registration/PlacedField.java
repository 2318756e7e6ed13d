package retinamontage.registration;

import java.util.ArrayList;
import java.util.List;
import retinamontage.core.Lists;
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
  /** Views of 35° and 45° are about as wide as each other, and those of 30° and 45° are not. */
  private static final double SAME_VIEW = 1.38;

  /** A stereographic map does not grow evenly with its scale, so that is found in steps. */
  private static final int WIDE_FIELD_STEPS = 4;

  private final String name;
  private final FieldGeometry geometry;
  private final Camera camera;
  private final Rotation rotation;
  private final LocalCorrection correction;

  /** Assigned only to the copy that {@link #pinned} makes. */
  private boolean isPinned;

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

  /**
   * The fields that give the retina its shape: the wide-field images, which map it, or else those
   * of about the widest view. A narrower field sees too little of their lenses to correct them.
   */
  public static List<PlacedField> widest(List<PlacedField> fields) {
    List<PlacedField> widest = new ArrayList<>(fields);
    if (fields.stream().anyMatch(field -> field.geometry.isWideField())) {
      widest.removeIf(field -> !field.geometry.isWideField());
    } else {
      double radians = fields.stream().mapToDouble(PlacedField::viewRadians).max().orElse(0);
      widest.removeIf(field -> field.viewRadians() * SAME_VIEW < radians);
    }
    return widest;
  }

  /** A copy that no fit may move or bend. */
  public PlacedField pinned() {
    PlacedField copy = withCorrection(correction);
    copy.isPinned = true;
    return copy;
  }

  public boolean isPinned() {
    return isPinned;
  }

  public PlacedField withPose(Camera newCamera, Rotation newRotation) {
    return new PlacedField(name, geometry, newCamera, newRotation, correction);
  }

  /**
   * This field magnified by the spreads and then turned, both in closed form, so that the pixels
   * look about in the directions. Spots that coincide give a magnification that no camera has.
   */
  public PlacedField laidOn(List<Point2> pixels, List<Vector3> directions) {
    List<Vector3> targets = Lists.map(directions, camera::rayOf);
    Camera scaled = camera;
    for (int step = camera.turnsOnRetina() ? WIDE_FIELD_STEPS : 1; step > 0; step--) {
      scaled =
          scaled.withMagnification(
              scaled.magnification() * spread(rays(scaled, pixels)) / spread(targets));
    }
    return withPose(
        scaled,
        scaled.magnification() > 0 ? Rotation.aligning(rays(scaled, pixels), targets) : rotation);
  }

  private static List<Vector3> rays(Camera camera, List<Point2> pixels) {
    return Lists.map(pixels, camera::ray);
  }

  private static double spread(List<Vector3> directions) {
    Vector3 mean =
        directions.stream().reduce(Vector3.ZERO, Vector3::plus).times(1.0 / directions.size());
    double sum = 0;
    for (Vector3 direction : directions) {
      sum += direction.minus(mean).dot(direction.minus(mean));
    }
    return Math.sqrt(sum);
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
    return Lists.map(geometry.boundary(), pixel -> mapTo(other, pixel));
  }
}
