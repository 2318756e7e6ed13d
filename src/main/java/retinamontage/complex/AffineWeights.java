package retinamontage.complex;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.util.MathArrays;
import org.jspecify.annotations.Nullable;
import retinamontage.math.SymmetricMatrix;
import retinamontage.surface.Point2;

/**
 * A point written as the minimum-norm affine combination of others (Sharma and Kaul, 2020, section
 * 4). The weights sum to one, rebuild the point, and stay the same under any affine map.
 *
 * <p>For n points bᵢ with mean m and scatter matrix S, the weights of x are 1/n + (x − m)ᵀS⁻¹(bᵢ −
 * m).
 */
public final class AffineWeights {
  /**
   * The minimum ratio of the scatter's determinant to its squared trace that still spans a plane.
   */
  private static final double MIN_FLATNESS = 1e-9;

  private final double[] weights;

  private AffineWeights(double[] weights) {
    this.weights = weights;
  }

  /** The weights of {@code target} over {@code basis}, or null where the basis lies in a line. */
  public static @Nullable AffineWeights of(Point2 target, List<Point2> basis) {
    Point2 mean = barycenter(basis);
    SymmetricMatrix scatter = SymmetricMatrix.scatter(basis, mean);
    if (!(scatter.determinant() > MIN_FLATNESS * scatter.trace() * scatter.trace())) {
      return null;
    }
    Point2 slope = scatter.solve(target.minus(mean));
    double[] weights = new double[basis.size()];
    Arrays.setAll(weights, i -> 1.0 / weights.length + slope.dot(basis.get(i).minus(mean)));
    return new AffineWeights(weights);
  }

  public static Point2 barycenter(List<Point2> points) {
    Point2 sum = Point2.ORIGIN;
    for (Point2 point : points) {
      sum = sum.plus(point);
    }
    return sum.times(1.0 / points.size());
  }

  public double get(int index) {
    return weights[index];
  }

  /** The same combination of other points, which stand in the order of the basis. */
  public Point2 combine(List<Point2> points) {
    Point2 sum = Point2.ORIGIN;
    for (int i = 0; i < weights.length; i++) {
      sum = sum.plus(points.get(i).times(weights[i]));
    }
    return sum;
  }

  /** The sum of the squared weights: the factor by which combining scales the variance of noise. */
  public double leverage() {
    double sum = 0;
    for (double weight : weights) {
      sum += weight * weight;
    }
    return sum;
  }

  /** The Euclidean distance to weights whose entries have been lined up with these. */
  public double distanceTo(AffineWeights other) {
    return MathArrays.distance(weights, other.weights);
  }
}
