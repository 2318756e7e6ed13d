package retinamontage.eye;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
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

  /** Focus and the camera's distance change one camera's scale by less than this factor. */
  private static final double SAME_SCALE = 1.1;

  /** Scales that differ by this share give areas that differ by 2 %. */
  private static final double SAME_SIZE = 0.01;

  /** The fovea lies a fifth of the axial length from the disc, within this factor either way. */
  private static final double FOVEA_TO_DISC_SHARE = 0.2;

  private static final double FOVEA_TO_DISC_SPREAD = 1.33;

  /** Biometers agree more closely, so lengths that differ by more are not of one visit. */
  private static final double SAME_LENGTH_MM = 0.2;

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

  public final String image;
  public final Basis basis;
  public final Point2 centerPixelMm;

  /** Whether the size is only nominal, as that of flat tiles that state none. */
  public final boolean isInPixels;

  private final double fieldDegrees;
  private final OptionalDouble axialLengthMm;

  /** The number of images whose median the scale is. */
  private final int images;

  /** Sentences on images that state another scale. */
  public final List<String> warnings;

  private RetinaScale(
      String image,
      Basis basis,
      Point2 centerPixelMm,
      double fieldDegrees,
      OptionalDouble axialLengthMm,
      boolean isInPixels) {
    this.isInPixels = isInPixels;
    this.image = image;
    this.basis = basis;
    this.centerPixelMm = centerPixelMm;
    this.fieldDegrees = fieldDegrees;
    this.axialLengthMm = axialLengthMm;
    images = 1;
    warnings = Collections.emptyList();
  }

  private RetinaScale(RetinaScale own, double factor, int images, List<String> warnings) {
    image = own.image;
    isInPixels = own.isInPixels;
    basis = own.basis;
    centerPixelMm = own.centerPixelMm.times(factor);
    fieldDegrees = own.fieldDegrees;
    axialLengthMm = own.axialLengthMm;
    this.images = images;
    this.warnings = Collections.unmodifiableList(warnings);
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
    return new RetinaScale(
        image, basis(field), centerPixelMm(field, eye), degrees, axialLengthMm, field.isInPixels());
  }

  /**
   * One scale for registered images, whatever their order. The fit says how large their pixels are
   * against each other, so each image's own scale is a vote on that of all. The median counts, of
   * the images with the most reliable basis.
   *
   * @param views the first of them that votes is the one whose centre pixel the result describes
   */
  public static RetinaScale ofEye(List<? extends FittedView> views, OptionalDouble axialLengthMm) {
    Eye eye = eye(axialLengthMm);
    ToDoubleFunction<FittedView> vote =
        view ->
            Math.log(centerPixelMm(view.geometry(), eye).x / view.camera().centerPixelMm(eye).x);
    List<FittedView> voters = new ArrayList<>(views);
    int best = voters.stream().mapToInt(view -> rank(view.geometry())).min().orElse(0);
    voters.removeIf(view -> rank(view.geometry()) > best);
    if (basis(voters.get(0).geometry()) == Basis.ASSUMED_FIELD) {
      // The default field of view suits the widest views; narrower ones are from other cameras.
      double widest = voters.stream().mapToDouble(vote).min().orElse(0);
      voters.removeIf(view -> vote.applyAsDouble(view) > widest + 2 * Math.log(SAME_SCALE));
    }
    double median = median(voters.stream().mapToDouble(vote));
    List<String> warnings = new ArrayList<>();
    for (FittedView view : views) {
      double fittedMm = view.camera().centerPixelMm(eye).x * Math.exp(median);
      disagreement(view, eye, fittedMm).ifPresent(warnings::add);
    }
    FittedView first = voters.get(0);
    return new RetinaScale(
        ofCamera(first.name(), first.geometry(), axialLengthMm),
        Math.exp(median - vote.applyAsDouble(first)),
        voters.size(),
        warnings);
  }

  /**
   * Lower is more reliable. A wide-field image's scale also sets how far round the eye it reaches,
   * so it leads those that are stated, and those that are assumed. Photographs keep closer to their
   * default field than scans do.
   */
  private static int rank(FieldGeometry field) {
    if (field.isInPixels()) {
      return Integer.MAX_VALUE;
    }
    if (!field.statesScale()) {
      return field.isWideField() ? 2 : field.kind() == CameraKind.FUNDUS ? 3 : 4;
    }
    return (basis(field) == Basis.STATED_FIELD ? 1 : 0) - (field.isWideField() ? 2 : 0);
  }

  /** Whether one field's own scale is as reliable as another's. */
  public static boolean isAsReliable(FieldGeometry field, FieldGeometry other) {
    return rank(field) <= rank(other);
  }

  private static Optional<String> disagreement(FittedView view, Eye eye, double widthMm) {
    FieldGeometry field = view.geometry();
    Map<Basis, Double> stated = new EnumMap<>(Basis.class);
    if (field.statedFieldDegrees().isPresent()) {
      stated.put(Basis.STATED_FIELD, field.nominalCamera(eye).centerPixelMm(eye).x);
    }
    stated.put(basis(field), centerPixelMm(field, eye).x);
    stated.remove(Basis.ASSUMED_FIELD);
    // Two images that differ by the whole factor each lie half as far from their median.
    return stated.entrySet().stream()
        .filter(
            each ->
                Math.abs(Math.log(each.getValue() / widthMm))
                    > Math.log(SAME_SCALE) / (each.getKey() == basis(field) ? 2 : 1))
        .findFirst()
        .map(
            each ->
                String.format(
                    Locale.ROOT,
                    "Warning: the stated scales disagree. The centre pixel of %s is %.2f micrometres wide by its %s, and %.2f by the scale in use.",
                    view.name(),
                    each.getValue() * UM_PER_MM,
                    each.getKey().label,
                    widthMm * UM_PER_MM));
  }

  /**
   * A sentence if this scale puts the fovea at a distance from the disc that no human eye has. It
   * names a better guess for a wide-field image, but does not take it: the two spots are not found
   * on every image of an eye, whose sizes would then disagree.
   */
  public Optional<String> anatomyWarning(double foveaToDiscMm, boolean isWideField) {
    double excess = foveaToDiscMm / eye(axialLengthMm).axialLengthMm() / FOVEA_TO_DISC_SHARE;
    if (!(Math.abs(Math.log(excess)) > Math.log(FOVEA_TO_DISC_SPREAD))) {
      return Optional.empty();
    }
    double degrees =
        4 * Math.toDegrees(Math.atan(Math.tan(Math.toRadians(fieldDegrees) / 4) / excess));
    String remedy =
        isWideField && basis == Basis.ASSUMED_FIELD && CameraKind.WIDE_FIELD.canSpan(degrees)
            ? String.format(
                Locale.ROOT,
                " If they are right, a field of view of about %.0f degrees is a better guess for %s. Give that, to the registration if there is one.",
                degrees,
                image)
            : "";
    return Optional.of(
        String.format(
            Locale.ROOT,
            "Warning: on this scale the fovea lies %.1f mm from the optic disc, where about 4.8 mm is usual in a human eye. %s",
            foveaToDiscMm,
            remedy.isEmpty()
                ? "Check the two spots, and the field of view or the pixel spacing."
                : "Check the two spots." + remedy));
  }

  /**
   * A sentence if a wide-field image, or one that states no scale, would have another on its own.
   *
   * @param widthMm of its centre pixel, on this scale
   */
  public Optional<String> overrules(FittedView view, double widthMm) {
    FieldGeometry field = view.geometry();
    Eye eye = eye(axialLengthMm);
    double ownMm = centerPixelMm(field, eye).x;
    boolean isComparable = field.isWideField() || !(field.statesScale() || field.isInPixels());
    return !isComparable || Math.abs(ownMm / widthMm - 1) < SAME_SIZE
        ? Optional.empty()
        : Optional.of(
            String.format(
                Locale.ROOT,
                "Sizes are on the registration's scale, on which the centre pixel of %s is %.2f micrometres wide. On its own it would be %.2f, by %s.",
                view.name(),
                widthMm * UM_PER_MM,
                ownMm * UM_PER_MM,
                ofCamera(view.name(), field, axialLengthMm).source()));
  }

  /** The median of the axial lengths that the headers state, if any does. */
  public static OptionalDouble medianLengthMm(double[] statedMm) {
    return statedMm.length == 0
        ? OptionalDouble.empty()
        : OptionalDouble.of(median(Arrays.stream(statedMm)));
  }

  /** A sentence if those lengths cannot all be right. */
  public static Optional<String> lengthWarning(double[] statedMm) {
    DoubleSummaryStatistics range = Arrays.stream(statedMm).summaryStatistics();
    return range.getMax() - range.getMin() > SAME_LENGTH_MM
        ? Optional.of(
            String.format(
                Locale.ROOT,
                "Warning: the headers state axial lengths from %.2f to %.2f mm. Their median is used.",
                range.getMin(),
                range.getMax()))
        : Optional.empty();
  }

  private static double median(DoubleStream values) {
    double[] sorted = values.sorted().toArray();
    return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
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

  private String source() {
    return Double.isNaN(fieldDegrees)
        ? "the " + basis.label
        : String.format(
            Locale.ROOT,
            "%s field of view of %.1f degrees",
            basis == Basis.ASSUMED_FIELD ? "an assumed" : "a stated",
            fieldDegrees);
  }

  public String sentence() {
    return String.format(
        Locale.ROOT,
        "The centre pixel of %s is %.2f micrometres wide, by %s and %s axial length of %.2f mm%s.",
        image,
        centerPixelMm.x * UM_PER_MM,
        source(),
        axialLengthMm.isPresent() ? "a stated" : "an assumed",
        eye(axialLengthMm).axialLengthMm(),
        images > 1 ? ", as the median of " + images + " images" : "");
  }
}
