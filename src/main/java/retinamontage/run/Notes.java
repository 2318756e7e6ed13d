package retinamontage.run;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import retinamontage.core.Finding;
import retinamontage.io.Decimals;
import retinamontage.option.Options;
import retinamontage.registration.Correspondence;
import retinamontage.registration.Edits;
import retinamontage.registration.PlacedField;
import retinamontage.surface.Point2;

/**
 * What the user should know of registered fields, besides what was left out and what is doubted.
 */
final class Notes {
  /** Beyond so many, the rows of pairs that disagree are not listed. */
  private static final int MAX_LISTED_ROWS = 30;

  /** In a series, more notes than these of one kind are counted. */
  private static final int MAX_LIKE_NOTES = 3;

  private final RegisteredFields registered;
  private final List<Correspondence> rows;

  Notes(RegisteredFields registered) {
    this.registered = registered;
    rows = registered.pairs();
  }

  long pairCount() {
    return rows.stream().filter(Correspondence::agrees).count();
  }

  String meanResidual() {
    OptionalDouble meanPx =
        rows.stream()
            .filter(Correspondence::agrees)
            .mapToDouble(Correspondence::residualPx)
            .average();
    return "a mean residual of " + Decimals.fixed(meanPx.orElse(Double.NaN), 2) + " px";
  }

  List<Finding> ofPair() {
    long carried = rows.stream().filter(Correspondence::isCarried).count();
    String ofCarried =
        " The fit carried " + carried + " of them to the other image; they are no pairs.";
    return after(unpaired().map(counts -> carried == 0 ? counts : counts + ofCarried));
  }

  private List<Finding> after(Optional<String> unpaired) {
    List<Finding> notes = new ArrayList<>();
    unpaired.ifPresent(text -> notes.add(Finding.notice("unpaired landmarks", text)));
    disagreeing().ifPresent(text -> notes.add(Finding.notice("disagreeing pairs", text)));
    edits().ifPresent(text -> notes.add(Finding.notice("edits", text)));
    List<Finding> ofLinks = Finding.ofLevel(Finding.Level.NOTICE, registered.match.findings());
    // Key frames overlap each other many times over.
    notes.addAll(registered.sweeps.isEmpty() ? ofLinks : condensed(ofLinks));
    registered.sweeps.forEach(sweep -> notes.add(sweep.note()));
    notes.addAll(registered.canvasNotes);
    registered.read.images.forEach(image -> notes.addAll(image.notes()));
    notes.addAll(registered.volumes.notes());
    notes.addAll(registered.frameNotes);
    return notes;
  }

  List<Finding> ofMontage() {
    return after(unpaired());
  }

  List<Finding> ofSeries() {
    return condensed(ofMontage());
  }

  /** Of many notes of one kind, the first with a count. Those about no image in particular stay. */
  static List<Finding> condensed(List<Finding> notes) {
    Map<Object, List<Finding>> byKind = new LinkedHashMap<>();
    for (Finding note : notes) {
      Object key = note.subjects.isEmpty() ? note : note.kind;
      byKind.computeIfAbsent(key, first -> new ArrayList<>()).add(note);
    }
    List<Finding> few = new ArrayList<>();
    for (List<Finding> alike : byKind.values()) {
      if (alike.size() > MAX_LIKE_NOTES) {
        Finding first = alike.get(0);
        few.add(
            Finding.notice(
                first.kind,
                first.text
                    + " There are "
                    + (alike.size() - 1)
                    + " more notes of this kind, on other frames or overlaps."));
      } else {
        few.addAll(alike);
      }
    }
    return few;
  }

  private Optional<String> disagreeing() {
    List<String> numbers =
        IntStream.range(0, rows.size())
            .filter(row -> !rows.get(row).agrees() && !rows.get(row).isCarried())
            .mapToObj(row -> Integer.toString(row + 1))
            .collect(Collectors.toList());
    if (numbers.isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        numbers.size() > MAX_LISTED_ROWS
            ? "Pairs that disagree with the rest, and are not counted: " + numbers.size() + "."
            : "Pairs that disagree with the rest are not counted. In the table, see row"
                + (numbers.size() == 1 ? " " : "s ")
                + String.join(", ", numbers)
                + ".");
  }

  private Optional<String> edits() {
    Edits edits = registered.settings.get(Options.EDITS).edits;
    long unused = edits.added.stream().filter(pair -> !Edits.find(rows, pair).isPresent()).count();
    String counts =
        String.format(
            Locale.ROOT,
            "Edited in a review. Pairs added: %d, pairs deleted: %d, links dropped: %d%s.",
            edits.added.size(),
            edits.deleted.size(),
            edits.droppedLinks.size(),
            edits.strokes.isEmpty() ? "" : ", strokes painted: " + edits.strokes.size());
    return edits.isEmpty()
        ? Optional.empty()
        : Optional.of(
            counts
                + (unused == 0
                    ? ""
                    : " Added pairs that are in no link, which needs three: " + unused + "."));
  }

  /** Counts the user's landmarks that have a partner in no overlap. */
  private Optional<String> unpaired() {
    List<String> counts = new ArrayList<>();
    for (PlacedField field : registered.registration.fields()) {
      List<Point2> landmarks = registered.image(field).landmarks.points;
      Set<Point2> alone = new HashSet<>(landmarks);
      rows.stream()
          .filter(pair -> !pair.isCarried())
          .flatMap(pair -> Stream.of(pair.a(), pair.b()))
          .filter(
              end -> end.image().equals(field.name()) && end.landmark() != Correspondence.NOT_GIVEN)
          .forEach(end -> alone.remove(landmarks.get(end.landmark())));
      if (!alone.isEmpty()) {
        counts.add(alone.size() + " in " + field.name());
      }
    }
    return counts.isEmpty()
            || registered.read.images.stream().allMatch(image -> image.landmarks.isEmpty())
        ? Optional.empty()
        : Optional.of("Your landmarks without a partner: " + String.join(", ", counts) + ".");
  }
}
