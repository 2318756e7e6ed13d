package retinamontage.oct;

import java.util.ArrayList;
import java.util.List;
import retinamontage.complex.AffineWeights;
import retinamontage.core.Lists;
import retinamontage.math.Quantiles;
import retinamontage.registration.DepthShift;
import retinamontage.surface.Point2;

/** The part of the retina that two volumes share, sampled by ties. */
public final class VolumeOverlap {
  /**
   * The first volume is sampled at this many positions each way, some ten of them in a thin strip.
   */
  private static final int SAMPLES_ACROSS = 64;

  /** With a smaller share of consistent ties the surfaces, or the match, cannot be trusted. */
  private static final double MIN_CONSISTENT_SHARE = 0.5;

  /** The first volume's index in the list that was aligned. */
  public final int first;

  public final int second;
  final List<DepthTie> ties;
  private final boolean doubtful;

  /** The overlap of two scans, by their indices in the list; it may be empty. */
  VolumeOverlap(List<PlacedScan> scans, int first, int second, double scale) {
    PlacedScan a = scans.get(first);
    List<DepthTie> all = new ArrayList<>();
    for (int i = 0; i < SAMPLES_ACROSS * SAMPLES_ACROSS; i++) {
      int x = (2 * (i % SAMPLES_ACROSS) + 1) * a.field.width() / (2 * SAMPLES_ACROSS);
      int y = (2 * (i / SAMPLES_ACROSS) + 1) * a.field.height() / (2 * SAMPLES_ACROSS);
      DepthTie tie = DepthTie.at(a, scans.get(second), scale, x, y);
      if (tie != null) {
        all.add(tie);
      }
    }
    List<DepthTie> consistent = Lists.filter(all, tie -> tie.isConsistent);
    this.first = first;
    this.second = second;
    doubtful = consistent.size() < MIN_CONSISTENT_SHARE * all.size();
    ties = doubtful ? all : consistent;
  }

  /** Whether the volumes mostly disagree on the retina's thickness here. */
  public boolean isDoubtful() {
    return doubtful;
  }

  /** The middle of the overlap, in the first volume. */
  public Point2 middle() {
    return AffineWeights.barycenter(Lists.map(ties, tie -> tie.inA));
  }

  /** The median height of the step between the volumes under these shifts, in fused voxels. */
  double stepVoxels(DepthShift ofFirst, DepthShift ofSecond) {
    float[] steps = new float[ties.size()];
    for (int i = 0; i < steps.length; i++) {
      steps[i] = (float) Math.abs(ties.get(i).step(ofFirst, ofSecond));
    }
    return Quantiles.median(steps, steps.length);
  }
}
