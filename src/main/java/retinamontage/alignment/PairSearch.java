package retinamontage.alignment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import retinamontage.alignment.PixelVerdict.Support;
import retinamontage.core.Parallel;
import retinamontage.core.Progress;
import retinamontage.eye.CameraKind;
import retinamontage.eye.Eye;
import retinamontage.eye.FieldGeometry;
import retinamontage.landmarks.Orientation;
import retinamontage.matching.Appearance;
import retinamontage.matching.LandmarkPair;
import retinamontage.matching.Matching;
import retinamontage.registration.PlacedField;

/**
 * Looks for the alignment of two fields, in stages from the cheapest and likeliest to the most
 * costly. Votes choose the viewpoints, the simplicial matcher proposes pairs under each, and the
 * pixels judge.
 */
final class PairSearch {
  /** The ways to look, in the order in which a pair tries them. */
  enum Stage {
    GIVEN_LANDMARKS,
    UPRIGHT,
    ANY_ROTATION,
    LANDMARKS_ALONE,
    ANY_SCALE,
    BEST_OF_THE_REST,
    FURTHER_SCALES
  }

  /** Descriptors tolerate ±10° of rotation. */
  private static final int ROTATIONS = 18;

  /** A true viewpoint's neighbours are promising too, so one stage tries no more than these. */
  private static final int TRIALS_IN_STAGE = 2;

  private final List<PreparedField> whole;
  private final Eye eye;
  private final AlignmentOptions options;
  private final Progress progress;
  private final List<Viewpoint> untried = new ArrayList<>();

  /** The two fields, less the marks that have been set aside so far. */
  private List<PreparedField> fields;

  private boolean marksSought;
  private @Nullable Viewpoint expected;
  private @Nullable String objection;

  /** The user's landmarks as they pair up beyond chance; empty if they do not. */
  private List<LandmarkPair> clicks = Collections.emptyList();

  private Matching.Outcome clicksOutcome = Matching.Outcome.CHANCE;

  /** What clear vessels hold against the user's landmarks, or against a predicted alignment. */
  private @Nullable String contradiction;

  PairSearch(
      PreparedField fixed, PreparedField moving, AlignmentOptions options, Progress progress) {
    whole = Arrays.asList(fixed, moving);
    fields = whole;
    eye = options.eye;
    this.options = options;
    this.progress = progress;
  }

  /** The votes for the likeliest viewpoint: a cheap sign of whether the fields overlap. */
  int uprightVotes() {
    return hasPixels() ? expected().votes() : 0;
  }

  /** The alignment, if this stage finds one that the evidence bears out. */
  Optional<Alignment> run(Stage stage) {
    if (stage == Stage.GIVEN_LANDMARKS) {
      return options.isPaired ? Optional.of(byDeclaredPairs()) : byGivenLandmarks();
    }
    if (stage == Stage.LANDMARKS_ALONE) {
      return byLandmarksAlone();
    }
    if (!hasPixels()) {
      return Optional.empty();
    }
    List<PreparedField> searched = unmarked();
    Optional<Alignment> found = byDetectedLandmarks(stage);
    return found.isPresent() || searched.equals(fields) ? found : byDetectedLandmarks(stage);
  }

  /** The alignment near the one that the ties predict, if the pixels bear it out. */
  Optional<Alignment> near(List<TiePoint> predicted) {
    return verified(predicted, Collections.emptyList(), Support.BEYOND_CHANCE, true);
  }

  /** The alignment by lists in partner order, refined where the pixels agree with it. */
  private Alignment byDeclaredPairs() {
    PairedLandmarks declared = new PairedLandmarks(given());
    clicks = declared.agreeing;
    Alignment found =
        verified(given().ties(clicks), clicks, Support.BEYOND_CHANCE, true)
            .orElseGet(() -> accepted(declared.placed, null, clicks));
    found.declared = declared.pairs;
    declared.notice().ifPresent(found.notices::add);
    return found;
  }

