package retinamontage.surface;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * Carries the pixels of an image onto the surface that it shows. Each lifting takes offsets from
 * the image's centre, and keeps the image's handedness. Its surface is sized so that a unit of
 * length is about a pixel at that centre.
 */
public final class Lifting {
  private final Surface surface;
  private final Function<Point2, Vector3> lift;

  private Lifting(Surface surface, Function<Point2, Vector3> lift) {
    this.surface = surface;
    this.lift = lift;
  }

  /** {@return the lifting of a flat image} */
  public static Lifting plane() {
    return new Lifting(new Plane(), offset -> new Vector3(offset.x, offset.y, 0));
  }

  /**
   * {@return the lifting of an equirectangular panorama: x is the longitude and y the latitude}
   *
   * @param pxPerRadian the image's scale
   */
  public static Lifting panorama(double pxPerRadian) {
    return new Lifting(
        new Sphere(pxPerRadian),
        offset -> direction(offset.times(1 / pxPerRadian)).times(pxPerRadian));
  }

  /**
   * {@return the lifting of an equidistant fish-eye image} The angle from the axis grows evenly
   * with the radius.
   *
   * @param pxPerRadian the image's scale
   */
  public static Lifting fisheye(double pxPerRadian) {
    return radial(pxPerRadian, radius -> radius);
  }

  /**
   * {@return the lifting of a parabolic mirror seen along its axis: a stereographic image}
   *
   * @param pxPerRadianAtCenter the image's scale on the axis
   */
  public static Lifting parabolicMirror(double pxPerRadianAtCenter) {
    return radial(pxPerRadianAtCenter, radius -> 2 * Math.atan(radius / 2));
  }

  /**
   * {@return the lifting of a panorama whose sphere is stretched}
   *
   * @param pxPerRadian the image's scale
   * @param stretch the factors along x, the polar axis y, and z
   */
  public static Lifting ellipsoid(double pxPerRadian, Vector3 stretch) {
    Ellipsoid ellipsoid =
        new Ellipsoid(stretch.times(pxPerRadian / Math.sqrt(stretch.x * stretch.y)));
    return new Lifting(
        ellipsoid, offset -> ellipsoid.stretched(direction(offset.times(1 / pxPerRadian))));
  }

  /**
   * {@return the lifting of an unrolled cylinder: x runs around it and y along it}
   *
   * @param pxPerRadian the image's scale
   */
  public static Lifting cylinder(double pxPerRadian) {
    Cylinder cylinder = new Cylinder(pxPerRadian);
    return new Lifting(cylinder, offset -> cylinder.at(offset.x / pxPerRadian, offset.y));
  }

  /**
   * {@return the lifting of a cone seen along its axis, with the apex at the centre}
   *
   * @param halfAngleRadians the angle between axis and side
   */
  public static Lifting cone(double halfAngleRadians) {
    Cone cone = new Cone(halfAngleRadians);
    double slantPerPx = 1 / Math.sin(halfAngleRadians);
    return new Lifting(
        cone, offset -> cone.at(Math.atan2(offset.x, offset.y), offset.length() * slantPerPx));
  }

  /**
   * {@return the same lifting for pixel positions in place of offsets}
   *
   * @param center the image's centre, in pixels
   */
  public Lifting centeredOn(Point2 center) {
    return new Lifting(surface, pixel -> lift(pixel.minus(center)));
  }

  /** {@return the surface onto which pixels are lifted} */
  public Surface surface() {
    return surface;
  }

  /**
   * {@return the point of the surface that a pixel shows}
   *
   * @param pixel its position
   */
  public Vector3 lift(Point2 pixel) {
    return lift.apply(pixel);
  }

  /**
   * {@return the points that some pixels show, in the same order}
   *
   * @param pixels their positions
   */
  public SurfacePoints lift(List<Point2> pixels) {
    return new SurfacePoints(surface, pixels.stream().map(lift).collect(Collectors.toList()));
  }

  private static Lifting radial(double focalPx, DoubleUnaryOperator angleRadiansAt) {
    return new Lifting(
        new Sphere(focalPx),
        offset -> {
          double angle = angleRadiansAt.applyAsDouble(offset.length() / focalPx);
          double scale = angle == 0 ? 0 : focalPx * Math.sin(angle) / offset.length();
          return new Vector3(scale * offset.x, scale * offset.y, focalPx * Math.cos(angle));
        });
  }

  private static Vector3 direction(Point2 longitudeAndLatitude) {
    double ring = Math.cos(longitudeAndLatitude.y);
    return new Vector3(
        ring * Math.sin(longitudeAndLatitude.x),
        Math.sin(longitudeAndLatitude.y),
        ring * Math.cos(longitudeAndLatitude.x));
  }
}
