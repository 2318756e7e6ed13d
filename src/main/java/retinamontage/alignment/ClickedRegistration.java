package retinamontage.alignment;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import retinamontage.core.NoMatchException;
import retinamontage.core.Progress;
import retinamontage.eye.Eye;
import retinamontage.eye.FieldGeometry;
import retinamontage.matching.LandmarkPair;
import retinamontage.matching.MatchOptions;
import retinamontage.matching.Matching;
import retinamontage.registration.PairMatch;
import retinamontage.registration.PlacedField;

/** Registers two fields by the positions of the user's landmarks alone. */
public final class ClickedRegistration {
  /** Two clicks on one spot differ by about this much along each axis, however small the image. */
  private static final double CLICK_ERROR_PX = 1.2;

  /**
   * Clicks on a reduced view, and the eye model's own error, add this share of the field's radius.
   */
  private static final double CLICK_ERROR_IN_RADII = 0.004;

  /** Two pairs fix the motion; a third is the least that can check it. */
  private static final int MIN_DECLARED_PAIRS = 3;

  private ClickedRegistration() {}

  /**
   * Finds which landmarks belong together, and fits the eye model to them.
   *
   * @throws NoMatchException if chance could explain the best match
   */
  public static PairMatch match(
      SourceField fixed, SourceField moving, Eye eye, MatchOptions options, Progress progress) {
    LandmarkLists lists = lists(fixed, moving, eye);
    Matching matching = lists.match(options, null, progress);
    List<PlacedField> fields = matching.isAccepted() ? lists.place(matching.pairs()) : null;
    if (fields == null) {
      throw new NoMatchException(
          "No reliable match between the "
              + fixed.landmarks().size()
              + " landmarks of "
              + fixed.name()
              + " and the "
              + moving.landmarks().size()
              + " of "
              + moving.name()
              + ": "
              + refusal(matching.outcome()));
    }
    List<LandmarkPair> pairs = lists.distinct(matching.pairs());
    return result(lists, FitPlausibility.require(fields), pairs, pairs, eye);
  }

  /**
   * Fits the eye model to lists of equal length that are in partner order, and flags the pairs that
   * contradict the rest.
   *
   * @throws NoMatchException unless most pairs agree
   */
  public static PairMatch fitPaired(SourceField fixed, SourceField moving, Eye eye) {
    LandmarkLists lists = lists(fixed, moving, eye);
    List<LandmarkPair> listed = new ArrayList<>();
    for (int index = 0; index < fixed.landmarks().size(); index++) {
      listed.add(new LandmarkPair(index, index));
    }
    List<LandmarkPair> declared = lists.distinct(listed);
    List<LandmarkPair> agreeing = PairedLandmarks.agreeing(lists, declared);
    long spots = agreeing.stream().map(pair -> lists.tie(pair).a).distinct().count();
    boolean enough = spots >= MIN_DECLARED_PAIRS && 2 * agreeing.size() > declared.size();
    List<PlacedField> fields = enough ? lists.place(agreeing) : null;
    if (fields == null) {
      throw new NoMatchException(
          "Too few of the "
              + declared.size()
              + " pairs agree on one position of "
              + moving.name()
              + " against "
              + fixed.name()
              + ": most of them must, at three or more different spots."
              + " Check that the lists are in partner order and that neither image is mirrored, or"
              + " leave out --paired to have the partners found.");
    }
    PairMatch match = result(lists, FitPlausibility.require(fields), declared, agreeing, eye);
    int copies = listed.size() - declared.size();
    return copies == 0
        ? match
        : match.withNotice(
            "Pairs that repeat an earlier pair of "
                + fixed.name()
                + " and "
                + moving.name()
                + " count once: "
                + copies
                + " of the "
                + listed.size()
                + " are left out.");
  }

  static LandmarkLists lists(SourceField fixed, SourceField moving, Eye eye) {
    return new LandmarkLists(
        fixed,
        clickErrorPx(fixed.geometry(), eye),
        moving,
        clickErrorPx(moving.geometry(), eye),
        eye);
  }

  static double clickErrorPx(FieldGeometry field, Eye eye) {
    double radiusPx = field.nominalCamera(eye).radiusPx();
    return Math.hypot(CLICK_ERROR_PX, CLICK_ERROR_IN_RADII * radiusPx);
  }

  /** Why the landmarks gave no match, and what to do. */
  static String refusal(Matching.Outcome outcome) {
    String end = ", or list them in partner order and use --paired.";
    switch (outcome) {
      case IN_A_LINE:
        return "the landmarks lie in a line. Click more landmarks to either side of it" + end;
      case AMBIGUOUS:
        return "the landmarks fit together in more than one way. Click more, in no regular pattern"
            + end;
      default:
        return "too few landmarks agree to tell them from chance. Click more landmarks that both"
            + " images show (six or more, well spread)"
            + end;
    }
  }

  static PairMatch result(
      LandmarkLists lists,
      List<PlacedField> fields,
      List<LandmarkPair> pairs,
      List<LandmarkPair> agreeing,
      Eye eye) {
    List<LandmarkPair> ordered = new ArrayList<>(pairs);
    ordered.sort(Comparator.comparingInt(LandmarkPair::fixed));
    Set<LandmarkPair> trusted = new HashSet<>(agreeing);
    CorrespondenceRows rows = new CorrespondenceRows(fields);
    for (LandmarkPair pair : ordered) {
      rows.add(lists.tie(pair), pair.fixed(), pair.moving(), 1, trusted.contains(pair));
    }
    return rows.toMatch(eye, null);
  }
}
