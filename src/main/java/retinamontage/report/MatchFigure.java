package retinamontage.report;

import java.awt.Color;
import java.awt.geom.Line2D;
import java.awt.image.BufferedImage;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import retinamontage.core.Parallel;
import retinamontage.io.roi.LandmarkFiles.Side;
import retinamontage.io.roi.Mark;
import retinamontage.io.table.MatchedPoints;
import retinamontage.surface.Point2;

/** Two images side by side, with their pairs, unmatched landmarks, triangles and a legend. */
public final class MatchFigure {
  /**
   * The longer side of each image: two fit on a laptop's screen, and are quick to draw and save.
   */
  public static final int PANEL_PX = 720;

  /** The height of the title above the images, and of the legend below them. */
  private static final int BAND_PX = 32;

  private static final int BASELINE_PX = 22;
  private static final int GAP_PX = 12;
  private static final double MARKER_RADIUS_PX = 6;
  private static final float MARKER_LINE_PX = 2;
  private static final double DOT_RADIUS_PX = 2;

  /** More lines than these hide the images, so unnumbered pairs get a sample of them. */
  private static final int MAX_SAMPLED_LINES = 25;

  private static final Color MATCH_LINE = new Color(255, 255, 255, 110);

  /** One image and its position in the figure. */
  private static final class Panel {
    final Side side;
    final FieldPreview preview;
    final int left;

    Panel(Side side, FieldPreview preview) {
      this.side = side;
      this.preview = preview;
      left = side == Side.FIXED ? PANEL_PX - preview.width() : PANEL_PX + GAP_PX;
    }

    /** Java draws from pixel corners. */
    Point2 toFigure(Point2 pixel) {
      return preview.toPreview(pixel).plus(new Point2(left + 0.5, BAND_PX + 0.5));
    }
  }

  private final MatchedPoints match;
  private final Panel[] panels;

  private MatchFigure(MatchedPoints match, FieldPreview fixed, FieldPreview moving) {
    this.match = match;
    panels = new Panel[] {new Panel(Side.FIXED, fixed), new Panel(Side.MOVING, moving)};
  }

  /** Has fonts loaded in the background, which takes a new JVM longer than the drawing does. */
  public static void prepare() {
    Parallel.ahead(Pen::tryOut);
  }

  /** Draws previews of {@link #PANEL_PX} into an image of {@link BufferedImage#TYPE_INT_RGB}. */
  public static BufferedImage draw(MatchedPoints match, FieldPreview fixed, FieldPreview moving) {
    return new MatchFigure(match, fixed, moving).draw();
  }

  private BufferedImage draw() {
    int legendTop = BAND_PX + Math.max(panels[0].preview.height(), panels[1].preview.height());
    BufferedImage figure =
        new BufferedImage(2 * PANEL_PX + GAP_PX, legendTop + BAND_PX, BufferedImage.TYPE_INT_RGB);
    try (Pen pen = new Pen(figure)) {
      for (int i = 0; i < panels.length; i++) {
        pen.image(panels[i].preview.image(), panels[i].left, BAND_PX);
        drawTitle(pen, panels[i]);
        drawTriangles(pen, panels[i]);
      }
      drawMatchLines(pen);
      for (Panel panel : panels) {
        drawLandmarks(pen, panel);
      }
      drawLegend(pen, legendTop);
    }
    return figure;
  }

  private static void drawTitle(Pen pen, Panel panel) {
    boolean isFixed = panel.side == Side.FIXED;
    String title = (isFixed ? "Fixed: " : "Moving: ") + panel.preview.name();
    Point2 start = new Point2(isFixed ? GAP_PX : panel.left + GAP_PX, BASELINE_PX);
    pen.text(pen.shortened(title, PANEL_PX - 2 * GAP_PX), start, Color.WHITE);
  }

