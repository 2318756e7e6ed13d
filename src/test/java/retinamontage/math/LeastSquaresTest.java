package retinamontage.math;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LeastSquaresTest {
  @ParameterizedTest
  @ValueSource(ints = {3, 2000})
  void solvesAChainOfDifferencesWhetherDenseOrSparse(int count) {
    LeastSquares system = new LeastSquares(count);
    system.addPrior(0, 5, 1);
    for (int i = 1; i < count; i++) {
      system.add(new int[] {i, i - 1}, new double[] {1, -1}, 1, 1);
      system.add(new int[] {i - 1, i, i}, new double[] {-1, 0.5, 0.5}, 4, 2);
    }
    assertEquals(5 + 3.0 * (count - 1), system.solve().orElseThrow()[count - 1], 1e-5);
  }

  @Test
  void anOutlierHardlyMovesARobustLine() {
    Consumer<LeastSquares> line =
        system -> {
          for (int x = 0; x < 10; x++) {
            system.add(new int[] {0, 1}, new double[] {1, x}, x == 9 ? 100 : 1 + 2 * x, 1);
          }
        };
    assertArrayEquals(
        new double[] {1, 2}, LeastSquares.robust(2, line, 50, 10, 2, 1).orElseThrow(), 0.01);
    assertTrue(LeastSquares.robust(2, line, Double.POSITIVE_INFINITY).orElseThrow()[1] > 5);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 2000})
  void anUndeterminedUnknownGivesNoSolution(int count) {
    LeastSquares system = new LeastSquares(count);
    system.addPrior(0, 1, 1);
    assertTrue(system.solve().isEmpty());
  }
}
