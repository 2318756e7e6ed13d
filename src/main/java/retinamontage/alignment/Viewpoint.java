package retinamontage.alignment;

import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import retinamontage.complex.AffineWeights;
import retinamontage.eye.Eye;
import retinamontage.landmarks.Descriptors;
import retinamontage.landmarks.Features;
import retinamontage.landmarks.Orientation;
import retinamontage.matching.Appearance;
import retinamontage.surface.Point2;

/**
 * A guess at the scale and the rotation between two fields, under which their appearance compares.
 * The two meet half way in scale: the wider view is enlarged, and the closer one reduced. Where one
 * is a small part of the other, the votes also say where, and only that window is matched.
 */
final class Viewpoint {
  /** Descriptors tolerate ±20 % of scale, so guesses are this factor apart. */
  private static final double SCALE_STEP = Math.sqrt(2);

  /**
   * Three steps reach a scale ratio of 2.8, and descriptors tolerate the rest of the way to 3.3.
   */
  static final int MAX_NEAR_STEPS = 3;

  /** A field that is smaller still, at a ratio of 11, has next to no landmarks left. */
  static final int MAX_STEPS = 7;

  /** Features can be enlarged to twice their size, which is two steps. */
  private static final double MAX_ENLARGING_STEPS = 2;

  /** Unrelated fields get up to about 90 votes, and most true pairs several hundred. */
  private static final int PROMISING_VOTES = 120;

  /** With this many votes, that share of the landmarks holds dozens of true pairs. */
  private static final int EVIDENT_VOTES = 600;

  private static final double THINNED_SHARE = 0.35;

  /** A small field has few voters, whose look-alikes in a large one seldom agree by chance. */
  private static final double PROMISING_VOTES_FOR_EACH_LANDMARK = 0.25;

  private static final int MIN_NESTED_VOTES = 8;

  /** The window is this much wider than the small field is thought to be. */
  private static final double WINDOW_MARGIN = 1.2;

  /** By how many steps the moving field shows the retina larger, both at the working size. */
  final int scaleSteps;

  /** Whether only the strongest landmarks are matched. */
  final boolean isThinned;

  final PreparedField fixed;
  final PreparedField moving;
  private final Orientation orientation;
  private volatile @Nullable Votes votes;

  Viewpoint(PreparedField fixed, PreparedField moving, int scaleSteps, Orientation orientation) {
    this(fixed, moving, scaleSteps, orientation, false);
  }

  private Viewpoint(
      PreparedField fixed,
      PreparedField moving,
      int scaleSteps,
      Orientation orientation,
      boolean isThinned) {
    this.isThinned = isThinned;
    this.fixed = fixed;
    this.moving = moving;
    this.scaleSteps = scaleSteps;
    this.orientation = orientation;
  }

  /** Upright, and at the scale that the stated or usual fields of view imply. */
  static Viewpoint expected(PreparedField fixed, PreparedField moving, Eye eye) {
    double ratio =
        fixed.radiansPerWorkingPixel(fixed.unplaced(eye))
            / moving.radiansPerWorkingPixel(moving.unplaced(eye));
    int steps = (int) Math.round(Math.log(ratio) / Math.log(SCALE_STEP));
    return new Viewpoint(
        fixed, moving, Math.max(-MAX_STEPS, Math.min(MAX_STEPS, steps)), Orientation.UPRIGHT);
  }

  /** The same guess, as the moving field has it of the fixed one. */
  Viewpoint reversed() {
    return new Viewpoint(moving, fixed, -scaleSteps, orientation.inverse());
  }

  Viewpoint thinned() {
    return new Viewpoint(fixed, moving, scaleSteps, orientation, true);
  }

  /** Whether the votes are so many that the strongest landmarks are likely to be enough. */
  boolean isEvident() {
    return !isNested() && votes() >= EVIDENT_VOTES;
  }

  int votes() {
    return cast().count;
  }

  /** The closer view votes, as more of its landmarks lie in the other. */
  private Votes cast() {
    Votes cast = votes;
    if (cast == null) {
      cast =
          isMovingCloser()
              ? Votes.cast(movingFeatures(), orientation, fixedFeatures())
              : Votes.cast(fixedFeatures(), orientation.inverse(), movingFeatures());
      votes = cast;
    }
    return cast;
  }

  private boolean isMovingCloser() {
    return fixed.geometry.isWideField() == moving.geometry.isWideField()
        ? scaleSteps >= 0
        : fixed.geometry.isWideField();
  }

  /** Whether one field is a small part of the other, and may lie at very many places. */
  boolean isNested() {
    return Math.abs(scaleSteps) > MAX_NEAR_STEPS
        || fixed.geometry.isWideField() != moving.geometry.isWideField();
  }

  /** Whether a mirrored guess has votes enough to be named as the reason for a refusal. */
  boolean isMirrorEvident() {
    return votes() >= 2 * PROMISING_VOTES;
  }

  /** Whether there are more votes than unrelated fields usually get. */
  boolean isPromising() {
    int voters = (isMovingCloser() ? movingFeatures() : fixedFeatures()).landmarks().size();
    return votes()
        >= (isNested()
            ? Math.max(MIN_NESTED_VOTES, PROMISING_VOTES_FOR_EACH_LANDMARK * voters)
            : PROMISING_VOTES);
  }

  /**
   * One field's features; of the larger in a nested pair, those where the votes put the smaller.
   */
  Features matched(boolean ofMoving) {
    Features own = ofMoving ? movingFeatures() : fixedFeatures();
    if (isThinned) {
      return own.strongest((int) (THINNED_SHARE * own.landmarks().size()));
    }
    if (!isNested() || ofMoving == isMovingCloser() || votes() == 0) {
      return own;
    }
    Features small = ofMoving ? fixedFeatures() : movingFeatures();
    List<Point2> places =
        small.landmarks().stream()
            .map(pixel -> cast().carry(small.atScale(pixel)))
            .collect(Collectors.toList());
    Point2 middle = AffineWeights.barycenter(places);
    double radius = WINDOW_MARGIN * places.stream().mapToDouble(middle::distanceTo).max().orElse(0);
    return own.only(pixel -> own.atScale(pixel).distanceTo(middle) <= radius);
  }

  /**
   * The appearance of the user's landmarks, without shortlists: their forms find the candidates.
   */
  Appearance ofGiven() {
    SimilarityMatrix table =
        new SimilarityMatrix(
            fixedFeatures().describe(fixed.landmarks, Orientation.UPRIGHT),
            movingFeatures().describe(moving.landmarks, orientation),
            turned(matched(true)));
    return table.withoutShortlists();
  }

  /** How the moving field's landmarks look under this guess. */
  Descriptors turned(Features features) {
    return features.describeLandmarks(features.landmarks().size(), orientation);
  }

  private Features fixedFeatures() {
    return fixed.texture().features(zoom(scaleSteps));
  }

  private Features movingFeatures() {
    return moving.texture().features(zoom(-scaleSteps));
  }

  /**
   * The zoom of a field that shows the retina so many steps smaller than the other. Two wide-field
   * images have landmarks to spare, and are both reduced.
   */
  private double zoom(int steps) {
    double enlarging = Math.min(MAX_ENLARGING_STEPS, Math.abs(steps) / 2.0);
    double spare = fixed.geometry.isWideField() && moving.geometry.isWideField() ? 1 : 0;
    return Math.pow(SCALE_STEP, (steps >= 0 ? enlarging : enlarging + steps) - spare);
  }
}
