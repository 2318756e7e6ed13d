package retinamontage.registration;

import retinamontage.image.SamplingGrid;
import retinamontage.surface.Point2;

/**
 * A shift in depth that takes up what offset and tilt leave in an overlap, such as the eye's motion
 * during a scan. It is a row-major grid of voxels from pixel (0, 0) on, read bilinearly.
 */
public final class SeamGrid {
  public static final SeamGrid NONE = new SeamGrid(1, 1, 2, new float[4]);

  private final SamplingGrid grid;
  private final float[] shifts;

  /** A grid of at least two columns and two rows. */
  public SeamGrid(double stepX, double stepY, int columns, float[] shifts) {
    grid = new SamplingGrid(Point2.ORIGIN, stepX, stepY, columns, shifts.length / columns);
    this.shifts = shifts.clone();
  }

  public double stepX() {
    return grid.stepX;
  }

  public double stepY() {
    return grid.stepY;
  }

  public int columns() {
    return grid.width;
  }

  public float[] shifts() {
    return shifts.clone();
  }

  double at(double x, double y) {
    return grid.interpolate(shifts, x, y);
  }
}
