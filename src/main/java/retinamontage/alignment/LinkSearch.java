package retinamontage.alignment;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import retinamontage.alignment.PairSearch.Stage;
import retinamontage.core.Parallel;
import retinamontage.core.Progress;
import retinamontage.eye.Eye;
import retinamontage.matching.MatchOptions;

/**
 * Joins fields into groups with as few matches as it can. Every pair gets only a count of votes,
 * and the matcher runs on the most promising pairs whose fields are not joined yet.
 */
final class LinkSearch {

  /**
   * The costly stages try this many pairs for each field, so two eyes' fields take no square time.
   */
  private static final int COSTLY_TRIALS_FOR_EACH_FIELD = 3;

  /** Pairs that are tried side by side. It is fixed, so that results do not depend on the cores. */
  private static final int BATCH_SIZE = 2;

  private final List<Candidate> candidates = new ArrayList<>();
  private final List<Link> links = new ArrayList<>();
  private final LinkGraph graph;
  private final int fieldCount;
  private final Eye eye;
  private final Progress progress;

  LinkSearch(List<ImagedField> fields, Eye eye, MatchOptions options, Progress progress) {
    this.eye = eye;
    this.progress = progress;
    fieldCount = fields.size();
    graph = new LinkGraph(fieldCount, links);
    for (int a = 0; a < fieldCount; a++) {
      for (int b = a + 1; b < fieldCount; b++) {
        candidates.add(
            new Candidate(
                a,
                b,
                new PairSearch(fields.get(a), fields.get(b), eye, options, progress.quiet())));
      }
    }
  }

  /** Links that join every group, with no loops. */
  List<Link> run() {
    progress.step("Finding which fields overlap", 0);
    Parallel.forEach(
        candidates.size(),
        index -> {
          progress.checkCancelled();
          candidates.get(index).search.uprightVotes();
        });
    candidates.sort(Comparator.comparingInt(candidate -> -candidate.search.uprightVotes()));
    for (Stage stage : Stage.values()) {
      boolean cheap = stage != Stage.ANY_SCALE && stage != Stage.BEST_OF_THE_REST;
      runStage(stage, cheap ? candidates.size() : COSTLY_TRIALS_FOR_EACH_FIELD * fieldCount);
    }
    return links;
  }

  /** Why the field's most promising pair with any of the others gave no match. */
  String refusal(int field, List<Integer> others) {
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

  private void runStage(Stage stage, int mostTrials) {
    int trials = 0;
    for (int next = 0; next < candidates.size() && trials < mostTrials; ) {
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
