package retinamontage.matching;

import retinamontage.math.SymmetricMatrix;
import retinamontage.surface.Point2;
import retinamontage.surface.Vector3;

/** Where a fixed vertex's matched neighbours put its partner, and how surely. */
final class Prediction {
  final Vector3 position;

  /** Of a true partner's position, in the chart. */
  final SymmetricMatrix covariance;

  private final Patch patch;
  private final Point2 inChart;

  Prediction(Patch patch, Point2 inChart, SymmetricMatrix covariance) {
    this.patch = patch;
    this.inChart = inChart;
    this.covariance = covariance;
    position = patch.chart.raise(inChart);
  }

  /** The long-tailed probability density of the partner at that moving vertex. */
  double density(int movingVertex) {
    Point2 offset = patch.position(movingVertex).minus(inChart);
    return Spline.peakDensity(covariance) * Spline.falloff(covariance, offset.x, offset.y);
  }
}
