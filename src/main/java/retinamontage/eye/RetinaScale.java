package retinamontage.eye;

import static retinamontage.core.Units.UM_PER_MM;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import retinamontage.surface.Point2;

/** How large a field's centre pixel is on the retina, what that rests on, and how sure it is. */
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

  /** These end a table. */
  public static final List<String> LAST_COLUMNS =
      Collections.unmodifiableList(Arrays.asList("scale_uncertainty_percent", "field_of_view_at"));

  /** Twice the deviation of adults' 23.25 ± 1.14 mm (Yin et al., PLoS ONE 7(8), e43172, 2012). */
  private static final double LENGTH_UNCERTAINTY_PERCENT = 10;

  /** Scales that differ by this share give areas that differ by 2 %. */
  private static final double SAME_SIZE = 0.01;

  /** Nothing is seen through the pupil from further aside. */
  private static final double MAX_PUPIL_DEGREES = 170;

  public final String image;
  public final ScaleBasis basis;

  /** Only nominal, if the image {@link #isInPixels}. */
  public final Point2 centerPixelMm;

  /** Sentences on what speaks for another scale. */
  public final List<String> warnings;

  private final FieldGeometry field;
  private final OptionalDouble axialLengthMm;

  /** The number of images whose median the scale is. */
  private final int images;

  /** By which a second measure contradicts these lengths; 0 if none does. */
  private final double conflictPercent;

  private RetinaScale(
      String image,
      FieldGeometry field,
      OptionalDouble axialLengthMm,
      ScaleBasis basis,
      Point2 centerPixelMm,
      int images,
      List<String> warnings,
      double conflictPercent) {
    this.conflictPercent = conflictPercent;
    this.image = image;
    this.field = field;
    this.axialLengthMm = axialLengthMm;
    this.basis = basis;
    this.centerPixelMm = centerPixelMm;
    this.images = images;
    this.warnings = Collections.unmodifiableList(warnings);
  }

  /** By what the field states, if anything. */
  public static RetinaScale ofCamera(
      String image, FieldGeometry field, OptionalDouble axialLengthMm) {
    FieldGeometry own = field.inEyeOf(axialLengthMm);
    Point2 sizeMm = own.centerPixelMm(eye(axialLengthMm));
    return new RetinaScale(
        image, own, axialLengthMm, ScaleBasis.of(own), sizeMm, 1, Collections.emptyList(), 0);
  }

  public static Eye eye(OptionalDouble axialLengthMm) {
    return new Eye(axialLengthMm.orElse(Eye.DEFAULT_AXIAL_LENGTH_MM));
  }

  RetinaScale asMedian(double factor, int voters, List<String> objections) {
    return new RetinaScale(
        image, field, axialLengthMm, basis, centerPixelMm.times(factor), voters, objections, 0);
  }

  /**
   * This guess as the anatomy bears it out or replaces it. Flat tiles, and spots that would take an
   * impossible field of view, leave it as it is.
   *
   * @param factor the anatomy's lengths over this scale's
   */
  public RetinaScale checkedBy(AnatomyScale anatomy, double factor) {
    if (field.isFlat()
        || (!field.isWideField() && factor * field.fieldDegrees(eye()) > MAX_PUPIL_DEGREES)) {
      return this;
    }
    boolean isUsual =
        !field.isWideField() && 100 * Math.abs(1 / factor - 1) <= AnatomyScale.SAME_SCALE_PERCENT;
    if (isUsual) {
      return new RetinaScale(
          image, field, axialLengthMm, ScaleBasis.USUAL_FIELD, centerPixelMm, images, warnings, 0);
    }
    RetinaScale found =
        new RetinaScale(
            image,
            field,
            axialLengthMm,
            anatomy.basis,
            centerPixelMm.times(factor),
            1,
            warnings,
            0);
    if (anatomy.isMarked) {
      return found;
    }
    return anatomy.byDiscSize.isPresent()
        ? found.against(anatomy.byDiscSize.getAsDouble(), "the optic disc's size")
        : found.against(
            FieldOfView.towardsCommon(field.kind(), found.fieldDegrees()),
            "the nearest common field of view");
  }

  /**
   * This scale beside a second measure. If they differ by more than eyes do, a detection may be
   * wrong. Nothing tells which, so the uncertainty spans both.
   *
   * @param factor its lengths over these
   */
  private RetinaScale against(double factor, String measure) {
    if (Math.abs(Math.log(factor)) <= Math.log(AnatomyScale.MAX_EXCESS)) {
      return this;
    }
    double percent = 100 * Math.abs(factor - 1);
    List<String> all = new ArrayList<>(warnings);
    all.add(
        String.format(
            Locale.ROOT,
            "Warning: the scale is in doubt. It rests on %s, as detected, and by %s lengths would be %.0f %% %s. Give the field of view or the pixel spacing, or mark the fovea and the disc.",
            basis.assumption,
            measure,
            percent,
            factor > 1 ? "longer" : "shorter"));
    return new RetinaScale(image, field, axialLengthMm, basis, centerPixelMm, images, all, percent);
  }

  public Eye eye() {
    return eye(axialLengthMm);
  }

  /** Whether nothing gives a size on the retina. */
  public boolean isInPixels() {
    return basis == ScaleBasis.NONE;
  }

  /** Why there is no size, and what gives one. */
  public String missingSentence() {
    return field.isFlat()
        ? image
            + " is flat and states no pixel size, so it has no size on the retina. Give its pixel spacing."
        : image
            + " has no size on the retina: it states no scale, and neither the optic disc's size"
            + " nor its distance from the fovea is known. Give its field of view or its pixel"
            + " spacing, or mark the fovea and the disc.";
  }

  /**
   * A sentence if a wide-field image that states its scale would have another on its own.
   *
   * @param widthMm of its centre pixel, on this scale
   */
  public Optional<String> overrules(FittedView view, double widthMm) {
    RetinaScale own = ofCamera(view.name(), view.geometry(), axialLengthMm);
    return !own.field.isWideField()
            || !own.basis.isStated()
            || Math.abs(own.centerPixelMm.x / widthMm - 1) < SAME_SIZE
        ? Optional.empty()
        : Optional.of(
            String.format(
                Locale.ROOT,
                "Sizes are on the registration's scale, on which the centre pixel of %s is %.2f micrometres wide. On its own it would be %.2f, by %s.",
                view.name(),
                widthMm * UM_PER_MM,
                own.centerPixelMm.x * UM_PER_MM,
                own.source()));
  }

  /** As stated or as the anatomy implies; NaN where the scale needs none. */
  private double fieldDegrees() {
    if (basis == ScaleBasis.PIXEL_SPACING || basis == ScaleBasis.PIXEL_ANGLE) {
      return Double.NaN;
    }
    double factor = basis.isAnatomy() ? centerPixelMm.x / field.centerPixelMm(eye()).x : 1;
    return FieldOfView.widened(field.kind(), field.fieldDegrees(eye()), factor);
  }

  /** The spread of the anatomy in millimetres holds that of the eyes' lengths already. */
  public long uncertaintyPercent() {
    boolean lacksLength = !axialLengthMm.isPresent() && !basis.isAnatomy();
    return Math.round(
        Math.hypot(
            Math.hypot(basis.uncertaintyPercent, conflictPercent),
            lacksLength ? LENGTH_UNCERTAINTY_PERCENT : 0));
  }

  /** The cells under {@link #COLUMNS}. */
  public List<Object> cells() {
    List<String> assumed = new ArrayList<>();
    Collections.addAll(assumed, basis.assumption, axialLengthMm.isPresent() ? "" : "axial length");
    assumed.removeIf(String::isEmpty);
    return Arrays.asList(
        basis.label,
        image,
        centerPixelMm.x * UM_PER_MM,
        fieldDegrees(),
        eye().axialLengthMm,
        assumed.isEmpty() ? "nothing" : String.join(" and ", assumed));
  }

  /** The cells under {@link #LAST_COLUMNS}. */
  public List<Object> lastCells() {
    return Arrays.asList(
        (int) uncertaintyPercent(), Double.isNaN(fieldDegrees()) ? "" : field.kind().vertex());
  }

  private String source() {
    String angle =
        String.format(
            Locale.ROOT,
            "field of view of %.1f degrees at the %s",
            fieldDegrees(),
            field.kind().vertex());
    switch (basis) {
      case STATED_FIELD:
        return "a stated " + angle;
      case USUAL_FIELD:
        return "the usual " + angle + ", which the anatomy bears out,";
      case MAKERS_FIELD:
        return "the maker's " + angle + ", which the frame may fall short of,";
      case FOVEA_TO_DISC:
      case DISC_SIZE:
        return basis.assumption
            + ", which implies a "
            + angle
            + (ScaleBasis.of(field) == ScaleBasis.MAKERS_FIELD
                ? " (the stated 200 are taken for the maker's figure, which is the device's reach and not this frame's),"
                : ",");
      default:
        return "the " + basis.label;
    }
  }

  /** What it rests on, in a few words. */
  public String briefSource() {
    return (basis.isStated() ? "stated " : "assumed: ") + basis.label;
  }

  private String length() {
    String length = String.format(Locale.ROOT, "axial length of %.2f mm", eye().axialLengthMm);
    if (basis != ScaleBasis.PIXEL_SPACING) {
      return (axialLengthMm.isPresent() ? " and a stated " : " and an assumed ") + length;
    }
    if (!axialLengthMm.isPresent()) {
      return " as it stands";
    }
    return field.spacingLengthMm().isPresent()
        ? ", corrected for a stated " + length
        : " as it stands, with the curvature of a stated " + length;
  }

  public String sentence() {
    return String.format(
        Locale.ROOT,
        "The centre pixel of %s is %.2f micrometres wide, by %s%s%s. Lengths are uncertain by about %d %%%s.",
        image,
        centerPixelMm.x * UM_PER_MM,
        source(),
        length(),
        images > 1 ? ", as the median of " + images + " images" : "",
        uncertaintyPercent(),
        axialLengthMm.isPresent() ? "" : " in an adult, and come out too long in a small child");
  }
}
