package retinamontage.report;

import static retinamontage.core.Units.UM_PER_MM;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import retinamontage.core.Choices;
import retinamontage.eye.FieldGeometry;
import retinamontage.io.Decimals;
import retinamontage.registration.Correspondence;
import retinamontage.registration.EyeFrame;
import retinamontage.registration.MatchQuality;
import retinamontage.registration.PairMatch;
import retinamontage.registration.PlacedField;
import retinamontage.registration.Registration;
import retinamontage.surface.Point2;

/** The parts of {@code report.html} that a match and a montage share. */
public final class Report {
  private static final double PERCENT = 100;

  private final Registration registration;
  private final List<PairMatch> links;

  /** A report on the fields and on one match for each overlap that was used. */
  public Report(Registration registration, List<PairMatch> links) {
    this.registration = registration;
    this.links = new ArrayList<>(links);
  }

  /** One sentence on an overlap, for a message. */
  public static String summary(MatchQuality quality) {
    return "The overlap is "
        + Math.round(PERCENT * quality.overlapShare())
        + " % of the smaller field, "
        + Math.round(PERCENT * quality.agreeingShare())
        + " % of its detail agrees, and the estimated error where it agrees is "
        + (Double.isNaN(quality.errorPx())
            ? "unknown."
            : Decimals.fixed(quality.errorPx(), 2) + " px.");
  }

  /** The last message about a doubtful result, from whole sentences; none without a doubt. */
  public static Optional<String> warning(List<String> doubts) {
    return doubts.isEmpty()
        ? Optional.empty()
        : Optional.of("This result is DOUBTFUL. " + String.join(" ", doubts));
  }

  /** What the template {@code fit} shows of every registration, and of the run's settings. */
  public Values values(Map<String, ?> settings) {
    Map<String, Object> shown = new LinkedHashMap<>();
    settings.forEach(
        (key, value) ->
            shown.put(inWords(key), value instanceof Boolean ? value : value.toString()));
    double[] residualsPx = residualsPx(links);
    return residuals(residualsPx)
        .with("errorMap", ErrorMap.draw(registration))
        .with("overlapGraph", OverlapGraph.draw(registration, links))
        .with("residualChart", ResidualChart.draw(residualsPx))
        .with("overlaps", links.stream().map(Report::overlap).collect(Collectors.toList()))
        .with(
            "fields", registration.fields().stream().map(this::field).collect(Collectors.toList()))
        .with("anatomy", registration.eyeFrame().map(EyeFrame::sentences).orElse(""))
        .with("axialLength", Html.number(registration.eye().axialLengthMm, 2, "mm"))
        .with("settings", shown);
  }

  private static Values overlap(PairMatch link) {
    Optional<MatchQuality> quality = link.quality();
    return residuals(residualsPx(Collections.singletonList(link)))
        .with("a", link.registration().fields().get(0).name())
        .with("b", link.registration().fields().get(1).name())
        .with("overlap", percent(quality.map(MatchQuality::overlapShare).orElse(Double.NaN)))
        .with("agreement", percent(quality.map(MatchQuality::agreeingShare).orElse(Double.NaN)))
        .with("error", pixels(quality.map(MatchQuality::errorPx).orElse(Double.NaN)));
  }

  private static Values residuals(double[] residualsPx) {
    return Values.of("pairs", residualsPx.length)
        .with("meanResidual", pixels(Arrays.stream(residualsPx).average().orElse(Double.NaN)))
        .with("largestResidual", pixels(Arrays.stream(residualsPx).max().orElse(Double.NaN)));
  }

  private Values field(PlacedField field) {
    FieldGeometry geometry = field.geometry();
    Point2 pixelMm = geometry.pixelSizeMm();
    String basis =
        !geometry.statesScale()
            ? "guessed for the fit"
            : geometry.statedFieldDegrees().isPresent() ? "stated" : "from the pixel spacing";
    return Values.of("name", field.name())
        .with("width", geometry.width())
        .with("height", geometry.height())
        .with("outline", Choices.label(geometry.outline().shape()))
        .with("degrees", geometry.fieldDegrees(registration.eye()))
        .with("vertex", geometry.kind().vertex())
        .with("basis", basis)
        .with(
            "spacing",
            Html.number(pixelMm == null ? Double.NaN : pixelMm.x * UM_PER_MM, 2, "\u00b5m"))
        .with("camera", geometry.kind().label());
  }

  private static String inWords(String camelCase) {
    return camelCase.replaceAll("[A-Z]", " $0").toLowerCase(Locale.ROOT);
  }

  private static String pixels(double lengthPx) {
    return Html.number(lengthPx, 2, "px");
  }

  private static String percent(double share) {
    return Html.number(share * PERCENT, 0, "%");
  }

  /** Those of the pairs that the fit used, in rising order. */
  private static double[] residualsPx(List<PairMatch> matches) {
    return matches.stream()
        .flatMap(match -> match.correspondences().stream())
        .filter(Correspondence::agrees)
        .mapToDouble(Correspondence::residualPx)
        .sorted()
        .toArray();
  }
}
