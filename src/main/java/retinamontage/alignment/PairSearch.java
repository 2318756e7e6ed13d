package retinamontage.alignment;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import retinamontage.alignment.PixelEvidence.Support;
import retinamontage.core.Finding;
import retinamontage.core.Parallel;
import retinamontage.core.Progress;
import retinamontage.eye.Eye;
import retinamontage.matching.Appearance;
import retinamontage.matching.LandmarkPair;
import retinamontage.matching.Matching;
import retinamontage.registration.PlacedField;
import retinamontage.registration.Simplices;

/**
 * Looks for the alignment of two fields, in stages from the cheapest and likeliest to the most
 * costly. Votes choose the viewpoints, the simplicial matcher proposes pairs under each, and the
 * pixels judge.
 */
final class PairSearch {
  /** The ways to look, in the order in which a pair tries them. */
  enum Stage {
    GIVEN_LANDMARKS,
    STRONGEST_LANDMARKS,
    UPRIGHT,
    ANY_ROTATION,
    LANDMARKS_ALONE,
    HALF_SIZE,
    ANY_SCALE,
    BEST_OF_THE_REST,
    FURTHER_SCALES,
    REST_AT_HALF_SIZE
  }

  private final List<PreparedField> whole;
  private final LandmarkLists given;
  private final Eye eye;
  private final AlignmentOptions options;
  private final Progress progress;

  /** The two fields, less the marks that have been set aside so far. */
  private List<PreparedField> fields;

  private boolean marksSought;
  private boolean hasMarks;

  /** Whether the retina is seen to move under a pattern, which no fit may then follow. */
  private boolean movesUnderPattern;

  /** The same search at half the working size, once it is needed. */
  private @Nullable PairSearch halved;

  private @Nullable Viewpoints viewpoints;

  /** The user's landmarks as they pair up beyond chance; empty if they do not. */
  private List<LandmarkPair> clicks = Collections.emptyList();

  private Simplices clicksSimplices = Simplices.NONE;
  private Matching.Outcome clicksOutcome = Matching.Outcome.CHANCE;

  /**
   * On the last failed fit that chance does not explain. A refutation yields only to another claim.
   */
  private Verdict failure = Verdict.UNTRIED;

  PairSearch(
      PreparedField fixed, PreparedField moving, AlignmentOptions options, Progress progress) {
    whole = Arrays.asList(fixed, moving);
    fields = whole;
    eye = options.eye;
    given = LandmarkLists.given(fixed, moving, eye);
    this.options = options;
    this.progress = progress;
  }

  /** The votes for the likeliest viewpoint: a cheap sign of whether the fields overlap. */
  int uprightVotes() {
    return hasPixels() ? viewpoints().expected.votes() : 0;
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
    if (stage == Stage.HALF_SIZE) {
      return atHalfSize(half -> half.run(Stage.UPRIGHT));
    }
    if (stage == Stage.REST_AT_HALF_SIZE) {
      return atHalfSize(
          half -> {
            Optional<Alignment> turned = half.run(Stage.ANY_ROTATION);
            return turned.isPresent() ? turned : half.run(Stage.BEST_OF_THE_REST);
          });
    }
    List<PreparedField> searched = unmarked();
    Optional<Alignment> found = byDetectedLandmarks(stage);
    return found.isPresent() || searched.equals(fields) ? found : byDetectedLandmarks(stage);
  }

  /** The alignment near the one that the ties predict, if the pixels bear it out. */
  Optional<Alignment> near(List<TiePoint> predicted) {
    Optional<Alignment> found = verified(predicted, Collections.emptyList(), Support.VOUCHED_FOR);
    return found.isPresent() || failure.isRefuted() || !hasPixels()
        ? found
        : halved().flatMap(half -> half.confirmed(predicted)).filter(this::isFaint);
  }

  private Optional<Alignment> confirmed(List<TiePoint> predicted) {
    return verified(predicted, Collections.emptyList(), Support.WITHIN_CHANCE);
  }

  /** Searches where noise hides fewer vessels. The full size decides if it shows them clearly. */
  private Optional<Alignment> atHalfSize(Function<PairSearch, Optional<Alignment>> search) {
    Optional<Alignment> rough = halved().flatMap(search);
    Optional<Alignment> full =
        rough.flatMap(
            found ->
                confirmed(TiePoint.samples(found.placed.get(0), found.placed.get(1)))
                    .map(fine -> fine.proposedBy(found.simplices)));
    return full.filter(found -> found.agreesAbove(0.5)).isPresent()
            || !rough.filter(this::isFaint).isPresent()
        ? full
        : rough;
  }

