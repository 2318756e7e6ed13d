package retinamontage.report;

import java.awt.AlphaComposite;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.geom.Path2D;
import java.awt.image.BufferedImage;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import retinamontage.io.roi.Mark;
import retinamontage.registration.BrushStroke;
import retinamontage.registration.Correspondence;
import retinamontage.surface.Point2;

/** Paints the marks on an image, in the figures and in the review window, at the image's pixels. */
public final class MarkPainter {
  static final double RADIUS_PX = 6;
  static final float LINE_PX = 2;
  private static final double FINE_RADIUS_PX = 3;
  private static final double DOT_RADIUS_PX = 2;
  private static final double CHOSEN_RADIUS_PX = 12;

  /** The ground of a caption, the height of its line, and the room round its text. */
  private static final Color SHADE = new Color(0, 0, 0, 170);

  private static final int ROW_PX = 20;
  private static final int MARGIN_PX = 6;

  /** Pale against dark, so that they differ without their hues, on a retina of any colour. */
  private static final Color USED = new Color(120, 255, 210, 90);

  private static final Color NOT_RETINA = new Color(20, 20, 160, 150);

  private final Pen pen;
  private final UnaryOperator<Point2> toDrawing;

  /** Takes the place in the drawing, counted in pixel centres, of each pixel of the image. */
  MarkPainter(Pen pen, UnaryOperator<Point2> toDrawing) {
    this.pen = pen;
    this.toDrawing = toDrawing;
  }

  /** A painter on a view in a window, in the window's font. */
  public MarkPainter(Graphics2D window, Viewport port) {
    this(new Pen(window), port::toView);
  }

  /** Java draws from pixel corners. */
  Point2 place(Point2 pixel) {
    return toDrawing.apply(pixel).plus(new Point2(0.5, 0.5));
  }

  Path2D path(List<Point2> pixels) {
    Path2D path = new Path2D.Double();
    path.moveTo(place(pixels.get(0)).x, place(pixels.get(0)).y);
    pixels.stream().skip(1).map(this::place).forEach(next -> path.lineTo(next.x, next.y));
    return path;
  }

  void marker(Mark mark, Point2 pixel) {
    pen.edgedLine(mark.around(place(pixel), RADIUS_PX), mark.color(), LINE_PX);
  }

  /** For marks so many that full ones would hide the image. */
  void fineMarker(Mark shape, Color color, Point2 pixel) {
    pen.line(shape.around(place(pixel), FINE_RADIUS_PX), color, 1);
  }

  void numberedPair(Correspondence pair, Point2 pixel, int number) {
    marker(markOf(pair), pixel);
    Point2 beside = place(pixel).plus(new Point2(RADIUS_PX, -RADIUS_PX));
    pen.text(Integer.toString(number), beside, markOf(pair).color());
  }

  void dottedPair(Correspondence pair, Point2 pixel) {
    Mark mark = markOf(pair);
    pen.fill(mark.around(place(pixel), DOT_RADIUS_PX + 1), Color.BLACK);
    pen.fill(mark.around(place(pixel), DOT_RADIUS_PX), mark.color());
  }

  /** A pair under review. Detected ones that agree stand back, in blue, and hide no vessel. */
  public void editablePair(Correspondence pair, Point2 pixel) {
    if (pair.agrees() && !pair.isClicked()) {
      fineMarker(Mark.PAIR, Mark.UNMATCHED.color(), pixel);
    } else {
      marker(markOf(pair), pixel);
    }
  }

  private static Mark markOf(Correspondence pair) {
    return pair.agrees() ? Mark.PAIR : Mark.DISAGREEING;
  }

  /** A wide ring round what is chosen or proposed. */
  public void ring(Point2 pixel) {
    ring(pixel, CHOSEN_RADIUS_PX);
  }

  /** A ring of that radius in the drawing. */
  public void ring(Point2 pixel, double radiusPx) {
    pen.edgedLine(Mark.PAIR.around(place(pixel), radiusPx), Color.WHITE, LINE_PX);
  }

  /** A thin line through those pixels. */
  public void line(List<Point2> pixels, Color color) {
    pen.line(path(pixels), color, 1);
  }

  /** Tints what is painted on a view's image. As in the montage, the last stroke wins. */
  public void strokes(List<BrushStroke> strokes, Viewport port) {
    if (strokes.isEmpty()) {
      return;
    }
    BufferedImage tints = new BufferedImage(port.width, port.height, BufferedImage.TYPE_INT_ARGB);
    Graphics2D brush = tints.createGraphics();
    brush.setComposite(AlphaComposite.Src);
    for (BrushStroke stroke : strokes) {
      Path2D line = path(stroke.path);
      // A path of one place needs a length of 0 to get its round ends.
      line.lineTo(line.getCurrentPoint().getX(), line.getCurrentPoint().getY());
      brush.setColor(stroke.kind == BrushStroke.Kind.USE ? USED : NOT_RETINA);
      brush.setStroke(
          new BasicStroke(
              (float) (2 * stroke.radiusPx.x * port.zoom),
              BasicStroke.CAP_ROUND,
              BasicStroke.JOIN_ROUND));
      brush.draw(line);
    }
    brush.dispose();
    pen.image(tints, 0, 0);
  }

  /** Cross hairs that leave the spot itself free. */
  public void crossHairs(Point2 pixel) {
    Point2 center = place(pixel);
    for (Point2 way : new Point2[] {new Point2(1, 0), new Point2(0, 1)}) {
      Point2 inner = way.times(FINE_RADIUS_PX);
      Point2 outer = way.times(CHOSEN_RADIUS_PX);
      pen.edgedLine(Pen.between(center.plus(inner), center.plus(outer)), Color.WHITE, LINE_PX);
      pen.edgedLine(Pen.between(center.minus(inner), center.minus(outer)), Color.WHITE, LINE_PX);
    }
  }

  /** Text in the top left corner. */
  public void caption(String text) {
    if (!text.isEmpty()) {
      pen.fill(new Rectangle(pen.widthPx(text) + 2 * MARGIN_PX, ROW_PX), SHADE);
      pen.text(text, new Point2(MARGIN_PX, ROW_PX - MARGIN_PX), Color.WHITE);
    }
  }

  /** Colours with their labels, at the left edge, down to that height in the drawing. */
  public void key(Map<String, Color> colors, int bottom) {
    int top = bottom - colors.size() * ROW_PX;
    int textPx = colors.keySet().stream().mapToInt(pen::widthPx).max().orElse(0);
    pen.fill(new Rectangle(0, top, textPx + ROW_PX + 2 * MARGIN_PX, bottom - top), SHADE);
    for (Map.Entry<String, Color> entry : colors.entrySet()) {
      pen.fill(new Rectangle(0, top, ROW_PX, ROW_PX), entry.getValue());
      top += ROW_PX;
      pen.text(entry.getKey(), new Point2(ROW_PX + MARGIN_PX, top - MARGIN_PX), Color.WHITE);
    }
  }
}
