package retinamontage.alignment;

import java.util.List;
import retinamontage.complex.AffineWeights;
import retinamontage.surface.Point2;

/** What one look at the pixels of an overlap found. */
final class Comparison {
  /** One pixel at half the working size. */
  private static final double MET_PX = 2;

  final List<PatchTie> ties;

  /** The overlap as a share of the smaller field. */
  final double overlapShare;

  /** Whether vessels are dark in one field and bright in the other. */
  final boolean isInverted;

  /** The patches that show detail in both fields. */
  private final List<Point2> detailed;

  /** Those of them that correlate, and within a pixel of where they lay. */
  private final List<Point2> agreeing;

  /** Where field A's pixels have a detailed patch that correlates with nothing within the reach. */
  final List<Point2> unmatched;

  Comparison(
      List<PatchTie> ties,
      double overlapShare,
      List<Point2> detailed,
      List<Point2> agreeing,
      List<Point2> unmatched,
      boolean isInverted) {
    this.isInverted = isInverted;
    this.unmatched = unmatched;
    this.ties = ties;
    this.overlapShare = overlapShare;
    this.detailed = detailed;
    this.agreeing = agreeing;
  }

  int agreeingCount() {
    return agreeing.size();
  }

  /** The sure patches, however faint, that were found where they lay. */
  long sureAndMet() {
    return ties.stream().filter(patch -> patch.isSure() && patch.missedPx <= MET_PX).count();
  }

  long sureButMissed() {
    return ties.stream().filter(patch -> patch.isSure() && patch.missedPx > MET_PX).count();
  }

  double agreeingShare() {
    return agreeing.size() / Math.max(1.0, detailed.size());
  }

  /** How far the agreeing patches are scattered, against all that could have agreed. */
  double agreeingSpread() {
    return agreeing.size() < 2 ? 0 : spread(agreeing) / spread(detailed);
  }

  private static double spread(List<Point2> points) {
    Point2 mean = AffineWeights.barycenter(points);
    double sum = 0;
    for (Point2 point : points) {
      sum += point.distanceTo(mean);
    }
    return sum / points.size();
  }
}
