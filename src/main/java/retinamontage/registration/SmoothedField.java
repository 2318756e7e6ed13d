package retinamontage.registration;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import retinamontage.core.Lists;
import retinamontage.eye.Camera;
import retinamontage.eye.Eye;
import retinamontage.eye.FieldOutline;
import retinamontage.math.LeastSquares;
import retinamontage.surface.Point2;
import retinamontage.surface.Vector3;

/**
 * A narrow field inside a wider one, as sizes take it: its nominal camera, laid where the fit puts
 * it, plus a cubic. The fit's finer shape is mostly the noise of the wide field's pixels, and
 * changes with their order.
 */
final class SmoothedField {
  /** The fit is read on rings at these shares of the outline, clear of the rim where it is weak. */
  private static final double[] RINGS = {0.25, 0.5, 0.7, 0.85};

  private static final int RING_STRIDE = 10;
  private static final int TERMS = 10;
  private static final int AFFINE_TERMS = 3;

  /**
   * Holds the bending terms at zero, with this weight for each point. They are powers of the angle
   * of view, so a photograph's lens overcomes it, and the noise on a small scan does not.
   */
  private static final double STIFFNESS = 1e-6;

  /** The nominal camera, with the field's mean scale. */
  final PlacedField nominal;

  private final List<Point2> pixels = new ArrayList<>();

  /** For each axis of space, the cubic from the nominal spot to the fitted one. */
  private final double[][] cubics;

  /** Smooths {@code fitted}, which gives the direction in which a pixel looks by the fit. */
  SmoothedField(PlacedField field, Function<Point2, Vector3> fitted, Eye eye) {
    Point2 center = field.geometry().outline().center();
    List<Point2> rim = field.geometry().boundary();
    for (double share : RINGS) {
      for (int i = 0; i < rim.size(); i += RING_STRIDE) {
        pixels.add(center.plus(rim.get(i).minus(center).times(share)));
      }
    }
    nominal =
        field
            .withPose(field.geometry().nominalCamera(eye), field.rotation())
            .withCorrection(LocalCorrection.NONE)
            .laidOn(pixels, Lists.map(pixels, fitted));
    Function<Point2, Vector3> gap =
        pixel -> Camera.onRetina(fitted.apply(pixel)).minus(nominalSpot(pixel));
    cubics =
        new double[][] {
          fit(pixel -> gap.apply(pixel).x),
          fit(pixel -> gap.apply(pixel).y),
          fit(pixel -> gap.apply(pixel).z)
        };
  }

  /** The spot that a pixel shows, as a unit vector from the eye's centre. */
  Vector3 spot(Point2 pixel) {
    double[] terms = terms(pixel);
    Vector3 spot = nominalSpot(pixel);
    for (int i = 0; i < TERMS; i++) {
      spot = spot.plus(new Vector3(cubics[0][i], cubics[1][i], cubics[2][i]).times(terms[i]));
    }
    return spot.unit();
  }

  private Vector3 nominalSpot(Point2 pixel) {
    return Camera.onRetina(nominal.direction(pixel));
  }

  private double[] fit(ToDoubleFunction<Point2> target) {
    LeastSquares system = new LeastSquares(TERMS);
    int[] unknowns = IntStream.range(0, TERMS).toArray();
    pixels.forEach(pixel -> system.add(unknowns, terms(pixel), target.applyAsDouble(pixel), 1));
    for (int term = AFFINE_TERMS; term < TERMS; term++) {
      system.addPrior(term, 0, STIFFNESS * pixels.size());
    }
    return system.solve().orElse(new double[TERMS]);
  }

  /** Beyond the outline's box they stay as at its edge, and the nominal camera goes on alone. */
  private double[] terms(Point2 pixel) {
    FieldOutline outline = nominal.geometry().outline();
    Point2 offset = pixel.minus(outline.center());
    double radians = nominal.camera().radiansPerPixel();
    double x =
        Math.copySign(Math.min(Math.abs(offset.x), outline.halfWidthPx()), offset.x) * radians;
    double y =
        Math.copySign(Math.min(Math.abs(offset.y), outline.halfHeightPx()), offset.y)
            * radians
            * nominal.camera().aspect();
    return new double[] {1, x, y, x * x, x * y, y * y, x * x * x, x * x * y, x * y * y, y * y * y};
  }
}
