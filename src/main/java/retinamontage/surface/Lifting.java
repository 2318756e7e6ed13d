package retinamontage.surface;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import retinamontage.core.Lists;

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

  /** The lifting of a flat image. */
  public static Lifting plane() {
    return new Lifting(new Plane(), offset -> new Vector3(offset.x, offset.y, 0));
  }

  /** The lifting of an equirectangular panorama: x is the longitude and y the latitude. */
  public static Lifting panorama(double pxPerRadian) {
    return new Lifting(
        new Sphere(pxPerRadian),
        offset -> direction(offset.times(1 / pxPerRadian)).times(pxPerRadian));
  }

  /**
   * The lifting of an equidistant fish-eye image. The angle from the axis grows evenly with the
   * radius.
   */
  public static Lifting fisheye(double pxPerRadian) {
    return radial(pxPerRadian, radius -> radius);
  }

  /** The lifting of a parabolic mirror seen along its axis: a stereographic image. */
  public static Lifting parabolicMirror(double pxPerRadianAtCenter) {
    return radial(pxPerRadianAtCenter, radius -> 2 * Math.atan(radius / 2));
  }

  /** The lifting of a panorama whose sphere is stretched along x, the polar axis y, and z. */
  public static Lifting ellipsoid(double pxPerRadian, Vector3 stretch) {
    Ellipsoid ellipsoid =
        new Ellipsoid(stretch.times(pxPerRadian / Math.sqrt(stretch.x * stretch.y)));
    return new Lifting(
        ellipsoid, offset -> ellipsoid.stretched(direction(offset.times(1 / pxPerRadian))));
  }

  /** The lifting of an unrolled cylinder: x runs around it and y along it. */
  public static Lifting cylinder(double pxPerRadian) {
    Cylinder cylinder = new Cylinder(pxPerRadian);
    return new Lifting(cylinder, offset -> cylinder.at(offset.x / pxPerRadian, offset.y));
  }

  /** The lifting of a cone seen along its axis, with the apex at the centre. */
  public static Lifting cone(double halfAngleRadians) {
    Cone cone = new Cone(halfAngleRadians);
    double slantPerPx = 1 / Math.sin(halfAngleRadians);
    return new Lifting(
        cone, offset -> cone.at(Math.atan2(offset.x, offset.y), offset.length() * slantPerPx));
  }

  /** The same lifting for pixel positions in place of offsets. */
  public Lifting centeredOn(Point2 center) {
    return new Lifting(surface, pixel -> lift(pixel.minus(center)));
  }

  public Surface surface() {
    return surface;
  }

  /** The point of the surface that a pixel shows. */
  public Vector3 lift(Point2 pixel) {
    return lift.apply(pixel);
  }

  /** The points that some pixels show, in the same order. */
  public SurfacePoints lift(List<Point2> pixels) {
    return new SurfacePoints(surface, Lists.map(pixels, lift));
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
