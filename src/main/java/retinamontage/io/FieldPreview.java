package retinamontage.io;

import java.awt.image.BufferedImage;
import java.awt.image.DataBufferInt;
import retinamontage.landmarks.Picture;
import retinamontage.surface.Point2;

/** A named image as a {@link Preview}, made once for all the figures that show it. */
public final class FieldPreview {
  private final String name;
  private final BufferedImage image;
  private final double scaleX;
  private final double scaleY;

  /** A preview whose longer side has that many pixels. */
  public FieldPreview(String name, Picture picture, int longerSidePx) {
    double scale = (double) longerSidePx / Math.max(picture.width(), picture.height());
    int width = (int) Math.max(1, Math.round(picture.width() * scale));
    int height = (int) Math.max(1, Math.round(picture.height() * scale));
    this.name = name;
    image = Preview.of(picture, width, height);
    scaleX = (double) width / picture.width();
    scaleY = (double) height / picture.height();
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
    return ((DataBufferInt) image.getRaster().getDataBuffer()).getData();
  }

  /** Where the preview shows a pixel of the image. */
  Point2 place(Point2 pixel) {
    return new Point2((pixel.x + 0.5) * scaleX - 0.5, (pixel.y + 0.5) * scaleY - 0.5);
  }

  /** The inverse of {@link #place}. */
  Point2 pixel(Point2 place) {
    return new Point2((place.x + 0.5) / scaleX - 0.5, (place.y + 0.5) / scaleY - 0.5);
  }
}
