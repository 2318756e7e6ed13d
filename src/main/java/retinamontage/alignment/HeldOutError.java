package retinamontage.alignment;

import java.util.ArrayList;
import java.util.List;
import retinamontage.eye.WorkingSize;
import retinamontage.image.SamplingGrid;
import retinamontage.math.Quantiles;
import retinamontage.registration.PlacedField;
import retinamontage.surface.Point2;

/** Estimates each overlap's error, by fitting again without a quarter of its ties. */
final class HeldOutError {
  /**
   * Ties are held out in blocks of this size, as a single one shares its pixels with its
   * neighbours.
   */
  private static final double BLOCK_PX = 64;

  /** For round Gaussian errors, the mean distance over the median error along one axis. */
  private static final double MEAN_OVER_AXIS_MEDIAN = 1.858;

  private HeldOutError() {}

  /** For each overlap, the mean distance in field A's pixels; NaN if no tie was held out. */
  static double[] of(Refinement refined) {
    List<List<PatchTie>> used = new ArrayList<>();
    for (Comparison comparison : refined.comparisons) {
      List<PatchTie> ties = new ArrayList<>(comparison.ties);
      ties.removeIf(HeldOutError::isHeldOut);
      used.add(ties);
    }
    List<PlacedField> trial = refined.fit(used, refined.finestLayerPx);
    double[] errorsPx = new double[used.size()];
    for (int overlap = 0; overlap < errorsPx.length; overlap++) {
      Overlap fields = refined.overlaps.get(overlap);
      errorsPx[overlap] =
          errorPx(
              refined.comparisons.get(overlap).ties,
              trial.get(fields.fieldA),
              trial.get(fields.fieldB));
    }
    return errorsPx;
  }

  private static boolean isHeldOut(PatchTie patch) {
    return (int) (patch.position.x / BLOCK_PX) % 2 == 0
        && (int) (patch.position.y / BLOCK_PX) % 2 == 0;
  }

  /** Measures across the vessels, where even a patch with one straight vessel is certain. */
  private static double errorPx(List<PatchTie> ties, PlacedField a, PlacedField b) {
    SamplingGrid lattice = WorkingSize.grid(a.geometry(), 1);
    float[] gaps = new float[ties.size()];
    int count = 0;
    for (PatchTie patch : ties) {
      if (isHeldOut(patch)) {
        Point2 gap =
            lattice.fromSource(b.mapTo(a, patch.tie.b)).minus(lattice.fromSource(patch.tie.a));
        gaps[count++] = (float) Math.abs(gap.dot(patch.certainty.majorAxis()));
      }
    }

    return count == 0
        ? Double.NaN
        : lattice.stepPx() * MEAN_OVER_AXIS_MEDIAN * Quantiles.nearestRank(gaps, count, 0.5);
  }
}
