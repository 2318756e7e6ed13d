package retinamontage.run;

import static retinamontage.core.Units.UM_PER_MM;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import retinamontage.core.Finding;
import retinamontage.eye.RetinaScale;
import retinamontage.eye.Ruler;
import retinamontage.io.Decimals;
import retinamontage.option.Options;
import retinamontage.registration.ClicksAlone;
import retinamontage.registration.ErrorGrid;
import retinamontage.registration.PairMatch;
import retinamontage.registration.PlacedField;
import retinamontage.surface.Point2;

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

  /** The size of a pixel in an overlap is averaged over about so many of its pairs. */
  private static final int SAMPLED_PAIRS = 8;

  private final RegisteredFields registered;
  private final RetinaScale scale;

  /** The estimated errors of the overlaps whose pixels were compared; NaN where there is none. */
  private final List<Double> estimates = new ArrayList<>();

  /** The bounds of the overlaps that clicks alone hold. Both lists are in the {@link #unit}. */
  private final List<Double> clickBounds = new ArrayList<>();

  public Summary(RegisteredFields registered) {
    this.registered = registered;
    scale = registered.scale();
    for (PairMatch link : registered.match.links()) {
      double perPx = scale.isInPixels() ? 1 : pixelUm(link);
      link.quality().ifPresent(quality -> estimates.add(quality.errorPx() * perPx));
      for (ErrorGrid grid : link.registration().errorGrids()) {
        grid.clicksAlone().ifPresent(clicks -> clickBounds.add(clicks.boundPx * perPx));
      }
    }
  }

  /** The longer side of image A's pixels where the pairs lie, which varies over a wide field. */
  private double pixelUm(PairMatch link) {
    PlacedField a = registered.registration.field(link.registration().fields().get(0).name());
    Ruler ruler = registered.ruler(a);
    List<Point2> pixels = new ArrayList<>();
    link.correspondences().forEach(pair -> pixels.add(pair.a().pixel()));
    // The order of the pairs is that of the user's lists, on which nothing may depend.
    pixels.sort((one, other) -> Double.compare(one.x, other.x));
    if (pixels.isEmpty()) {
      pixels.add(a.geometry().outline().center());
    }
    double sumMm = 0;
    for (int i = 0; i < SAMPLED_PAIRS; i++) {
      Point2 pixel = pixels.get((2 * i + 1) * pixels.size() / (2 * SAMPLED_PAIRS));
      sumMm +=
          Math.max(
              ruler.distanceMm(pixel, pixel.plus(new Point2(1, 0))),
              ruler.distanceMm(pixel, pixel.plus(new Point2(0, 1))));
    }
    return sumMm / SAMPLED_PAIRS * UM_PER_MM;
  }

  public Grade grade() {
    if (!registered.registration.findings().isEmpty()) {
      return Grade.DOUBTFUL;
    }
    return usedCount() == givenCount() && !restsOnClicks() && !gap().isPresent()
        ? Grade.SOUND
        : Grade.LIMITED;
  }

  /** Such as "All 4 fields are joined, to about 9.1 µm where their detail agrees." */
  public String verdict() {
    if (grade() == Grade.DOUBTFUL) {
      return extent() + ", but the result is doubtful: check it before you use it.";
    }
    if (restsOnClicks()) {
      return extent()
          + (estimates.isEmpty() ? "" : ", in part")
          + " by your clicks alone, and may be off by "
          + (Double.isFinite(error()) ? "up to " + errorText() + assumption() : "any distance")
          + ".";
    }
    if (Double.isNaN(error())) {
      return extent() + ", but the error could not be measured.";
    }
    return extent()
        + ", to about "
        + errorText()
        + assumption()
        + " where their detail agrees"
        + gap().map(gap -> ", but " + gap).orElse("")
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
    return scale.isInPixels() || scale.basis.isStated() ? "" : " (on an assumed scale)";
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
          "part of " + (estimates.size() == 1 ? "the" : "an") + " overlap is unverified");
    }
    return estimates.isEmpty() || estimates.contains(Double.NaN)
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

  /** Whether the error is a bound by {@link ClicksAlone}, and not an estimate. */
  boolean restsOnClicks() {
    return !clickBounds.isEmpty();
  }

  /** The largest estimate or bound, in the {@link #unit}; NaN if there is none. */
  private double error() {
    List<Double> all = new ArrayList<>(estimates);
    all.addAll(clickBounds);
    return all.stream().filter(error -> !error.isNaN()).max(Double::compare).orElse(Double.NaN);
  }

  /** The verdict's error; NaN without one, or without a scale. */
  public double errorUm() {
    return scale.isInPixels() ? Double.NaN : error();
  }

  /** The verdict's error with its unit, or "unknown". */
  String errorText() {
    return Double.isFinite(error()) ? roundedUp(error()) + " " + unit() : "unknown";
  }

  private String unit() {
    return scale.isInPixels() ? "px" : MICROMETRES;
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
