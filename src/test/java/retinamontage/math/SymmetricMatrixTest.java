package retinamontage.math;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.api.Test;
import retinamontage.surface.Point2;

class SymmetricMatrixTest {
  /** Its eigenvalues are 6 along (2, 1), and 1 across that. */
  private static final SymmetricMatrix MATRIX = new SymmetricMatrix(5, 2, 2);

  @Test
  void findsAndMapsTheEigenvalues() {
    assertEquals(6, MATRIX.maxEigenvalue(), 1e-12);
    assertEquals(1, MATRIX.minEigenvalue(), 1e-12);
    assertEquals(0, MATRIX.majorAxis().cross(new Point2(2, 1)), 1e-12);
    Point2 back = MATRIX.map(value -> 1 / value).times(new Point2(9, 6));
    assertEquals(0, back.distanceTo(new Point2(1, 2)), 1e-12);
  }

  @Test
  void solvesAndMeasures() {
    assertEquals(0, MATRIX.solve(new Point2(9, 6)).distanceTo(new Point2(1, 2)), 1e-12);
    assertEquals(5 / 6.0, MATRIX.squaredMahalanobis(2, 1), 1e-12);
  }

  @Test
  void sumsTheScatterAboutACentre() {
    SymmetricMatrix scatter =
        SymmetricMatrix.scatter(List.of(new Point2(3, 2), new Point2(0, 1)), new Point2(1, 1));
    assertEquals(List.of(5.0, 2.0, 1.0), List.of(scatter.xx, scatter.xy, scatter.yy));
  }
}
