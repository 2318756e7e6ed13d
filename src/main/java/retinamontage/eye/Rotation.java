package retinamontage.eye;

import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.SingularValueDecomposition_F64;
import retinamontage.surface.Vector3;

/** A rotation of the sphere of viewing directions, held as the rows of its matrix. */
public final class Rotation {
  public static final Rotation IDENTITY =
      new Rotation(new Vector3(1, 0, 0), new Vector3(0, 1, 0), new Vector3(0, 0, 1));

  private final Vector3 rowX;
  private final Vector3 rowY;
  private final Vector3 rowZ;

  private Rotation(Vector3 rowX, Vector3 rowY, Vector3 rowZ) {
    this.rowX = rowX;
    this.rowY = rowY;
    this.rowZ = rowZ;
  }

  /** The right-handed rotation about the vector, by its length in radians. */
  public static Rotation about(Vector3 vectorRadians) {
    double angle = vectorRadians.length();
    if (angle == 0) {
      return IDENTITY;
    }
    Vector3 axis = vectorRadians.times(1 / angle);
    double cos = Math.cos(angle);
    Vector3 sin = axis.times(Math.sin(angle));
    Vector3 rest = axis.times(1 - cos);
    return new Rotation(
        rest.times(axis.x).plus(new Vector3(cos, -sin.z, sin.y)),
        rest.times(axis.y).plus(new Vector3(sin.z, cos, -sin.x)),
        rest.times(axis.z).plus(new Vector3(-sin.y, sin.x, cos)));
  }

  /**
   * The rotation that brings each direction nearest to its partner (W. Kabsch, "A solution for the
   * best rotation to relate two sets of vectors", Acta Crystallographica A 32(5), 922–923, 1976).
   */
  public static Rotation aligning(List<Vector3> from, List<Vector3> to) {
    DMatrixRMaj covariance = new DMatrixRMaj(3, 3);
    for (int i = 0; i < from.size(); i++) {
      Vector3 source = from.get(i);
      Vector3 target = to.get(i);
      double[] targetAxes = {target.x, target.y, target.z};
      for (int row = 0; row < 3; row++) {
        covariance.add(row, 0, targetAxes[row] * source.x);
        covariance.add(row, 1, targetAxes[row] * source.y);
        covariance.add(row, 2, targetAxes[row] * source.z);
      }
    }
    SingularValueDecomposition_F64<DMatrixRMaj> svd =
        DecompositionFactory_DDRM.svd(3, 3, true, true, false);
    if (!svd.decompose(covariance)) {
      throw new ArithmeticException("No rotation aligns directions that are not finite.");
    }
    DMatrixRMaj left = svd.getU(null, false);
    DMatrixRMaj right = svd.getV(null, false);
    if (CommonOps_DDRM.det(left) * CommonOps_DDRM.det(right) < 0) {
      negateColumn(left, indexOfSmallest(svd.getSingularValues()));
    }
    DMatrixRMaj matrix = CommonOps_DDRM.multTransB(left, right, null);
    return new Rotation(row(matrix, 0), row(matrix, 1), row(matrix, 2));
  }

  /** The rotation that turns a unit vector onto +z, and another as near to +y as that allows. */
  public static Rotation facing(Vector3 forward, Vector3 down) {
    Vector3 right = down.cross(forward).unit();
    return new Rotation(right, forward.cross(right), forward);
  }

  private static int indexOfSmallest(double[] three) {
    int smaller = three[1] < three[0] ? 1 : 0;
    return three[2] < three[smaller] ? 2 : smaller;
  }

  private static void negateColumn(DMatrixRMaj matrix, int column) {
    for (int row = 0; row < 3; row++) {
      matrix.set(row, column, -matrix.get(row, column));
    }
  }

  private static Vector3 row(DMatrixRMaj matrix, int row) {
    return new Vector3(matrix.get(row, 0), matrix.get(row, 1), matrix.get(row, 2));
  }

  public Vector3 apply(Vector3 vector) {
    return new Vector3(rowX.dot(vector), rowY.dot(vector), rowZ.dot(vector));
  }

  public Vector3 applyInverse(Vector3 vector) {
    return rowX.times(vector.x).plus(rowY.times(vector.y)).plus(rowZ.times(vector.z));
  }

  Rotation inverse() {
    return new Rotation(
        new Vector3(rowX.x, rowY.x, rowZ.x),
        new Vector3(rowX.y, rowY.y, rowZ.y),
        new Vector3(rowX.z, rowY.z, rowZ.z));
  }

  /** The rotation that makes {@code first} and then this one. */
  public Rotation after(Rotation first) {
    return new Rotation(
        first.applyInverse(rowX), first.applyInverse(rowY), first.applyInverse(rowZ));
  }

  /** The inverse of {@link #about}: the axis, with the angle from 0 to π as its length. */
  public Vector3 vectorRadians() {
    Vector3 twiceSine = new Vector3(rowZ.y - rowY.z, rowX.z - rowZ.x, rowY.x - rowX.y);
    double cos = (rowX.x + rowY.y + rowZ.z - 1) / 2;
    double angle = Math.atan2(twiceSine.length() / 2, cos);
    if (cos > 0) {
      return angle == 0 ? Vector3.ZERO : twiceSine.unit().times(angle);
    }
    // Near a half turn the sine vanishes, but every row of R + Rᵀ − 2cos·I lies along the axis.
    Rotation transposed = inverse();
    Vector3[] rows = {
      rowX.plus(transposed.rowX).minus(new Vector3(2 * cos, 0, 0)),
      rowY.plus(transposed.rowY).minus(new Vector3(0, 2 * cos, 0)),
      rowZ.plus(transposed.rowZ).minus(new Vector3(0, 0, 2 * cos))
    };
    Vector3 axis = rows[indexOfSmallest(new double[] {-rowX.x, -rowY.y, -rowZ.z})].unit();
    return axis.times(axis.dot(twiceSine) < 0 ? -angle : angle);
  }
}
