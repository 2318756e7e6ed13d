package retinamontage.eye;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import retinamontage.core.InputException;
import retinamontage.surface.Point2;

/**
 * Decides the scale: how large a field's centre pixel is on the retina, and what that rests on. The
 * user's values override a header's, and a header's the defaults. A pixel spacing gives the size;
 * without one, the field of view and the axial length do.
 */
public final class RetinaScale {
  public static final List<String> COLUMNS =
      Collections.unmodifiableList(
          Arrays.asList(
              "scale_from",
              "scale_image",
              "center_pixel_um",
              "field_of_view_deg",
              "axial_length_mm",
              "assumed"));

  /** The commonest fundus cameras. */
  private static final double DEFAULT_ROUND_FIELD_DEGREES = 45;

  /** The commonest setting of scanning ophthalmoscopes, across the width. */
  private static final double DEFAULT_RECTANGULAR_FIELD_DEGREES = 30;

  /** Across the frame of an Optos export, whose 3900 pixels span 0.086 degrees at the centre. */
  private static final double DEFAULT_WIDE_FIELD_DEGREES = 220;

  /**
   * Places flat tiles of unknown scale on the sphere, where they then bend too little to matter.
   */
  private static final double NOMINAL_FLAT_PIXEL_DEGREES = 0.001;

  /** From adaptive optics to ultra-widefield cameras. */
  private static final double MIN_FIELD_DEGREES = 0.5;

  private static final double MAX_FIELD_DEGREES = 200;

  /** From a mouse's eye to a horse's. */
  private static final double MIN_AXIAL_LENGTH_MM = 2;

  private static final double MAX_AXIAL_LENGTH_MM = 50;

  private static final double UM_PER_MM = 1000;

  /** What a scale can rest on, the most reliable first. */
  public enum Basis {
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
  public final Point2 centerPixelMm;
  private final double fieldDegrees;
  private final OptionalDouble axialLengthMm;

  private RetinaScale(
      String image,
      Basis basis,
      Point2 centerPixelMm,
      double fieldDegrees,
      OptionalDouble axialLengthMm) {
    this.image = image;
    this.basis = basis;
    this.centerPixelMm = centerPixelMm;
    this.fieldDegrees = fieldDegrees;
    this.axialLengthMm = axialLengthMm;
  }

  /**
   * A field of view that is known already, else the stated one, checked and named as {@code what}.
   */
  public static OptionalDouble statedFieldDegrees(
      OptionalDouble known, OptionalDouble stated, String what) {
    return known.isPresent() || !stated.isPresent()
        ? known
        : checked(stated.getAsDouble(), MIN_FIELD_DEGREES, MAX_FIELD_DEGREES, what, "degrees");
  }

  /** The same for an axial length. */
  public static OptionalDouble statedLengthMm(
      OptionalDouble known, OptionalDouble stated, String what) {
    return known.isPresent() || !stated.isPresent()
        ? known
        : checked(stated.getAsDouble(), MIN_AXIAL_LENGTH_MM, MAX_AXIAL_LENGTH_MM, what, "mm");
  }

  private static OptionalDouble checked(
      double value, double min, double max, String what, String unit) {
    if (!(value >= min && value <= max)) {
      throw new InputException(
          String.format(
              Locale.ROOT,
              "The %s is %s. Give a value from %.1f to %.0f %s.",
              what,
              value,
              min,
              max,
              unit));
    }
    return OptionalDouble.of(value);
  }

  public static Basis basis(FieldGeometry field) {
    if (field.centerPixelDegrees() != null) {
      return Basis.PIXEL_ANGLE;
    }
    if (field.pixelSizeMm() != null) {
      return Basis.PIXEL_SPACING;
    }
    return field.statedFieldDegrees().isPresent() ? Basis.STATED_FIELD : Basis.ASSUMED_FIELD;
  }

