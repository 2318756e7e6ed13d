package retinamontage.image;

import java.util.List;
import retinamontage.surface.Point2;

/** A rectangle of whole pixels. It may be empty, and may reach outside an image. */
public final class PixelBox {
  /** Far beyond any image, yet near enough that no size overflows. */
  private static final double FARTHEST_PX = 1 << 29;

  public final int left;
  public final int top;
  public final int width;
  public final int height;

  public PixelBox(int left, int top, int width, int height) {
    this.left = left;
    this.top = top;
    this.width = Math.max(0, width);
    this.height = Math.max(0, height);
  }

  /** The pixels that cover the points and a margin around them. */
  public static PixelBox around(List<Point2> points, double marginPx) {
    double minX = FARTHEST_PX;
    double minY = FARTHEST_PX;
    double maxX = -FARTHEST_PX;
    double maxY = -FARTHEST_PX;
    for (Point2 point : points) {
      minX = Math.min(minX, point.x);
      minY = Math.min(minY, point.y);
      maxX = Math.max(maxX, point.x);
      maxY = Math.max(maxY, point.y);
    }
    int left = pixelAt(minX - marginPx);
    int top = pixelAt(minY - marginPx);
    return new PixelBox(
        left, top, pixelAt(maxX + marginPx) - left + 1, pixelAt(maxY + marginPx) - top + 1);
  }

  private static int pixelAt(double position) {
    return (int) Math.round(Math.max(-FARTHEST_PX, Math.min(FARTHEST_PX, position)));
  }

  /** The first column past the box. */
  public int right() {
    return left + width;
  }

  /** The first row past the box. */
  public int bottom() {
    return top + height;
  }

  public long area() {
    return (long) width * height;
  }

  public PixelBox union(PixelBox other) {
    int x = Math.min(left, other.left);
    int y = Math.min(top, other.top);
    return new PixelBox(
        x, y, Math.max(right(), other.right()) - x, Math.max(bottom(), other.bottom()) - y);
  }

  public PixelBox intersection(PixelBox other) {
    int x = Math.max(left, other.left);
    int y = Math.max(top, other.top);
    return new PixelBox(
        x, y, Math.min(right(), other.right()) - x, Math.min(bottom(), other.bottom()) - y);
  }
}
