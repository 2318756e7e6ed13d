package retinamontage.alignment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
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

  private PairedLandmarks() {}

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
