package retinamontage.alignment;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import retinamontage.eye.CameraKind;
import retinamontage.eye.FieldGeometry;
import retinamontage.eye.FieldOutline;
import retinamontage.eye.WorkingSize;
import retinamontage.registration.Correspondence;
import retinamontage.registration.LocalCorrection;
import retinamontage.registration.MontageMatch;
import retinamontage.registration.PairMatch;
import retinamontage.registration.PlacedField;
import retinamontage.registration.Registration;

/**
 * Asks a finished fit whether cameras that were guessed from the look of their images are right.
 * Wide-field images that look in different directions bend against each other as no two ordinary
 * ones do, so the model is fitted again with the other camera, and the residuals are compared.
 */
public final class CameraCheck {
  /** The right model leaves less than this, in thousandths of the image's width. */
  private static final double MAX_RESIDUAL = 1.2;

  /** Another camera must divide the residual by this. */
  private static final double MIN_GAIN = 2;

  /** No ordinary camera that is left unnamed looks further aside. */
  private static final double MAX_ORDINARY_RIM_RADIANS = Math.toRadians(50);

  /** Fewer pairs, such as a handful of clicks, fit either camera. */
  private static final int MIN_PAIRS = 30;

  private final Registration registration;
  private final List<Link> links = new ArrayList<>();

  private CameraCheck(MontageMatch match) {
    registration = match.registration();
    List<PlacedField> fields = registration.fields();
    for (PairMatch pair : match.links()) {
      List<PlacedField> two = pair.registration().fields();
      double errorPx = WorkingSize.grid(two.get(0).geometry(), 1).stepPx();
      List<TiePoint> ties =
          pair.correspondences().stream()
              .filter(Correspondence::agrees)
              .map(row -> new TiePoint(0, row.a().pixel(), 1, row.b().pixel(), errorPx))
              .collect(Collectors.toList());
      links.add(
          new Link(
              fields.indexOf(registration.field(two.get(0).name())),
              fields.indexOf(registration.field(two.get(1).name())),
              ties,
              ties.size()));
    }
  }

  /**
   * Those of the guessed fields that are wide-field images and were not taken for it, or the
   * reverse.
   */
  public static Set<String> misjudged(MontageMatch match, Set<String> guessed) {
    CameraCheck check = new CameraCheck(match);
    return check.hasEnoughPairs() ? check.among(guessed) : Collections.emptySet();
  }

  /** Whether the fit is clearly worse with the other camera for the named fields. */
  public static boolean confirms(MontageMatch match, Set<String> names) {
    CameraCheck check = new CameraCheck(match);
    return check.hasEnoughPairs()
        && check.residualWithOther(names) > MIN_GAIN * check.residual(check.registration.fields());
  }

  private boolean hasEnoughPairs() {
    return links.stream().allMatch(link -> link.ties.size() >= 3)
        && links.stream().mapToInt(link -> link.ties.size()).sum() >= MIN_PAIRS;
  }

  private Set<String> among(Set<String> guessed) {
    List<PlacedField> fields = registration.fields();
    boolean anyWide = fields.stream().anyMatch(field -> field.geometry().isWideField());
    Set<String> toOrdinary = named(guessed, field -> field.geometry().isWideField());
    Set<String> toWide =
        named(
            guessed,
            field ->
                !field.geometry().isWideField()
                    && (!anyWide || field.camera().rimRadians() > MAX_ORDINARY_RIM_RADIANS));
    // An ordinary field as wide as a wide-field image is impossible, however well it fits.
    double now = anyWide && !toWide.isEmpty() ? Double.POSITIVE_INFINITY : residual(fields);
    if (now < MAX_RESIDUAL) {
      return Collections.emptySet();
    }
    double asWide = residualWithOther(toWide);
    double asOrdinary = residualWithOther(toOrdinary);
    // Views in one direction fit either camera; then a circular outline speaks for an ordinary one.
    boolean circular = !named(toWide, field -> field.geometry().isRound()).isEmpty();
    boolean wide = circular ? MIN_GAIN * asWide < asOrdinary : asWide < MIN_GAIN * asOrdinary;
    if (MIN_GAIN * (wide ? asWide : asOrdinary) >= now) {
      return Collections.emptySet();
    }
    return wide ? toWide : toOrdinary;
  }

  private Set<String> named(Set<String> names, Predicate<PlacedField> test) {
    return registration.fields().stream()
        .filter(test)
        .map(PlacedField::name)
        .filter(names::contains)
        .collect(Collectors.toSet());
  }

  /** The residual if the named fields had the other camera; infinite if there is no such fit. */
  private double residualWithOther(Set<String> names) {
    if (names.isEmpty()) {
      return Double.POSITIVE_INFINITY;
    }
    List<PlacedField> unplaced = new ArrayList<>();
    for (PlacedField field : registration.fields()) {
      FieldGeometry geometry =
          names.contains(field.name()) ? other(field.geometry()) : field.geometry();
      unplaced.add(
          new PreparedField(field.name(), geometry, Collections.emptyList(), null)
              .unplaced(registration.eye()));
    }
    try {
      return residual(new Layout(unplaced, links, registration.eye()).placed);
    } catch (FitFailure noFit) {
      return Double.POSITIVE_INFINITY;
    }
  }

  private static FieldGeometry other(FieldGeometry field) {
    FieldGeometry frame =
        new FieldGeometry(
            field.width(), field.height(), FieldOutline.wholeFrame(field.width(), field.height()));
    return field.isWideField() ? frame : frame.withCamera(CameraKind.WIDE_FIELD, null);
  }

  /** The median that the model leaves without local corrections. */
  private double residual(List<PlacedField> fields) {
    List<PlacedField> bare = new ArrayList<>(fields);
    bare.replaceAll(field -> field.withCorrection(LocalCorrection.NONE));
    double[] sorted =
        links.stream()
            .flatMap(link -> link.ties.stream())
            .mapToDouble(tie -> 1000 * tie.residualPx(bare) / bare.get(tie.fieldA).width())
            .sorted()
            .toArray();
    return sorted[sorted.length / 2];
  }
}
