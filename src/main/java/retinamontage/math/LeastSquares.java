package retinamontage.math;

import java.nio.IntBuffer;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.commons.lang3.ArrayUtils;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.data.DMatrixSparseTriplet;
import org.ejml.data.Matrix;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolver;
import org.ejml.ops.DConvertMatrixStruct;
import org.ejml.sparse.FillReducing;
import org.ejml.sparse.csc.CommonOps_DSCC;
import org.ejml.sparse.csc.factory.LinearSolverFactory_DSCC;

/**
 * Weighted linear least squares by the Cholesky factor of the normal equations, which is sparse
 * when the unknowns are many. Robust fits are iteratively reweighted with Cauchy weights (P. W.
 * Holland and R. E. Welsch, "Robust regression using iteratively reweighted least-squares",
 * Communications in Statistics: Theory and Methods 6(9), 813–827, 1977).
 */
public final class LeastSquares {
  /** About twenty fields of a montage, of which each overlaps only a few. */
  private static final int MAX_DENSE_UNKNOWNS = 160;

  /** For each list of unknowns that an equation has had, its block of the normal matrix. */
  private final Map<IntBuffer, double[]> blocks = new LinkedHashMap<>();

  private final DMatrixRMaj right;
  private final double[] estimate;
  private final double cauchyScale;

  public LeastSquares(int unknownCount) {
    this(new double[unknownCount], Double.POSITIVE_INFINITY);
  }

  private LeastSquares(double[] estimate, double cauchyScale) {
    right = new DMatrixRMaj(estimate.length, 1);
    this.estimate = estimate;
    this.cauchyScale = cauchyScale;
  }

  /**
   * Solves once for each scale, with the equations weighted by their residuals in the round before.
   *
   * @param equations adds the same equations in each round
   * @param scales the residuals that halve a weight; infinite for a plain round
   * @return empty if the equations do not determine the unknowns
   */
  public static Optional<double[]> robust(
      int unknownCount, Consumer<LeastSquares> equations, double... scales) {
    Optional<double[]> solution = Optional.of(new double[unknownCount]);
    for (int round = 0; round < scales.length && solution.isPresent(); round++) {
      LeastSquares system = new LeastSquares(solution.get(), scales[round]);
      equations.accept(system);
      solution = system.solve();
    }
    return solution;
  }

  public static double cauchyWeight(double residual, double scale) {
    return 1 / (1 + residual * residual / (scale * scale));
  }

  /** Pulls one unknown towards a value. A prior is never taken for an outlier. */
  public void addPrior(int unknown, double value, double weight) {
    block(new int[] {unknown})[0] += weight;
    right.data[unknown] += weight * value;
  }

  /** Adds the equation Σ factor · unknown = target. An unknown may be listed twice. */
  public void add(int[] unknowns, double[] factors, double target, double weight) {
    double residual = target;
    for (int i = 0; i < unknowns.length; i++) {
      residual -= factors[i] * estimate[unknowns[i]];
    }
    double robustWeight = weight * cauchyWeight(residual, cauchyScale);
    double[] block = block(unknowns);
    for (int i = 0, entry = 0; i < unknowns.length; i++) {
      double weighted = robustWeight * factors[i];
      right.data[unknowns[i]] += weighted * target;
      for (int j = 0; j <= i; j++) {
        block[entry++] += weighted * factors[j];
      }
    }
  }

  private double[] block(int[] unknowns) {
    double[] block = blocks.get(IntBuffer.wrap(unknowns));
    if (block == null) {
      block = new double[unknowns.length * (unknowns.length + 1) / 2];
      blocks.put(IntBuffer.wrap(unknowns.clone()), block);
    }
    return block;
  }

  /** The unknowns; empty if the equations do not determine them. */
  public Optional<double[]> solve() {
    int count = estimate.length;
    if (count <= MAX_DENSE_UNKNOWNS) {
      DMatrixRMaj normal = new DMatrixRMaj(count, count);
      forEachEntry(normal::add);
      return solve(LinearSolverFactory_DDRM.chol(count), normal, right.data);
    }
    // The first unknowns are those that all others meet, such as a reference's. They are eliminated
    // last, or the sparse factor would fill in.
    DMatrixSparseTriplet entries = new DMatrixSparseTriplet(count, count, count);
    forEachEntry(
        (row, column, value) -> entries.addItem(count - 1 - row, count - 1 - column, value));
    DMatrixSparseCSC normal = DConvertMatrixStruct.convert(entries, (DMatrixSparseCSC) null);
    CommonOps_DSCC.duplicatesAdd(normal, null);
    return solve(LinearSolverFactory_DSCC.cholesky(FillReducing.NONE), normal, reversed(right.data))
        .map(LeastSquares::reversed);
  }

  private static <M extends Matrix> Optional<double[]> solve(
      LinearSolver<M, DMatrixRMaj> solver, M normal, double[] right) {
    if (!solver.setA(normal)) {
      return Optional.empty();
    }
    DMatrixRMaj solution = new DMatrixRMaj(right.length, 1);
    solver.solve(new DMatrixRMaj(right), solution);
    return MatrixFeatures_DDRM.hasUncountable(solution)
        ? Optional.empty()
        : Optional.of(solution.data);
  }

  private static double[] reversed(double[] values) {
    double[] reversed = values.clone();
    ArrayUtils.reverse(reversed);
    return reversed;
  }

  private interface Entries {
    void add(int row, int column, double value);
  }

  private void forEachEntry(Entries entries) {
    blocks.forEach(
        (unknowns, block) -> {
          for (int i = 0, entry = 0; i < unknowns.limit(); i++) {
            for (int j = 0; j <= i; j++, entry++) {
              entries.add(unknowns.get(i), unknowns.get(j), block[entry]);
              if (j < i) {
                entries.add(unknowns.get(j), unknowns.get(i), block[entry]);
              }
            }
          }
        });
  }
}
