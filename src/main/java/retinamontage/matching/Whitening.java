package retinamontage.matching;

import java.util.ArrayList;
import java.util.List;
import retinamontage.complex.AffineWeights;
import retinamontage.math.SymmetricMatrix;
import retinamontage.surface.Plane;
import retinamontage.surface.Point2;
import retinamontage.surface.SurfacePoints;
import retinamontage.surface.Vector3;

/**
 * The whitening transform, which makes a flat list as wide in one direction as in any other. Two
 * lists that differ by any affine map differ only by a rotation and a scale once both are whitened.
 */
final class Whitening {
  private final List<Point2> offsets = new ArrayList<>();
  private final SymmetricMatrix scatter;

  Whitening(SurfacePoints points) {
    for (int index = 0; index < points.size(); index++) {
      offsets.add(new Point2(points.get(index).x, points.get(index).y));
    }
    Point2 mean = AffineWeights.barycenter(offsets);
    offsets.replaceAll(point -> point.minus(mean));
    scatter = SymmetricMatrix.scatter(offsets, Point2.ORIGIN);
  }

  /** The list's length over its width. */
  double elongation() {
    return Math.sqrt(scatter.maxEigenvalue() / scatter.minEigenvalue());
  }

  /** The whitened points, in the same order and with the same handedness. */
  SurfacePoints points() {
    double slope = scatter.xy / scatter.xx;
    double stretch = Math.sqrt(scatter.xx / (scatter.yy - slope * scatter.xy));
    List<Vector3> whitened = new ArrayList<>();
    for (Point2 offset : offsets) {
      whitened.add(new Vector3(offset.x, stretch * (offset.y - slope * offset.x), 0));
    }
    return new SurfacePoints(new Plane(), whitened);
  }
}