  /** The field of view as stated, else as the pixel size implies, else the default. */
  static double fieldDegrees(FieldGeometry field, Eye eye) {
    if (field.statedFieldDegrees().isPresent()) {
      return field.statedFieldDegrees().getAsDouble();
    }
    if (field.isWideField()) {
      return wideFieldDegrees(field, eye);
    }
    Point2 spacingMm = field.pixelSizeMm();
    if (spacingMm != null) {
      double arcMm = field.outline().halfWidthPx() * spacingMm.x;
      // A calibration that spans more than half the eye is not one on the retina.
      if (arcMm < Math.PI / 2 * eye.radiusMm()) {
        return 2 * Math.toDegrees(eye.fieldAngleRadians(arcMm));
      }
    }
    if (field.isFlat()) {
      return 2 * field.outline().halfWidthPx() * NOMINAL_FLAT_PIXEL_DEGREES;
    }
    return field.kind() == CameraKind.FUNDUS
        ? DEFAULT_ROUND_FIELD_DEGREES
        : DEFAULT_RECTANGULAR_FIELD_DEGREES;
  }

  /** The angle at the eye's centre that the width of a stereographic image spans. */
  private static double wideFieldDegrees(FieldGeometry field, Eye eye) {
    Point2 degrees = field.centerPixelDegrees();
    Point2 sizeMm = field.pixelSizeMm();
    double radians;
    if (degrees != null) {
      radians = Math.toRadians(degrees.x);
    } else if (sizeMm != null) {
      radians = sizeMm.x / eye.radiusMm();
    } else {
      return DEFAULT_WIDE_FIELD_DEGREES;
    }
    return 4 * Math.toDegrees(Math.atan(radians * field.outline().halfWidthPx() / 2));
  }

  /** By the pixel spacing where it is known, else by the stated or the default field of view. */
  public static Point2 centerPixelMm(FieldGeometry field, Eye eye) {
    Point2 spacingMm = field.pixelSizeMm();
    return spacingMm != null ? spacingMm : field.nominalCamera(eye).centerPixelMm(eye);
  }

  public static RetinaScale ofCamera(
      String image, FieldGeometry field, OptionalDouble axialLengthMm) {
    Eye eye = eye(axialLengthMm);
    double degrees =
        field.pixelSizeMm() != null || field.centerPixelDegrees() != null
            ? Double.NaN
            : fieldDegrees(field, eye);
    return new RetinaScale(image, basis(field), centerPixelMm(field, eye), degrees, axialLengthMm);
  }

  /** By the angles that a stereographic image's centre pixel spans at the eye's centre. */
  public static RetinaScale ofPixelAngles(
      String image, Point2 degrees, OptionalDouble axialLengthMm) {
    Point2 sizeMm = degrees.times(Math.toRadians(1) * eye(axialLengthMm).radiusMm());
    return new RetinaScale(image, Basis.PIXEL_ANGLE, sizeMm, Double.NaN, axialLengthMm);
  }

  /** For a stereographic image, whose field of view is an angle at the eye's centre. */
  public static RetinaScale ofStereographic(
      String image, FieldGeometry geometry, OptionalDouble axialLengthMm) {
    if (geometry.pixelSizeMm() != null) {
      return ofCamera(image, geometry, axialLengthMm);
    }
    if (!geometry.statedFieldDegrees().isPresent()) {
      throw new InputException(
          image
              + " does not state how large its projection is. Give its pixel spacing or its field of view.");
    }
    double degrees = geometry.statedFieldDegrees().getAsDouble();
    double rimMm = eye(axialLengthMm).axialLengthMm() * Math.tan(Math.toRadians(degrees) / 4);
    double sizeMm = rimMm / geometry.outline().halfWidthPx();
    return new RetinaScale(
        image, Basis.STATED_FIELD, new Point2(sizeMm, sizeMm), degrees, axialLengthMm);
  }

  public static Eye eye(OptionalDouble axialLengthMm) {
    return new Eye(axialLengthMm.orElse(Eye.DEFAULT_AXIAL_LENGTH_MM));
  }

  /** The cells under {@link #COLUMNS}. */
  public List<Object> cells() {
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

  public String sentence() {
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
        "The centre pixel of %s is %.2f micrometres wide, by %s and %s axial length of %.2f mm.",
        image,
        centerPixelMm.x * UM_PER_MM,
        source,
        axialLengthMm.isPresent() ? "a stated" : "an assumed",
        eye(axialLengthMm).axialLengthMm());
  }
}