  private void drawTriangles(Pen pen, Panel panel) {
    List<Point2> ends = match.ends(panel.side);
    float widthPx = match.numberedCount() == ends.size() ? MARKER_LINE_PX : 1;
    Set<Long> drawn = new HashSet<>();
    for (int[] triangle : match.triangles()) {
      for (int corner = 0; corner < triangle.length; corner++) {
        int from = triangle[corner];
        int to = triangle[(corner + 1) % triangle.length];
        if (drawn.add((long) Math.min(from, to) * ends.size() + Math.max(from, to))) {
          Line2D edge = line(panel.toFigure(ends.get(from)), panel.toFigure(ends.get(to)));
          pen.line(edge, Mark.TRIANGLE.color(), widthPx);
        }
      }
    }
  }

  private void drawMatchLines(Pen pen) {
    List<Point2> fixed = match.ends(Side.FIXED);
    List<Point2> moving = match.ends(Side.MOVING);
    int numbered = match.numberedCount();
    int stride = (fixed.size() - numbered) / MAX_SAMPLED_LINES + 1;
    for (int i = 0; i < fixed.size(); i += i < numbered ? 1 : stride) {
      Color color = match.pairs().get(i).agrees() ? MATCH_LINE : Mark.DISAGREEING.color();
      pen.line(line(panels[0].toFigure(fixed.get(i)), panels[1].toFigure(moving.get(i))), color, 1);
    }
  }

  private static void drawUnpaired(Pen pen, Panel panel, Mark mark, List<Point2> landmarks) {
    for (Point2 landmark : landmarks) {
      if (landmarks.size() > MatchedPoints.MAX_NUMBERED_WITH_DETECTED) {
        pen.line(mark.around(panel.toFigure(landmark), MARKER_RADIUS_PX / 2), mark.color(), 1);
      } else {
        drawMarker(pen, mark, panel.toFigure(landmark));
      }
    }
  }

  private void drawLandmarks(Pen pen, Panel panel) {
    drawUnpaired(pen, panel, Mark.UNMATCHED, match.unmatched(panel.side));
    drawUnpaired(pen, panel, Mark.CARRIED, match.carriedTo(panel.side));
    List<Point2> ends = match.ends(panel.side);
    int numbered = match.numberedCount();
    // Backwards, so that the numbered pairs lie on top.
    for (int i = ends.size() - 1; i >= 0; i--) {
      Point2 position = panel.toFigure(ends.get(i));
      Mark mark = match.pairs().get(i).agrees() ? Mark.PAIR : Mark.DISAGREEING;
      if (i < numbered) {
        drawMarker(pen, mark, position);
        Point2 beside = position.plus(new Point2(MARKER_RADIUS_PX, -MARKER_RADIUS_PX));
        pen.text(Integer.toString(i + 1), beside, mark.color());
      } else {
        pen.fill(mark.around(position, DOT_RADIUS_PX + 1), Color.BLACK);
        pen.fill(mark.around(position, DOT_RADIUS_PX), mark.color());
      }
    }
  }

  private void drawLegend(Pen pen, int top) {
    double left = GAP_PX;
    for (Mark mark : Mark.values()) {
      if (count(mark) > 0) {
        drawMarker(pen, mark, new Point2(left + MARKER_RADIUS_PX, top + BAND_PX / 2.0));
        left += 2 * MARKER_RADIUS_PX + GAP_PX;
        String caption = mark.caption() + (mark == Mark.TRIANGLE ? "" : ": " + count(mark));
        pen.text(caption, new Point2(left, top + BASELINE_PX), Color.WHITE);
        left += pen.widthPx(caption) + BAND_PX;
      }
    }
  }

  private int count(Mark mark) {
    switch (mark) {
      case TRIANGLE:
        return match.triangles().size();
      case CARRIED:
        return match.rows().size() - match.pairs().size();
      case UNMATCHED:
        return match.unmatched(Side.FIXED).size() + match.unmatched(Side.MOVING).size();
      default:
        return match.ends(Side.FIXED, pair -> pair.agrees() == (mark == Mark.PAIR)).size();
    }
  }

  private static void drawMarker(Pen pen, Mark mark, Point2 position) {
    pen.edgedLine(mark.around(position, MARKER_RADIUS_PX), mark.color(), MARKER_LINE_PX);
  }

  private static Line2D line(Point2 from, Point2 to) {
    return new Line2D.Double(from.x, from.y, to.x, to.y);
  }
}
