package retinamontage.run;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import retinamontage.core.Finding;
import retinamontage.eye.RetinaScale;
import retinamontage.eye.Ruler;
import retinamontage.io.Decimals;
import retinamontage.option.Options;
import retinamontage.registration.PairMatch;

/**
 * A result in one sentence, for the report, the messages and the review. It goes by the worst
 * overlap, rounds up, and speaks of micrometres only where the eye has a scale.
 */
public final class Summary {
  /** How far the result can be relied on. */
  public enum Grade {
    /** All images are in it, and their pixels bear it out. */
    SOUND,
    /** Nothing speaks against it, but an image or some evidence is missing. */
    LIMITED,
    DOUBTFUL
  }

  private static final String MICROMETRES = "\u00b5m";

  /** The kind of the notice that much of an overlap could not be checked. */
  private static final String UNVERIFIED = "unverified";

  /** An estimate from a few dozen patches has no third digit. */
  private static final MathContext ROUNDED_UP = new MathContext(2, RoundingMode.UP);

  private final RegisteredFields registered;
  private final RetinaScale scale;

  private final List<OverlapError> overlaps = new ArrayList<>();

  public Summary(RegisteredFields registered) {
    this.registered = registered;
    scale = registered.scale();
    Map<String, Ruler> rulers = new HashMap<>();
    for (PairMatch link : registered.match.links()) {
      Optional<Ruler> ruler =
          Optional.of(link.registration().fields().get(0).name())
              .filter(any -> !scale.isInPixels())
              .map(name -> rulers.computeIfAbsent(name, this::ruler));
      overlaps.add(new OverlapError(link, ruler));
    }
  }

  private Ruler ruler(String field) {
    return registered.ruler(registered.registration.field(field));
  }

  public Grade grade() {
    if (!registered.registration.findings().isEmpty()) {
      return Grade.DOUBTFUL;
    }
    return registered.leftOut.isEmpty() && !restsOnClicks() && !gap().isPresent()
        ? Grade.SOUND
        : Grade.LIMITED;
  }

  /**
   * Such as "All 4 fields are joined, to about 3.9 µm where their detail agrees and to 53 µm at the
   * weakest spot of any overlap."
   */
  public String verdict() {
    if (grade() == Grade.DOUBTFUL) {
      return extent() + ", but the result is doubtful: check it before you use it.";
    }
    if (restsOnClicks()) {
      return extent()
          + (estimates().isEmpty() ? "" : ", in part")
          + " by your clicks alone, and may be off by "
          + (Double.isFinite(widest()) ? "up to " + text(widest()) + assumption() : "any distance")
          + ".";
    }
    if (Double.isNaN(typical())) {
      return extent() + ", but the error could not be measured.";
    }
    String agreeing = extent() + ", to about " + text(typical()) + " where their detail agrees";
    return gap().isPresent() || !Double.isFinite(widest())
        ? agreeing + assumption() + ", but " + gap().orElse("a small part is unverified") + "."
        : agreeing
            + " and to "
            + text(widest())
            + " at the weakest spot of "
            + (overlaps.size() == 1 ? "the" : "any")
            + " overlap"
            + assumption()
            + ".";
  }

  /** The verdict in ASCII, which every terminal shows. */
  String plainVerdict() {
    return verdict().replace(MICROMETRES, "micrometres");
  }

  private String extent() {
    String state = noun() + (isMontage() ? " are joined" : " are aligned");
    if (usedCount() < givenCount()) {
      return "Only " + usedCount() + " of " + givenCount() + " " + state;
    }
    return (usedCount() == 2 ? "Both " : "All " + usedCount() + " ") + state;
  }

  private String assumption() {
    return scale.isInPixels() || scale.basis.isStated() ? "" : " (scale assumed)";
  }

  /** The notices of overlaps of which much could not be checked. */
  public List<Finding> unverified() {
    List<Finding> notices = new ArrayList<>(registered.match.findings());
    notices.removeIf(notice -> !notice.kind.equals(UNVERIFIED));
    return notices;
  }

  /** What a montage covers, or what all images of a pair or a series show; NaN without a scale. */
  public double areaMm2() {
    return isMontage() ? Coverage.ofAnyMm2(registered) : Coverage.ofAllMm2(registered);
  }

  /** What the error does not speak for. */
  private Optional<String> gap() {
    if (!unverified().isEmpty()) {
      return Optional.of(
          "part of " + (overlaps.size() == 1 ? "the" : "an") + " overlap is unverified");
    }
    return estimates().isEmpty() || estimates().contains(Double.NaN)
        ? Optional.of("not every overlap could be measured")
        : Optional.empty();
  }

  boolean isMontage() {
    return !registered.settings.has(Options.PAIR) && !registered.read.visits.areFrames;
  }

  /** What the inputs are called, in the plural. */
  String noun() {
    return registered.settings.has(Options.PAIR)
        ? "images"
        : registered.read.visits.areFrames ? "frames" : "fields";
  }

  int usedCount() {
    return registered.registration.fields().size();
  }

  long givenCount() {
    return registered.givenCount();
  }

  /** Whether nothing but the user's pairs holds some overlap. */
  boolean restsOnClicks() {
    return overlaps.stream().anyMatch(overlap -> overlap.isByClicks);
  }

  private List<Double> estimates() {
    List<Double> estimates = new ArrayList<>();
    overlaps.forEach(overlap -> overlap.typical.ifPresent(estimates::add));
    return estimates;
  }

  /** The worst overlap's typical error where its detail agrees; NaN if none was measured. */
  double typical() {
    return estimates().stream()
        .filter(error -> !error.isNaN())
        .max(Double::compare)
        .orElse(Double.NaN);
  }

  /** The overlap with the widest error bound. */
  Optional<OverlapError> weakest() {
    return overlaps.stream()
        .filter(overlap -> !Double.isNaN(overlap.widest))
        .max(Comparator.comparingDouble(overlap -> overlap.widest));
  }

  private double widest() {
    return weakest().map(overlap -> overlap.widest).orElse(Double.NaN);
  }

  /** The verdict's first figure; NaN without one, or without a scale. */
  public double errorUm() {
    return scale.isInPixels() ? Double.NaN : restsOnClicks() ? widest() : typical();
  }

  /** One of its errors with the unit, or "unknown". */
  String text(double error) {
    return Double.isFinite(error)
        ? roundedUp(error) + " " + (scale.isInPixels() ? "px" : MICROMETRES)
        : "unknown";
  }

  /** A finite area with its unit. Small ones, such as those of adaptive optics, get two digits. */
  public static String areaText(double areaMm2) {
    BigDecimal twoDigits = BigDecimal.valueOf(areaMm2).round(new MathContext(2));
    return (twoDigits.scale() > 0 ? twoDigits.toPlainString() : Decimals.fixed(areaMm2, 0))
        + " mm\u00b2";
  }

  /** A finite error in two digits, and never as none. */
  public static String roundedUp(double error) {
    double least = 0.01;
    return BigDecimal.valueOf(Math.max(least, error)).round(ROUNDED_UP).toPlainString();
  }
}
