package retinamontage.batch;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import retinamontage.core.Choices;
import retinamontage.core.Lists;
import retinamontage.io.ResultFile;
import retinamontage.report.Html;
import retinamontage.report.Values;
import retinamontage.run.Summary;

/**
 * A study's contact sheet, with the eyes to look at first. It filters and sorts by its style sheet
 * alone: each eye has a class for every filter that it passes, and its rank in every order.
 */
final class BatchIndex {
  /** An unknown error, NaN, counts as the largest. Eyes without a scale go by their pixels. */
  private static final Comparator<EyeRow> LARGEST_ERROR =
      Comparator.<EyeRow>comparingDouble(eye -> eye.outcome.figures.errorUm)
          .thenComparingDouble(eye -> eye.outcome.figures.errorPx)
          .reversed();

  static final Comparator<EyeRow> WORST_FIRST =
      Comparator.<EyeRow, EyeStatus>comparing(eye -> eye.outcome.status)
          .thenComparing(eye -> !needsALook(eye))
          .thenComparing(LARGEST_ERROR);

  private final Path folder;
  private final List<EyeRow> eyes;
  private final boolean ofSeries;

  /** By their labels. The page opens with the first of each. */
  private final Map<String, Predicate<EyeRow>> filters = new LinkedHashMap<>();

  private final Map<String, Map<EyeRow, Integer>> orders = new LinkedHashMap<>();

  /** Takes the eyes in the study's order, which is that of {@code summary.csv}. */
  BatchIndex(Path folder, List<EyeRow> eyes, boolean ofSeries) {
    this.ofSeries = ofSeries;
    this.folder = folder;
    this.eyes = new ArrayList<>(eyes);
    this.eyes.sort(WORST_FIRST);

    filters.put("to look at", BatchIndex::needsALook);
    for (EyeStatus status : EyeStatus.values()) {
      filters.put(status.label(), eye -> eye.outcome.status == status);
    }
    filters.put(EyeStatus.DOUBTFUL.label(), BatchIndex::isDoubtful);
    if (eyes.stream().anyMatch(eye -> eye.signOff.isSpokenOf())) {
      filters.put("undecided", eye -> !eye.signOff.isDecided());
    }
    for (SignOff.State state : EnumSet.complementOf(EnumSet.of(SignOff.State.OPEN))) {
      filters.put(Choices.label(state), eye -> eye.signOff.state() == state);
    }
    filters.put("edited", eye -> eye.signOff.isEdited);
    filters.values().removeIf(filter -> eyes.stream().noneMatch(filter));

    Comparator<EyeRow> placedFirst = Comparator.comparing(eye -> !eye.outcome.status.hasMontage());
    orders.put("as in the study", ranks(eyes, (unusedOne, unusedOther) -> 0));
    orders.put("largest error", ranks(eyes, placedFirst.thenComparing(LARGEST_ERROR)));
    orders.put(
        "smallest area",
        ranks(eyes, placedFirst.thenComparingDouble(eye -> eye.outcome.figures.areaMm2)));
  }

  private static boolean needsALook(EyeRow eye) {
    return eye.outcome.status != EyeStatus.DONE
        || eye.outcome.figures.isLimited
        || eye.signOff.state() == SignOff.State.VOID;
  }

  /** An eye that lacks a field can be doubtful as well. */
  private static boolean isDoubtful(EyeRow eye) {
    return !eye.outcome.doubts.isEmpty();
  }

  private static Map<EyeRow, Integer> ranks(List<EyeRow> eyes, Comparator<EyeRow> order) {
    Map<EyeRow, Integer> ranks = new HashMap<>();
    eyes.stream().sorted(order).forEachOrdered(eye -> ranks.put(eye, ranks.size()));
    return ranks;
  }

