package retinamontage.matching;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.api.Test;
import retinamontage.surface.Plane;
import retinamontage.surface.SurfacePoints;
import retinamontage.surface.Vector3;

class SpectralAssignmentTest {
  @Test
  void trianglesThatShareEdgesOutweighAStrongerOneThatStandsAlone() {
    List<Vector3> square =
        List.of(Vector3.ZERO, new Vector3(1, 0, 0), new Vector3(0, 1, 0), new Vector3(1, 1, 0));
    LandmarkComplex complex =
        new LandmarkComplex(new SurfacePoints(new Plane(), square), MatchOptions.defaults());
    SimplexPair alone = new SimplexPair(new int[] {0, 1, 2}, new int[] {1, 0, 2}, List.of(), 1.3);
    SpectralAssignment assignment =
        new SpectralAssignment(
            SeedSearch.TIGHT.problem(complex, complex),
            List.of(
                alone,
                new SimplexPair(new int[] {0, 1, 2}, new int[] {3, 2, 1}, List.of(), 1),
                new SimplexPair(new int[] {1, 2, 3}, new int[] {2, 1, 0}, List.of(), 1),
                new SimplexPair(new int[] {0, 1, 3}, new int[] {3, 2, 0}, List.of(), 1)));

    Pairing first = new Pairing(4, 4);
    assertEquals(3, assignment.assignNextCluster(first).size());
    assertArrayEquals(new int[] {3, 2, 1, 0}, first.partners(new int[] {0, 1, 2, 3}));
    assertEquals(List.of(alone), assignment.assignNextCluster(new Pairing(4, 4)));
    assertEquals(List.of(), assignment.assignNextCluster(new Pairing(4, 4)));
  }
}
