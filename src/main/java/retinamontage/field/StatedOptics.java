package retinamontage.field;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import retinamontage.eye.AxialLength;
import retinamontage.eye.CameraKind;
import retinamontage.eye.FieldGeometry;
import retinamontage.eye.FieldOfView;
import retinamontage.eye.FieldOutline;
import retinamontage.io.image.Acquisition;
import retinamontage.io.image.SourceImage;
import retinamontage.io.roi.LandmarkFiles.Side;
import retinamontage.option.Options;
import retinamontage.option.Settings;
import retinamontage.surface.Point2;

/**
 * What the user and an image's header say of its camera and its eye. The user's word goes first.
 */
public final class StatedOptics {
  final OptionalDouble fieldDegrees;
  final OptionalDouble pixelSpacingMm;
  final OptionalDouble axialLengthMm;
  final Optional<CameraKind> camera;

  public StatedOptics(Settings settings) {
    fieldDegrees = settings.findNumber(Options.FIELD_OF_VIEW);
    pixelSpacingMm = settings.findNumber(Options.PIXEL_SPACING);
    axialLengthMm = settings.findNumber(Options.AXIAL_LENGTH);
    camera =
        settings.has(Options.STEREOGRAPHIC)
            ? Optional.of(CameraKind.WIDE_FIELD)
            : settings.find(Options.CAMERA);
  }

  /** Those of one image of a run. */
  public static StatedOptics of(Source image, Side side, Settings run) {
    Settings own = run;
    if (side == Side.MOVING && run.has(Options.MOVING_FIELD_OF_VIEW)) {
      own =
          own.without(Options.PIXEL_SPACING)
              .with(Options.FIELD_OF_VIEW, run.get(Options.MOVING_FIELD_OF_VIEW));
    }
    if (side == Side.MOVING && run.has(Options.MOVING_CAMERA)) {
      own = own.withText(Options.CAMERA, run.get(Options.MOVING_CAMERA));
    }
    return new StatedOptics(own.plus(image.settings(), Collections.singleton(Options.CAMERA)));
  }

  /** Whether the user gives a scale. */
  public boolean givesScale() {
    return pixelSpacingMm.isPresent() || fieldDegrees.isPresent();
  }

  /** The length as given, else the median of those in the headers. */
  public OptionalDouble axialLengthMm(List<SourceImage> images) {
    return axialLengthMm.isPresent()
        ? axialLengthMm
        : AxialLength.medianMm(headerLengthsMm(images));
  }

  /** The axial lengths that the headers state; none if the user's overrides them. */
  public double[] headerLengthsMm(List<SourceImage> images) {
    return images.stream()
        .filter(
            image -> !axialLengthMm.isPresent() && image.acquisition().axialLengthMm().isPresent())
        .mapToDouble(
            image ->
                AxialLength.checkedMm(
                    image.acquisition().axialLengthMm().getAsDouble(),
                    "axial length in " + image.name()))
        .toArray();
  }

  /** What is stated of an image, if that kind of camera took it. */
  FieldGeometry geometry(SourceImage image, FieldOutline outline, CameraKind kind) {
    Acquisition header = image.acquisition();
    Point2 pixelDegrees =
        kind == CameraKind.WIDE_FIELD && header.centrePixelAngleXDegrees().isPresent()
            ? new Point2(
                header.centrePixelAngleXDegrees().getAsDouble(),
                header.centrePixelAngleYDegrees().getAsDouble())
            : null;
    // The angles define the projection; a field of view or a spacing beside them is nominal.
    Point2 pixelSizeMm =
        pixelDegrees == null && header.pixelWidthMm().isPresent()
            ? new Point2(header.pixelWidthMm().getAsDouble(), header.pixelHeightMm().getAsDouble())
            : null;
    FieldGeometry geometry =
        new FieldGeometry(
                image.picture().width(),
                image.picture().height(),
                outline,
                pixelDegrees == null ? fieldDegrees(image) : OptionalDouble.empty(),
                pixelSizeMm)
            .withSpacingLengthMm(header.spacingLengthMm())
            .withLayout(header.pixelAspect(), header.bScanRows())
            .withCamera(kind, pixelDegrees);
    if (pixelSpacingMm.isPresent() || (fieldDegrees.isPresent() && kind == CameraKind.WIDE_FIELD)) {
      geometry = geometry.withScale(fieldDegrees, pixelSpacingMm);
    }
    return image
        .pixelCalibration()
        .map(geometry::withCalibration)
        .orElse(geometry)
        .inEyeOf(axialLengthMm);
  }

  /** The field of view as given, else by the header, unless a given spacing overrides that. */
  OptionalDouble fieldDegrees(SourceImage image) {
    OptionalDouble stated = image.acquisition().fieldOfViewDegrees();
    return fieldDegrees.isPresent() || pixelSpacingMm.isPresent() || !stated.isPresent()
        ? fieldDegrees
        : OptionalDouble.of(
            FieldOfView.checkedDegrees(stated.getAsDouble(), "field of view in " + image.name()));
  }
}
