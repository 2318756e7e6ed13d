package retinamontage.alignment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import retinamontage.core.Progress;
import retinamontage.eye.Camera;
import retinamontage.eye.Eye;
import retinamontage.eye.Rotation;
import retinamontage.registration.PlacedField;
import retinamontage.surface.Vector3;

/** Fits the eye model to ties from a fixed field (0) to a moving one (1), with no start given. */
final class PairFit {
  /** One field may show the retina up to this many times larger than the nominal cameras say. */
  private static final double MAX_MAGNIFICATION = 12;

  /** A stereographic map does not grow evenly with its scale, so that is found in steps. */
  private static final int WIDE_FIELD_STEPS = 4;

  private PairFit() {}

  /** The two fields, placed; null where the fit fails, or asks for an implausible magnification. */
  static @Nullable List<PlacedField> of(
      PlacedField fixed, PlacedField moving, List<TiePoint> ties, Eye eye) {
    List<PlacedField> start = rough(fixed, moving, ties);
    if (start == null) {
      return null;
    }
    try {
      List<PlacedField> fields = JointFit.leastSquares(start, ties, eye);
      return isPlausible(
              fields.get(1).camera().magnification() / fields.get(0).camera().magnification())
          ? fields
          : null;
    } catch (FitFailure noFit) {
      return null;
    }
  }

  /** Magnification from the ties' spreads and then the rotation, both in closed form. */
  static @Nullable List<PlacedField> rough(
      PlacedField fixed, PlacedField moving, List<TiePoint> ties) {
    if (ties.size() < 2) {
      return null;
    }
    List<Vector3> targets = new ArrayList<>();
    ties.forEach(tie -> targets.add(moving.camera().rayOf(fixed.direction(tie.a))));
    Camera camera = moving.camera();
    for (int step = camera.turnsOnRetina() ? WIDE_FIELD_STEPS : 1; step > 0; step--) {
      camera =
          camera.withMagnification(
              camera.magnification() * spread(lift(camera, ties)) / spread(targets));
      if (!isPlausible(camera.magnification() / moving.camera().magnification())) {
        return null;
      }
    }
    return Arrays.asList(
        fixed, moving.withPose(camera, Rotation.aligning(lift(camera, ties), targets)));
  }

  private static boolean isPlausible(double magnification) {
    return magnification <= MAX_MAGNIFICATION && magnification >= 1 / MAX_MAGNIFICATION;
  }

  private static List<Vector3> lift(Camera movingCamera, List<TiePoint> ties) {
    List<Vector3> directions = new ArrayList<>();
    ties.forEach(tie -> directions.add(movingCamera.ray(tie.b)));
    return directions;
  }

  private static double spread(List<Vector3> directions) {
    Vector3 mean =
        directions.stream().reduce(Vector3.ZERO, Vector3::plus).times(1.0 / directions.size());
    double sum = 0;
    for (Vector3 direction : directions) {
      sum += direction.minus(mean).dot(direction.minus(mean));
    }
    return Math.sqrt(sum);
  }

  /** The coarse refinement from ties that are roughly right; empty if no fit comes of them. */
  static Optional<Refinement> refined(
      List<PreparedField> pair,
      List<TiePoint> start,
      List<TiePoint> given,
      Eye eye,
      Progress progress) {
    List<PlacedField> placed = of(pair.get(0).unplaced(eye), pair.get(1).unplaced(eye), start, eye);
    try {
      return Optional.ofNullable(placed)
          .map(
              two -> Refinement.ofPair(pair.get(0), pair.get(1), two, given, eye).coarse(progress));
    } catch (FitFailure noFit) {
      return Optional.empty();
    }
  }
}
