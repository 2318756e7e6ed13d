package retinamontage.workflow;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import retinamontage.core.InputException;
import retinamontage.eye.Eye;
import retinamontage.eye.FieldGeometry;
import retinamontage.surface.Point2;

/** How large one field's centre pixel is on the retina, and what that rests on. */
final class RetinaScale {
  static final List<String> COLUMNS =
      Arrays.asList(
          "scale_from",
          "scale_image",
          "center_pixel_um",
          "field_of_view_deg",
          "axial_length_mm",
          "assumed");

  private static final double UM_PER_MM = 1000;

  /** What a scale can rest on. */
  private enum Basis {
    PIXEL_SPACING("pixel spacing"),
    PIXEL_ANGLE("centre pixel angle"),
    STATED_FIELD("field of view"),
    ASSUMED_FIELD("field of view");

    final String label;

    Basis(String label) {
      this.label = label;
    }
  }

  private final String image;
  private final Basis basis;
  private final Point2 centerPixelMm;
  private final double fieldDegrees;
  private final OptionalDouble axialLengthMm;
  private final String remark;

  private RetinaScale(
      String image,
      Basis basis,
      Point2 centerPixelMm,
      double fieldDegrees,
      OptionalDouble axialLengthMm) {
    this(image, basis, centerPixelMm, fieldDegrees, axialLengthMm, "");
  }

  private RetinaScale(
      String image,
      Basis basis,
      Point2 centerPixelMm,
      double fieldDegrees,
      OptionalDouble axialLengthMm,
      String remark) {
    this.remark = remark;
    this.image = image;
    this.basis = basis;
    this.centerPixelMm = centerPixelMm;
    this.fieldDegrees = fieldDegrees;
    this.axialLengthMm = axialLengthMm;
  }

  /** By the pixel spacing where it is known, else by the stated or the usual field of view. */
  static RetinaScale ofCamera(String image, FieldGeometry geometry, OptionalDouble axialLengthMm) {
    Point2 spacingMm = geometry.pixelSizeMm();
    if (spacingMm != null) {
      return new RetinaScale(image, Basis.PIXEL_SPACING, spacingMm, Double.NaN, axialLengthMm);
    }
    Eye eye = eye(axialLengthMm);
    return new RetinaScale(
        image,
        geometry.statedFieldDegrees().isPresent() ? Basis.STATED_FIELD : Basis.ASSUMED_FIELD,
        geometry.nominalCamera(eye).centerPixelMm(eye),
        geometry.fieldDegrees(eye),
        axialLengthMm);
  }

  /** By the angles that a stereographic image's centre pixel spans at the eye's centre. */
  static RetinaScale ofPixelAngles(String image, Point2 degrees, OptionalDouble axialLengthMm) {
    Point2 sizeMm = degrees.times(Math.toRadians(1) * eye(axialLengthMm).radiusMm());
    return new RetinaScale(image, Basis.PIXEL_ANGLE, sizeMm, Double.NaN, axialLengthMm);
  }

  /** For a stereographic image, whose field of view is an angle at the eye's centre. */
  static RetinaScale ofStereographic(
      String image, FieldGeometry geometry, OptionalDouble axialLengthMm) {
    if (geometry.pixelSizeMm() != null) {
      return ofCamera(image, geometry, axialLengthMm);
    }
    if (!geometry.statedFieldDegrees().isPresent()) {
      throw new InputException(
          image
              + " does not say how large its projection is. Give its pixel spacing or its field of view.");
    }
    double degrees = geometry.statedFieldDegrees().getAsDouble();
    double rimMm = eye(axialLengthMm).axialLengthMm() * Math.tan(Math.toRadians(degrees) / 4);
    double sizeMm = rimMm / geometry.outline().halfWidthPx();
    return new RetinaScale(
        image, Basis.STATED_FIELD, new Point2(sizeMm, sizeMm), degrees, axialLengthMm);
  }

  static Eye eye(OptionalDouble axialLengthMm) {
    return new Eye(axialLengthMm.orElse(Eye.DEFAULT_AXIAL_LENGTH_MM));
  }

  /** The same scale, whose {@link #sentence} is followed by another. */
  RetinaScale withRemark(String sentence) {
    return new RetinaScale(
        image, basis, centerPixelMm, fieldDegrees, axialLengthMm, " " + sentence);
  }

  Point2 centerPixelMm() {
    return centerPixelMm;
  }

  /** The cells under {@link #COLUMNS}. */
  List<Object> cells() {
    List<String> assumed = new ArrayList<>();
    if (basis == Basis.ASSUMED_FIELD) {
      assumed.add("field of view");
    }
    if (!axialLengthMm.isPresent()) {
      assumed.add("axial length");
    }
    return Arrays.asList(
        basis.label,
        image,
        centerPixelMm.x * UM_PER_MM,
        fieldDegrees,
        eye(axialLengthMm).axialLengthMm(),
        assumed.isEmpty() ? "nothing" : String.join(" and ", assumed));
  }

  String sentence() {
    String source =
        Double.isNaN(fieldDegrees)
            ? "the " + basis.label
            : String.format(
                Locale.ROOT,
                "%s field of view of %.1f degrees",
                basis == Basis.ASSUMED_FIELD ? "an assumed" : "a stated",
                fieldDegrees);
    return String.format(
        Locale.ROOT,
        "The centre pixel of %s is %.2f micrometres wide, by %s and %s axial length of %.2f mm.%s",
        image,
        centerPixelMm.x * UM_PER_MM,
        source,
        axialLengthMm.isPresent() ? "a stated" : "an assumed",
        eye(axialLengthMm).axialLengthMm(),
        remark);
  }
}
