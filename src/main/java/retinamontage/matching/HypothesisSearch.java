package retinamontage.matching;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import retinamontage.core.Parallel;
import retinamontage.core.Progress;

/**
 * Finds the best of many hypotheses at little cost. All grow to a small size, the most promising
 * grow to twice that, and so on. The finalists are then mended where growth took a wrong turn.
 */
final class HypothesisSearch {
  /** Five pairs beyond the defining three are the fewest that rank true seeds high. */
  private static final int FIRST_SIZE = 8;

  /** One in this many goes on to the next heat. */
  private static final int THINNING = 3;

  private static final int FINALISTS = 8;
  private static final int MENDED_FINALISTS = 4;

  /** Hypotheses that share more of their pairs count as one. */
  private static final double SAME_SHARE = 0.8;

  /** Mending ends after this many attempts in a row that gain less than a factor of e. */
  private static final int MAX_VAIN_ATTEMPTS = 8;

  private static final int MAX_GRAFTS = 40;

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
    List<Hypothesis> field = donors;
    for (int size = FIRST_SIZE; size < Region.FIXED_SIZE; size *= 2) {
      field = grown(distinct(field, Math.max(FINALISTS, field.size() / THINNING)), 2 * size);
    }
    List<Hypothesis> ranked = field;
    if (ranked.isEmpty() || !ranked.get(0).problem.uses(Stage.LOCAL_SEARCH)) {
      return ranked;
    }
    List<Hypothesis> finalists =
        Parallel.map(
            ranked.size(),
            rank -> rank < MENDED_FINALISTS ? mended(ranked.get(rank)) : ranked.get(rank));
    finalists.sort(STRONGEST_FIRST);
    finalists.set(0, grafted(finalists.get(0), donors));
    return finalists;
  }

  /** A race with no heats, for a pattern that repeats: only its outline tells the seeds apart. */
  List<Hypothesis> runToTheEnd(List<Hypothesis> seeds) {
    return distinct(grown(seeds, Region.FIXED_SIZE), FINALISTS);
  }

  private List<Hypothesis> grown(List<Hypothesis> field, int size) {
    Parallel.forEach(
        field.size(),
        index -> {
          progress.checkCancelled();
          field.get(index).growTo(size);
        });
    List<Hypothesis> ranked = new ArrayList<>(field);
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

  /** By turns, keeps only the third around some pair, or drops only that third, and grows anew. */
  private Hypothesis mended(Hypothesis start) {
    Hypothesis best = start;
    for (int attempt = 0, vain = 0; vain < MAX_VAIN_ATTEMPTS; attempt++) {
      progress.checkCancelled();
      int pair = (int) (attempt * GOLDEN_SHARE % 1 * best.size());
      Hypothesis next = attempt % 2 == 0 ? best.regrownFrom(pair) : best.regrownAround(pair);
      vain = next.evidence() > best.evidence() + 1 ? 0 : vain + 1;
      best = next.evidence() > best.evidence() ? next : best;
    }
    return best;
  }

  /** Tries out other seeds' pairs, which may lie beyond a gap that growth could not cross. */
  private Hypothesis grafted(Hypothesis winner, List<Hypothesis> donors) {
    Hypothesis best = winner;
    for (int rank = 0, grafts = 0; rank < donors.size() && grafts < MAX_GRAFTS; rank++) {
      progress.checkCancelled();
      Hypothesis next = best.withGraft(donors.get(rank), FIRST_SIZE);
      if (next != null) {
        grafts++;
        best = next.evidence() > best.evidence() ? next : best;
      }
    }
    return best.evidence() > winner.evidence() ? mended(best) : winner;
  }
}
