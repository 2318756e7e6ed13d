package retinamontage.matching;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import retinamontage.core.Parallel;
import retinamontage.core.Progress;

/**
 * Finds the best of many hypotheses by successive halving, as in preemptive RANSAC. All grow to a
 * small size, the most promising grow to twice that, and so on. A local search then corrects the
 * finalists where growth chose wrong pairs.
 */
final class HypothesisSearch {
  /** Five pairs beyond the defining three are the fewest that rank true seeds high. */
  private static final int FIRST_SIZE = 8;

  /** One in this many goes on to the next round. */
  private static final int THINNING = 3;

  private static final int FINALISTS = 8;
  private static final int REFINED_FINALISTS = 4;

  /** Hypotheses that share more of their pairs count as one. */
  private static final double SAME_SHARE = 0.8;

  /** The local search ends after this many attempts in a row that gain less than a factor of e. */
  private static final int MAX_FAILED_ATTEMPTS = 8;

  private static final int MAX_MERGES = 40;

  /** Steps of this share of a list visit its parts evenly, whenever they stop. */
  private static final double GOLDEN_SHARE = 0.618_033_988_7;

  static final Comparator<Hypothesis> STRONGEST_FIRST =
      Comparator.comparingDouble(hypothesis -> -hypothesis.evidence());

  private final Progress progress;

  HypothesisSearch(Progress progress) {
    this.progress = progress;
  }

  /** The finalists, which differ from each other, the strongest first. */
  List<Hypothesis> run(List<Hypothesis> seeds) {
    List<Hypothesis> donors = grown(seeds, FIRST_SIZE);
    List<Hypothesis> survivors = donors;
    for (int size = FIRST_SIZE; size < Region.FIXED_SIZE; size *= 2) {
      survivors =
          grown(distinct(survivors, Math.max(FINALISTS, survivors.size() / THINNING)), 2 * size);
    }
    List<Hypothesis> ranked = survivors;
    if (ranked.isEmpty() || !ranked.get(0).problem.uses(Stage.LOCAL_SEARCH)) {
      return ranked;
    }
    List<Hypothesis> finalists =
        Parallel.map(
            ranked.size(),
            rank -> rank < REFINED_FINALISTS ? refined(ranked.get(rank)) : ranked.get(rank));
    finalists.sort(STRONGEST_FIRST);
    finalists.set(0, merged(finalists.get(0), donors));
    return finalists;
  }

  /** Grows every seed fully, for a pattern that repeats: only its outline tells them apart. */
  List<Hypothesis> runToTheEnd(List<Hypothesis> seeds) {
    return distinct(grown(seeds, Region.FIXED_SIZE), FINALISTS);
  }

  private List<Hypothesis> grown(List<Hypothesis> survivors, int size) {
    Parallel.forEach(
        survivors.size(),
        index -> {
          progress.checkCancelled();
          survivors.get(index).growTo(size);
        });
    List<Hypothesis> ranked = new ArrayList<>(survivors);
    ranked.removeIf(hypothesis -> hypothesis.size() == 0);
    ranked.sort(STRONGEST_FIRST);
    return ranked;
  }

  private static List<Hypothesis> distinct(List<Hypothesis> ranked, int count) {
    List<Hypothesis> kept = new ArrayList<>();
    List<Pairing> pairings = new ArrayList<>();
    for (int rank = 0; rank < ranked.size() && kept.size() < count; rank++) {
      Hypothesis hypothesis = ranked.get(rank);
      if (pairings.stream().noneMatch(held -> hypothesis.shareIn(held) > SAME_SHARE)) {
        kept.add(hypothesis);
        pairings.add(hypothesis.pairing());
      }
    }
    return kept;
  }

  /**
   * Alternately, keeps only the third around some pair, or drops only that third, and grows anew.
   */
  private Hypothesis refined(Hypothesis start) {
    Hypothesis best = start;
    for (int attempt = 0, failed = 0; failed < MAX_FAILED_ATTEMPTS; attempt++) {
      progress.checkCancelled();
      int pair = (int) (attempt * GOLDEN_SHARE % 1 * best.size());
      Hypothesis next = attempt % 2 == 0 ? best.regrownFrom(pair) : best.regrownAround(pair);
      failed = next.evidence() > best.evidence() + 1 ? 0 : failed + 1;
      best = next.evidence() > best.evidence() ? next : best;
    }
    return best;
  }

  /** Tries out other seeds' pairs, which may lie beyond a gap that growth could not cross. */
  private Hypothesis merged(Hypothesis winner, List<Hypothesis> donors) {
    Hypothesis best = winner;
    for (int rank = 0, merges = 0; rank < donors.size() && merges < MAX_MERGES; rank++) {
      progress.checkCancelled();
      Hypothesis next = best.mergedWith(donors.get(rank), FIRST_SIZE);
      if (next != null) {
        merges++;
        best = next.evidence() > best.evidence() ? next : best;
      }
    }
    return best.evidence() > winner.evidence() ? refined(best) : winner;
  }
}
