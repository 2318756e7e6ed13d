package retinamontage.registration;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import retinamontage.complex.TriangleMesh;
import retinamontage.core.NoMatchException;
import retinamontage.core.Progress;
import retinamontage.eye.Eye;
import retinamontage.matching.LandmarkPair;
import retinamontage.matching.MatchOptions;
import retinamontage.matching.Matching;
import retinamontage.registration.Correspondence.End;
import retinamontage.surface.Point2;

/** Registers two fields by the positions of the user's landmarks alone. */
public final class ClickedRegistration {
  /** Two clicks on one spot differ by about this much along each axis, however small the image. */
  private static final double CLICK_ERROR_PX = 1.2;

  /**
   * Clicks on a reduced view, and the eye model's own error, add this share of the field's radius.
   */
  private static final double CLICK_ERROR_IN_RADII = 0.004;

  /** Two pairs fix the motion; a third is the least that can check it. */
  private static final int LEAST_DECLARED_PAIRS = 3;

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
      throw new NoMatchException(refusal(fixed, moving, matching.outcome()));
    }
    return result(lists, fields, matching.pairs(), matching.pairs(), eye);
  }

  /**
   * Fits the eye model to lists of equal length that are in partner order, and flags the pairs that
   * contradict the rest.
   *
   * @throws NoMatchException unless most pairs agree
   */
  public static PairMatch fitPaired(SourceField fixed, SourceField moving, Eye eye) {
    LandmarkLists lists = lists(fixed, moving, eye);
    List<LandmarkPair> declared = new ArrayList<>();
    for (int place = 0; place < fixed.landmarks().size(); place++) {
      declared.add(new LandmarkPair(place, place));
    }
    List<LandmarkPair> agreeing = PairedLandmarks.agreeing(lists, declared);
    long spots = agreeing.stream().map(pair -> lists.tie(pair).a).distinct().count();
    boolean enough = spots >= LEAST_DECLARED_PAIRS && 2 * agreeing.size() > declared.size();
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
    return result(lists, fields, declared, agreeing, eye);
  }

  static LandmarkLists lists(SourceField fixed, SourceField moving, Eye eye) {
    return new LandmarkLists(
        fixed, clickErrorPx(fixed, eye), moving, clickErrorPx(moving, eye), eye);
  }

  private static double clickErrorPx(SourceField field, Eye eye) {
    double radiusPx = field.geometry().nominalCamera(eye).radiusPx();
    return Math.hypot(CLICK_ERROR_PX, CLICK_ERROR_IN_RADII * radiusPx);
  }

  private static String refusal(SourceField fixed, SourceField moving, Matching.Outcome outcome) {
    String start =
        "No reliable match between the "
            + fixed.landmarks().size()
            + " landmarks of "
            + fixed.name()
            + " and the "
            + moving.landmarks().size()
            + " of "
            + moving.name()
            + ": ";
    String end = ", or list them in partner order and use --paired.";
    switch (outcome) {
      case IN_A_LINE:
        return start + "they lie in a line. Click more landmarks to either side of it" + end;
      case AMBIGUOUS:
        return start
            + "they fit together in more than one way. Click more, in no regular pattern"
            + end;
      default:
        return start
            + "too few agree to tell them from chance. Click more landmarks that both"
            + " images show (six or more, well spread)"
            + end;
    }
  }

  private static PairMatch result(
      LandmarkLists lists,
      List<PlacedField> fields,
      List<LandmarkPair> pairs,
      List<LandmarkPair> agreeing,
      Eye eye) {
    List<LandmarkPair> ordered = new ArrayList<>(pairs);
    ordered.sort(Comparator.comparingInt(LandmarkPair::fixed));
    Set<LandmarkPair> trusted = new HashSet<>(agreeing);
    List<Correspondence> rows = new ArrayList<>();
    for (LandmarkPair pair : ordered) {
      Tie tie = lists.tie(pair);
      double error = tie.deviations(fields) / 2;
      rows.add(
          new Correspondence(
              new End(fields.get(0).name(), pair.fixed(), tie.a),
              new End(fields.get(1).name(), pair.moving(), tie.b),
              Math.exp(-error * error / 2),
              tie.residualPx(fields),
              trusted.contains(pair)));
    }
    return new PairMatch(new Registration(eye, fields), rows, triangles(fields.get(0), rows));
  }

  private static List<int[]> triangles(PlacedField fixed, List<Correspondence> rows) {
    List<Integer> places = new ArrayList<>();
    List<Point2> pixels = new ArrayList<>();
    for (int place = 0; place < rows.size(); place++) {
      if (rows.get(place).agrees()) {
        places.add(place);
        pixels.add(rows.get(place).a().pixel());
      }
    }
    List<int[]> triangles = new ArrayList<>();
    for (int[] corners : TriangleMesh.of(LandmarkLists.lift(fixed, pixels))) {
      triangles.add(
          new int[] {places.get(corners[0]), places.get(corners[1]), places.get(corners[2])});
    }
    return triangles;
  }
}