  /** A sentence if clear vessels contradict the user's landmarks or a predicted alignment. */
  Optional<String> contradiction() {
    return Optional.ofNullable(contradiction)
        .map(reason -> "Where " + names() + " should overlap, " + reason + ".");
  }

  /** Whether landmarks agreed beyond chance, and the pixels then spoke against the fit. */
  boolean missedNarrowly() {
    return hasPixels() && objection != null;
  }

  /** Why no stage found an alignment, and what to do. */
  String refusal() {
    if (!hasPixels()) {
      return (whole.stream().anyMatch(PreparedField::hasPixels)
              ? "one image is blank or tiny, and "
              : "")
          + (objection == null ? clicksRefusal() : objection + ".");
    }
    if (rated(rotations(expected().scaleSteps, true)).get(0).isMirrorEvident()) {
      return "one is a mirror image of the other. Flip the one that was reversed.";
    }
    String marks = fields.equals(whole) ? "" : "without the marks that both carry, ";
    String reason = contradiction == null ? objection : contradiction;
    if (reason != null) {
      return marks
          + "their landmarks fit together, but "
          + reason
          + ". Check that they show the same eye."
          + " To go by clicked landmarks alone, use the geometry-only option.";
    }
    return marks
        + "their vessels agree no better than chance. Check that they show the same eye and"
        + " overlap; if they do, click six or more landmarks that both show.";
  }

