package retinamontage.surface;

import static java.lang.Math.PI;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Named.named;

import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class SurfaceTest {
  private static final double EXACT = 1e-9;
  private static final Vector3 AXES = new Vector3(3, 1.5, 2);

  private final Random random = new Random(1);

  static List<Named<Lifting>> liftings() {
    return List.of(
        named("plane", Lifting.plane()),
        named("panorama", Lifting.panorama(1)),
        named("fisheye", Lifting.fisheye(1)),
        named("mirror", Lifting.parabolicMirror(1)),
        named("ellipsoid", Lifting.ellipsoid(1, AXES)),
        named("cylinder", Lifting.cylinder(1)),
        named("cone", Lifting.cone(0.4)));
  }

  /** Pixels beside the centre, beside the seam on both sides, and beside a pole. */
  private static final List<Point2> PIXELS =
      List.of(
          new Point2(1e-3, -2e-3),
          new Point2(0.7, -0.4),
          new Point2(3.14, 0.1),
          new Point2(-3.14, 0.1),
          new Point2(0, -1.2),
          new Point2(1, 1.57));

  @ParameterizedTest
  @MethodSource("liftings")
  void aChartKeepsLengthsAndHandednessAndCanBeUndone(Lifting lifting) {
    double step = 1e-6;
    for (Point2 pixel : PIXELS) {
      Vector3 origin = lifting.lift(pixel);
      Chart chart = lifting.surface().chartAt(origin);
      assertEquals(0, chart.flatten(origin).length(), EXACT);
      for (Point2 direction : List.of(new Point2(1, 0), new Point2(0, 1), new Point2(0.6, 0.8))) {
        assertEquals(1, origin.distanceTo(chart.raise(direction.times(step))) / step, 1e-4);
      }
      Point2 right = chart.flatten(lifting.lift(pixel.plus(new Point2(step, 0))));
      Point2 down = chart.flatten(lifting.lift(pixel.plus(new Point2(0, step))));
      assertTrue(right.cross(down) > 0, pixel::toString);
      Vector3 far = lifting.lift(new Point2(-1, 0.5));
      assertEquals(0, chart.raise(chart.flatten(far)).distanceTo(far), EXACT);
    }
  }

  @Test
  void aPanoramaJoinsAtItsSeamAndItsPoles() {
    Lifting panorama = Lifting.panorama(100);
    assertEquals(10, distance(panorama, 100 * PI - 4, 0, -100 * PI + 6, 0), EXACT);
    assertEquals(3, distance(panorama, 0, 50 * PI - 1, 100 * PI, 50 * PI - 2), EXACT);
    assertEquals(100 * PI / 3, distance(panorama, 0, 25 * PI, 50 * PI, 25 * PI), EXACT);
  }

  @Test
  void radialImagesPutARightAngleWhereTheirFormulasDo() {
    assertEquals(50 * PI, distance(Lifting.fisheye(100), 0, 0, 30 * PI, 40 * PI), EXACT);
    assertEquals(50 * PI, distance(Lifting.parabolicMirror(100), 0, 0, 120, -160), EXACT);
    assertEquals(50 * PI, distance(Lifting.parabolicMirror(100), 200, 0, 0, 200), EXACT);
  }

  @Test
  void aCylindersGeodesicIsAHelixThatTakesTheShorterWay() {
    assertEquals(5, distance(Lifting.cylinder(10), 10 * PI - 1, 0, -10 * PI + 2, 4), EXACT);
  }

  @Test
  void aConesGeodesicPassesBesideTheApex() {
    // At a half angle of 30°, a slant is twice its radius, and half a turn unrolls to 90°.
    Lifting cone = Lifting.cone(PI / 6);
    assertEquals(10, distance(cone, 3, 0, -4, 0), EXACT);
    assertEquals(10, distance(cone, 0, 0, 3, 4), EXACT);
    assertEquals(1e-5, distance(cone, 0, 3e-6, 0, -4e-6), 1e-15);
    assertEquals(4 * Math.sqrt(2) * Math.sin(PI / 8), distance(cone, 1, -1, -1, -1), EXACT);
  }

  @Test
  void anEllipsoidWithEqualAxesIsASphere() {
    Ellipsoid round = new Ellipsoid(new Vector3(2, 2, 2));
    for (int trial = 0; trial < 20; trial++) {
      Vector3 from = direction().times(2);
      Vector3 to = trial == 0 ? from.times(-1) : direction().times(2);
      assertEquals(new Sphere(2).distance(from, to), round.distance(from, to), 1e-4);
    }
  }

  @Test
  void distancesOnTheEarthAreThoseOfWgs84() {
    double equator = 6_378_137;
    double pole = 6_356_752.314;
    double meridianQuadrant = 10_001_965.729;
    Ellipsoid earth = new Ellipsoid(new Vector3(equator, pole, equator));
    Vector3 start = new Vector3(equator, 0, 0);
    assertEquals(meridianQuadrant, earth.distance(start, new Vector3(0, pole, 0)), 50);
    assertEquals(equator * PI / 2, earth.distance(start, new Vector3(0, 0, equator)), 50);
    // Between opposite points of the equator, the way over a pole is 34 km shorter.
    assertEquals(2 * meridianQuadrant, earth.distance(start, start.times(-1)), 100);
  }

  @Test
  void ellipsoidDistancesAreThoseOfATautString() {
    Ellipsoid ellipsoid = new Ellipsoid(AXES);
    for (int trial = 0; trial < 8; trial++) {
      Vector3 from = trial == 0 ? new Vector3(0, 1, 0) : direction();
      Vector3 to = trial % 2 == 0 ? direction() : direction().times(0.2).minus(from).unit();
      Vector3 a = ellipsoid.stretched(from);
      Vector3 b = ellipsoid.stretched(to);
      double shortest = Double.POSITIVE_INFINITY;
      for (int way = 0; way < 12; way++) {
        Vector3 via = ellipsoid.stretched(direction());
        shortest = Math.min(shortest, tautLength(SurfaceTest::ontoEllipsoid, a, via, b));
      }
      assertEquals(shortest, ellipsoid.distance(a, b), 1e-3 * shortest);
      assertEquals(ellipsoid.distance(b, a), ellipsoid.distance(a, b), 1e-4);
    }
  }

  /** Pulls a chain of 64 links tight, from coarse to fine, knowing only how to project. */
  private static double tautLength(UnaryOperator<Vector3> project, Vector3... start) {
    Vector3[] chain = start;
    while (chain.length <= 64) {
      Vector3[] finer = new Vector3[2 * chain.length - 1];
      for (int i = 0; i < finer.length; i++) {
        finer[i] = project.apply(chain[i / 2].plus(chain[(i + 1) / 2]).times(0.5));
      }
      chain = finer;
      int sweeps = chain.length < 9 ? 0 : 8000 / chain.length;
      for (int sweep = 0; sweep < sweeps; sweep++) {
        for (int i = 1; i < chain.length - 1; i++) {
          Vector3 pull = chain[i - 1].plus(chain[i + 1]).times(0.5).minus(chain[i]);
          Vector3 normal = shrunk(shrunk(chain[i])).unit();
          chain[i] = project.apply(chain[i].plus(pull.minus(normal.times(pull.dot(normal)))));
        }
      }
    }
    double length = 0;
    for (int i = 1; i < chain.length; i++) {
      length += chain[i].distanceTo(chain[i - 1]);
    }
    return length;
  }

  private static Vector3 ontoEllipsoid(Vector3 point) {
    return point.times(1 / shrunk(point).length());
  }

  private static Vector3 shrunk(Vector3 point) {
    return new Vector3(point.x / AXES.x, point.y / AXES.y, point.z / AXES.z);
  }

  private Vector3 direction() {
    return new Vector3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian()).unit();
  }

  private static double distance(Lifting lifting, double x1, double y1, double x2, double y2) {
    return lifting
        .surface()
        .distance(lifting.lift(new Point2(x1, y1)), lifting.lift(new Point2(x2, y2)));
  }
}
