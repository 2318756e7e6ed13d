package retinamontage.registration;

/**
 * A shift in depth that takes up what offset and tilt leave in an overlap, such as the eye's motion
 * during a scan. It is a row-major grid of voxels from pixel (0, 0) on, read bilinearly.
 */
public final class SeamGrid {
  public static final SeamGrid NONE = new SeamGrid(1, 1, 2, new float[4]);

  private final double stepX;
  private final double stepY;
  private final int columns;
  private final float[] shifts;

  /** A grid of at least two columns and two rows. */
  public SeamGrid(double stepX, double stepY, int columns, float[] shifts) {
    this.stepX = stepX;
    this.stepY = stepY;
    this.columns = columns;
    this.shifts = shifts.clone();
  }

  public double stepX() {
    return stepX;
  }

  public double stepY() {
    return stepY;
  }

  public int columns() {
    return columns;
  }

  public float[] shifts() {
    return shifts.clone();
  }

  double at(double x, double y) {
    int rows = shifts.length / columns;
    double u = Math.max(0, Math.min(columns - 1, x / stepX));
    double v = Math.max(0, Math.min(rows - 1, y / stepY));
    int column = Math.min((int) u, columns - 2);
    int row = Math.min((int) v, rows - 2);
    double upper = along(row * columns + column, u - column);
    return upper + (v - row) * (along((row + 1) * columns + column, u - column) - upper);
  }

  private double along(int node, double share) {
    return shifts[node] + share * (shifts[node + 1] - shifts[node]);
  }
}
