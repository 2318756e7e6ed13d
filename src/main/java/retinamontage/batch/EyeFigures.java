package retinamontage.batch;

import retinamontage.io.JsonBuilder;
import retinamontage.io.JsonMembers;
import retinamontage.registration.ClicksAlone;
import retinamontage.registration.PairMatch;
import retinamontage.run.RegisteredFields;
import retinamontage.run.Summary;

/** What was measured of one eye; NaN where it is unknown. */
final class EyeFigures {
  static final EyeFigures NONE = new EyeFigures(Double.NaN, Double.NaN, Double.NaN, false);

  /** The typical distance between partners in the worst overlap, or the bound of its clicks. */
  final double errorPx;

  /** These are the report's, and need a scale. */
  final double errorUm;

  final double areaMm2;

  /** Whether the verdict has a reservation, such as an overlap that clicks alone hold. */
  final boolean isLimited;

  EyeFigures(double errorPx, double errorUm, double areaMm2, boolean isLimited) {
    this.errorPx = errorPx;
    this.errorUm = errorUm;
    this.areaMm2 = areaMm2;
    this.isLimited = isLimited;
  }

  static EyeFigures of(RegisteredFields registered) {
    double errorPx = Double.NaN;
    for (PairMatch link : registered.match.links()) {
      double linkErrorPx = link.quality().map(quality -> quality.errorPx()).orElse(Double.NaN);
      errorPx = Double.isNaN(errorPx) || linkErrorPx > errorPx ? linkErrorPx : errorPx;
    }
    for (ClicksAlone link : ClicksAlone.of(registered.registration)) {
      errorPx = errorPx > link.boundPx ? errorPx : link.boundPx;
    }
    Summary summary = new Summary(registered);
    return new EyeFigures(
        errorPx, summary.errorUm(), summary.areaMm2(), summary.grade() == Summary.Grade.LIMITED);
  }

  /** From an eye's state, of which an early one has only the error in pixels. */
  static EyeFigures read(JsonMembers state) {
    return new EyeFigures(
        number(state, "errorPx"),
        number(state, "errorUm"),
        number(state, "areaMm2"),
        state.has("limited"));
  }

  private static double number(JsonMembers state, String name) {
    return state.has(name) ? state.number(name) : Double.NaN;
  }

  JsonBuilder addedTo(JsonBuilder state) {
    return state
        .put("errorPx", Double.isFinite(errorPx) ? errorPx : null)
        .put("errorUm", Double.isFinite(errorUm) ? errorUm : null)
        .put("areaMm2", Double.isFinite(areaMm2) ? areaMm2 : null)
        .put("limited", isLimited ? true : null);
  }
}
