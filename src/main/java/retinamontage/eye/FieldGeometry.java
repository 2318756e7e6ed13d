package retinamontage.eye;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import retinamontage.surface.Point2;

/** What is known of an image's geometry before any fit: its frame, its outline and its scale. */
public final class FieldGeometry implements Cloneable {

  /** A polygon with so many corners stays within a tenth of a pixel of a large field's circle. */
  private static final int BOUNDARY_POINTS = 360;

  private final int width;
  private final int height;
  private final FieldOutline outline;

  // These are assigned only to a copy that no caller has seen yet.
  private OptionalDouble statedFieldDegrees;
  private @Nullable Point2 pixelSizeMm;
  private OptionalDouble spacingLengthMm = OptionalDouble.empty();
  private OptionalDouble guessedFieldDegrees = OptionalDouble.empty();
  private @Nullable PixelCalibration calibration;
  private CameraKind kind;
  private @Nullable Point2 centerPixelDegrees;
  private OptionalDouble statedAspect = OptionalDouble.empty();
  private BScanRows bScanRows = BScanRows.EVEN;
  private @Nullable Object video;

  /**
   * A geometry with the camera that its outline suggests.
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
    this.width = width;
    this.height = height;
    this.outline = outline;
    this.statedFieldDegrees = statedFieldDegrees;
    this.pixelSizeMm = pixelSizeMm;
    kind = usualKind(outline);
  }

  /** A geometry whose scale is unknown. */
  public FieldGeometry(int width, int height, FieldOutline outline) {
    this(width, height, outline, OptionalDouble.empty(), null);
  }

  private FieldGeometry with(Consumer<FieldGeometry> change) {
    try {
      FieldGeometry copy = (FieldGeometry) super.clone();
      change.accept(copy);
      return copy;
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }

  /** The same of a video's frame. That bears on how it is stitched, and is not stored. */
  public FieldGeometry filmedIn(Object video) {
    return with(copy -> copy.video = video);
  }

  public boolean isFilmed() {
    return video != null;
  }

  /** Whether both are frames of one video. */
  public boolean isFilmedWith(FieldGeometry other) {
    return video != null && video.equals(other.video);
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

  /** The length of the eye for which the pixel size holds; empty if it is taken as it stands. */
  public OptionalDouble spacingLengthMm() {
    return spacingLengthMm;
  }

  public FieldGeometry withSpacingLengthMm(OptionalDouble lengthMm) {
    return with(
        copy -> copy.spacingLengthMm = pixelSizeMm == null ? OptionalDouble.empty() : lengthMm);
  }

  /** This geometry with its pixel size corrected for an eye of that length, if both are known. */
  public FieldGeometry inEyeOf(OptionalDouble lengthMm) {
    Point2 sizeMm = pixelSizeMm;
    if (sizeMm == null || !lengthMm.isPresent() || !spacingLengthMm.isPresent()) {
      return this;
    }
    double factor =
        AxialLength.magnification(lengthMm.getAsDouble(), spacingLengthMm.getAsDouble());
    return with(
        copy -> {
          copy.pixelSizeMm = sizeMm.times(factor);
          copy.spacingLengthMm = lengthMm;
        });
  }

  /**
   * This geometry with the user's scale in place of its own. The pixels keep their shape. A spacing
   * is a device's nominal one, except on the maps and tiles whose spacing is reckoned for each eye.
   */
  public FieldGeometry withScale(OptionalDouble fieldDegrees, OptionalDouble spacingMm) {
    double aspect = pixelAspect();
    boolean isNominal = spacingMm.isPresent() && !isWideField() && !isFlat();
    return with(
        copy -> {
          copy.statedFieldDegrees = fieldDegrees;
          copy.pixelSizeMm =
              spacingMm.isPresent() ? new Point2(1, aspect).times(spacingMm.getAsDouble()) : null;
          copy.spacingLengthMm =
              isNominal ? OptionalDouble.of(Eye.DEFAULT_AXIAL_LENGTH_MM) : OptionalDouble.empty();

          copy.centerPixelDegrees = null;
          copy.guessedFieldDegrees = OptionalDouble.empty();
          if (copy.pixelAspect() != aspect) {
            copy.statedAspect = OptionalDouble.of(aspect);
          }
        });
  }

  /** The field of view that a fit starts from in place of the usual one. It gives no size. */
  OptionalDouble guessedFieldDegrees() {
    return guessedFieldDegrees;
  }

  public FieldGeometry withGuessedFieldDegrees(OptionalDouble degrees) {
    return with(copy -> copy.guessedFieldDegrees = degrees);
  }

  /** This geometry with the image's calibration in ImageJ, which only serves to read tables. */
  public FieldGeometry withCalibration(PixelCalibration shown) {
    return with(copy -> copy.calibration = shown);
  }

  /**
   * This geometry as another kind of camera took it.
   *
   * @param pixelDegrees the angles that a wide-field image's centre pixel spans at the eye's
   *     centre, if known
   */
  public FieldGeometry withCamera(CameraKind newKind, @Nullable Point2 pixelDegrees) {
    return with(
        copy -> {
          copy.kind = newKind;
          copy.centerPixelDegrees = pixelDegrees;
        });
  }

  /**
   * This geometry with what a header says of how its pixels lie.
   *
   * @param aspect a pixel's height over its width, which counts where its size is unknown
   * @param rows of a volume's B-scans, for tables of points and for the way in which they run
   */
  public FieldGeometry withLayout(OptionalDouble aspect, BScanRows rows) {
    return with(
        copy -> {
          copy.statedAspect = aspect;
          copy.bScanRows = rows;
        });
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

  /** Whether the user or a header gave the scale, in any form. */
  public boolean statesScale() {
    return ScaleBasis.of(this).isStated();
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
    return FieldOfView.degrees(this, eye);
  }

  /** By the pixel spacing where it is known, else by the field of view, which may be a guess. */
  public Point2 centerPixelMm(Eye eye) {
    return pixelSizeMm != null ? pixelSizeMm : nominalCamera(eye).centerPixelMm(eye);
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
