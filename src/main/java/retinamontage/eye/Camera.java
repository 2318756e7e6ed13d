package retinamontage.eye;

import retinamontage.surface.Point2;
import retinamontage.surface.Vector3;

/**
 * Turns one image's pixels into viewing directions at the pupil, and back. The camera looks along
 * +z, with x and y as in the image.
 */
public final class Camera {
  private final Point2 center;
  private final double radiusPx;
  private final double aspect;
  private final double skew;
  private final LensProfile lens;
  private final double magnification;

  /**
   * A camera with all its parameters.
   *
   * @param center the optical centre
   * @param radiusPx the distance along x at which the lens profile has r = 1
   * @param aspect a pixel's height over its width
   * @param skew how far each row is shifted along x against the one above, in pixel heights
   * @param magnification how much larger this shot shows the retina than the profile says
   */
  public Camera(
      Point2 center,
      double radiusPx,
      double aspect,
      double skew,
      LensProfile lens,
      double magnification) {
    this.center = center;
    this.radiusPx = radiusPx;
    this.aspect = aspect;
    this.skew = skew;
    this.lens = lens;
    this.magnification = magnification;
  }

  public Point2 center() {
    return center;
  }

  public double radiusPx() {
    return radiusPx;
  }

  public double aspect() {
    return aspect;
  }

  public double skew() {
    return skew;
  }

  public LensProfile lens() {
    return lens;
  }

  public double magnification() {
    return magnification;
  }

  public Camera withMagnification(double newMagnification) {
    return new Camera(center, radiusPx, aspect, skew, lens, newMagnification);
  }

  /** The angle that one pixel spans along x, on average from the centre to the rim. */
  public double radiansPerPixel() {
    return lens.angleRadians(1) / (magnification * radiusPx);
  }

  /** The width and height of the pixel at the optical centre, if that shows the retina's pole. */
  public Point2 centerPixelMm(Eye eye) {
    double radians = lens.slopeRadians() / (magnification * radiusPx);
    return new Point2(1, aspect).times(radians * eye.nodalDistanceMm());
  }

  /** The unit direction in which the pixel looks. */
  public Vector3 direction(Point2 pixel) {
    double v = (pixel.y - center.y) * aspect / radiusPx;
    double u = (pixel.x - center.x) / radiusPx + skew * v;
    double radius = Math.sqrt(u * u + v * v);
    if (radius == 0) {
      return new Vector3(0, 0, 1);
    }
    double angle = lens.angleRadians(radius) / magnification;
    double outward = Math.sin(angle) / radius;
    return new Vector3(u * outward, v * outward, Math.cos(angle));
  }

  /** The pixel that looks in the direction, which need not have unit length or lie in the field. */
  public Point2 pixel(Vector3 direction) {
    double sideways = Math.sqrt(direction.x * direction.x + direction.y * direction.y);
    double reach = lens.radius(Math.atan2(sideways, direction.z) * magnification) * radiusPx;
    double u = sideways == 0 ? reach : reach * direction.x / sideways;
    double v = sideways == 0 ? 0 : reach * direction.y / sideways;
    return new Point2(center.x + u - skew * v, center.y + v / aspect);
  }
}
