package retinamontage.io.image;

import java.util.Optional;
import java.util.OptionalDouble;

/** What an image's header says about the eye and the camera. It never identifies the patient. */
public final class Acquisition {
  /** Which eye an image shows. */
  public enum Laterality {
    LEFT,
    RIGHT
  }

  /** The value for an image whose header says nothing. */
  static final Acquisition UNKNOWN = new Builder().build();

  private final Optional<Laterality> laterality;
  private final OptionalDouble fieldOfViewDegrees;
  private final OptionalDouble axialLengthMm;
  private final OptionalDouble pixelWidthMm;
  private final OptionalDouble pixelHeightMm;
  private final OptionalDouble centrePixelAngleXDegrees;
  private final OptionalDouble centrePixelAngleYDegrees;
  private final Optional<String> unusedCalibration;

  private Acquisition(Builder builder) {
    unusedCalibration = builder.unusedCalibration;
    laterality = builder.laterality;
    fieldOfViewDegrees = positive(builder.fieldOfViewDegrees);
    axialLengthMm = positive(builder.axialLengthMm);
    pixelWidthMm = bothPositive(builder.pixelWidthMm, builder.pixelHeightMm);
    pixelHeightMm = bothPositive(builder.pixelHeightMm, builder.pixelWidthMm);
    centrePixelAngleXDegrees = bothPositive(builder.angleXDegrees, builder.angleYDegrees);
    centrePixelAngleYDegrees = bothPositive(builder.angleYDegrees, builder.angleXDegrees);
  }

  public Optional<Laterality> laterality() {
    return laterality;
  }

  /** The horizontal field of view. */
  public OptionalDouble fieldOfViewDegrees() {
    return fieldOfViewDegrees;
  }

  public OptionalDouble axialLengthMm() {
    return axialLengthMm;
  }

  /** The width of a pixel on the retina; present exactly when {@link #pixelHeightMm} is. */
  public OptionalDouble pixelWidthMm() {
    return pixelWidthMm;
  }

  public OptionalDouble pixelHeightMm() {
    return pixelHeightMm;
  }

  /**
   * For a stereographic wide-field image, the horizontal angle that its centre pixel covers at the
   * centre of the eye sphere; present exactly when {@link #centrePixelAngleYDegrees} is.
   */
  public OptionalDouble centrePixelAngleXDegrees() {
    return centrePixelAngleXDegrees;
  }

  public OptionalDouble centrePixelAngleYDegrees() {
    return centrePixelAngleYDegrees;
  }

  /**
   * Says so if the image has a calibration that was not taken for the pixel size on the retina.
   *
   * @param image the image's name
   * @return a sentence for the user, with the reason
   */
  public Optional<String> unusedCalibrationNote(String image) {
    return unusedCalibration.map(
        reason -> "The calibration of " + image + " was not used, as it " + reason + ".");
  }

  private static OptionalDouble positive(double value) {
    return value > 0 && Double.isFinite(value) ? OptionalDouble.of(value) : OptionalDouble.empty();
  }

  private static OptionalDouble bothPositive(double value, double partner) {
    return positive(partner).isPresent() ? positive(value) : OptionalDouble.empty();
  }

  /** Collects header values. Devices write zero for "unknown", so only positive numbers count. */
  static final class Builder {
    private Optional<Laterality> laterality = Optional.empty();
    private Optional<String> unusedCalibration = Optional.empty();
    private double fieldOfViewDegrees;
    private double axialLengthMm;
    private double pixelWidthMm;
    private double pixelHeightMm;
    private double angleXDegrees;
    private double angleYDegrees;

    Builder laterality(Laterality eye) {
      laterality = Optional.of(eye);
      return this;
    }

    Builder fieldOfViewDegrees(double degrees) {
      fieldOfViewDegrees = degrees;
      return this;
    }

    Builder axialLengthMm(double lengthMm) {
      axialLengthMm = lengthMm;
      return this;
    }

    Builder pixelSizeMm(double widthMm, double heightMm) {
      pixelWidthMm = widthMm;
      pixelHeightMm = heightMm;
      return this;
    }

    Builder centrePixelAnglesDegrees(double xDegrees, double yDegrees) {
      angleXDegrees = xDegrees;
      angleYDegrees = yDegrees;
      return this;
    }

    Builder unusedCalibration(String reason) {
      unusedCalibration = Optional.of(reason);
      return this;
    }

    Acquisition build() {
      return new Acquisition(this);
    }
  }
}
