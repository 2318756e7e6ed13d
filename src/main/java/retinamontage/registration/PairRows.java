package retinamontage.registration;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import retinamontage.complex.TriangleMesh;
import retinamontage.eye.Eye;
import retinamontage.registration.Correspondence.End;
import retinamontage.surface.Point2;

/**
 * Collects the rows of the correspondence table for two placed fields. Their ties run from 0 to 1.
 */
final class PairRows {
  /** A pair that lies this many expected errors off has a confidence of 0.6. */
  private static final double DOUBTFUL_DEVIATIONS = 2;

  private final List<PlacedField> fields;
  private final List<Correspondence> rows = new ArrayList<>();

  PairRows(List<PlacedField> fields) {
    this.fields = fields;
  }

  /** Adds a row, whose confidence falls from {@code most} as the tie's residual grows. */
  void add(Tie tie, int landmarkA, int landmarkB, double most, boolean agrees) {
    double doubt = tie.deviations(fields) / DOUBTFUL_DEVIATIONS;
    rows.add(
        new Correspondence(
            new End(fields.get(0).name(), landmarkA, tie.a),
            new End(fields.get(1).name(), landmarkB, tie.b),
            most * Math.exp(-doubt * doubt / 2),
            tie.residualPx(fields),
            agrees));
  }

  PairMatch toMatch(Eye eye, @Nullable MatchQuality quality) {
    return new PairMatch(new Registration(eye, fields), rows, triangles(), quality);
  }

  private List<int[]> triangles() {
    List<Integer> places = new ArrayList<>();
    List<Point2> pixels = new ArrayList<>();
    for (int place = 0; place < rows.size(); place++) {
      if (rows.get(place).agrees()) {
        places.add(place);
        pixels.add(rows.get(place).a().pixel());
      }
    }
    List<int[]> triangles = new ArrayList<>();
    for (int[] corners : TriangleMesh.of(LandmarkLists.lift(fields.get(0), pixels))) {
      triangles.add(
          new int[] {places.get(corners[0]), places.get(corners[1]), places.get(corners[2])});
    }
    return triangles;
  }
}
