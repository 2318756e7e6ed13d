package retinamontage.alignment;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import retinamontage.alignment.PairSearch.Stage;
import retinamontage.core.Finding;
import retinamontage.core.NoMatchException;
import retinamontage.core.Parallel;
import retinamontage.core.Progress;
import retinamontage.eye.Eye;

/**
 * Joins fields into groups with as few matches as it can. Every pair gets only a count of votes,
 * and the matcher runs on the most promising pairs whose fields are not joined yet.
 *
 * <p>A long series takes linear time: each frame is paired only with the reference, which keeps it
 * from drifting, and with a few frames before and after it, which bridge changes of contrast.
 */
final class LinkSearch {

  /**
   * The costly stages try this many pairs for each field, so two eyes' fields take no square time.
   */
  private static final int COSTLY_TRIALS_FOR_EACH_FIELD = 3;

  /** Pairs that are tried side by side. It is fixed, so that results do not depend on the cores. */
  private static final int BATCH_SIZE = 2;

  /** In a long series, frames are paired at powers of two up to this distance, across blinks. */
  private static final int MAX_FRAMES_APART = 16;

  /**
   * There, and among a video's frames, a group gives up after so many failures in a stage, as a
   * blink or the other eye would try every pair.
   */
  private static final int MAX_FAILURES_OF_GROUP = 4;

  private static final int MAX_COSTLY_FAILURES_OF_GROUP = 1;

  /** Against the best, this share of the votes makes a frame, or a pair, about as good. */
  private static final double GOOD_SHARE_OF_VOTES = 0.5;

  private final List<Candidate> candidates = new ArrayList<>();
  final List<Link> links = new ArrayList<>();
  private final LinkGraph graph;
  private final List<PreparedField> fields;
  private final int fieldCount;
  private final Eye eye;
  private final AlignmentOptions options;
  private final Progress progress;
  private final boolean isLong;

  /** Whether the first field was named as the reference. */
  private final boolean hasReference;

  /** The field that all others of a long series are paired with. */
  private int hub;

  LinkSearch(
      List<PreparedField> fields,
      boolean hasReference,
      AlignmentOptions options,
      Progress progress) {
    eye = options.eye;
    this.options = options;
    this.hasReference = hasReference;
    this.progress = progress;
    this.fields = fields;
    fieldCount = fields.size();
    isLong = options.isLongSeries(fieldCount);
    graph = new LinkGraph(fieldCount, options.kept.size(), links);
    for (int a = 0; a < fieldCount; a++) {
      for (int b = a + 1; b < fieldCount; b++) {
        if (!isLong || (b - a <= MAX_FRAMES_APART && Integer.bitCount(b - a) == 1)) {
          addCandidate(a, b);
        }
      }
    }
  }

  private void addCandidate(int a, int b) {
    if (Math.max(a, b) < options.kept.size()) {
      return;
    }
    candidates.add(
        new Candidate(
            a, b, new PairSearch(fields.get(a), fields.get(b), options, progress.quiet())));
  }

  /** Finds links that join every group, with no loops but those of the user's edited pairs. */
  LinkSearch run() {
    progress.step("Finding which fields overlap", 0);
    addEditedLinks();
    rate();
    if (isLong) {
      pairWithHub();
    }
    for (Stage stage : Stage.values()) {
      runStage(stage, stage.compareTo(Stage.ANY_SCALE) < 0);
    }
    return this;
  }

  private void addEditedLinks() {
    List<String> names = fields.stream().map(field -> field.name).collect(Collectors.toList());
    List<List<Integer>> edited =
        fields.get(0).edits.added.stream()
            .map(
                pair ->
                    Stream.of(pair.a(), pair.b())
                        .map(end -> names.indexOf(end.image()))
                        .sorted()
                        .collect(Collectors.toList()))
            .filter(two -> two.get(0) >= 0 && two.get(0) < two.get(1))
            .distinct()
            .collect(Collectors.toList());
    Parallel.map(edited.size(), i -> editedLink(edited.get(i).get(0), edited.get(i).get(1)))
        .forEach(link -> link.ifPresent(this::add));
  }

  private Optional<Link> editedLink(int a, int b) {
    return new EditedLink(fields.get(a), fields.get(b), options, progress.quiet())
        .align()
        .map(found -> Link.of(a, b, found, eye).ruling());
  }

  private boolean isDropped(int a, int b) {
    return fields.get(a).edits.dropsLink(fields.get(a).name, fields.get(b).name);
  }

  /** Puts the candidates with the most votes first. */
  private void rate() {
    Parallel.forEach(
        fieldCount > 2 ? candidates.size() : 0,
        index -> {
          progress.checkCancelled();
          candidates.get(index).votes();
        });
    candidates.sort(Comparator.comparingInt(candidate -> -candidate.votes()));
  }

  /**
   * Takes the first clear frame for the hub, unless the reference is named, and tries its good
   * pairs before all others.
   */
  private void pairWithHub() {
    int[] best = new int[fieldCount];
    for (Candidate pair : candidates) {
      best[pair.a] = Math.max(best[pair.a], pair.votes());
      best[pair.b] = Math.max(best[pair.b], pair.votes());
    }
    while (!hasReference && best[hub] < GOOD_SHARE_OF_VOTES * candidates.get(0).votes()) {
      hub++;
    }
    candidates.removeIf(pair -> pair.a == hub || pair.b == hub);
    IntStream.range(0, fieldCount)
        .filter(field -> field != hub)
        .forEach(field -> addCandidate(hub, field));
    rate();
    candidates.sort(
        Comparator.comparing(
            pair -> pair.a != hub || pair.votes() < GOOD_SHARE_OF_VOTES * best[pair.b]));
  }