  Html page() {
    List<Values> counted = new ArrayList<>();
    filters.forEach(
        (label, filter) -> counted.add(Values.of("label", label).with("count", count(filter))));
    long toLookAt = count(BatchIndex::needsALook);
    return Html.page(
        "batch",
        Values.of("title", "Study of " + eyes.size() + (eyes.size() == 1 ? " eye" : " eyes"))
            .with("ofSeries", ofSeries)
            .with("linksPictures", true)
            .with("grade", grade(count(BatchIndex::isDoubtful) > 0, toLookAt > 0))
            .with("verdict", verdict(toLookAt) + signedOff())
            .with("filters", counted)
            .with("orders", new ArrayList<>(orders.keySet()))
            .with("eyes", Lists.map(eyes, this::values)));
  }

  private long count(Predicate<EyeRow> filter) {
    return eyes.stream().filter(filter).count();
  }

  private static String grade(boolean isDoubtful, boolean needsALook) {
    return isDoubtful ? "doubtful" : needsALook ? "limited" : "sound";
  }

  private String verdict(long toLookAt) {
    if (toLookAt == 0) {
      return "Every eye is done, and none is in doubt.";
    }
    long doubtful = count(BatchIndex::isDoubtful);
    return toLookAt
        + " of "
        + eyes.size()
        + (toLookAt == 1 ? " needs a look" : " need a look")
        + (doubtful == 0
            ? ""
            : ", and " + doubtful + (doubtful == 1 ? " is" : " are") + " doubtful")
        + ".";
  }

  private String signedOff() {
    if (eyes.stream().noneMatch(eye -> eye.signOff.isSpokenOf())) {
      return "";
    }
    long voided = count(eye -> eye.signOff.state() == SignOff.State.VOID);
    return " Readers have accepted "
        + count(eye -> eye.signOff.state() == SignOff.State.ACCEPTED)
        + " and rejected "
        + count(eye -> eye.signOff.state() == SignOff.State.REJECTED)
        + (voided == 0 ? "." : "; void decisions: " + voided + ".");
  }

  private Values values(EyeRow eye) {
    EyeOutcome outcome = eye.outcome;
    String thumbnail = ResultFile.BATCH_THUMBNAIL.fileName();
    return Values.of("name", eye.name)
        .with("side", eye.name.endsWith(eye.laterality) ? "" : eye.laterality)
        .with("grade", grade(isDoubtful(eye) || !outcome.status.hasMontage(), needsALook(eye)))
        .with("status", outcome.status.label())
        .with("alsoDoubtful", isDoubtful(eye) && outcome.status != EyeStatus.DOUBTFUL)
        // The doubts come first, as a long reason is cut short.
        .with("reason", (outcome.doubts + " " + outcome.reason.replace(outcome.doubts, "")).trim())
        .with(
            "passes", Lists.map(filters.values(), filter -> Values.of("passed", filter.test(eye))))
        .with("ranks", Lists.map(orders.values(), ranks -> ranks.get(eye)))
        .with("isEdited", eye.signOff.isEdited)
        .with("decision", Choices.label(eye.signOff.state()))
        .with("decided", eye.signOff.sentence())
        .with("comment", eye.signOff.comment())
        .with("hasReport", outcome.status.hasMontage())
        .with("figures", figures(eye))
        .with("report", url(eye, ResultFile.REPORT.fileName()))
        .with("thumbnail", url(eye, thumbnail))
        .with(
            "hasThumbnail",
            outcome.status.hasMontage()
                && Files.exists(folder.resolve(eye.name).resolve(thumbnail)));
  }

  private List<String> figures(EyeRow eye) {
    EyeFigures measured = eye.outcome.figures;
    List<String> figures = new ArrayList<>();
    figures.add(
        eye.outcome.fieldsUsed + " of " + eye.fieldsGiven + (ofSeries ? " frames" : " fields"));
    if (Double.isFinite(measured.errorUm)) {
      figures.add(Summary.roundedUp(measured.errorUm) + " \u00b5m");
    } else if (Double.isFinite(measured.errorPx)) {
      figures.add(Summary.roundedUp(measured.errorPx) + " px");
    }
    if (Double.isFinite(measured.areaMm2)) {
      figures.add(Summary.areaText(measured.areaMm2));
    }
    return figures;
  }

  private static String url(EyeRow eye, String fileName) {
    return Html.relativeUrl(StudyEye.nameBelow(eye.name, fileName).split("/", -1));
  }
}
