package retinamontage.matching;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import retinamontage.complex.NearestPoints;
import retinamontage.math.SymmetricMatrix;
import retinamontage.surface.Point2;
import retinamontage.surface.Vector3;

/** Where a spline through a fixed vertex's matched neighbours puts its partner, and how surely. */
final class Forecast {
  /** Enough neighbours to measure the errors around the vertex; further ones get no weight. */
  private static final int NEIGHBORS = 24;

  private final Patch patch;
  private final Point2 inChart;
  private final SymmetricMatrix error;

  private Forecast(Patch patch, Point2 inChart, SymmetricMatrix error) {
    this.patch = patch;
    this.inChart = inChart;
    this.error = error;
  }

  Vector3 position() {
    return patch.chart().raise(inChart);
  }

  /** The probability density of the partner at that moving vertex. */
  double density(int movingVertex) {
    Point2 offset = patch.position(movingVertex).minus(inChart);
    return Spline.peakDensity(error) * Spline.falloff(error, offset.x, offset.y);
  }

  /** Forecasts from one pairing. A vertex's own partner plays no part in its forecast. */
  static final class Forecaster {
    private final LandmarkComplex fixed;
    private final LandmarkComplex moving;
    private final Pairing pairing;
    private final int[] matched;
    private final @Nullable NearestPoints nearestMatched;

    Forecaster(LandmarkComplex fixed, LandmarkComplex moving, Pairing pairing) {
      this.fixed = fixed;
      this.moving = moving;
      this.pairing = pairing;
      matched = pairing.fixedVertices();
      nearestMatched =
          matched.length == 0 ? null : new NearestPoints(fixed.points().select(matched));
    }

    /** Null where the matched neighbours span no plane. */
    @Nullable Forecast of(int vertex) {
      if (nearestMatched == null) {
        return null;
      }
      int[] neighbors =
          Arrays.stream(nearestMatched.throughSpace(fixed.points().get(vertex), NEIGHBORS + 1))
              .map(index -> matched[index])
              .filter(neighbor -> neighbor != vertex)
              .toArray();
      if (neighbors.length < Spline.DEFINING_PAIRS) {
        return null;
      }
      // Both charts are centred on one pair, so that they distort alike.
      List<Point2> sites =
          fixed.patch(neighbors[0]).positions(SimplexPair.append(neighbors, vertex));
      Patch patch = moving.patch(pairing.partner(neighbors[0]));
      Spline spline = new Spline(sites);
      for (int site = 0; site < neighbors.length; site++) {
        spline.add(site, patch.position(pairing.partner(neighbors[site])));
      }
      SymmetricMatrix error = spline.error(neighbors.length);
      return Double.isFinite(Spline.peakDensity(error)) && Spline.peakDensity(error) > 0
          ? new Forecast(patch, spline.prediction(neighbors.length), error)
          : null;
    }
  }
}
