package retinamontage.report;

import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.List;
import retinamontage.image.Picture;
import retinamontage.surface.Point2;

/** A named image as a {@link Preview}, made once for all the figures that show it. */
public final class FieldPreview {
  /** Room for the markers and numbers of the outermost points. */
  private static final int MARGIN_PX = 30;

  private static final int BACKGROUND_RGB = 0x202428;

  private final String name;
  private final BufferedImage image;
  private final double scaleX;
  private final double scaleY;

  /** The pixel of the image at the top left, which is not (0, 0) for points without an image. */
  private final Point2 corner;

  /** A preview whose longer side has that many pixels. */
  public FieldPreview(String name, Picture picture, int longerSidePx) {
    this(name, picture, 1, longerSidePx);
  }

  /**
   * A preview in the retina's proportions, of pixels that are {@code aspect} times as high as wide.
   */
  public FieldPreview(String name, Picture picture, double aspect, int longerSidePx) {
    double scale = longerSidePx / Math.max(picture.width(), picture.height() * aspect);
    int width = (int) Math.max(1, Math.round(picture.width() * scale));
    int height = (int) Math.max(1, Math.round(picture.height() * aspect * scale));
    this.name = name;
    image = Preview.of(picture, width, height);
    scaleX = (double) width / picture.width();
    scaleY = (double) height / picture.height();
    corner = Point2.ORIGIN;
  }

  private FieldPreview(String name, BufferedImage image, double scale, Point2 corner) {
    this.name = name;
    this.image = image;
    this.corner = corner;
    scaleX = scale;
    scaleY = scale;
  }

  /** A plain background that holds a non-empty list of points, in place of their image. */
  public static FieldPreview around(String name, List<Point2> points, int longerSidePx) {
    Point2 low = Point2.least(points);
    Point2 size = Point2.most(points).minus(low);
    double span = Math.max(size.x, size.y);
    double scale = span > 0 ? (longerSidePx - 2 * MARGIN_PX) / span : 1;
    BufferedImage image =
        new BufferedImage(
            (int) Math.round(size.x * scale) + 2 * MARGIN_PX,
            (int) Math.round(size.y * scale) + 2 * MARGIN_PX,
            BufferedImage.TYPE_INT_RGB);
    double inset = MARGIN_PX / scale - 0.5;
    FieldPreview preview =
        new FieldPreview(name, image, scale, low.minus(new Point2(inset, inset)));
    Arrays.fill(preview.rgb(), BACKGROUND_RGB);
    return preview;
  }

  public String name() {
    return name;
  }

  /** The preview itself, for reading only. */
  public BufferedImage image() {
    return image;
  }

  int width() {
    return image.getWidth();
  }

  int height() {
    return image.getHeight();
  }

  int[] rgb() {
    return Preview.pixels(image);
  }

  /** Where the preview shows a pixel of the image. */
  Point2 toPreview(Point2 pixel) {
    return new Point2(
        (pixel.x - corner.x + 0.5) * scaleX - 0.5, (pixel.y - corner.y + 0.5) * scaleY - 0.5);
  }

  /** The inverse of {@link #toPreview}. */
  Point2 pixel(Point2 position) {
    return new Point2((position.x + 0.5) / scaleX - 0.5, (position.y + 0.5) / scaleY - 0.5)
        .plus(corner);
  }
}