  /** Why the field's most promising pair, with any of the others if it has one, gave no match. */
  private Finding refusal(int field, List<Integer> others) {
    String name = fields.get(field).name;
    if (others.stream().anyMatch(other -> isDropped(field, other))) {
      return Finding.leftOut(
          "dropped-link", "you dropped a link. Restore it, or click three or more pairs.", name);
    }
    return candidates.stream()
        .filter(pair -> pair.a == field || pair.b == field)
        .min(Comparator.comparing(pair -> !others.contains(pair.a + pair.b - field)))
        .orElseThrow(IllegalArgumentException::new)
        .search
        .refusal(name);
  }

  /**
   * The fields that are joined to the named reference, or else the largest group. The hub leads it.
   *
   * @throws NoMatchException if that is one field alone
   */
  List<Integer> group() {
    int kept = options.kept.size();
    if (kept > 0 && graph.groupOf(0).size() == kept) {
      throw refused(
          refusal(kept, graph.groupOf(0))
              .after(
                  "No added field joins the earlier registration. As for "
                      + fields.get(kept).name
                      + ", "));
    }
    List<Integer> largest = graph.groupOf(0);
    for (int field = 1; field < fieldCount; field++) {
      List<Integer> group = graph.groupOf(field);
      largest = group.size() > largest.size() ? group : largest;
    }
    if (largest.size() < 2) {
      String two = fields.get(0).name + " and " + fields.get(1).name;
      Finding reason =
          refusal(0, Collections.singletonList(1))
              .after(
                  fieldCount == 2
                      ? "No reliable match between " + two + ": "
                      : "No two of the " + fieldCount + " fields join. As for " + two + ", ");
      throw refused(reason);
    }
    if (hasReference && graph.degree(0) == 0) {
      throw new NoMatchException(
          "The reference " + fields.get(0).name + " joins no other field. Name another, or none.");
    }
    return hasReference || largest.contains(hub) ? graph.groupOf(hub) : largest;
  }

  private NoMatchException refused(Finding reason) {
    return new NoMatchException(
        reason.text,
        reason.brief,
        candidates.stream().anyMatch(pair -> pair.search.missedNarrowly()));
  }

  /** Why each field outside the group is left out, in the order of their names. */
  List<Finding> leftOut(List<Integer> group) {
    List<Finding> reasons = new ArrayList<>();
    String member = options.isSeries ? "frame of the series" : "field of the montage";
    for (int field = 0; field < fieldCount; field++) {
      if (!group.contains(field)) {
        String partners =
            graph.groupOf(field).stream()
                .skip(1)
                .map(other -> fields.get(other).name)
                .sorted()
                .collect(Collectors.joining(", "));
        reasons.add(
            partners.isEmpty()
                ? refusal(field, group).after("It matches no " + member + ": ")
                : Finding.leftOut(
                    "other-group",
                    "It joins "
                        + partners
                        + ", but no "
                        + member
                        + ". They may show another eye, or a part that no field bridges.",
                    fields.get(field).name));
      }
    }
    reasons.sort(Comparator.comparing(reason -> reason.subjects.get(0)));
    return reasons;
  }

  private void runStage(Stage stage, boolean cheap) {
    int maxTrials = cheap ? candidates.size() : COSTLY_TRIALS_FOR_EACH_FIELD * fieldCount;
    int maxFailures = cheap ? MAX_FAILURES_OF_GROUP : MAX_COSTLY_FAILURES_OF_GROUP;
    // A group that has gained a link is another key.
    Map<Set<Integer>, Integer> trialsOfGroups = new HashMap<>();
    int trials = 0;
    for (int next = 0; next < candidates.size() && trials < maxTrials; ) {
      List<Candidate> batch = new ArrayList<>();
      for (; next < candidates.size() && batch.size() < BATCH_SIZE; next++) {
        Candidate pair = candidates.get(next);
        if (isOpen(pair.a, pair.b)
            && !isDropped(pair.a, pair.b)
            && (!(isLong || areFilmed(pair))
                || trialsOfGroups.merge(smallerGroup(pair), 1, Integer::sum) <= maxFailures)) {
          batch.add(pair);
        }
      }
      trials += batch.size();
      progress.step("Matching the fields", links.size() / (double) fieldCount);
      for (Optional<Link> found :
          Parallel.map(batch.size(), index -> batch.get(index).link(stage, eye))) {
        found.filter(link -> isOpen(link.fieldA, link.fieldB)).ifPresent(this::add);
      }
    }
  }

  private boolean areFilmed(Candidate pair) {
    return fields.get(pair.a).geometry.isFilmed() && fields.get(pair.b).geometry.isFilmed();
  }

  private Set<Integer> smallerGroup(Candidate pair) {
    List<Integer> ofA = graph.groupOf(pair.a);
    List<Integer> ofB = graph.groupOf(pair.b);
    return new HashSet<>(ofA.size() < ofB.size() ? ofA : ofB);
  }

  private boolean isOpen(int a, int b) {
    return graph.hopsFrom(a)[b] == LinkGraph.UNREACHED;
  }

  private void add(Link link) {
    links.add(link);
    graph.add(link);
  }

  private static final class Candidate {
    final int a;
    final int b;
    final PairSearch search;

    Candidate(int a, int b, PairSearch search) {
      this.a = a;
      this.b = b;
      this.search = search;
    }

    int votes() {
      return search.uprightVotes();
    }

    Optional<Link> link(Stage stage, Eye eye) {
      return search.run(stage).map(pair -> Link.of(a, b, pair, eye));
    }
  }
}
