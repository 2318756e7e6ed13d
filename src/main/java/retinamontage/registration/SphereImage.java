package retinamontage.registration;

import retinamontage.image.PixelBox;
import retinamontage.surface.Point2;
import retinamontage.surface.Vector3;

/** An image on the common sphere of viewing directions: a field, or the montage. */
public interface SphereImage {
  String name();

  int width();

  int height();

  /** The pixel's unit direction on the common sphere. */
  Vector3 direction(Point2 pixel);

  /** The pixel that shows a unit direction of the common sphere; it may lie outside the frame. */
  Point2 pixel(Vector3 direction);

  /** The pixel of the other image that shows the same spot as this image's pixel. */
  default Point2 mapTo(SphereImage other, Point2 pixel) {
    return other.pixel(direction(pixel));
  }

  /** All of the image's pixels. */
  default PixelBox frame() {
    return new PixelBox(0, 0, width(), height());
  }
}
