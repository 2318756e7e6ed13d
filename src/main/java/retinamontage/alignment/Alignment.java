package retinamontage.alignment;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import retinamontage.core.Finding;
import retinamontage.eye.Eye;
import retinamontage.matching.LandmarkPair;
import retinamontage.registration.PairMatch;
import retinamontage.registration.PlacedField;
import retinamontage.registration.Simplices;

/** An accepted alignment of two fields, and what it rests on. */
final class Alignment {
  /** The two fields, without the marks that were set aside. */
  final List<PreparedField> fields;

  final List<PlacedField> placed;

  /** The coarse refinement that bears it out; null if it rests on the user's landmarks alone. */
  final @Nullable Refinement pixels;

  /** The pairs of the user's landmarks that enter the fit. */
  final List<LandmarkPair> clicks;

  /** The pairs that the user declared, whether they agree or not; null if they were searched. */
  @Nullable List<LandmarkPair> declared;

  Simplices simplices = Simplices.NONE;

  final List<Finding> findings = new ArrayList<>();

  Alignment(
      List<PreparedField> fields,
      List<PlacedField> placed,
      @Nullable Refinement pixels,
      List<LandmarkPair> clicks) {
    this.fields = fields;
    this.placed = placed;
    this.pixels = pixels;
    this.clicks = clicks;
  }

  Alignment proposedBy(Simplices compared) {
    simplices = compared;
    return this;
  }

  /** Whether more than that share of the overlap's detail agrees. */
  boolean agreesAbove(double share) {
    return pixels != null && pixels.comparisons.get(0).agreeingShare() > share;
  }

  LandmarkLists lists(Eye eye) {
    return LandmarkLists.given(fields.get(0), fields.get(1), eye);
  }

  List<TiePoint> clickTies(Eye eye) {
    List<TiePoint> ties = lists(eye).tiesAndEdited(clicks);
    ties.removeIf(
        tie -> tie.isEdited && pixels == null && tie.deviations(placed) > PairedLandmarks.GATE);
    return ties;
  }

  /** The match of the two fields as placed, where it rests on the user's landmarks alone. */
  PairMatch byClicks(List<PlacedField> two, Eye eye, boolean heldOtherwise) {
    List<LandmarkPair> ordered = new ArrayList<>(declared == null ? clicks : declared);
    ordered.sort(Comparator.comparingInt(LandmarkPair::fixed));
    CorrespondenceRows rows = new CorrespondenceRows(two);
    rows.addGiven(lists(eye), ordered);
    return rows.toMatch(eye, heldOtherwise);
  }

  /** The match with all that the user should know of how it was found. */
  PairMatch annotate(PairMatch match) {
    List<PlacedField> two = match.registration().fields();
    List<Finding> all = new ArrayList<>(findings);
    FitPlausibility.scaleDoubt(two.get(0), two.get(1), match.registration().eye())
        .ifPresent(all::add);
    FitPlausibility.shapeDoubt(two.get(0), two.get(1)).ifPresent(all::add);
    return match.with(all).proposedBy(simplices);
  }
}
