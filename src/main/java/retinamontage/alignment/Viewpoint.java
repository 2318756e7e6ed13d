package retinamontage.alignment;

import retinamontage.eye.Eye;
import retinamontage.landmarks.Descriptors;
import retinamontage.landmarks.Features;
import retinamontage.landmarks.Orientation;
import retinamontage.matching.Appearance;

/**
 * A guess at the scale and the rotation between two fields, under which their appearance compares.
 * The two meet half way in scale: the wider view is enlarged, and the closer one reduced.
 */
final class Viewpoint {
  /** Corners of two images fall this far apart along each axis, in the pixels they are found in. */
  private static final double CORNER_ERROR_PX = 1.4;

  /** Descriptors tolerate ±20 % of scale, so guesses are this factor apart. */
  private static final double SCALE_STEP = Math.sqrt(2);

  /** Features can be enlarged to twice their size, which half of four steps is. */
  private static final int MAX_EXPECTED_STEPS = 4;

  private static final int NOT_COUNTED = -1;

  /** By how many steps the moving field shows the retina larger, both at the working size. */
  final int scaleSteps;

  private final PreparedField fixed;
  private final PreparedField moving;
  private final Orientation orientation;
  private volatile int votes = NOT_COUNTED;

  Viewpoint(PreparedField fixed, PreparedField moving, int scaleSteps, Orientation orientation) {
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
        fixed,
        moving,
        Math.max(-MAX_EXPECTED_STEPS, Math.min(MAX_EXPECTED_STEPS, steps)),
        Orientation.UPRIGHT);
  }

  /** The same guess, as the moving field has it of the fixed one. */
  Viewpoint reversed() {
    return new Viewpoint(moving, fixed, -scaleSteps, orientation.inverse());
  }

  /** The closer view votes, as more of its landmarks lie in the other. */
  int votes() {
    if (votes == NOT_COUNTED) {
      votes =
          scaleSteps >= 0
              ? Votes.count(movingFeatures(), orientation, fixedFeatures())
              : Votes.count(fixedFeatures(), orientation.inverse(), movingFeatures());
    }
    return votes;
  }

  /** The detected landmarks of both fields. */
  LandmarkLists lists(Eye eye) {
    return new LandmarkLists(
        fixed.withLandmarks(fixedFeatures().landmarks()),
        CORNER_ERROR_PX * fixedFeatures().stepPx(),
        moving.withLandmarks(movingFeatures().landmarks()),
        CORNER_ERROR_PX * movingFeatures().stepPx(),
        eye);
  }

  SimilarityMatrix ofDetected() {
    Descriptors others = movingLandmarks();
    return new SimilarityMatrix(fixedFeatures().upright(), others, others);
  }

  /**
   * The appearance of the user's landmarks, without shortlists: their forms find the candidates.
   */
  Appearance ofGiven() {
    SimilarityMatrix table =
        new SimilarityMatrix(
            fixedFeatures().describe(fixed.landmarks, Orientation.UPRIGHT),
            movingFeatures().describe(moving.landmarks, orientation),
            movingLandmarks());
    return table.withoutShortlists();
  }

  private Descriptors movingLandmarks() {
    return movingFeatures().describeLandmarks(movingFeatures().landmarks().size(), orientation);
  }

  private Features fixedFeatures() {
    return fixed.texture().features(Math.pow(SCALE_STEP, scaleSteps / 2.0));
  }

  private Features movingFeatures() {
    return moving.texture().features(Math.pow(SCALE_STEP, -scaleSteps / 2.0));
  }
}
