package retinamontage.oct;

import org.jspecify.annotations.Nullable;
import retinamontage.registration.DepthShift;
import retinamontage.surface.Point2;

/** One spot of the retina in two volumes, with the depth at which each shows it. */
final class DepthTie {
  /** Thicknesses that differ by more than this share show that a surface is wrong in one volume. */
  private static final double THICKNESS_TOLERANCE = 0.08;

  final Point2 inA;
  final Point2 inB;

  /** Midway between the two surfaces, in the volume's own voxels. */
  private final double depthA;

  private final double depthB;
  final boolean isConsistent;

  private DepthTie(Point2 inA, Point2 inB, double depthA, double depthB, boolean isConsistent) {
    this.inA = inA;
    this.inB = inB;
    this.depthA = depthA;
    this.depthB = depthB;
    this.isConsistent = isConsistent;
  }

  /**
   * The tie at an A-scan of the first volume, or null if either volume shows nothing there.
   *
   * @param scale the depth of the second volume's voxels over the first's
   */
  static @Nullable DepthTie at(PlacedScan a, PlacedScan b, double scale, int x, int y) {
    Point2 inA = new Point2(x, y);
    Point2 inB = a.field.mapTo(b.field, inA);
    if (!(inB.x >= 0 && inB.x <= b.field.width() - 1)
        || !(inB.y >= 0 && inB.y <= b.field.height() - 1)) {
      return null;
    }
    int above = (int) Math.floor(inB.y);
    int below = (int) Math.ceil(inB.y);
    Surfaces second = b.surfaces;
    int column = (int) Math.round(inB.x);
    if (!a.surfaces.holdsRetina(x, y)
        || !second.holdsRetina(column, above)
        || !second.holdsRetina(column, below)) {
      return null;
    }
    double down = inB.y - above;
    double innerA = a.surfaces.inner(x, y);
    double outerA = a.surfaces.epithelium(x, y);
    double innerB = (1 - down) * second.inner(inB.x, above) + down * second.inner(inB.x, below);
    double outerB =
        (1 - down) * second.epithelium(inB.x, above) + down * second.epithelium(inB.x, below);
    double disagreement = Math.abs(outerA - innerA - scale * (outerB - innerB));
    return new DepthTie(
        inA,
        inB,
        (innerA + outerA) / 2,
        (innerB + outerB) / 2,
        disagreement <= THICKNESS_TOLERANCE * a.surfaces.thicknessVoxels);
  }

  /** How many fused voxels deeper the second volume shows the spot than the first. */
  double step(DepthShift a, DepthShift b) {
    return b.scale * depthB + b.at(inB.x, inB.y) - a.scale * depthA - a.at(inA.x, inA.y);
  }
}
