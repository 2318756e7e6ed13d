package retinamontage.simulation;

import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import retinamontage.eye.Rotation;
import retinamontage.surface.Lifting;
import retinamontage.surface.Point2;
import retinamontage.surface.Vector3;

/** Random points all over a surface, and motions within it. Pixels count from the centre. */
public enum Scene {
  PLANE(Lifting.plane()),
  SPHERE(Lifting.panorama(Scene.RADIUS_PX)),
  /** It is turned as the sphere that it was stretched from, which changes its lengths. */
  ELLIPSOID(Lifting.ellipsoid(Scene.RADIUS_PX, new Vector3(1.2, 0.8, 1))),
  CYLINDER(Lifting.cylinder(Scene.RADIUS_PX)),
  /** Its points turn about the axis and slide away from the apex, which changes its lengths. */
  CONE(Lifting.cone(Math.PI / 6));

  public static final double RADIUS_PX = 300;

  /** The noise along each axis, in spacings of the points: 2 px where they lie 100 px apart. */
  public static final double USUAL_NOISE = 0.02;

  @SuppressWarnings("ImmutableEnumChecker") // A lifting is immutable.
  private final Lifting lifting;

  Scene(Lifting lifting) {
    this.lifting = lifting;
  }

  public NamedPoints points(int count, Random random) {
    return NamedPoints.of(pixels(count, random), lifting);
  }

  /** Pixels that lie evenly on the surface. */
  public List<Point2> pixels(int count, Random random) {
    return Stream.generate(() -> pixel(2 * random.nextDouble() - 1, 2 * random.nextDouble() - 1))
        .limit(count)
        .toList();
  }

  private Point2 pixel(double u, double v) {
    return (switch (this) {
          case PLANE -> new Point2(u, v).times(2);
          case SPHERE, ELLIPSOID -> new Point2(Math.PI * u, Math.asin(v));
          case CYLINDER -> new Point2(Math.PI * u, v);
          case CONE -> turned(new Point2(Math.sqrt(v + 1), 0), Math.PI * u);
        })
        .times(RADIUS_PX);
  }

  /** The points after a random motion, with noise in spacings of the points. */
  public NamedPoints moved(NamedPoints points, double noise, Random random) {
    double spacingPx = 3.5 * RADIUS_PX / Math.sqrt(points.size());
    return points.moved(motion(random)).jittered(noise * spacingPx, random);
  }

  private UnaryOperator<Point2> motion(Random random) {
    double radians = 2 * Math.PI * random.nextDouble();
    double slidePx = RADIUS_PX * random.nextDouble();
    Rotation turn =
        Rotation.about(
            new Vector3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian())
                .times(2));
    return switch (this) {
      case PLANE -> pixel -> turned(pixel, radians).plus(new Point2(slidePx, 0));
      case SPHERE, ELLIPSOID -> pixel -> inPanorama(turn.apply(SPHERE.lifting.lift(pixel)));
      case CYLINDER -> pixel -> pixel.plus(new Point2(radians * RADIUS_PX, slidePx));
      case CONE -> pixel -> turned(pixel, radians).times(1 + slidePx / 10 / pixel.length());
    };
  }

  /** The pixel of {@link #SPHERE} that shows a direction. */
  public static Point2 inPanorama(Vector3 direction) {
    return new Point2(Math.atan2(direction.x, direction.z), Math.asin(direction.unit().y))
        .times(RADIUS_PX);
  }

  public static Point2 turned(Point2 point, double radians) {
    return point
        .times(Math.cos(radians))
        .plus(new Point2(-point.y, point.x).times(Math.sin(radians)));
  }
}
