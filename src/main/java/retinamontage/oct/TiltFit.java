package retinamontage.oct;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import retinamontage.core.NoMatchException;
import retinamontage.math.LeastSquares;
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
  private static final double[] SCALES_VOXELS = {
    Double.POSITIVE_INFINITY, 128, 64, 32, 16, 8, 4, 2
  };

  /** Holds what no overlap determines, such as the tilt across a single row of ties. */
  private static final double DAMPING = 1e-6;

  private TiltFit() {}

  static List<DepthShift> fit(List<DepthShift> shifts, List<VolumeOverlap> overlaps) {
    int size = UNKNOWNS * shifts.size();
    Consumer<LeastSquares> equations =
        system -> {
          IntStream.range(0, size).forEach(unknown -> system.addPrior(unknown, 0, DAMPING));
          overlaps.forEach(overlap -> add(overlap, shifts, system));
        };
    double[] change =
        LeastSquares.robust(size, equations, SCALES_VOXELS)
            .orElseThrow(
                () ->
                    new NoMatchException(
                        "The volumes cannot be aligned in depth: their surfaces fix no offset and tilt. Check each volume's surfaces with the project command."));
    List<DepthShift> better = new ArrayList<>();
    for (DepthShift shift : shifts) {
      int first = UNKNOWNS * better.size();
      better.add(
          new DepthShift(
              shift.depth,
              shift.scale,
              shift.offsetVoxels + change[first],
              shift.tiltPerAScan + change[first + 1],
              shift.tiltPerBScan + change[first + 2],
              SeamGrid.NONE));
    }
    return better;
  }

  private static void add(VolumeOverlap overlap, List<DepthShift> shifts, LeastSquares system) {
    int a = UNKNOWNS * overlap.first;
    int b = UNKNOWNS * overlap.second;
    int[] unknowns = {a, a + 1, a + 2, b, b + 1, b + 2};
    double free = overlap.first == 0 ? 0 : 1;
    for (DepthTie tie : overlap.ties) {
      double[] slopes = {free, free * tie.inA.x, free * tie.inA.y, -1, -tie.inB.x, -tie.inB.y};
      system.add(
          unknowns, slopes, tie.step(shifts.get(overlap.first), shifts.get(overlap.second)), 1);
    }
  }
}
