package retinamontage.workflow;

import ij.gui.Roi;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import retinamontage.core.InputException;
import retinamontage.eye.Camera;
import retinamontage.eye.Eye;
import retinamontage.eye.FieldGeometry;
import retinamontage.eye.RetinaScale;
import retinamontage.eye.Ruler;
import retinamontage.io.image.Acquisition;
import retinamontage.io.image.SourceImage;
import retinamontage.mask.FieldMask;
import retinamontage.registration.PlacedField;
import retinamontage.registration.Registration;
import retinamontage.registration.SphereImage;
import retinamontage.surface.Point2;

/**
 * Measures ROIs on the curved retina, in millimetres.
 *
 * <pre>{@code
 * PointMapper mapper = PointMapper.read(Paths.get("results/registration.json"));
 * MeasureSettings settings =
 *     MeasureSettings.defaults().withOptics(Optics.defaults().withAxialLengthMm(25.1));
 * ResultsTable table = RetinaMeasurer.on(mapper, "montage", settings).measure(rois).table();
 * }</pre>
 */
public final class RetinaMeasurer {
  final String name;
  private final int width;
  private final int height;
  final Predicate<Point2> isImaged;
  final Ruler ruler;
  final RetinaScale scale;
  final String scaleNote;
  final Optional<RoiEvidence> evidence;

  private RetinaMeasurer(
      String name,
      int width,
      int height,
      Predicate<Point2> isImaged,
      Ruler ruler,
      RetinaScale scale,
      String scaleNote,
      Optional<RoiEvidence> evidence) {
    this.scaleNote = scaleNote;
    this.evidence = evidence;
    this.name = name;
    this.width = width;
    this.height = height;
    this.isImaged = isImaged;
    this.ruler = ruler;
    this.scale = scale;
  }

  /**
   * {@return a measurer for one field on its own, whose centre is taken for the retina's pole}
   *
   * @param image a 2-D image
   * @param settings what is known of its scale
   * @throws InputException if the image cannot be read, or is a montage
   */
  public static RetinaMeasurer on(ImageInput image, MeasureSettings settings) {
    SourceImage source = image.origin.image.get();
    if (PointMapper.isMontageName(source.name())) {
      throw new InputException(
          source.name()
              + " is named like a montage, and only its registration knows its projection. Give the"
              + " registration.json, and measure on \"montage\".");
    }
    CameraChoice choice =
        CameraChoice.of(source, FieldMask.find(source.picture()), settings.values.optics);
    FieldGeometry read = choice.geometry.requirePossible(source.name(), "");
    FieldGeometry geometry = overridden(read, settings);
    OptionalDouble lengthMm =
        settings.values.optics.axialLengthMm(Collections.singletonList(source));
    Eye eye = RetinaScale.eye(lengthMm);
    Acquisition header = source.acquisition();
    RetinaScale scale;
    Ruler ruler;
    if (settings.values.stereographic || read.centerPixelDegrees() != null) {
      scale =
          header.centrePixelAngleXDegrees().isPresent() && !settings.values.givesScale()
              ? RetinaScale.ofPixelAngles(source.name(), pixelDegrees(header), lengthMm)
              : RetinaScale.ofStereographic(source.name(), geometry, lengthMm);
      Point2 center = new Point2(geometry.width() - 1, geometry.height() - 1).times(0.5);
      ruler = Ruler.stereographic(eye, center, scale.centerPixelMm.times(1 / eye.radiusMm()));
    } else {
      scale = RetinaScale.ofCamera(source.name(), geometry, lengthMm);
      Camera nominal = geometry.nominalCamera(eye);
      // A field of view that overrides the pixel spacing leaves the pixels their shape.
      Camera camera =
          new Camera(
              nominal.kind(),
              nominal.center(),
              nominal.radiusPx(),
              read.pixelAspect(),
              0,
              nominal.lens(),
              1);
      ruler =
          new Ruler(radiusMm(eye, camera, scale), pixel -> eye.onRetina(camera.direction(pixel)));
    }
    return new RetinaMeasurer(
        source.name(),
        geometry.width(),
        geometry.height(),
        geometry::contains,
        ruler,
        scale,
        header.unusedCalibrationNote(source.name()).map(note -> " " + note).orElse("")
            + choice
                .note(source.name())
                .filter(note -> !settings.values.stereographic)
                .map(note -> " " + note)
                .orElse(""),
        Optional.empty());
  }

