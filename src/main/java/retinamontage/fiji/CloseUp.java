package retinamontage.fiji;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Cursor;
import java.awt.Dimension;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.awt.geom.AffineTransform;
import java.awt.geom.Ellipse2D;
import java.awt.image.BufferedImage;
import java.util.function.BiConsumer;
import java.util.function.Function;
import javax.swing.JComponent;
import org.jspecify.annotations.Nullable;
import retinamontage.registration.Correspondence.End;
import retinamontage.surface.Point2;

/** One end of a pair, enlarged. A click or a drag moves it, and the view follows. */
@SuppressWarnings("serial") // It is never serialized.
final class CloseUp extends JComponent {
  private static final int SIDE_PX = 340;

  /** An eighth of a field holds a few vessels to go by. */
  private static final int VIEWS_ACROSS_IMAGE = 8;

  private static final int MARK_RADIUS_PX = 9;
  private static final int CAPTION_PX = 20;

  private final Function<String, BufferedImage> images;
  private @Nullable BufferedImage image;
  private String name = "";
  private Point2 center = Point2.ORIGIN;
  private Point2 mark = Point2.ORIGIN;

  /**
   * An empty view.
   *
   * @param images gives the image of a name
   * @param moved receives the image's name and the new place
   */
  CloseUp(Function<String, BufferedImage> images, BiConsumer<String, Point2> moved) {
    this.images = images;
    setPreferredSize(new Dimension(SIDE_PX, SIDE_PX));
    setCursor(Cursor.getPredefinedCursor(Cursor.CROSSHAIR_CURSOR));
    MouseAdapter mouse =
        new MouseAdapter() {
          @Override
          public void mouseDragged(MouseEvent event) {
            moveMark(event);
          }

          @Override
          public void mouseReleased(MouseEvent event) {
            if (moveMark(event)) {
              moved.accept(name, mark);
            }
          }
        };
    addMouseListener(mouse);
    addMouseMotionListener(mouse);
  }

  void showEnd(End end) {
    if (image == null || !name.equals(end.image())) {
      image = images.apply(end.image());
    }
    name = end.image();
    center = end.pixel();
    mark = center;
    repaint();
  }

  void clear() {
    image = null;
    repaint();
  }

  private boolean moveMark(MouseEvent event) {
    BufferedImage shown = image;
    if (shown == null || !isEnabled()) {
      return false;
    }
    Point2 offset = new Point2(event.getX(), event.getY()).minus(middle());
    Point2 pixel = center.plus(offset.times(1 / zoom(shown)));
    mark =
        new Point2(
            Math.max(0, Math.min(shown.getWidth() - 1, pixel.x)),
            Math.max(0, Math.min(shown.getHeight() - 1, pixel.y)));
    repaint();
    return true;
  }

  private Point2 middle() {
    return new Point2(getWidth() / 2.0, getHeight() / 2.0);
  }

  private static double zoom(BufferedImage shown) {
    return (double) SIDE_PX * VIEWS_ACROSS_IMAGE / Math.max(shown.getWidth(), shown.getHeight());
  }

  @Override
  protected void paintComponent(Graphics graphics) {
    Graphics2D pen = (Graphics2D) graphics.create();
    pen.setColor(Color.BLACK);
    pen.fillRect(0, 0, getWidth(), getHeight());
    BufferedImage shown = image;
    if (shown != null) {
      pen.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
      paintImage(pen, shown);
      paintMark(pen, middle().plus(mark.minus(center).times(zoom(shown))));
      pen.setColor(Color.BLACK);
      pen.fillRect(0, 0, getWidth(), CAPTION_PX);
      pen.setColor(Color.WHITE);
      pen.drawString(name, CAPTION_PX / 4, CAPTION_PX * 3 / 4);
    }
    pen.dispose();
  }

  private void paintImage(Graphics2D pen, BufferedImage shown) {
    double zoom = zoom(shown);
    // Java2D counts from pixel corners.
    Point2 corner = middle().minus(center.plus(new Point2(0.5, 0.5)).times(zoom));
    pen.setRenderingHint(
        RenderingHints.KEY_INTERPOLATION, RenderingHints.VALUE_INTERPOLATION_BILINEAR);
    pen.drawImage(shown, new AffineTransform(zoom, 0, 0, zoom, corner.x, corner.y), null);
  }

  private static void paintMark(Graphics2D pen, Point2 place) {
    pen.setColor(PairMarks.COLOR);
    pen.setStroke(new BasicStroke(2));
    for (int radius : new int[] {1, MARK_RADIUS_PX}) {
      pen.draw(new Ellipse2D.Double(place.x - radius, place.y - radius, 2 * radius, 2 * radius));
    }
  }
}
