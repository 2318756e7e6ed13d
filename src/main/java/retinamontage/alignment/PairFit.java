package retinamontage.alignment;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import retinamontage.core.Progress;
import retinamontage.eye.Eye;
import retinamontage.registration.PlacedField;

/** Fits the eye model to ties from a fixed field (0) to a moving one (1), with no start given. */
final class PairFit {
  /** One field may show the retina up to this many times larger than the nominal cameras say. */
  private static final double MAX_MAGNIFICATION = 12;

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
    PlacedField laid =
        moving.laidOn(
            ties.stream().map(tie -> tie.b).collect(Collectors.toList()),
            ties.stream().map(tie -> fixed.direction(tie.a)).collect(Collectors.toList()));
    return isPlausible(laid.camera().magnification() / moving.camera().magnification())
        ? Arrays.asList(fixed, laid)
        : null;
  }

  private static boolean isPlausible(double magnification) {
    return magnification <= MAX_MAGNIFICATION && magnification >= 1 / MAX_MAGNIFICATION;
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
          .map(two -> Refinement.ofPair(pair.get(0), pair.get(1), two, given, eye).coarse(progress))
          .map(fit -> fit.atFittedScale(pair, progress));
    } catch (FitFailure noFit) {
      return Optional.empty();
    }
  }
}
