package retinamontage.montage;

import retinamontage.image.PixelBox;
import retinamontage.registration.SphereImage;
import retinamontage.surface.Point2;

/**
 * For a box of a target image, where each pixel lies in a source image. The mapping is exact on a
 * coarse grid and linear between its nodes, which errs by a few hundredths of a pixel. The nodes do
 * not depend on the box, so neither does a pixel's position.
 */
public final class WarpGrid {
  /** The mapping bends on the scale of a field, so small targets need closer nodes. */
  private static final int MIN_NODES_ACROSS = 128;

  private static final int LARGEST_STEP_PX = 16;

  private final NodeGrid lattice;
  final float[] nodesX;
  final float[] nodesY;

  /** A grid for a box that lies within the target. */
  public WarpGrid(SphereImage source, SphereImage target, PixelBox box) {
    this(source, target, new NodeGrid(box, stepPx(target)));
  }

  WarpGrid(SphereImage source, SphereImage target, NodeGrid lattice) {
    this.lattice = lattice;
    nodesX = new float[lattice.size()];
    nodesY = new float[lattice.size()];
    for (int node = 0; node < nodesX.length; node++) {
      Point2 mapped = target.mapTo(source, new Point2(lattice.x(node), lattice.y(node)));
      nodesX[node] = (float) mapped.x;
      nodesY[node] = (float) mapped.y;
    }
  }

  private static int stepPx(SphereImage target) {
    int sidePx = Math.max(target.width(), target.height());
    return Math.max(1, Math.min(LARGEST_STEP_PX, sidePx / MIN_NODES_ACROSS));
  }

  /** Fills the arrays, from their start, with the source positions of a run of a target row. */
  public void readRun(int left, int y, int length, float[] sourceX, float[] sourceY) {
    lattice.readRun(nodesX, left, y, length, sourceX);
    lattice.readRun(nodesY, left, y, length, sourceY);
  }
}
