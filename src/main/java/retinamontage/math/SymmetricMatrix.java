package retinamontage.math;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import retinamontage.surface.Point2;

/** A symmetric 2 × 2 matrix, such as a covariance, its inverse, a scatter or a Hessian. */
public final class SymmetricMatrix {
  public static final SymmetricMatrix ZERO = isotropic(0);

  public final double xx;
  public final double xy;
  public final double yy;

  /** Kept because hot loops measure many offsets under one covariance. */
  private final double inverseDeterminant;

  public SymmetricMatrix(double xx, double xy, double yy) {
    this.xx = xx;
    this.xy = xy;
    this.yy = yy;
    inverseDeterminant = 1 / determinant();
  }

  public static SymmetricMatrix isotropic(double eigenvalue) {
    return new SymmetricMatrix(eigenvalue, 0, eigenvalue);
  }

  /** The matrix with one eigenvalue along a unit axis, and the other across it. */
  public static SymmetricMatrix ofEigenvalues(double along, double across, Point2 axis) {
    return isotropic(across).plusOuter(axis, along - across);
  }

  /** The sum of the outer products of the points' offsets from a centre. */
  public static SymmetricMatrix scatter(List<Point2> points, Point2 center) {
    SymmetricMatrix sum = ZERO;
    for (Point2 point : points) {
      sum = sum.plusOuter(point.minus(center), 1);
    }
    return sum;
  }

  /** This matrix plus weight · v vᵀ. */
  public SymmetricMatrix plusOuter(Point2 v, double weight) {
    return new SymmetricMatrix(
        xx + v.x * v.x * weight, xy + v.x * v.y * weight, yy + v.y * v.y * weight);
  }

  public SymmetricMatrix plusDiagonal(double value) {
    return new SymmetricMatrix(xx + value, xy, yy + value);
  }

  public SymmetricMatrix times(double factor) {
    return new SymmetricMatrix(xx * factor, xy * factor, yy * factor);
  }

  public Point2 times(Point2 v) {
    return new Point2(xx * v.x + xy * v.y, xy * v.x + yy * v.y);
  }

  /** The inverse times the vector; not finite for a singular matrix. */
  public Point2 solve(Point2 v) {
    return new Point2(yy * v.x - xy * v.y, xx * v.y - xy * v.x).times(inverseDeterminant);
  }

  /** The squared Mahalanobis length of an offset, with this matrix as the covariance. */
  public double squaredMahalanobis(double x, double y) {
    return (yy * x * x - 2 * xy * x * y + xx * y * y) * inverseDeterminant;
  }

  public double trace() {
    return xx + yy;
  }

  public double determinant() {
    return xx * yy - xy * xy;
  }

  public double maxEigenvalue() {
    return trace() / 2 + halfEigenvalueGap();
  }

  public double minEigenvalue() {
    return trace() / 2 - halfEigenvalueGap();
  }

  private double halfEigenvalueGap() {
    return Math.sqrt((xx - yy) * (xx - yy) / 4 + xy * xy);
  }

  /** The unit eigenvector of the larger eigenvalue; the x axis if the two are equal. */
  public Point2 majorAxis() {
    double half = (xx - yy) / 2;
    double gap = halfEigenvalueGap();
    Point2 axis = half >= 0 ? new Point2(half + gap, xy) : new Point2(xy, gap - half);
    return gap > 0 ? axis.times(1 / axis.length()) : new Point2(1, 0);
  }

  /** The matrix with the same eigenvectors, and the function applied to each eigenvalue. */
  public SymmetricMatrix map(DoubleUnaryOperator function) {
    return ofEigenvalues(
        function.applyAsDouble(maxEigenvalue()),
        function.applyAsDouble(minEigenvalue()),
        majorAxis());
  }
}
