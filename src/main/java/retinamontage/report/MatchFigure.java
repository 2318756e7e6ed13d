package retinamontage.report;

import java.awt.Color;
import java.awt.geom.Line2D;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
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

  /** More lines than these hide the images, so unnumbered pairs get a sample of them. */
  private static final int MAX_SAMPLED_LINES = 25;

  private static final Color MATCH_LINE = new Color(255, 255, 255, 110);

  /** One image and its position in the figure. */
  private static final class Panel {
    final Side side;
    final FieldPreview preview;
    final int left;
    final MarkPainter marks;

    Panel(Side side, FieldPreview preview, Pen pen) {
      this.side = side;
      this.preview = preview;
      left = side == Side.FIXED ? PANEL_PX - preview.width() : PANEL_PX + GAP_PX;
      Point2 corner = new Point2(left, BAND_PX);
      marks = new MarkPainter(pen, pixel -> preview.toPreview(pixel).plus(corner));
    }
  }

  private final MatchedPoints match;
  private final Pen pen;

  private MatchFigure(MatchedPoints match, Pen pen) {
    this.match = match;
    this.pen = pen;
  }

  /** Has fonts loaded in the background, which takes a new JVM longer than the drawing does. */
  public static void prepare() {
    Parallel.ahead(Pen::tryOut);
  }

  /** Draws previews of {@link #PANEL_PX} into an image of {@link BufferedImage#TYPE_INT_RGB}. */
  public static BufferedImage draw(MatchedPoints match, FieldPreview fixed, FieldPreview moving) {
    int legendTop = BAND_PX + Math.max(fixed.height(), moving.height());
    BufferedImage figure =
        new BufferedImage(2 * PANEL_PX + GAP_PX, legendTop + BAND_PX, BufferedImage.TYPE_INT_RGB);
    try (Pen pen = new Pen(figure)) {
      new MatchFigure(match, pen)
          .draw(new Panel(Side.FIXED, fixed, pen), new Panel(Side.MOVING, moving, pen), legendTop);
    }
    return figure;
  }

  private void draw(Panel fixed, Panel moving, int legendTop) {
    for (Panel panel : Arrays.asList(fixed, moving)) {
      pen.image(panel.preview.image(), panel.left, BAND_PX);
      drawTitle(panel);
      drawTriangles(panel);
    }
    drawMatchLines(fixed.marks, moving.marks);
    drawLandmarks(fixed);
    drawLandmarks(moving);
    drawLegend(legendTop);
  }

  private void drawTitle(Panel panel) {
    boolean isFixed = panel.side == Side.FIXED;
    String title = (isFixed ? "Fixed: " : "Moving: ") + panel.preview.name();
    Point2 start = new Point2(isFixed ? GAP_PX : panel.left + GAP_PX, BASELINE_PX);
    pen.text(pen.shortened(title, PANEL_PX - 2 * GAP_PX), start, Color.WHITE);
  }

  private void drawTriangles(Panel panel) {
    List<Point2> ends = match.ends(panel.side);
    float widthPx = match.numberedCount() == ends.size() ? MarkPainter.LINE_PX : 1;
    Set<Long> drawn = new HashSet<>();
    for (int[] triangle : match.triangles) {
      for (int corner = 0; corner < triangle.length; corner++) {
        int from = triangle[corner];
        int to = triangle[(corner + 1) % triangle.length];
        if (drawn.add((long) Math.min(from, to) * ends.size() + Math.max(from, to))) {
          Line2D edge =
              Pen.between(panel.marks.place(ends.get(from)), panel.marks.place(ends.get(to)));
          pen.line(edge, Mark.TRIANGLE.color(), widthPx);
        }
      }
    }
  }

  private void drawMatchLines(MarkPainter left, MarkPainter right) {
    List<Point2> fixed = match.ends(Side.FIXED);
    List<Point2> moving = match.ends(Side.MOVING);
    int numbered = match.numberedCount();
    int stride = (fixed.size() - numbered) / MAX_SAMPLED_LINES + 1;
    for (int i = 0; i < fixed.size(); i += i < numbered ? 1 : stride) {
      Color color = match.pairs.get(i).agrees() ? MATCH_LINE : Mark.DISAGREEING.color();
      pen.line(Pen.between(left.place(fixed.get(i)), right.place(moving.get(i))), color, 1);
    }
  }

  private static void drawUnpaired(MarkPainter marks, Mark mark, List<Point2> landmarks) {
    for (Point2 landmark : landmarks) {
      if (landmarks.size() > MatchedPoints.MAX_NUMBERED_WITH_DETECTED) {
        marks.fineMarker(mark, mark.color(), landmark);
      } else {
        marks.marker(mark, landmark);
      }
    }
  }

  private void drawLandmarks(Panel panel) {
    drawUnpaired(panel.marks, Mark.UNMATCHED, match.unmatched(panel.side));
    drawUnpaired(panel.marks, Mark.CARRIED, match.carriedTo(panel.side));
    List<Point2> ends = match.ends(panel.side);
    int numbered = match.numberedCount();
    // Backwards, so that the numbered pairs lie on top.
    for (int i = ends.size() - 1; i >= 0; i--) {
      if (i < numbered) {
        panel.marks.numberedPair(match.pairs.get(i), ends.get(i), i + 1);
      } else {
        panel.marks.dottedPair(match.pairs.get(i), ends.get(i));
      }
    }
  }

  private void drawLegend(int top) {
    MarkPainter marks = new MarkPainter(pen, UnaryOperator.identity());
    double left = GAP_PX;
    for (Mark mark : Mark.values()) {
      if (count(mark) > 0) {
        marks.marker(
            mark, new Point2(left + MarkPainter.RADIUS_PX - 0.5, top + (BAND_PX - 1) / 2.0));
        left += 2 * MarkPainter.RADIUS_PX + GAP_PX;
        String caption = mark.caption + (mark == Mark.TRIANGLE ? "" : ": " + count(mark));
        pen.text(caption, new Point2(left, top + BASELINE_PX), Color.WHITE);
        left += pen.widthPx(caption) + BAND_PX;
      }
    }
  }

  private int count(Mark mark) {
    switch (mark) {
      case TRIANGLE:
        return match.triangles.size();
      case CARRIED:
        return match.rows.size() - match.pairs.size();
      case UNMATCHED:
        return match.unmatched(Side.FIXED).size() + match.unmatched(Side.MOVING).size();
      default:
        return match.ends(Side.FIXED, pair -> pair.agrees() == (mark == Mark.PAIR)).size();
    }
  }
}
