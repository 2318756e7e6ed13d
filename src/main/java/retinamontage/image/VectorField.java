package retinamontage.image;

import java.util.function.UnaryOperator;
import retinamontage.surface.Point2;

/**
 * A smooth field of shifts, or of the positions that a warp leads to. It is held at the nodes of a
 * grid and is bilinear between them.
 */
public final class VectorField {
  public final SamplingGrid grid;

  /** The two components at each node, in row-major order. Only the field's maker changes them. */
  public final float[] xs;

  public final float[] ys;

  public VectorField(SamplingGrid grid, float[] xs, float[] ys) {
    this.grid = grid;
    this.xs = xs;
    this.ys = ys;
  }

  /** The field that equals a function at the grid's nodes. */
  public static VectorField of(SamplingGrid grid, UnaryOperator<Point2> function) {
    VectorField field = new VectorField(grid, new float[grid.size()], new float[grid.size()]);
    for (int node = 0; node < grid.size(); node++) {
      Point2 value = function.apply(grid.node(node));
      field.xs[node] = (float) value.x;
      field.ys[node] = (float) value.y;
    }
    return field;
  }

  /** The vector at a point; constant beyond the outermost nodes. */
  public Point2 at(Point2 point) {
    return new Point2(
        grid.interpolate(xs, point.x, point.y), grid.interpolate(ys, point.x, point.y));
  }

  /** Both components along a run of a pixel row, as {@link SamplingGrid#readRun} gives one. */
  public void readRun(int left, int y, int length, float[] runX, float[] runY) {
    grid.readRun(xs, left, y, length, runX);
    grid.readRun(ys, left, y, length, runY);
  }
}
