package retinamontage.oct;

import java.util.List;
import java.util.OptionalDouble;
import retinamontage.math.Quantiles;
import retinamontage.registration.DepthShift;
import retinamontage.registration.SeamGrid;
import retinamontage.registration.SphereImage;
import retinamontage.surface.Point2;

/**
 * Bends a volume, within its overlaps, to the depth on which the volumes there agree. Each has the
 * weight that it has in the blend, so the bend fades out where the other volumes do.
 */
final class SeamFit {
  /** In a scan of three seconds the nodes lie 0.1 s apart, which follows the pulse. */
  private static final int NODES_ACROSS = 33;

  /** A node's step is the median of ties that reach this many half cells to each side of it. */
  private static final int TIE_REACH = 2;

  private final List<PlacedScan> scans;
  private final List<DepthShift> shifts;
  private final int index;
  private final SphereImage field;
  private final double stepX;
  private final double stepY;

  /**
   * For each other scan, the nodes that it covers, and those of them with no consistent tie near.
   */
  private final int[] sharedNodes;

  private final int[] unbentNodes;

  /** The fit of the scan at that index, after all have been given their offsets and tilts. */
  SeamFit(List<PlacedScan> scans, List<DepthShift> shifts, int index) {
    this.scans = scans;
    this.shifts = shifts;
    this.index = index;
    sharedNodes = new int[scans.size()];
    unbentNodes = new int[scans.size()];
    field = scans.get(index).field;
    stepX = Math.max(1, field.width() - 1.0) / (NODES_ACROSS - 1);
    stepY = Math.max(1, field.height() - 1.0) / (NODES_ACROSS - 1);
  }

  SeamGrid fit(List<VolumeOverlap> overlaps) {
    float[] bends = new float[NODES_ACROSS * NODES_ACROSS];
    for (int node = 0; node < bends.length; node++) {
      int row = node / NODES_ACROSS;
      bends[node] = (float) bendAt(new Point2(node % NODES_ACROSS * stepX, row * stepY), overlaps);
    }
    return new SeamGrid(stepX, stepY, NODES_ACROSS, bends);
  }

  /** After the fit, the share of the overlap with another scan in which no step was measured. */
  double unbentShare(int other) {
    return (double) unbentNodes[other] / Math.max(1, sharedNodes[other]);
  }

  private double bendAt(Point2 node, List<VolumeOverlap> overlaps) {
    double sum = 0;
    double weights = Feather.weight(field, node.x, node.y);
    for (VolumeOverlap overlap : overlaps) {
      if (overlap.first == index || overlap.second == index) {
        int other = overlap.first + overlap.second - index;
        Point2 there = field.mapTo(scans.get(other).field, node);
        double weight = Feather.weight(scans.get(other).field, there.x, there.y);
        if (weight > 0) {
          OptionalDouble step = stepAround(node, other);
          sum += weight * step.orElse(0);
          sharedNodes[other]++;
          unbentNodes[other] += step.isPresent() ? 0 : 1;
        }
        weights += weight;
      }
    }
    return sum / weights;
  }

  /** The median step of the consistent ties, if there are any. */
  private OptionalDouble stepAround(Point2 node, int other) {
    DepthShift own = shifts.get(index);
    double scale = shifts.get(other).scale / own.scale;
    float[] steps = new float[(2 * TIE_REACH + 1) * (2 * TIE_REACH + 1)];
    int count = 0;
    for (int down = -TIE_REACH; down <= TIE_REACH; down++) {
      for (int right = -TIE_REACH; right <= TIE_REACH; right++) {
        int x = within(node.x + right * stepX / 2, field.width());
        int y = within(node.y + down * stepY / 2, field.height());
        DepthTie tie = DepthTie.at(scans.get(index), scans.get(other), scale, x, y);
        if (tie != null && tie.isConsistent) {
          steps[count++] = (float) tie.step(own, shifts.get(other));
        }
      }
    }
    return count == 0 ? OptionalDouble.empty() : OptionalDouble.of(Quantiles.median(steps, count));
  }

  private static int within(double position, int length) {
    return (int) Math.max(0, Math.min(length - 1, Math.round(position)));
  }
}