  /**
   * {@return a measurer for a registered image} All share one scale, so a lesion measures the same
   * on each.
   *
   * @param mapper the registration
   * @param name a field's name, or "montage"
   * @param settings a scale here describes the named field, or the montage's reference
   */
  public static RetinaMeasurer on(PointMapper mapper, String name, MeasureSettings settings) {
    if (settings.values.stereographic) {
      throw new InputException(
          "The stereographic option has no effect with a registration, which knows each image's"
              + " projection. Leave it out, or measure on the image alone.");
    }
    Registration registration = mapper.registration;
    SphereImage image = registration.image(name);
    List<PlacedField> shown =
        image instanceof PlacedField
            ? Collections.singletonList((PlacedField) image)
            : registration.fields();
    PlacedField known =
        settings.values.givesScale()
            ? shown.get(0)
            : Collections.min(
                registration.fields(),
                Comparator.comparing((PlacedField field) -> RetinaScale.basis(field.geometry()))
                    .thenComparing(field -> !field.geometry().isWideField()));
    Eye eye = registration.eye();
    RetinaScale scale =
        RetinaScale.ofCamera(
            known.name(), overridden(known.geometry(), settings), axialLengthMm(eye, settings));
    return new RetinaMeasurer(
        name,
        image.width(),
        image.height(),
        pixel ->
            shown.stream().anyMatch(field -> field.geometry().contains(image.mapTo(field, pixel))),
        new Ruler(
            radiusMm(eye, known.camera(), scale), pixel -> eye.onRetina(image.direction(pixel))),
        scale,
        "",
        Optional.of(new RoiEvidence(registration, image)));
  }

  /**
   * {@return one row for each ROI, in their order}
   *
   * @param rois lines, areas, angles or points, in pixels
   * @throws InputException if there is none, or one lies wholly off the image
   */
  public Measurements measure(List<? extends Roi> rois) {
    if (rois.isEmpty()) {
      throw new InputException(
          "There is no ROI to measure on " + name + ". Draw a line or an area.");
    }
    rois.forEach(roi -> FrameChecks.requireOn(roi, name, width, height));
    return new Measurements(this, rois);
  }

  /**
   * The camera gives the retina's shape, and the scale its size: a fitted field is too uncertain.
   */
  private static double radiusMm(Eye eye, Camera camera, RetinaScale scale) {
    return eye.radiusMm() * scale.centerPixelMm.x / camera.centerPixelMm(eye).x;
  }

  /** A registration does not record whether its 24 mm were stated, so they count as assumed. */
  private static OptionalDouble axialLengthMm(Eye registered, MeasureSettings settings) {
    OptionalDouble given = settings.values.optics.axialLengthMm(Collections.emptyList());
    return given.isPresent() || registered.axialLengthMm() == Eye.DEFAULT_AXIAL_LENGTH_MM
        ? given
        : OptionalDouble.of(registered.axialLengthMm());
  }

  private static FieldGeometry overridden(FieldGeometry known, MeasureSettings settings) {
    if (!settings.values.givesScale()) {
      return known;
    }
    OptionalDouble spacingMm = settings.values.pixelSpacingMm;
    return new FieldGeometry(
            known.width(),
            known.height(),
            known.outline(),
            settings.values.optics.fieldDegrees,
            spacingMm.isPresent()
                ? new Point2(1, known.pixelAspect()).times(spacingMm.getAsDouble())
                : null)
        .withCamera(known.kind(), null);
  }

  private static Point2 pixelDegrees(Acquisition header) {
    return new Point2(
        header.centrePixelAngleXDegrees().getAsDouble(),
        header.centrePixelAngleYDegrees().getAsDouble());
  }
}
