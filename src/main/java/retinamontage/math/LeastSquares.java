package retinamontage.math;

import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.data.DMatrixSparseTriplet;
import org.ejml.data.Matrix;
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
    // The first unknowns are those that all others meet, such as a reference's. They are eliminated
    // last, or the sparse factor would fill in.
    IntUnaryOperator order = count > MAX_DENSE_UNKNOWNS ? i -> count - 1 - i : i -> i;
    DMatrixSparseTriplet entries = new DMatrixSparseTriplet(count, count, count);
    blocks.forEach(
        (unknowns, block) ->
            addEntries(i -> order.applyAsInt(unknowns.get(i)), unknowns.limit(), block, entries));
    DMatrixSparseCSC normal = DConvertMatrixStruct.convert(entries, (DMatrixSparseCSC) null);
    CommonOps_DSCC.duplicatesAdd(normal, null);
    return count > MAX_DENSE_UNKNOWNS
        ? solve(LinearSolverFactory_DSCC.cholesky(FillReducing.NONE), normal, order)
        : solve(
            LinearSolverFactory_DDRM.chol(count),
            DConvertMatrixStruct.convert(normal, (DMatrixRMaj) null),
            order);
  }

  private <M extends Matrix> Optional<double[]> solve(
      LinearSolver<M, DMatrixRMaj> solver, M normal, IntUnaryOperator order) {
    if (!solver.setA(normal)) {
      return Optional.empty();
    }
    DMatrixRMaj solution = right.createLike();
    solver.solve(new DMatrixRMaj(reordered(right.data, order)), solution);
    return Optional.of(reordered(solution.data, order))
        .filter(all -> Arrays.stream(all).allMatch(Double::isFinite));
  }

  private static double[] reordered(double[] values, IntUnaryOperator order) {
    return IntStream.range(0, values.length)
        .mapToDouble(i -> values[order.applyAsInt(i)])
        .toArray();
  }

  private static void addEntries(
      IntUnaryOperator unknowns, int count, double[] block, DMatrixSparseTriplet entries) {
    for (int i = 0, entry = 0; i < count; i++) {
      for (int j = 0; j <= i; j++, entry++) {
        entries.addItem(unknowns.applyAsInt(i), unknowns.applyAsInt(j), block[entry]);
        if (j < i) {
          entries.addItem(unknowns.applyAsInt(j), unknowns.applyAsInt(i), block[entry]);
        }
      }
    }
  }
}
