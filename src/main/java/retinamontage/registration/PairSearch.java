package retinamontage.registration;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import retinamontage.core.Parallel;
import retinamontage.core.Progress;
import retinamontage.eye.Eye;
import retinamontage.landmarks.Turn;
import retinamontage.matching.Appearance;
import retinamontage.matching.MatchOptions;
import retinamontage.matching.Matching;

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
    ANY_ROLL,
    ANY_SCALE,
    BEST_OF_THE_REST
  }

  /** Unrelated fields get up to about 90 votes, and most true pairs several hundred. */
  private static final int PROMISING_VOTES = 120;

  /** Descriptions stand a roll of 10° either way. */
  private static final int ROLLS = 18;

  /** Three steps reach a scale ratio of 2.8, and descriptions stand the rest of the way to 3.3. */
  private static final int MOST_SCALE_STEPS = 3;

  /** A true viewpoint's neighbours are promising too, so one stage tries no more than these. */
  private static final int TRIALS_IN_STAGE = 2;

  private final ImagedField fixed;
  private final ImagedField moving;
  private final Eye eye;
  private final MatchOptions options;
  private final Progress progress;
  private final Viewpoint expected;
  private final List<Viewpoint> untried = new ArrayList<>();
  private @Nullable String objection;

  PairSearch(
      ImagedField fixed, ImagedField moving, Eye eye, MatchOptions options, Progress progress) {
    this.fixed = fixed;
    this.moving = moving;
    this.eye = eye;
    this.options = options;
    this.progress = progress;
    expected = Viewpoint.expected(fixed, moving, eye);
  }

  /** The votes for the likeliest viewpoint: a cheap sign of whether the fields overlap. */
  int uprightVotes() {
    return expected.votes();
  }

  /** The coarsely refined pair, if this stage finds an alignment that the pixels bear out. */
  Optional<Refinement> run(Stage stage) {
    switch (stage) {
      case GIVEN_LANDMARKS:
        return byGivenLandmarks();
      case UPRIGHT:
        return byPromising(Collections.singletonList(expected));
      case ANY_ROLL:
        return byPromising(rolls(expected.scaleSteps, false));
      case ANY_SCALE:
        return byPromising(otherScales());
      default:
        return byTheRest();
    }
  }

  /** Why no stage found an alignment, and what to do. */
  String refusal() {
    if (rated(rolls(expected.scaleSteps, true)).get(0).votes() >= 2 * PROMISING_VOTES) {
      return "one is a mirror image of the other. Flip the one that was reversed.";
    }
    if (objection != null) {
      return "their landmarks fit together, but "
          + objection
          + ". Check that they show the same eye."
          + " To go by clicked landmarks alone, use the geometry-only option.";
    }
    return "their vessels agree no better than chance. Check that they show the same eye and overlap;"
        + " if they do, click six or more landmarks that both show.";
  }

  private Optional<Refinement> byGivenLandmarks() {
    if (fixed.source.landmarks().isEmpty() || moving.source.landmarks().isEmpty()) {
      return Optional.empty();
    }
    LandmarkLists lists = ClickedRegistration.lists(fixed.source, moving.source, eye);
    Optional<Refinement> found = attempt(lists, expected.ofGiven(), true);
    // From another viewpoint than the expected one, appearance only misleads.
    return found.isPresent() ? found : attempt(lists, null, true);
  }

  private Optional<Refinement> byPromising(List<Viewpoint> viewpoints) {
    List<Viewpoint> promising = new ArrayList<>();
    for (Viewpoint viewpoint : rated(viewpoints)) {
      (viewpoint.votes() >= PROMISING_VOTES ? promising : untried).add(viewpoint);
    }
    return byFirstOf(promising.subList(0, Math.min(TRIALS_IN_STAGE, promising.size())));
  }

  private Optional<Refinement> byTheRest() {
    List<Viewpoint> chosen = new ArrayList<>();
    if (untried.remove(expected)) {
      chosen.add(expected);
    }
    chosen.addAll(rated(untried).subList(0, Math.min(TRIALS_IN_STAGE, untried.size())));
    return byFirstOf(chosen);
  }

  private Optional<Refinement> byFirstOf(List<Viewpoint> viewpoints) {
    for (Viewpoint viewpoint : viewpoints) {
      Optional<Refinement> found = attempt(viewpoint.lists(eye), viewpoint.ofDetected(), false);
      if (found.isPresent()) {
        return found;
      }
    }
    return Optional.empty();
  }

  private Optional<Refinement> attempt(
      LandmarkLists lists, @Nullable Appearance appearance, boolean given) {
    Matching matching = lists.match(options, appearance, progress);
    boolean doubtful =
        matching.outcome() == Matching.Outcome.CHANCE
            && Double.isFinite(matching.log10FalseAlarms());
    List<PlacedField> start =
        matching.isAccepted() || doubtful ? lists.place(matching.pairs()) : null;
    if (start == null) {
      return Optional.empty();
    }
    List<Tie> clicks = given ? lists.ties(matching.pairs()) : Collections.emptyList();
    Refinement pair = Refinement.ofPair(fixed, moving, start, clicks, eye).coarse(progress);
    Optional<String> found = PixelVerdict.objection(pair, matching.isAccepted());
    if (found.isPresent() && matching.isAccepted()) {
      objection = found.get();
    }
    return found.isPresent() ? Optional.empty() : Optional.of(pair);
  }

  private List<Viewpoint> otherScales() {
    List<Viewpoint> viewpoints = new ArrayList<>();
    for (int steps = -MOST_SCALE_STEPS; steps <= MOST_SCALE_STEPS; steps++) {
      if (steps != expected.scaleSteps) {
        viewpoints.addAll(rolls(steps, false));
      }
    }
    return viewpoints;
  }

  /** All rolls at one scale, less the expected viewpoint. */
  private List<Viewpoint> rolls(int scaleSteps, boolean mirrored) {
    List<Viewpoint> viewpoints = new ArrayList<>();
    for (int roll = scaleSteps == expected.scaleSteps && !mirrored ? 1 : 0; roll < ROLLS; roll++) {
      viewpoints.add(
          new Viewpoint(fixed, moving, scaleSteps, new Turn(2 * Math.PI * roll / ROLLS, mirrored)));
    }
    return viewpoints;
  }

  /** The viewpoints with the most votes first. */
  private List<Viewpoint> rated(List<Viewpoint> viewpoints) {
    Parallel.forEach(
        viewpoints.size(),
        place -> {
          progress.checkCancelled();
          viewpoints.get(place).votes();
        });
    List<Viewpoint> sorted = new ArrayList<>(viewpoints);
    sorted.sort(Comparator.comparingInt(viewpoint -> -viewpoint.votes()));
    return sorted;
  }
}
