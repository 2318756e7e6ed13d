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
  private final CameraKind kind;
  private final @Nullable Point2 centerPixelDegrees;
  private final OptionalDouble statedAspect;
  private final BScanRows bScanRows;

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
    this(
        width,
        height,
        outline,
        statedFieldDegrees,
        pixelSizeMm,
        null,
        usualKind(outline),
        null,
        OptionalDouble.empty(),
        BScanRows.EVEN);
  }

  private FieldGeometry(
      int width,
      int height,
      FieldOutline outline,
      OptionalDouble statedFieldDegrees,
      @Nullable Point2 pixelSizeMm,
      @Nullable PixelCalibration calibration,
      CameraKind kind,
      @Nullable Point2 centerPixelDegrees,
      OptionalDouble statedAspect,
      BScanRows bScanRows) {
    this.statedAspect = statedAspect;
    this.bScanRows = bScanRows;
    this.kind = kind;
    this.centerPixelDegrees = centerPixelDegrees;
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
    return new FieldGeometry(
        width,
        height,
        outline,
        statedFieldDegrees,
        pixelSizeMm,
        shown,
        kind,
        centerPixelDegrees,
        statedAspect,
        bScanRows);
  }

  /**
   * This geometry as another kind of camera took it.
   *
   * @param pixelDegrees the angles that a wide-field image's centre pixel spans at the eye's
   *     centre, if known
   */
  public FieldGeometry withCamera(CameraKind newKind, @Nullable Point2 pixelDegrees) {
    return new FieldGeometry(
        width,
        height,
        outline,
        statedFieldDegrees,
        pixelSizeMm,
        calibration,
        newKind,
        pixelDegrees,
        statedAspect,
        bScanRows);
  }

  /**
   * This geometry with what a header says of how its pixels lie.
   *
   * @param aspect a pixel's height over its width, which counts where its size is unknown
   * @param rows of a volume's B-scans, for tables of points and for the way in which they run
   */
  public FieldGeometry withLayout(OptionalDouble aspect, BScanRows rows) {
    return new FieldGeometry(
        width,
        height,
        outline,
        statedFieldDegrees,
        pixelSizeMm,
        calibration,
        kind,
        centerPixelDegrees,
        aspect,
        rows);
  }

  public OptionalDouble statedAspect() {
    return statedAspect;
  }

  public BScanRows bScanRows() {
    return bScanRows;
  }

  /** The camera that an outline suggests, if nothing else is known. */
  public static CameraKind usualKind(FieldOutline outline) {
    return outline.shape() == FieldOutline.Shape.ROUND ? CameraKind.FUNDUS : CameraKind.SCANNER;
  }

  /** Whether a field of view is too wide for any but a wide-field camera. */
  public static boolean needsWideField(double fieldDegrees) {
    return !CameraKind.FUNDUS.canSpan(fieldDegrees);
  }

  /**
   * This geometry, if its camera can have the stated field of view.
   *
   * @param optionPrefix what the names of the image's options start with, such as "moving-"
   */
  public FieldGeometry requirePossible(String image, String optionPrefix) {
    statedFieldDegrees.ifPresent(degrees -> kind.requireSpan(degrees, image, optionPrefix));
    return this;
  }

  public CameraKind kind() {
    return kind;
  }

  public boolean isWideField() {
    return kind == CameraKind.WIDE_FIELD;
  }

  public boolean isFlat() {
    return kind == CameraKind.FLAT;
  }

  public @Nullable Point2 centerPixelDegrees() {
    return centerPixelDegrees;
  }

  /** Whether the image has no size on the retina, not even an assumed one. */
  public boolean isInPixels() {
    return isFlat() && !statesScale();
  }

  /** Whether the user or a header gave the scale, in any form. */
  public boolean statesScale() {
    return statedFieldDegrees.isPresent() || pixelSizeMm != null || centerPixelDegrees != null;
  }

  public Optional<PixelCalibration> calibration() {
    return Optional.ofNullable(calibration);
  }

  public boolean isRound() {
    return outline.shape() == FieldOutline.Shape.ROUND;
  }

  /**
   * A pixel's height over its width: as calibrated or stated, else as an elliptical field tells.
   */
  public double pixelAspect() {
    if (centerPixelDegrees != null) {
      return centerPixelDegrees.y / centerPixelDegrees.x;
    }
    return pixelSizeMm == null || pixelSizeMm.x == pixelSizeMm.y
        ? statedAspect.orElse(outline.roundingAspect())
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
      Point2 step = new Point2(cos * outline.halfWidthPx(), sin * outline.halfHeightPx());
      reach = Math.min(reach, outline.reachPx(step.x, step.y) / step.length());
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
    double radiusPx =
        isRound() ? halfWidth : Math.hypot(halfWidth, outline.halfHeightPx() * pixelAspect());
    double rim = (isWideField() ? 2 * Math.tan(halfField / 2) : halfField) * radiusPx / halfWidth;
    LensProfile lens =
        kind == CameraKind.FUNDUS ? LensProfile.ofCamera(rim) : LensProfile.ofScanner(rim);
    double aspect = bScanRows.areBottomUp() ? -pixelAspect() : pixelAspect();
    return new Camera(kind, outline.center(), radiusPx, aspect, 0, lens, 1);
  }
}