  /** Whether the full size shows too little to have a say on the alignment. */
  private boolean isFaint(Alignment found) {
    PlacedField fixed = found.placed.get(0);
    Warp warp = whole.get(0).warp(whole.get(1), pixel -> fixed.mapTo(found.placed.get(1), pixel));
    VesselEvidence vessels = new VesselEvidence(warp);
    return !vessels.isClear() && !vessels.contradicts();
  }

  /** It keeps out the marks that are known, as they may be too fine to be found again there. */
  private Optional<PairSearch> halved() {
    List<PreparedField> two = unmarked();
    if (halved == null) {
      Optional<PreparedField> fixed = two.get(0).halved();
      Optional<PreparedField> moving = two.get(1).halved();
      if (fixed.isPresent() && moving.isPresent()) {
        halved = new PairSearch(fixed.get(), moving.get(), options, progress);
        halved.hasMarks = hasMarks;
        halved.movesUnderPattern = movesUnderPattern;
        halved.clicks = clicks;
      }
    }
    return Optional.ofNullable(halved);
  }

  /** The alignment by lists in partner order, refined where the pixels agree with it. */
  private Alignment byDeclaredPairs() {
    PairedLandmarks declared = new PairedLandmarks(given);
    clicks = declared.agreeing;
    Alignment found =
        verified(given.ties(clicks), clicks, Support.VOUCHED_FOR)
            .orElseGet(() -> accepted(declared.placed, null, clicks));
    found.declared = declared.pairs;
    declared.notice().ifPresent(found.findings::add);
    return found;
  }

  /** A doubt if clear vessels contradict the user's landmarks or a predicted alignment. */
  Optional<Finding> contradiction() {
    return failure.isRefuted()
        ? Optional.of(
            given
                .names()
                .doubt("contradicted", "Where ", " should overlap, " + failure.reason + "."))
        : Optional.empty();
  }

  /** Whether landmarks agreed beyond chance, and the pixels then spoke against the fit. */
  boolean missedNarrowly() {
    return hasPixels() && failure.failed();
  }

  /** Why no stage found an alignment for the field of this name, and what to do. */
  Finding refusal(String name) {
    PairRefusal refusal = new PairRefusal(name, whole, failure);
    if (!hasPixels()) {
      return refusal.byClicks(clicksOutcome);
    }
    if (viewpoints().showMirrorImage()) {
      return refusal.mirrored();
    }
    return movesUnderPattern ? refusal.underPattern() : refusal.byPixels(showPattern(), hasMarks);
  }

  /** Matches under all viewpoints of the stage side by side, and verifies the likeliest first. */
  private Optional<Alignment> byDetectedLandmarks(Stage stage) {
    List<Viewpoint> tried = viewpoints().of(stage);
    for (DetectedMatch match :
        Parallel.map(tried.size(), i -> new DetectedMatch(tried.get(i), options, progress))) {
      if (match.isWorthVerifying()) {
        Optional<Alignment> found =
            verified(match.tiesFrom(whole.get(0)), Collections.emptyList(), match.support())
                .filter(match::isBorneOutBy);
        if (found.isPresent()) {
          return Optional.of(found.get().proposedBy(match.simplices()));
        }
      }
    }
    return Optional.empty();
  }

  private Optional<Alignment> byGivenLandmarks() {
    if (whole.stream().anyMatch(field -> field.landmarks.isEmpty())) {
      return Optional.empty();
    }
    // From another viewpoint than the expected one, appearance only misleads.
    Optional<Alignment> found =
        hasPixels() ? byGiven(viewpoints().expected.ofGiven()) : Optional.empty();
    return found.isPresent() ? found : byGiven(null);
  }

  private Optional<Alignment> byGiven(@Nullable Appearance appearance) {
    Matching matching = given.match(options.matcher, appearance, progress);
    List<LandmarkPair> pairs = given.distinct(matching.pairs());
    clicksOutcome = matching.outcome();
    if (pairs.equals(clicks)) {
      return Optional.empty();
    }
    clicks = matching.isAccepted() ? pairs : clicks;
    clicksSimplices = matching.isAccepted() ? given.simplices(matching) : clicksSimplices;
    return Support.isWorthTrying(matching)
        ? verified(
                given.ties(pairs),
                pairs,
                matching.isAccepted() ? Support.VOUCHED_FOR : Support.WITHIN_CHANCE)
            .map(found -> found.proposedBy(given.simplices(matching)))
        : Optional.empty();
  }

