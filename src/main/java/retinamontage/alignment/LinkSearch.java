package retinamontage.alignment;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import retinamontage.alignment.PairSearch.Stage;
import retinamontage.core.NoMatchException;
import retinamontage.core.Parallel;
import retinamontage.core.Progress;
import retinamontage.eye.Eye;

/**
 * Joins fields into groups with as few matches as it can. Every pair gets only a count of votes,
 * and the matcher runs on the most promising pairs whose fields are not joined yet.
 */
public final class LinkSearch {

  /**
   * The costly stages try this many pairs for each field, so two eyes' fields take no square time.
   */
  private static final int COSTLY_TRIALS_FOR_EACH_FIELD = 3;

  /** Pairs that are tried side by side. It is fixed, so that results do not depend on the cores. */
  private static final int BATCH_SIZE = 2;

  private final List<Candidate> candidates = new ArrayList<>();
  final List<Link> links = new ArrayList<>();
  private final LinkGraph graph;
  private final List<PreparedField> fields;
  private final int fieldCount;
  private final Eye eye;
  private final Progress progress;

  LinkSearch(List<PreparedField> fields, AlignmentOptions options, Progress progress) {
    eye = options.eye;
    this.progress = progress;
    this.fields = fields;
    fieldCount = fields.size();
    graph = new LinkGraph(fieldCount, links);
    for (int a = 0; a < fieldCount; a++) {
      for (int b = a + 1; b < fieldCount; b++) {
        candidates.add(
            new Candidate(
                a, b, new PairSearch(fields.get(a), fields.get(b), options, progress.quiet())));
      }
    }
  }

  /** Finds links that join every group, with no loops. */
  LinkSearch run() {
    progress.step("Finding which fields overlap", 0);
    Parallel.forEach(
        fieldCount > 2 ? candidates.size() : 0,
        index -> {
          progress.checkCancelled();
          candidates.get(index).search.uprightVotes();
        });
    candidates.sort(Comparator.comparingInt(candidate -> -candidate.search.uprightVotes()));
    for (Stage stage : Stage.values()) {
      boolean cheap = stage.compareTo(Stage.ANY_SCALE) < 0;
      runStage(stage, cheap ? candidates.size() : COSTLY_TRIALS_FOR_EACH_FIELD * fieldCount);
    }
    return this;
  }

  /** Why the field's most promising pair with any of the others gave no match. */
  private String refusal(int field, List<Integer> others) {
    return candidates.stream()
        .filter(
            pair ->
                (pair.a == field && others.contains(pair.b))
                    || (pair.b == field && others.contains(pair.a)))
        .findFirst()
        .orElseThrow(IllegalArgumentException::new)
        .search
        .refusal();
  }

  /**
   * The fields that are joined to the first, or else the largest group.
   *
   * @throws NoMatchException if that is one field alone
   */
  List<Integer> group(boolean ofFirst) {
    List<Integer> largest = graph.groupOf(0);
    for (int field = 1; field < fieldCount; field++) {
      List<Integer> group = graph.groupOf(field);
      largest = group.size() > largest.size() ? group : largest;
    }
    if (largest.size() < 2) {
      String two = fields.get(0).name + " and " + fields.get(1).name;
      throw new NoMatchException(
          (fieldCount == 2
                  ? "No reliable match between " + two + ": "
                  : "No two of the " + fieldCount + " fields join. As for " + two + ", ")
              + refusal(0, Collections.singletonList(1)));
    }
    if (ofFirst && graph.degree(0) == 0) {
      throw new NoMatchException(
          "The reference " + fields.get(0).name + " joins no other field. Name another, or none.");
    }
    return ofFirst ? graph.groupOf(0) : largest;
  }

  /** Why each field outside the group is left out, by its name. */
  Map<String, String> leftOut(List<Integer> group) {
    Map<String, String> reasons = new TreeMap<>();
    for (int field = 0; field < fieldCount; field++) {
      if (!group.contains(field)) {
        String partners =
            graph.groupOf(field).stream()
                .skip(1)
                .map(other -> fields.get(other).name)
                .sorted()
                .collect(Collectors.joining(", "));
        reasons.put(
            fields.get(field).name,
            partners.isEmpty()
                ? "It matches no field of the montage: " + refusal(field, group)
                : "It joins "
                    + partners
                    + ", but no field of the montage. They may show another eye, or a part that no field bridges.");
      }
    }
    return reasons;
  }

  private void runStage(Stage stage, int maxTrials) {
    int trials = 0;
    for (int next = 0; next < candidates.size() && trials < maxTrials; ) {
      List<Candidate> batch = new ArrayList<>();
      for (; next < candidates.size() && batch.size() < BATCH_SIZE; next++) {
        if (isOpen(candidates.get(next))) {
          batch.add(candidates.get(next));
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

  private boolean isOpen(Candidate candidate) {
    return isOpen(candidate.a, candidate.b);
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

    Optional<Link> link(Stage stage, Eye eye) {
      return search.run(stage).map(pair -> Link.of(a, b, pair, eye));
    }
  }
}
