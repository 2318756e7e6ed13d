package retinamontage.registration;

import retinamontage.image.SamplingGrid;
import retinamontage.surface.Point2;

/**
 * A shift in depth that takes up what offset and tilt leave in an overlap, such as the eye's motion
 * during a scan. It is a row-major grid of voxels from pixel (0, 0) on, read bilinearly.
 */
public final class SeamGrid {
  public static final SeamGrid NONE = new SeamGrid(1, 1, 2, new float[4]);

  public final SamplingGrid nodes;
  private final float[] shifts;

  /** A grid of at least two columns and two rows. */
  public SeamGrid(double stepX, double stepY, int columns, float[] shifts) {
    nodes = new SamplingGrid(Point2.ORIGIN, stepX, stepY, columns, shifts.length / columns);
    this.shifts = shifts.clone();
  }

  public float[] shifts() {
    return shifts.clone();
  }

  double at(double x, double y) {
    return nodes.interpolate(shifts, x, y);
  }
}
