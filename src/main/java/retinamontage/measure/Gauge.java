package retinamontage.measure;

import ij.gui.Roi;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import retinamontage.core.Finding;
import retinamontage.core.InputException;
import retinamontage.eye.EtdrsGrid;
import retinamontage.eye.FieldGeometry;
import retinamontage.eye.RetinaScale;
import retinamontage.eye.Ruler;
import retinamontage.field.FrameFinder;
import retinamontage.field.StatedOptics;
import retinamontage.option.Options;
import retinamontage.option.Settings;
import retinamontage.registration.EyeFrame;
import retinamontage.registration.PlacedField;
import retinamontage.registration.Registration;
import retinamontage.registration.SphereImage;
import retinamontage.surface.Point2;

/** What it takes to measure on one image: its ruler, its scale and its anatomy. */
public final class Gauge {
  /** A scale that is off by this share changes areas 90 degrees out by twice as much. */
  private static final double SAME_REACH = 0.01;

  final String name;
  final SphereImage image;
  final Ruler ruler;
  final RetinaScale scale;
  final EyeFrame frame;
  final AnatomyColumns anatomy;

  /** Absent for a field on its own. */
  final Optional<RoiEvidence> evidence;

  /** What the scale and the frame rest on. */
  final List<Finding> findings = new ArrayList<>();

  private final List<PlacedField> shown;

  Gauge(
      SphereImage image,
      List<PlacedField> shown,
      EyeFrame fitted,
      RetinaScale scale,
      Optional<RoiEvidence> evidence,
      List<Finding> further) {
    if (scale.isInPixels()) {
      throw new InputException(scale.missingSentence());
    }
    frame = fitted.on(scale);
    name = image.name();
    this.image = image;
    this.shown = shown;
    ruler = frame.ruler(image, scale);
    anatomy = new AnatomyColumns(ruler, frame.axes);
    this.scale = scale;
    this.evidence = evidence;
    findings.add(Finding.notice("scale", scale.sentence()));
    frame.notes(scale).forEach(note -> findings.add(Finding.notice("frame", note)));
    if (!evidence.isPresent()) {
      frame
          .axes
          .doubt()
          .ifPresent(doubt -> findings.add(Finding.doubt("side", "Warning: " + doubt, name)));
    }
    findings.addAll(further);
  }

  /** For a field or the montage. A scale in the settings describes that field, or the reference. */
  public static Gauge on(Registration registration, String name, Settings settings) {
    if (settings.has(Options.STEREOGRAPHIC) || settings.has(Options.CAMERA)) {
      throw InputException.format(
          "The %s option has no effect with a registration, which knows each image's projection. Leave it out, or measure on the image alone.",
          settings.has(Options.STEREOGRAPHIC) ? "stereographic" : "camera");
    }
    SphereImage image = registration.image(name);
    List<PlacedField> shown =
        image instanceof PlacedField
            ? Collections.singletonList((PlacedField) image)
            : registration.fields();
    EyeFrame frame = new FrameFinder(registration).finish(frameOf(registration), settings, name);
    OptionalDouble lengthMm = frame.lengthMm(settings.findNumber(Options.AXIAL_LENGTH));
    RetinaScale scale;
    List<Finding> further = new ArrayList<>();
    if (new StatedOptics(settings).givesScale()) {
      FieldGeometry stated =
          shown
              .get(0)
              .geometry()
              .withScale(
                  settings.findNumber(Options.FIELD_OF_VIEW),
                  settings.findNumber(Options.PIXEL_SPACING));
      scale = frame.checked(RetinaScale.ofCamera(shown.get(0).name(), stated, lengthMm));
      if (frame.statesScale() && shown.stream().anyMatch(field -> field.geometry().isWideField())) {
        requireSameReach(frame, image, scale, lengthMm);
      }
    } else {
      scale = frame.scale(lengthMm);
      if (image instanceof PlacedField && !scale.isInPixels()) {
        frame
            .ownScaleNote((PlacedField) image, scale)
            .ifPresent(note -> further.add(Finding.notice("scale", note, name)));
      }
    }
    RoiEvidence evidence = new RoiEvidence(registration.withEyeFrame(frame), image);
    return new Gauge(image, shown, frame, scale, Optional.of(evidence), further);
  }

  static EyeFrame frameOf(Registration registration) {
    return registration
        .eyeFrame()
        .orElseGet(() -> EyeFrame.ofReference(registration.eye(), registration.fields()));
  }

  /**
   * A wide-field image's scale also sets how far round the eye it reaches, and the fit has fixed
   * that. Another scale would be right at the centre alone.
   */
  private static void requireSameReach(
      EyeFrame frame, SphereImage image, RetinaScale given, OptionalDouble lengthMm) {
    double radiusMm = frame.ruler(image, given).radiusMm;
    if (DoubleStream.of(
            RetinaScale.eye(lengthMm).radiusMm(),
            frame.ruler(image, frame.scale(lengthMm)).radiusMm)
        .noneMatch(fittedMm -> Math.abs(radiusMm / fittedMm - 1) < SAME_REACH)) {
      throw InputException.format(
          "%s was registered on another scale, which also set the shape of its wide-field periphery."
              + " Register again with this field of view or pixel spacing, or leave it out.",
          image.name());
    }
  }

  boolean isImaged(Point2 pixel) {
    return shown.stream()
        .anyMatch(
            field -> field.geometry().contains(field == image ? pixel : image.mapTo(field, pixel)));
  }

  /**
   * The sectors of the ETDRS grid that reach into the image, as named polygons.
   *
   * @throws InputException if the fovea is not known, or lies too far off the image
   */
  public List<Roi> grid() {
    EtdrsGrid grid =
        anatomy.grid.orElseThrow(
            () ->
                InputException.format(
                    "The ETDRS grid needs the fovea, which was not found for %s. Mark it, or give its pixel.",
                    name));
    List<Roi> sectors = anatomy.sectors(grid, image.width(), image.height());
    if (sectors.isEmpty()) {
      throw InputException.format(
          "The ETDRS grid lies off %s. Draw it on an image that shows the macula.", name);
    }
    return sectors;
  }
}
