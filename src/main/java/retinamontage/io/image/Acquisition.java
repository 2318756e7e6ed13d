package retinamontage.io.image;

import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import retinamontage.eye.BScanRows;
import retinamontage.eye.Eye;
import retinamontage.eye.Spots;
import retinamontage.surface.Point2;

/** What an image's header says about the eye and the camera. It never identifies the patient. */
public final class Acquisition implements Cloneable {
  /** Which eye an image shows. */
  public enum Laterality {
    LEFT,
    RIGHT
  }

  static final Point2 NO_SIZE = new Point2(0, 0);

  /** The value for an image whose header says nothing. */
  static final Acquisition UNKNOWN = new Acquisition(null, 0, 0, NO_SIZE, NO_SIZE, "");

  private final double fieldOfViewDegrees;
  private final double axialLengthMm;
  private final Point2 pixelSizeMm;
  private final Point2 centrePixelDegrees;
  private final String unusedCalibration;

  // These are assigned only to a copy that no caller has seen yet.
  private @Nullable Laterality laterality;
  private double pixelAspect;
  private boolean isMappedByPoints;
  private BScanRows bScanRows = BScanRows.EVEN;
  private @Nullable ScanLines lines;
  private double spacingLengthMm;
  private boolean isResampled;

  /** What a volume's surfaces show of the fovea; null for any other image than its en-face one. */
  private @Nullable Spots pit;

  /**
   * Devices write zero for "unknown", so only positive numbers count.
   *
   * @param unusedCalibration why the calibration is not the pixel size on the retina, or empty
   */
  Acquisition(
      @Nullable Laterality laterality,
      double fieldOfViewDegrees,
      double axialLengthMm,
      Point2 pixelSizeMm,
      Point2 centrePixelDegrees,
      String unusedCalibration) {
    this.laterality = laterality;
    this.fieldOfViewDegrees = fieldOfViewDegrees;
    this.axialLengthMm = axialLengthMm;
    this.pixelSizeMm = bothOrNeither(pixelSizeMm);
    this.centrePixelDegrees = bothOrNeither(centrePixelDegrees);
    this.unusedCalibration = unusedCalibration;
  }

  private Acquisition copy() {
    try {
      return (Acquisition) super.clone();
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }

  /** A copy that also says how the pixels lie. */
  Acquisition withLayout(double aspect, boolean byPoints, BScanRows rows) {
    Acquisition copy = copy();
    copy.pixelAspect = aspect;
    copy.isMappedByPoints = byPoints;
    copy.bScanRows = rows;
    return copy;
  }

  /** What holds for the en-face image of this volume, given its pixel size. */
  Acquisition enFace(Point2 sizeMm, double aspect, BScanRows rows) {
    boolean isKnown = pixelWidthMm().isPresent() || spacingLengthMm > 0;
    return new Acquisition(laterality, fieldOfViewDegrees, axialLengthMm, sizeMm, NO_SIZE, "")
        .withLayout(aspect, false, rows)
        .withSpacingLengthMm(isKnown ? spacingLengthMm : Eye.DEFAULT_AXIAL_LENGTH_MM);
  }

  Acquisition withSpacingLengthMm(double lengthMm) {
    Acquisition copy = copy();
    copy.spacingLengthMm = lengthMm;
    return copy;
  }

  Acquisition of(Laterality side) {
    Acquisition copy = copy();
    copy.laterality = side;
    return copy;
  }

  Acquisition with(ScanLines scanned) {
    Acquisition copy = copy();
    copy.lines = scanned;
    return copy;
  }

  /** That of an en-face image whose volume has its foveal pit at that pixel, or has none. */
  Acquisition withPit(Optional<Point2> pixel) {
    Acquisition copy = copy();
    copy.pit = pixel.map(Spots.NONE::withFovea).orElse(Spots.NONE);
    return copy;
  }

  /** That of an image that holds its registration. */
  Acquisition resampled() {
    Acquisition copy = copy();
    copy.isResampled = true;
    return copy;
  }

  /** A sentence for one who registers a result of this program anew. */
  public Optional<String> resampledNote(String image) {
    return isResampled
        ? Optional.of(
            "Warning: "
                + image
                + " is the result of an earlier registration, and this one takes it for a camera's image. Sizes by the new registration may be off by 5 % or more. Measure on "
                + image
                + " itself, or register the original images.")
        : Optional.empty();
  }

  /** What was detected in the pixels; but on an en-face image, only a pit is the fovea. */
  public Spots byPit(Spots detected) {
    return pit == null ? detected : detected.withFoveaOf(pit);
  }

  /** The B-scans that were taken on this infrared image, if they form no volume. */
  public Optional<ScanLines> lines() {
    return Optional.ofNullable(lines);
  }

  public Optional<Laterality> laterality() {
    return Optional.ofNullable(laterality);
  }

  /** The horizontal field of view. */
  public OptionalDouble fieldOfViewDegrees() {
    return positive(fieldOfViewDegrees);
  }

  /** That of this eye, and not a population's. */
  public OptionalDouble axialLengthMm() {
    return positive(axialLengthMm);
  }

  /**
   * The length of the eye for which the pixel's size holds. Empty if the device has fitted the size
   * to this eye by other means, as a Spectralis does by its focus.
   */
  public OptionalDouble spacingLengthMm() {
    return positive(spacingLengthMm);
  }

  /** The width of a pixel on the retina; present exactly when {@link #pixelHeightMm} is. */
  public OptionalDouble pixelWidthMm() {
    return positive(pixelSizeMm.x);
  }

  public OptionalDouble pixelHeightMm() {
    return positive(pixelSizeMm.y);
  }

  /**
   * For a stereographic wide-field image, the horizontal angle that its centre pixel covers at the
   * centre of the eye sphere; present exactly when {@link #centrePixelAngleYDegrees} is.
   */
  public OptionalDouble centrePixelAngleXDegrees() {
    return positive(centrePixelDegrees.x);
  }

  public OptionalDouble centrePixelAngleYDegrees() {
    return positive(centrePixelDegrees.y);
  }

  /** A pixel's height over its width, where the header gives that and no size on the retina. */
  public OptionalDouble pixelAspect() {
    return positive(pixelAspect);
  }

  /**
   * Whether it is a wide-field image whose projection is a table of 3-D points, which is not read.
   */
  public boolean isMappedByPoints() {
    return isMappedByPoints;
  }

  public BScanRows bScanRows() {
    return bScanRows;
  }

  /** A sentence for the user if the calibration was not taken for the pixel size on the retina. */
  public Optional<String> unusedCalibrationNote(String image) {
    return Optional.of(unusedCalibration)
        .filter(reason -> !reason.isEmpty())
        .map(reason -> "The calibration of " + image + " was not used, as it " + reason + ".");
  }

  private static OptionalDouble positive(double value) {
    return value > 0 && Double.isFinite(value) ? OptionalDouble.of(value) : OptionalDouble.empty();
  }

  private static Point2 bothOrNeither(Point2 size) {
    return positive(size.x).isPresent() && positive(size.y).isPresent() ? size : NO_SIZE;
  }
}
