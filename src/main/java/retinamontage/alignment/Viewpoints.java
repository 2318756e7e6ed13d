package retinamontage.alignment;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import retinamontage.core.Parallel;
import retinamontage.core.Progress;
import retinamontage.eye.CameraKind;
import retinamontage.eye.Eye;
import retinamontage.eye.FieldGeometry;
import retinamontage.landmarks.Orientation;

/** The scales and rotations under which two fields are worth matching, as their votes rank them. */
final class Viewpoints {
  /** Descriptors tolerate ±10° of rotation. */
  private static final int ROTATIONS = 18;

  /** A true viewpoint's neighbours are promising too, so one stage tries no more than these. */
  private static final int TRIALS_IN_STAGE = 2;

  final Viewpoint expected;

  private final List<PreparedField> fields;
  private final Progress progress;
  private final List<Viewpoint> untried = new ArrayList<>();

  Viewpoints(List<PreparedField> fields, Eye eye, Progress progress) {
    this.fields = fields;
    this.progress = progress;
    expected = Viewpoint.expected(fields.get(0), fields.get(1), eye);
  }

  /** Those to try in a stage, the likeliest first. */
  List<Viewpoint> of(PairSearch.Stage stage) {
    switch (stage) {
      case STRONGEST_LANDMARKS:
        return expected.isEvident()
            ? Collections.singletonList(expected.thinned())
            : Collections.emptyList();
      case UPRIGHT:
        return promising(Collections.singletonList(expected));
      case ANY_ROTATION:
        return promising(rotations(expected.scaleSteps, false));
      case ANY_SCALE:
        return promising(otherScales(mixesWideField()));
      case FURTHER_SCALES:
        return promising(otherScales(!mixesWideField()));
      default:
        return bestOfTheRest();
    }
  }

  boolean showMirrorImage() {
    return rated(rotations(expected.scaleSteps, true)).get(0).isMirrorEvident();
  }

  private List<Viewpoint> promising(List<Viewpoint> viewpoints) {
    List<Viewpoint> promising = new ArrayList<>();
    for (Viewpoint viewpoint : rated(viewpoints)) {
      (viewpoint.isPromising() ? promising : untried).add(viewpoint);
    }
    return promising.subList(0, Math.min(TRIALS_IN_STAGE, promising.size()));
  }

  private List<Viewpoint> bestOfTheRest() {
    List<Viewpoint> chosen = new ArrayList<>();
    if (untried.remove(expected)) {
      chosen.add(expected);
    }
    chosen.addAll(rated(untried).subList(0, Math.min(TRIALS_IN_STAGE, untried.size())));
    // Look-alikes are shortlisted for the fixed landmarks, so the other way round finds others.
    chosen.add(expected.reversed());
    return chosen;
  }

  /** The scales up to a ratio of about 3, or those beyond it, less the expected one. */
  private List<Viewpoint> otherScales(boolean far) {
    List<Viewpoint> viewpoints = new ArrayList<>();
    for (int steps = -Viewpoint.MAX_STEPS; steps <= Viewpoint.MAX_STEPS; steps++) {
      if (steps != expected.scaleSteps
          && far == (Math.abs(steps) > Viewpoint.MAX_NEAR_STEPS)
          && isPossible(steps)) {
        viewpoints.addAll(rotations(steps, false));
      }
    }
    return viewpoints;
  }

  /** Whether such cameras can differ so much, and their stated scales allow it. */
  private boolean isPossible(int steps) {
    FieldGeometry wider = fields.get(steps >= 0 ? 0 : 1).geometry;
    FieldGeometry closer = fields.get(steps >= 0 ? 1 : 0).geometry;
    if (mixesWideField()) {
      return steps == 0 || wider.isWideField();
    }
    boolean stated = wider.statesScale() && closer.statesScale();
    return Math.abs(steps) <= Viewpoint.MAX_NEAR_STEPS
        || (closer.kind() != CameraKind.FUNDUS
            && Math.abs(steps) < Viewpoint.MAX_STEPS
            && (!stated || Math.abs(steps - expected.scaleSteps) == 1));
  }

  /** Beside a wide-field image the far scales are the likelier ones. */
  private boolean mixesWideField() {
    return fields.get(0).geometry.isWideField() != fields.get(1).geometry.isWideField();
  }

  /** All rotations at one scale, less the expected viewpoint. */
  private List<Viewpoint> rotations(int scaleSteps, boolean mirrored) {
    List<Viewpoint> viewpoints = new ArrayList<>();
    for (int rotation = scaleSteps == expected.scaleSteps && !mirrored ? 1 : 0;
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
