package retinamontage.complex;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.sparse.csc.CommonOps_DSCC;
import org.junit.jupiter.api.Test;
import retinamontage.surface.Plane;
import retinamontage.surface.Sphere;
import retinamontage.surface.SurfacePoints;
import retinamontage.surface.Vector3;

class CliqueComplexTest {
  /** With k = 2 the neighbourhoods are {0, 1}, {1, 0}, {2, 1}, {3, 4} and {4, 3}. */
  private static NeighborhoodGraph triangleAndEdge() {
    return NeighborhoodGraph.of(
        new SurfacePoints(
            new Plane(), Stream.of(0, 1, 3, 10, 11).map(x -> new Vector3(x, 0, 0)).toList()),
        2);
  }

  @Test
  void joinsLandmarksWhoseNeighborhoodsIntersect() {
    NeighborhoodGraph graph = triangleAndEdge();
    assertArrayEquals(new int[] {1, 2}, graph.neighbors(0));
    assertArrayEquals(new int[] {0, 1}, graph.neighbors(2));
    assertArrayEquals(new int[] {4}, graph.neighbors(3));
  }

  @Test
  void listsEveryCliqueOnce() {
    CliqueComplex complex = new CliqueComplex(triangleAndEdge(), 3);
    assertEquals(4, complex.count(1));
    assertEquals(1, complex.count(2));
    assertEquals(0, complex.count(3));
    assertArrayEquals(new int[] {0, 2}, complex.vertices(1, complex.facet(2, 0, 1)));
    assertEquals(-1, complex.indexOf(new int[] {2, 3}));
  }

  @Property(seed = "1", tries = 40)
  void theBoundaryOfABoundaryIsZero(@ForAll long seed, @ForAll @IntRange(min = 4, max = 7) int k) {
    Random random = new Random(seed);
    Vector3[] points = new Vector3[25];
    Arrays.setAll(
        points,
        i ->
            new Vector3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian())
                .unit());
    SurfacePoints onSphere = new SurfacePoints(new Sphere(1), Arrays.asList(points));
    CliqueComplex complex = new CliqueComplex(NeighborhoodGraph.of(onSphere, k), 3);
    for (int p = 2; p <= 3; p++) {
      assertTrue(complex.count(p) > 0);
      assertEquals((p + 1) * complex.count(p), complex.boundary(p).nz_length);
      DMatrixSparseCSC twice =
          CommonOps_DSCC.mult(complex.boundary(p - 1), complex.boundary(p), null);
      assertEquals(0, CommonOps_DSCC.elementMaxAbs(twice));
    }
  }
}
