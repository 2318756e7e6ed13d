package retinamontage.workflow;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import retinamontage.core.InputException;
import retinamontage.eye.CameraKind;
import retinamontage.eye.Eye;
import retinamontage.eye.FieldGeometry;
import retinamontage.eye.FieldOutline;
import retinamontage.eye.RetinaScale;
import retinamontage.io.image.Acquisition;
import retinamontage.io.image.SourceImage;
import retinamontage.surface.Point2;

/**
 * What the user knows of the camera and the eye. A value that is not given comes from the DICOM
 * header, else from its default.
 */
public final class Optics {

  // These are assigned only to a copy that no caller has seen yet.
  OptionalDouble fieldDegrees = OptionalDouble.empty();
  OptionalDouble movingFieldDegrees = OptionalDouble.empty();
  OptionalDouble axialLengthMm = OptionalDouble.empty();
  OptionalDouble pixelSpacingMm = OptionalDouble.empty();
  Optional<CameraKind> camera = Optional.empty();

  /** The label of the moving image's camera; empty where it is the same. */
  String movingCamera = "";

  private Optics() {}

  private Optics with(Consumer<Optics> change) {
    Optics copy = new Optics();
    copy.fieldDegrees = fieldDegrees;
    copy.movingFieldDegrees = movingFieldDegrees;
    copy.axialLengthMm = axialLengthMm;
    copy.pixelSpacingMm = pixelSpacingMm;
    copy.camera = camera;
    copy.movingCamera = movingCamera;
    change.accept(copy);
    if (copy.pixelSpacingMm.isPresent() && copy.fieldDegrees.isPresent()) {
      throw new InputException(
          "The field of view has no effect when the pixel spacing is given. Leave one of them out.");
    }
    return copy;
  }

  /** {@return optics with no value given} */
  public static Optics defaults() {
    return new Optics();
  }

  /**
   * {@return a copy with a known field of view}
   *
   * @param degrees across each field's width, from 0.5 to 200; by default 45 if it is round, else
   *     30
   */
  public Optics withFieldOfViewDegrees(double degrees) {
    return with(copy -> copy.fieldDegrees = checkedField(degrees, "field of view"));
  }

  /**
   * {@return a copy for a pair whose moving image has a field of view of its own}
   *
   * @param degrees from 0.5 to 200
   */
  public Optics withMovingFieldOfViewDegrees(double degrees) {
    return with(copy -> copy.movingFieldDegrees = checkedField(degrees, "moving field of view"));
  }

  /**
   * {@return a copy with a known length of the eye}
   *
   * @param lengthMm from 2 to 50; by default 24
   */
  public Optics withAxialLengthMm(double lengthMm) {
    return with(
        copy ->
            copy.axialLengthMm =
                RetinaScale.statedLengthMm(
                    OptionalDouble.empty(), OptionalDouble.of(lengthMm), "axial length"));
  }

  /**
   * {@return a copy with a known kind of camera}
   *
   * @param kind that of every image; by default its header, its look and the fit decide
   */
  public Optics withCamera(CameraKind kind) {
    return with(copy -> copy.camera = Optional.of(kind));
  }

  /**
   * {@return a copy for a pair whose moving image comes from another kind of camera}
   *
   * @param kind the moving image's; null to have it chosen, whatever the fixed image's is
   */
  public Optics withMovingCamera(@Nullable CameraKind kind) {
    return with(copy -> copy.movingCamera = kind == null ? CameraKind.AUTO : kind.label());
  }

  /**
   * {@return a copy with a known size of the pixels, which overrides the images' calibration}
   *
   * @param spacingMm the side of each image's centre pixel on the retina, above 0 and at most 1
   */
  public Optics withPixelSpacingMm(double spacingMm) {
    if (!(spacingMm > 0 && spacingMm <= 1)) {
      throw InputException.format(
          "The pixel spacing is %s. Give it in millimetres, above 0 and at most 1.", spacingMm);
    }
    return with(copy -> copy.pixelSpacingMm = OptionalDouble.of(spacingMm));
  }

  /** These optics as they hold for the moving image. */
  Optics ofMovingImage() {

    return with(
        copy -> {
          if (movingFieldDegrees.isPresent()) {
            copy.fieldDegrees = movingFieldDegrees;
            copy.pixelSpacingMm = OptionalDouble.empty();
          }
          copy.camera = movingCamera.isEmpty() ? camera : CameraKind.labelled(movingCamera);
        });
  }

  /** These optics, for work that has no moving image. */
  Optics requireNoMovingImage() {
    if (movingFieldDegrees.isPresent()) {
      throw new InputException(
          "The moving field of view has no effect except in a match of two images. Leave it out.");
    }
    if (!movingCamera.isEmpty()) {
      throw new InputException(
          "The moving camera has no effect except in a match of two images. Leave it out.");
    }
    return this;
  }

  Eye eye(List<LoadedField> fields) {
    return RetinaScale.eye(
        axialLengthMm(fields.stream().map(field -> field.source).collect(Collectors.toList())));
  }

  /** The length as given, else the median of those in the headers. */
  OptionalDouble axialLengthMm(List<SourceImage> images) {
    return axialLengthMm.isPresent()
        ? axialLengthMm
        : RetinaScale.medianLengthMm(headerLengthsMm(images));
  }

  /** The axial lengths that the headers state; none if the user's overrides them. */
  double[] headerLengthsMm(List<SourceImage> images) {
    return images.stream()
        .filter(image -> !axialLengthMm.isPresent())
        .map(
            image ->
                RetinaScale.statedLengthMm(
                    axialLengthMm,
                    image.acquisition().axialLengthMm(),
                    "axial length in " + image.name()))
        .filter(OptionalDouble::isPresent)
        .mapToDouble(OptionalDouble::getAsDouble)
        .toArray();
  }

  FieldGeometry geometry(SourceImage image, FieldOutline outline) {
    Acquisition header = image.acquisition();
    OptionalDouble degrees =
        RetinaScale.statedFieldDegrees(
            fieldDegrees, header.fieldOfViewDegrees(), "field of view in " + image.name());
    Point2 pixelSizeMm =
        header.pixelWidthMm().isPresent()
            ? new Point2(header.pixelWidthMm().getAsDouble(), header.pixelHeightMm().getAsDouble())
            : null;
    if (pixelSpacingMm.isPresent()) {
      degrees = OptionalDouble.empty();
      pixelSizeMm = new Point2(1, 1).times(pixelSpacingMm.getAsDouble());
    }
    FieldGeometry geometry =
        new FieldGeometry(
                image.picture().width(), image.picture().height(), outline, degrees, pixelSizeMm)
            .withLayout(header.pixelAspect(), header.bScanRows());
    return image.pixelCalibration().map(geometry::withCalibration).orElse(geometry);
  }

  private static OptionalDouble checkedField(double degrees, String what) {
    return RetinaScale.statedFieldDegrees(OptionalDouble.empty(), OptionalDouble.of(degrees), what);
  }
}