  /** Why the landmarks gave no match, and what to do. */
  private String clicksRefusal() {
    String end = ", or list them in partner order and use --paired.";
    switch (clicksOutcome) {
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

  private Optional<Alignment> byDetectedLandmarks(Stage stage) {
    switch (stage) {
      case UPRIGHT:
        return byPromising(Collections.singletonList(expected()));
      case ANY_ROTATION:
        return byPromising(rotations(expected().scaleSteps, false));
      case ANY_SCALE:
        return byPromising(otherScales(mixesWideField()));
      case FURTHER_SCALES:
        return byPromising(otherScales(!mixesWideField()));
      default:
        return byTheRest();
    }
  }

  private Optional<Alignment> byGivenLandmarks() {
    if (whole.stream().anyMatch(field -> field.landmarks.isEmpty())) {
      return Optional.empty();
    }
    // From another viewpoint than the expected one, appearance only misleads.
    Optional<Alignment> found = hasPixels() ? byGiven(expected().ofGiven()) : Optional.empty();
    return found.isPresent() ? found : byGiven(null);
  }

  private Optional<Alignment> byGiven(@Nullable Appearance appearance) {
    LandmarkLists lists = given();
    Matching matching = lists.match(options.matcher, appearance, progress);
    List<LandmarkPair> pairs = lists.distinct(matching.pairs());
    clicksOutcome = matching.outcome();
    if (pairs.equals(clicks)) {
      return Optional.empty();
    }
    clicks = matching.isAccepted() ? pairs : clicks;
    return isWorthTrying(matching)
        ? verified(lists.ties(pairs), pairs, Support.of(matching), matching.isAccepted())
        : Optional.empty();
  }

  /** Pixels that say nothing cannot overrule the user's landmarks; clear vessels can. */
  private Optional<Alignment> byLandmarksAlone() {
    List<PlacedField> placed = contradiction == null ? given().place(clicks) : null;
    if (placed == null) {
      return Optional.empty();
    }
    Optional<String> against = FitPlausibility.objection(placed);
    objection = against.orElse(objection);
    return against.isPresent() ? Optional.empty() : Optional.of(accepted(placed, null, clicks));
  }

  private Optional<Alignment> byPromising(List<Viewpoint> viewpoints) {
    List<Viewpoint> promising = new ArrayList<>();
    for (Viewpoint viewpoint : rated(viewpoints)) {
      (viewpoint.isPromising() ? promising : untried).add(viewpoint);
    }
    return byFirstOf(promising.subList(0, Math.min(TRIALS_IN_STAGE, promising.size())));
  }

  private Optional<Alignment> byTheRest() {
    List<Viewpoint> chosen = new ArrayList<>();
    if (untried.remove(expected())) {
      chosen.add(expected());
    }
    chosen.addAll(rated(untried).subList(0, Math.min(TRIALS_IN_STAGE, untried.size())));
    Optional<Alignment> found = byFirstOf(chosen);
    // Look-alikes are shortlisted for the fixed landmarks, so the other way round finds others.
    return found.isPresent() ? found : byDetected(expected().reversed(), true);
  }

  private Optional<Alignment> byFirstOf(List<Viewpoint> viewpoints) {
    for (Viewpoint viewpoint : viewpoints) {
      Optional<Alignment> found = byDetected(viewpoint, false);
      if (found.isPresent()) {
        return found;
      }
    }
    return Optional.empty();
  }

  private Optional<Alignment> byDetected(Viewpoint viewpoint, boolean reversed) {
    LandmarkLists lists = viewpoint.lists(eye);
    Matching matching = lists.match(options.matcher, viewpoint.ofDetected(), progress);
    List<TiePoint> ties = lists.ties(matching.pairs());
    ties.replaceAll(tie -> reversed ? tie.reversed().between(0, 1) : tie);

    return isWorthTrying(matching)
        ? verified(
            ties,
            Collections.emptyList(),
            viewpoint.isNested() ? Support.ONE_OF_MANY_PLACES : Support.of(matching),
            false)
        : Optional.empty();
  }

  private static boolean isWorthTrying(Matching matching) {
    return matching.isAccepted()
        || (matching.outcome() == Matching.Outcome.CHANCE
            && Double.isFinite(matching.log10FalseAlarms()));
  }

  /**
   * Refines a proposed alignment, and judges it.
   *
   * @param pairs the user's landmarks that enter the fit
   * @param support what speaks for it already
   * @param claimed whether the user or the other overlaps vouch for it, so that it matters if the
   *     vessels contradict it
   */
  private Optional<Alignment> verified(
      List<TiePoint> start, List<LandmarkPair> pairs, Support support, boolean claimed) {
    Refinement fit =
        hasPixels()
            ? PairFit.refined(unmarked(), start, given().tiesAndEdited(pairs), eye, progress)
                .orElse(null)
            : null;
    if (fit == null) {
      return Optional.empty();
    }
    PixelVerdict verdict = new PixelVerdict(fit, 0);
    Optional<String> against = verdict.objection(support);
    if (against.isPresent()) {
      objection = support == Support.BEYOND_CHANCE ? against.get() : objection;
      contradiction = claimed ? verdict.clearContradiction().orElse(null) : contradiction;
      return Optional.empty();
    }
    Optional<List<PreparedField>> masked = CameraMarks.setAside(fields, fit, verdict, progress);
    masked.ifPresent(this::searchIn);
    // Unconfirmed pixels yield to the user's landmarks.
    return masked.isPresent() || (partsClicks(fit.placed) && !verdict.isConfirmed())
        ? Optional.empty()
        : Optional.of(accepted(fit.placed, fit, pairs));
  }

  private Alignment accepted(
      List<PlacedField> placed, @Nullable Refinement pixels, List<LandmarkPair> pairs) {
    Alignment found = new Alignment(fields, placed, pixels, pairs);
    if (pixels == null && whole.stream().anyMatch(PreparedField::hasPixels)) {
      found.notices.add(
          "The alignment of "
              + names()
              + " rests on your "
              + pairs.size()
              + " pairs of landmarks alone, as the pixels do not bear it out.");
      contradiction().ifPresent(found.doubts::add);
    } else if (partsClicks(placed)) {
      found.doubts.add(
          "Your landmarks and the vessels of "
              + names()
              + " disagree. The result follows the vessels, and parts most of your "
              + clicks.size()
              + " pairs. Check that the landmarks belong to these images.");
    }
    for (int side = 0; pixels != null && side < 2; side++) {
      long percent = Math.round(100 * fields.get(side).texture().markedShare());
      if (percent > 0 || !fields.equals(whole)) {
        found.notices.add(
            "In "
                + fields.get(side).name
                + ", about "
                + Math.max(1, percent)
                + " % of the field was taken for marks of the camera's, such as text or dust, and set aside while matching. The pictures still show them.");
      }
    }
    return found;
  }

  private boolean partsClicks(List<PlacedField> placed) {
    return 2 * given().agreeing(clicks, placed).size() < clicks.size();
  }

  /** The fields without the marks that stay put, which are sought when first needed. */
  private List<PreparedField> unmarked() {
    if (!marksSought) {
      marksSought = true;
      CameraMarks.setAside(fields, eye, progress).ifPresent(this::searchIn);
    }
    return fields;
  }

  private void searchIn(List<PreparedField> masked) {
    fields = masked;
    expected = null;
    untried.clear();
  }

  private Viewpoint expected() {
    if (expected == null) {
      expected = Viewpoint.expected(fields.get(0), fields.get(1), eye);
    }
    return expected;
  }

  private LandmarkLists given() {
    return LandmarkLists.given(whole.get(0), whole.get(1), eye);
  }

  private boolean hasPixels() {
    return whole.stream().allMatch(PreparedField::hasPixels);
  }

  private String names() {
    return whole.get(0).name + " and " + whole.get(1).name;
  }

  /** The scales up to a ratio of about 3, or those beyond it, less the expected one. */
  private List<Viewpoint> otherScales(boolean far) {
    List<Viewpoint> viewpoints = new ArrayList<>();
    for (int steps = -Viewpoint.MAX_STEPS; steps <= Viewpoint.MAX_STEPS; steps++) {
      if (steps != expected().scaleSteps
          && far == (Math.abs(steps) > Viewpoint.MAX_NEAR_STEPS)
          && isPossible(steps)) {
        viewpoints.addAll(rotations(steps, false));
      }
    }
    return viewpoints;
  }

  /** Whether such cameras can differ so much, and their stated scales allow it. */
  private boolean isPossible(int steps) {
    FieldGeometry wider = whole.get(steps >= 0 ? 0 : 1).geometry;
    FieldGeometry closer = whole.get(steps >= 0 ? 1 : 0).geometry;
    if (mixesWideField()) {
      return steps == 0 || wider.isWideField();
    }
    boolean stated = wider.statesScale() && closer.statesScale();
    return Math.abs(steps) <= Viewpoint.MAX_NEAR_STEPS
        || (closer.kind() != CameraKind.FUNDUS
            && Math.abs(steps) < Viewpoint.MAX_STEPS
            && (!stated || Math.abs(steps - expected().scaleSteps) == 1));
  }

  /** Beside a wide-field image the far scales are the likelier ones. */
  private boolean mixesWideField() {
    return whole.get(0).geometry.isWideField() != whole.get(1).geometry.isWideField();
  }

  /** All rotations at one scale, less the expected viewpoint. */
  private List<Viewpoint> rotations(int scaleSteps, boolean mirrored) {
    List<Viewpoint> viewpoints = new ArrayList<>();
    for (int rotation = scaleSteps == expected().scaleSteps && !mirrored ? 1 : 0;
        rotation < ROTATIONS;
        rotation++) {
      viewpoints.add(
          new Viewpoint(
              fields.get(0),
              fields.get(1),
              scaleSteps,
              new Orientation(2 * Math.PI * rotation / ROTATIONS, mirrored)));
    }
    return viewpoints;
  }

  /** The viewpoints with the most votes first. */
  private List<Viewpoint> rated(List<Viewpoint> viewpoints) {
    Parallel.forEach(
        viewpoints.size(),
        index -> {
          progress.checkCancelled();
          viewpoints.get(index).votes();
        });
    List<Viewpoint> sorted = new ArrayList<>(viewpoints);
    sorted.sort(Comparator.comparingInt(viewpoint -> -viewpoint.votes()));
    return sorted;
  }
}
