package retinamontage.oct;

import java.util.ArrayList;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import retinamontage.core.NoMatchException;
import retinamontage.registration.DepthShift;
import retinamontage.registration.SeamGrid;

/**
 * Fits every volume's offset and tilt to all overlaps at once, by least squares with Cauchy
 * weights. The first volume stays as it is.
 */
final class TiltFit {
  /** An offset and two tilts. */
  private static final int UNKNOWNS = 3;

  /** The Cauchy scale starts wide enough for any tilt, and halves down to the surfaces' noise. */
  private static final double FIRST_SCALE_VOXELS = 128;

  private static final double LAST_SCALE_VOXELS = 2;

  /** Holds what no overlap determines, such as the tilt across a single row of ties. */
  private static final double DAMPING = 1e-6;

  private TiltFit() {}

  static List<DepthShift> fit(List<DepthShift> start, List<VolumeOverlap> overlaps) {
    List<DepthShift> shifts = improved(start, overlaps, Double.POSITIVE_INFINITY);
    for (double scale = FIRST_SCALE_VOXELS; scale >= LAST_SCALE_VOXELS; scale /= 2) {
      shifts = improved(shifts, overlaps, scale);
    }
    return shifts;
  }

  private static List<DepthShift> improved(
      List<DepthShift> shifts, List<VolumeOverlap> overlaps, double scaleVoxels) {
    int size = UNKNOWNS * shifts.size();
    DMatrixRMaj normal = CommonOps_DDRM.identity(size);
    CommonOps_DDRM.scale(DAMPING, normal);
    DMatrixRMaj right = new DMatrixRMaj(size, 1);
    for (VolumeOverlap overlap : overlaps) {
      add(overlap, shifts, scaleVoxels, normal, right);
    }
    DMatrixRMaj change = new DMatrixRMaj(size, 1);
    if (!CommonOps_DDRM.solve(normal, right, change)
        || MatrixFeatures_DDRM.hasUncountable(change)) {
      throw new NoMatchException(
          "The volumes cannot be aligned in depth: their surfaces fix no offset and tilt. Check each volume's surfaces with the project command.");
    }
    List<DepthShift> better = new ArrayList<>();
    for (DepthShift shift : shifts) {
      int first = UNKNOWNS * better.size();
      better.add(
          new DepthShift(
              shift.depth(),
              shift.scale(),
              shift.offsetVoxels() + change.get(first),
              shift.tiltPerAScan() + change.get(first + 1),
              shift.tiltPerBScan() + change.get(first + 2),
              SeamGrid.NONE));
    }
    return better;
  }

  private static void add(
      VolumeOverlap overlap,
      List<DepthShift> shifts,
      double scaleVoxels,
      DMatrixRMaj normal,
      DMatrixRMaj right) {
    int a = UNKNOWNS * overlap.first();
    int b = UNKNOWNS * overlap.second();
    int[] unknowns = {a, a + 1, a + 2, b, b + 1, b + 2};
    int firstFree = overlap.first() == 0 ? UNKNOWNS : 0;
    for (DepthTie tie : overlap.ties()) {
      double step = tie.step(shifts.get(overlap.first()), shifts.get(overlap.second()));
      double weight = 1 / (1 + Math.pow(step / scaleVoxels, 2));
      double[] slopes = {1, tie.inA.x, tie.inA.y, -1, -tie.inB.x, -tie.inB.y};
      for (int i = firstFree; i < unknowns.length; i++) {
        right.add(unknowns[i], 0, weight * slopes[i] * step);
        for (int j = firstFree; j < unknowns.length; j++) {
          normal.add(unknowns[i], unknowns[j], weight * slopes[i] * slopes[j]);
        }
      }
    }
  }
}
