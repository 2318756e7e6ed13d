package retinamontage.alignment;

import java.util.List;
import retinamontage.alignment.PixelEvidence.Support;
import retinamontage.core.Progress;
import retinamontage.landmarks.Descriptors;
import retinamontage.landmarks.Features;
import retinamontage.matching.Matching;
import retinamontage.registration.Simplices;

/** The pairs that the matcher finds among the detected landmarks under one viewpoint. */
final class DetectedMatch {
  /** Corners of two images fall this far apart along each axis, in the pixels they are found in. */
  private static final double CORNER_ERROR_PX = 1.4;

  final LandmarkLists lists;
  final SimilarityMatrix likeness;
  final Matching matching;
  private final Viewpoint viewpoint;

  DetectedMatch(Viewpoint viewpoint, AlignmentOptions options, Progress progress) {
    this.viewpoint = viewpoint;
    Features fixed = viewpoint.matched(false);
    Features moving = viewpoint.matched(true);
    lists =
        new LandmarkLists(
            viewpoint.fixed.withLandmarks(fixed.landmarks()),
            CORNER_ERROR_PX * fixed.stepPx(),
            viewpoint.moving.withLandmarks(moving.landmarks()),
            CORNER_ERROR_PX * moving.stepPx(),
            options.eye);
    Descriptors others = viewpoint.turned(moving);
    likeness = new SimilarityMatrix(fixed.upright(), others, others);
    matching = lists.match(options.matcher, likeness, progress);
  }

  /** Where two sets of pairs rival each other, the pixels can tell whether the better is right. */
  boolean isWorthVerifying() {
    return viewpoint.isThinned
        ? matching.isAccepted()
        : Support.isWorthTrying(matching) || matching.outcome() == Matching.Outcome.AMBIGUOUS;
  }

  /** From that field to the other, whichever way round the viewpoint has them. */
  List<TiePoint> tiesFrom(PreparedField first) {
    List<TiePoint> ties = lists.ties(matching.pairs());
    if (!viewpoint.fixed.name.equals(first.name)) {
      ties.replaceAll(tie -> tie.reversed().between(0, 1));
    }
    return ties;
  }

  Support support() {
    return viewpoint.isNested() ? Support.ONE_OF_MANY_PLACES : Support.of(matching);
  }

  /** Few landmarks may favour the smaller side of a jump, so nearly all the detail must agree. */
  boolean isBorneOutBy(Alignment found) {
    return !viewpoint.isThinned || found.agreesAbove(Refinement.SETTLED_SHARE);
  }

  Simplices simplices() {
    return lists.simplices(matching);
  }
}
