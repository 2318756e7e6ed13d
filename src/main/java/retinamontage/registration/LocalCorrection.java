package retinamontage.registration;

import retinamontage.surface.Point2;

/**
 * A small, smooth shift of one image's pixels that takes up what the eye model misses. It is a
 * row-major grid of shifts in pixels, read bilinearly, and zero outside the grid.
 */
public final class LocalCorrection {
  public static final LocalCorrection NONE =
      new LocalCorrection(Point2.ORIGIN, 1, 0, new float[0], new float[0]);

  /** The shifts change far more slowly than the position, so the inverse converges quickly. */
  private static final int MAX_INVERSE_STEPS = 50;

  private static final double INVERSE_TOLERANCE_PX = 1e-4;

  private final Point2 origin;
  private final double stepPx;
  private final int columns;
  private final int rows;
  private final float[] shiftsX;
  private final float[] shiftsY;

  /** A grid whose first node lies at {@code origin}. */
  public LocalCorrection(
      Point2 origin, double stepPx, int columns, float[] shiftsX, float[] shiftsY) {
    this.origin = origin;
    this.stepPx = stepPx;
    this.columns = columns;
    this.rows = columns == 0 ? 0 : shiftsX.length / columns;
    this.shiftsX = shiftsX.clone();
    this.shiftsY = shiftsY.clone();
  }

  public Point2 origin() {
    return origin;
  }

  public double stepPx() {
    return stepPx;
  }

  public int columns() {
    return columns;
  }

  public float[] shiftsX() {
    return shiftsX.clone();
  }

  public float[] shiftsY() {
    return shiftsY.clone();
  }

  /** Where the eye model should have seen the pixel. */
  public Point2 apply(Point2 pixel) {
    return pixel.plus(shiftAt(pixel));
  }

  /** The inverse of {@link #apply}. */
  public Point2 undo(Point2 corrected) {
    Point2 pixel = corrected;
    for (int step = 0; step < MAX_INVERSE_STEPS; step++) {
      Point2 next = corrected.minus(shiftAt(pixel));
      if (next.distanceTo(pixel) < INVERSE_TOLERANCE_PX) {
        return next;
      }
      pixel = next;
    }
    return pixel;
  }

  private Point2 shiftAt(Point2 pixel) {
    double x = (pixel.x - origin.x) / stepPx;
    double y = (pixel.y - origin.y) / stepPx;
    if (!(x >= 0 && y >= 0 && x < columns - 1 && y < rows - 1)) {
      return Point2.ORIGIN;
    }
    int node = ((int) y) * columns + (int) x;
    double right = x - (int) x;
    double down = y - (int) y;
    return new Point2(blend(shiftsX, node, right, down), blend(shiftsY, node, right, down));
  }

  private double blend(float[] shifts, int node, double right, double down) {
    double upper = shifts[node] + right * (shifts[node + 1] - shifts[node]);
    int below = node + columns;
    double lower = shifts[below] + right * (shifts[below + 1] - shifts[below]);
    return upper + down * (lower - upper);
  }
}
