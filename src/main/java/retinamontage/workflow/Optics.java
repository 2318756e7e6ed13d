package retinamontage.workflow;

import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import retinamontage.core.InputException;
import retinamontage.eye.Eye;
import retinamontage.eye.FieldGeometry;
import retinamontage.eye.FieldOutline;
import retinamontage.io.image.Acquisition;
import retinamontage.io.image.SourceImage;
import retinamontage.surface.Point2;

/**
 * What the user knows of the camera and the eye. A value that is not given comes from the DICOM
 * header, else from its default.
 */
public final class Optics {
  /** From adaptive optics to ultra-widefield cameras. */
  private static final double MIN_FIELD_DEGREES = 0.5;

  private static final double MAX_FIELD_DEGREES = 200;

  /** From a mouse's eye to a horse's. */
  private static final double MIN_AXIAL_LENGTH_MM = 2;

  private static final double MAX_AXIAL_LENGTH_MM = 50;

  final OptionalDouble fieldDegrees;
  private final OptionalDouble movingFieldDegrees;
  final OptionalDouble axialLengthMm;

  private Optics(
      OptionalDouble fieldDegrees,
      OptionalDouble movingFieldDegrees,
      OptionalDouble axialLengthMm) {
    this.fieldDegrees = fieldDegrees;
    this.movingFieldDegrees = movingFieldDegrees;
    this.axialLengthMm = axialLengthMm;
  }

  /** Optics with no value given. */
  public static Optics defaults() {
    return new Optics(OptionalDouble.empty(), OptionalDouble.empty(), OptionalDouble.empty());
  }

  /** The angle across each field's width: by default 45° if it is round, else 30°. */
  public Optics withFieldOfViewDegrees(double degrees) {
    return new Optics(checkedField(degrees, "field of view"), movingFieldDegrees, axialLengthMm);
  }

  /** The field of view of a pair's moving image, where it differs from the fixed image's. */
  public Optics withMovingFieldOfViewDegrees(double degrees) {
    return new Optics(fieldDegrees, checkedField(degrees, "moving field of view"), axialLengthMm);
  }

  /** The eye's length, by default 24 mm. */
  public Optics withAxialLengthMm(double lengthMm) {
    return new Optics(fieldDegrees, movingFieldDegrees, checkedLength(lengthMm, "axial length"));
  }

  /** These optics as they hold for the moving image. */
  Optics ofMovingImage() {
    OptionalDouble degrees = movingFieldDegrees.isPresent() ? movingFieldDegrees : fieldDegrees;
    return new Optics(degrees, movingFieldDegrees, axialLengthMm);
  }

  /** These optics, for work that has no moving image. */
  Optics requireNoMovingImage() {
    if (movingFieldDegrees.isPresent()) {
      throw new InputException(
          "The moving field of view has no effect except in a match of two images. Leave it out.");
    }
    return this;
  }

  Eye eye(List<LoadedField> fields) {
    List<SourceImage> images =
        fields.stream().map(field -> field.source).collect(Collectors.toList());
    return new Eye(axialLengthMm(images).orElse(Eye.DEFAULT_AXIAL_LENGTH_MM));
  }

  /** The length as given, else from the first header that has it. */
  OptionalDouble axialLengthMm(List<SourceImage> images) {
    OptionalDouble lengthMm = axialLengthMm;
    for (SourceImage image : images) {
      OptionalDouble header = image.acquisition().axialLengthMm();
      if (!lengthMm.isPresent() && header.isPresent()) {
        lengthMm = checkedLength(header.getAsDouble(), "axial length in " + image.name());
      }
    }
    return lengthMm;
  }

  FieldGeometry geometry(SourceImage image, FieldOutline outline) {
    Acquisition header = image.acquisition();
    OptionalDouble degrees = fieldDegrees;
    if (!degrees.isPresent() && header.fieldOfViewDegrees().isPresent()) {
      degrees =
          checkedField(
              header.fieldOfViewDegrees().getAsDouble(), "field of view in " + image.name());
    }
    Point2 pixelSizeMm =
        header.pixelWidthMm().isPresent()
            ? new Point2(header.pixelWidthMm().getAsDouble(), header.pixelHeightMm().getAsDouble())
            : null;
    FieldGeometry geometry =
        new FieldGeometry(
            image.picture().width(), image.picture().height(), outline, degrees, pixelSizeMm);
    return image.pixelCalibration().map(geometry::withCalibration).orElse(geometry);
  }

  private static OptionalDouble checkedField(double degrees, String what) {
    return checked(degrees, MIN_FIELD_DEGREES, MAX_FIELD_DEGREES, what, "degrees");
  }

  private static OptionalDouble checkedLength(double lengthMm, String what) {
    return checked(lengthMm, MIN_AXIAL_LENGTH_MM, MAX_AXIAL_LENGTH_MM, what, "mm");
  }

  private static OptionalDouble checked(
      double value, double least, double most, String what, String unit) {
    if (!(value >= least && value <= most)) {
      throw new InputException(
          String.format(
              Locale.ROOT,
              "The %s is %s. Give a value from %.1f to %.0f %s.",
              what,
              value,
              least,
              most,
              unit));
    }
    return OptionalDouble.of(value);
  }
}