  /** Pixels that say nothing cannot overrule the user's landmarks; clear vessels can. */
  private Optional<Alignment> byLandmarksAlone() {
    List<PlacedField> placed = failure.isRefuted() ? null : given.place(clicks);
    if (placed == null) {
      return Optional.empty();
    }
    Optional<String> against = FitPlausibility.objection(placed);
    failure = against.map(Verdict::rejected).orElse(failure);
    return against.isPresent()
        ? Optional.empty()
        : Optional.of(accepted(placed, null, clicks).proposedBy(clicksSimplices));
  }

  /** Refines a proposed alignment with these pairs of the user's landmarks, and judges it. */
  private Optional<Alignment> verified(
      List<TiePoint> start, List<LandmarkPair> pairs, Support support) {
    Refinement fit =
        hasPixels()
            ? PairFit.refined(unmarked(), start, given.tiesAndEdited(pairs), eye, progress)
                .orElse(null)
            : null;
    if (fit == null) {
      return Optional.empty();
    }
    PixelEvidence evidence = new PixelEvidence(fit, 0);
    Verdict verdict = evidence.judge(support);
    if (verdict.failed()) {
      if (support == Support.VOUCHED_FOR || (support.rulesChanceOut() && !failure.isRefuted())) {
        failure = verdict;
      }
      return Optional.empty();
    }
    if (CameraMarks.leavesInPlace(fields, fit)) {
      movesUnderPattern = movesUnderPattern || CameraMarks.movesUnderPattern(fields, fit);
      if (movesUnderPattern) {
        return Optional.empty();
      }
    }
    Optional<List<PreparedField>> masked = CameraMarks.setAside(fields, fit, evidence, progress);
    masked.ifPresent(this::searchWithoutMarks);
    // Unconfirmed pixels yield to the user's landmarks.
    return masked.isPresent() || (partsClicks(fit.placed) && !verdict.isConfirmed())
        ? Optional.empty()
        : Optional.of(accepted(fit.placed, fit, pairs));
  }

  private Alignment accepted(
      List<PlacedField> placed, @Nullable Refinement pixels, List<LandmarkPair> pairs) {
    Alignment found = new Alignment(fields, placed, pixels, pairs);
    if (pixels == null && whole.stream().anyMatch(PreparedField::hasPixels)) {
      found.findings.add(
          given
              .names()
              .notice("clicks-unconfirmed", "The pixels of ", " do not bear your landmarks out."));
      contradiction().ifPresent(found.findings::add);
    } else if (partsClicks(placed)) {
      found.findings.add(
          given
              .names()
              .doubt(
                  "clicks-parted",
                  "Your landmarks and the vessels of ",
                  " disagree. The result follows the vessels, and parts most of your "
                      + clicks.size()
                      + " pairs. Check that the landmarks belong to these images."));
    }
    if (pixels != null && showPattern()) {
      found.findings.add(
          given
              .names()
              .notice(
                  "sensor-pattern",
                  "",
                  " show one fine pattern at the same pixels. It was taken for the sensor's, and set aside while matching."));
    }
    for (int side = 0; pixels != null && side < 2; side++) {
      long percent = Math.round(100 * fields.get(side).texture().markedShare());
      if (percent > 0 || hasMarks) {
        found.findings.add(
            Finding.notice(
                "camera-marks",
                "In "
                    + fields.get(side).name
                    + ", about "
                    + Math.max(1, percent)
                    + " % of the field was taken for marks of the camera's, such as text or dust, and set aside while matching. The pictures still show them.",
                fields.get(side).name));
      }
    }
    return found;
  }

  private boolean partsClicks(List<PlacedField> placed) {
    return 2 * given.agreeing(clicks, placed).size() < clicks.size();
  }

  /** The fields without the marks that stay put, which are sought when first needed. */
  private List<PreparedField> unmarked() {
    if (!marksSought) {
      marksSought = true;
      CameraMarks.withoutPattern(fields).ifPresent(this::searchIn);
      CameraMarks.setAside(fields, eye, progress).ifPresent(this::searchWithoutMarks);
    }
    return fields;
  }

  private boolean showPattern() {
    return fields.get(0).texture().lacksPattern();
  }

  private void searchWithoutMarks(List<PreparedField> masked) {
    hasMarks = true;
    searchIn(masked);
  }

  private void searchIn(List<PreparedField> masked) {
    halved = null;
    fields = masked;
    viewpoints = null;
  }

  private Viewpoints viewpoints() {
    if (viewpoints == null) {
      viewpoints = new Viewpoints(fields, eye, progress);
    }
    return viewpoints;
  }

  private boolean hasPixels() {
    return whole.stream().allMatch(PreparedField::hasPixels);
  }
}
