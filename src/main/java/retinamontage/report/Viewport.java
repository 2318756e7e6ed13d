package retinamontage.report;

import java.util.function.UnaryOperator;
import retinamontage.surface.Point2;

/** The part of an image that a view shows. Whole numbers are pixel centres on both. */
public final class Viewport {
  public final int width;
  public final int height;

  /** The image's pixel in the middle of the view. */
  public final Point2 center;

  /** The view's pixels across one of the image's. */
  public final double zoom;

  /** How many times as high as wide the image's pixels are. */
  private final double aspect;

  Viewport(int width, int height, Point2 center, double zoom, double aspect) {
    this.width = Math.max(1, width);
    this.height = Math.max(1, height);
    this.center = center;
    this.zoom = zoom;
    this.aspect = aspect;
  }

  public static Viewport whole(int width, int height, ShownImage image) {
    double zoom =
        Math.min(
            Math.max(1.0, width) / image.width,
            Math.max(1.0, height) / (image.height * image.aspect));
    return new Viewport(
        width,
        height,
        new Point2(image.width - 1, image.height - 1).times(0.5),
        zoom,
        image.aspect);
  }

  public Viewport at(Point2 newCenter, double newZoom) {
    return new Viewport(width, height, newCenter, newZoom, aspect);
  }

  public Viewport resized(int newWidth, int newHeight) {
    return new Viewport(newWidth, newHeight, center, zoom, aspect);
  }

  /** The view at that zoom in which the image's pixel lies at that place. */
  public Viewport holding(Point2 pixel, Point2 inView, double newZoom) {
    return at(center.plus(pixel.minus(at(center, newZoom).toImage(inView))), newZoom);
  }

  public Point2 toImage(Point2 inView) {
    return center.plus(
        new Point2((inView.x - width / 2.0) / zoom, (inView.y - height / 2.0) / (zoom * aspect)));
  }

  public Point2 toView(Point2 pixel) {
    return new Point2(
        width / 2.0 + (pixel.x - center.x) * zoom,
        height / 2.0 + (pixel.y - center.y) * zoom * aspect);
  }

  /** How many of another image's pixels one of this image's spans, in the middle of the view. */
  public double scaleUnder(UnaryOperator<Point2> mapping) {
    return mapping.apply(center.plus(new Point2(1, 0))).distanceTo(mapping.apply(center));
  }

  /** The same view on a screen with so many of its own pixels across each of this view's. */
  Viewport inDevicePixels(double density) {
    int across = (int) Math.ceil(width * density);
    int down = (int) Math.ceil(height * density);
    Point2 middle =
        new Point2((across / 2.0 + 0.5) / density - 0.5, (down / 2.0 + 0.5) / density - 0.5);
    return new Viewport(across, down, toImage(middle), zoom * density, aspect);
  }
}
