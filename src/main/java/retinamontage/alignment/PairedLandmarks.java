package retinamontage.alignment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import retinamontage.core.Finding;
import retinamontage.core.NoMatchException;
import retinamontage.matching.LandmarkPair;
import retinamontage.registration.PlacedField;

/** Finds, among pairs that the user declared, those that agree with one motion of the eye. */
final class PairedLandmarks {
  /** A pair further off than this many expected errors contradicts the fit. */
  static final double GATE = 4;

  /** A fit to two pairs alone is rough, so at first a pair may be this many errors off. */
  private static final double ROUGH_GATE = 12;

  /** With half the pairs wrong, the chance that no trial draws two good ones is below 10⁻²⁴. */
  private static final int TRIALS = 200;

  private static final int REFITS = 5;

  /** Two pairs fix the motion; a third is the least that can check it. */
  private static final int MIN_DECLARED_PAIRS = 3;

  /** The pairs as listed, each once. */
  final List<LandmarkPair> pairs;

  final List<LandmarkPair> agreeing;
  final List<PlacedField> placed;
  private final LandmarkLists lists;

  /** Fits the eye model by RANSAC, or throws a {@link NoMatchException} unless most pairs agree. */
  PairedLandmarks(LandmarkLists lists) {
    this.lists = lists;
    pairs =
        lists.distinct(
            IntStream.range(0, lists.fixedPixels.size())
                .mapToObj(index -> new LandmarkPair(index, index))
                .collect(Collectors.toList()));
    agreeing = agreeing(lists, pairs);
    long spots = agreeing.stream().map(pair -> lists.tie(pair).a).distinct().count();
    boolean enough = spots >= MIN_DECLARED_PAIRS && 2 * agreeing.size() > pairs.size();
    List<PlacedField> fields = enough ? lists.place(agreeing) : null;
    if (fields == null) {
      throw new NoMatchException(
          "Too few of the "
              + pairs.size()
              + " pairs agree on one position of "
              + lists.names()
              + ": most of them must, at three or more different spots."
              + " Check that the lists are in partner order and that neither image is mirrored, or"
              + " leave out the paired option to have the partners found.");
    }
    placed = FitPlausibility.require(fields);
  }

  Optional<Finding> notice() {
    int listed = lists.fixedPixels.size() - lists.deletedCount();
    return listed == pairs.size()
        ? Optional.empty()
        : Optional.of(
            lists
                .names()
                .notice(
                    "repeated-pairs",
                    "Pairs that repeat an earlier pair of ",
                    " count once: "
                        + (listed - pairs.size())
                        + " of the "
                        + listed
                        + " are left out."));
  }

  static List<LandmarkPair> agreeing(LandmarkLists lists, List<LandmarkPair> declared) {
    List<LandmarkPair> kept = roughlyAgreeing(lists, declared);
    for (int refit = 0; refit < REFITS + declared.size() && kept.size() >= 2; refit++) {
      List<PlacedField> fields = lists.place(kept);
      if (fields == null) {
        return Collections.emptyList();
      }
      List<LandmarkPair> next = lists.within(declared, fields, GATE);
      if (!next.containsAll(kept)) {
        // One wrong pair drags good ones out with it, so only the worst goes.
        next = new ArrayList<>(kept);
        next.remove(
            Collections.max(
                kept,
                (one, other) ->
                    Double.compare(
                        lists.tie(one).deviations(fields), lists.tie(other).deviations(fields))));
      }
      if (next.equals(kept)) {
        break;
      }
      kept = next;
    }
    return kept;
  }

  private static List<LandmarkPair> roughlyAgreeing(
      LandmarkLists lists, List<LandmarkPair> declared) {
    Random random = new Random(0);
    List<LandmarkPair> best = Collections.emptyList();
    for (int trial = 0; trial < TRIALS && best.size() < declared.size(); trial++) {
      List<PlacedField> fields =
          lists.placeRoughly(
              Arrays.asList(
                  declared.get(random.nextInt(declared.size())),
                  declared.get(random.nextInt(declared.size()))));
      if (fields != null) {
        List<LandmarkPair> agreeing = lists.within(declared, fields, ROUGH_GATE);
        best = agreeing.size() > best.size() ? agreeing : best;
      }
    }
    return best;
  }
}
