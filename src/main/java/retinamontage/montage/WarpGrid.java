package retinamontage.montage;

import retinamontage.registration.PixelBox;
import retinamontage.registration.SphereImage;
import retinamontage.surface.Point2;

/**
 * For a box of a target image, where each pixel lies in a source image. The mapping is exact on a
 * coarse grid and linear between its nodes, which errs by a few hundredths of a pixel. The nodes do
 * not depend on the box, so neither does a pixel's position.
 */
public final class WarpGrid {
  /** The mapping bends on the scale of a field, so small targets need closer nodes. */
  private static final int LEAST_NODES_ACROSS = 128;

  private static final int LARGEST_STEP_PX = 16;

  private final int stepPx;
  private final int firstColumn;
  private final int firstRow;
  private final int columns;
  private final float[] nodesX;
  private final float[] nodesY;

  /** A grid for a box that lies within the target. */
  public WarpGrid(SphereImage source, SphereImage target, PixelBox box) {
    int sidePx = Math.max(target.width(), target.height());
    stepPx = Math.max(1, Math.min(LARGEST_STEP_PX, sidePx / LEAST_NODES_ACROSS));
    firstColumn = box.left / stepPx;
    firstRow = box.top / stepPx;
    columns = (box.right() - 1) / stepPx - firstColumn + 2;
    int rows = (box.bottom() - 1) / stepPx - firstRow + 2;
    nodesX = new float[columns * rows];
    nodesY = new float[columns * rows];
    for (int node = 0; node < nodesX.length; node++) {
      int x = (firstColumn + node % columns) * stepPx;
      int y = (firstRow + node / columns) * stepPx;
      Point2 mapped = target.mapTo(source, new Point2(x, y));
      nodesX[node] = (float) mapped.x;
      nodesY[node] = (float) mapped.y;
    }
  }

  /** Fills the arrays, from their start, with the source positions of a run of a target row. */
  public void readRun(int left, int y, int length, float[] sourceX, float[] sourceY) {
    interpolate(nodesX, left, y, length, sourceX);
    interpolate(nodesY, left, y, length, sourceY);
  }

  private void interpolate(float[] nodes, int left, int y, int length, float[] run) {
    float down = (float) (y % stepPx) / stepPx;
    int node = (y / stepPx - firstRow) * columns + left / stepPx - firstColumn;
    for (int start = -(left % stepPx); start < length; start += stepPx, node++) {
      float from = nodes[node] + down * (nodes[node + columns] - nodes[node]);
      float to = nodes[node + 1] + down * (nodes[node + 1 + columns] - nodes[node + 1]);
      float slope = (to - from) / stepPx;
      int end = Math.min(length, start + stepPx);
      for (int i = Math.max(0, start); i < end; i++) {
        run[i] = from + slope * (i - start);
      }
    }
  }
}
