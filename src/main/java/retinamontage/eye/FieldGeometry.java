package retinamontage.eye;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import retinamontage.surface.Point2;

/** What is known of an image's geometry before any fit: its frame, its outline and its scale. */
public final class FieldGeometry {

  /** A polygon with so many corners stays within a tenth of a pixel of a large field's circle. */
  private static final int BOUNDARY_POINTS = 360;

  private final int width;
  private final int height;
  private final FieldOutline outline;
  private final OptionalDouble statedFieldDegrees;
  private final @Nullable Point2 pixelSizeMm;
  private final @Nullable PixelCalibration calibration;

  /**
   * A geometry with all that may be known.
   *
   * @param statedFieldDegrees the field of view across the outline's width, if known
   * @param pixelSizeMm the width and height on the retina of a pixel at the centre, if known
   */
  public FieldGeometry(
      int width,
      int height,
      FieldOutline outline,
      OptionalDouble statedFieldDegrees,
      @Nullable Point2 pixelSizeMm) {
    this(width, height, outline, statedFieldDegrees, pixelSizeMm, null);
  }

  private FieldGeometry(
      int width,
      int height,
      FieldOutline outline,
      OptionalDouble statedFieldDegrees,
      @Nullable Point2 pixelSizeMm,
      @Nullable PixelCalibration calibration) {
    this.calibration = calibration;
    this.width = width;
    this.height = height;
    this.outline = outline;
    this.statedFieldDegrees = statedFieldDegrees;
    this.pixelSizeMm = pixelSizeMm;
  }

  /** A geometry whose scale is unknown. */
  public FieldGeometry(int width, int height, FieldOutline outline) {
    this(width, height, outline, OptionalDouble.empty(), null);
  }

  public int width() {
    return width;
  }

  public int height() {
    return height;
  }

  public FieldOutline outline() {
    return outline;
  }

  public OptionalDouble statedFieldDegrees() {
    return statedFieldDegrees;
  }

  public @Nullable Point2 pixelSizeMm() {
    return pixelSizeMm;
  }

  /**
   * Records the image's calibration in ImageJ, which only serves to read tables of points.
   *
   * @param shown the calibration
   * @return this geometry with it
   */
  public FieldGeometry withCalibration(PixelCalibration shown) {
    return new FieldGeometry(width, height, outline, statedFieldDegrees, pixelSizeMm, shown);
  }

  public Optional<PixelCalibration> calibration() {
    return Optional.ofNullable(calibration);
  }

  public boolean isRound() {
    return outline.shape() == FieldOutline.Shape.ROUND;
  }

  /** A pixel's height over its width: as calibrated, else as an elliptical field tells. */
  public double pixelAspect() {
    return pixelSizeMm == null || pixelSizeMm.x == pixelSizeMm.y
        ? outline.roundingAspect()
        : pixelSizeMm.y / pixelSizeMm.x;
  }

  /** Whether the point lies both in the frame and within the outline. */
  public boolean contains(Point2 pixel) {
    return pixel.x >= -0.5
        && pixel.y >= -0.5
        && pixel.x <= width - 0.5
        && pixel.y <= height - 0.5
        && outline.contains(pixel);
  }

  /** The edge of what {@link #contains} accepts, as a polygon of short sides. */
  public List<Point2> boundary() {
    List<Point2> boundary = new ArrayList<>();
    for (int i = 0; i < BOUNDARY_POINTS; i++) {
      double cos = Math.cos(2 * Math.PI * i / BOUNDARY_POINTS);
      double sin = Math.sin(2 * Math.PI * i / BOUNDARY_POINTS);
      double reach = isRound() ? 1 : 1 / Math.max(Math.abs(cos), Math.abs(sin));
      double x = outline.center().x + reach * cos * outline.halfWidthPx();
      double y = outline.center().y + reach * sin * outline.halfHeightPx();
      boundary.add(
          new Point2(
              Math.max(-0.5, Math.min(width - 0.5, x)), Math.max(-0.5, Math.min(height - 0.5, y))));
    }
    return boundary;
  }

  public double fieldDegrees(Eye eye) {
    return RetinaScale.fieldDegrees(this, eye);
  }

  /** The camera to start a fit from. A rectangular field has r = 1 at its corners. */
  public Camera nominalCamera(Eye eye) {
    double halfField = Math.toRadians(fieldDegrees(eye)) / 2;
    double halfWidth = outline.halfWidthPx();
    if (isRound()) {
      return new Camera(
          outline.center(), halfWidth, pixelAspect(), 0, LensProfile.ofCamera(halfField), 1);
    }
    double corner = Math.hypot(halfWidth, outline.halfHeightPx() * pixelAspect());
    LensProfile lens = LensProfile.ofScanner(halfField * corner / halfWidth);
    return new Camera(outline.center(), corner, pixelAspect(), 0, lens, 1);
  }
}
