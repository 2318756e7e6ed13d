package retinamontage.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import retinamontage.io.Decimals;
import retinamontage.surface.Point2;

/** A histogram of residuals. The last bar also holds all that lie beyond it. */
final class ResidualChart {
  /** The drawing's size and its plot's edges, in the units of its text. */
  private static final double WIDTH = 520;

  private static final double HEIGHT = 400;
  private static final double LEFT = 56;
  private static final double RIGHT = 496;
  private static final double TOP = 30;
  private static final double BOTTOM = 350;
  private static final double LINE_OF_TEXT = 19;
  private static final double GAP = 6;

  private static final int BARS = 20;
  private static final int TICKS = 5;

  /**
   * The axis reaches past this share of the residuals, so that one outlier does not squeeze all.
   */
  private static final double SHOWN_SHARE = 0.99;

  /** The minimum step of the residuals' axis, which has two decimals. */
  private static final double MIN_STEP_PX = 0.01;

  private ResidualChart() {}

  static Html draw(double[] sortedPx) {
    double shownPx = sortedPx.length == 0 ? 0 : sortedPx[(int) (SHOWN_SHARE * sortedPx.length)];
    double stepPx = roundUp(Math.max(MIN_STEP_PX, shownPx / TICKS));
    int[] counts = new int[BARS];
    int maxCount = 0;
    for (double residualPx : sortedPx) {
      int bar = (int) Math.min(BARS - 1, residualPx / (stepPx * TICKS) * BARS);
      maxCount = Math.max(maxCount, ++counts[bar]);
    }
    double stepCount = roundUp(Math.max(1, (double) maxCount / TICKS));
    List<Html> parts = axes(stepPx, stepCount);
    double barWidth = (RIGHT - LEFT) / BARS;
    for (int bar = 0; bar < BARS; bar++) {
      double height = (BOTTOM - TOP) * counts[bar] / (stepCount * TICKS);
      Html title = Html.tag("title", counts[bar], " pairs");
      double left = LEFT + bar * barWidth + 1;
      parts.add(Svg.rect(left, BOTTOM - height, barWidth - 2, height, title).with("class", "bar"));
    }
    return Svg.drawing(WIDTH, HEIGHT, "A histogram of the residuals", parts);
  }

  private static List<Html> axes(double stepPx, double stepCount) {
    List<Html> parts = new ArrayList<>();
    for (int tick = 0; tick <= TICKS; tick++) {
      double x = LEFT + (RIGHT - LEFT) * tick / TICKS;
      double y = BOTTOM - (BOTTOM - TOP) * tick / TICKS;
      String residual = Decimals.trimmed(tick * stepPx, 2) + (tick == TICKS ? "+" : "");
      parts.add(
          Svg.shape("polyline", "grid", Arrays.asList(new Point2(LEFT, y), new Point2(RIGHT, y))));
      parts.add(Svg.text(new Point2(LEFT - GAP, y + GAP / 2), "end", Math.round(tick * stepCount)));
      parts.add(Svg.text(new Point2(x, BOTTOM + LINE_OF_TEXT), "middle", residual));
    }
    parts.add(Svg.text(new Point2(LEFT - GAP, TOP - LINE_OF_TEXT + GAP), "end", "Pairs"));
    parts.add(
        Svg.text(
            new Point2((LEFT + RIGHT) / 2, BOTTOM + 2 * LINE_OF_TEXT), "middle", "Residual (px)"));
    return parts;
  }

  /** The next of 1, 2 and 5 times a power of ten. */
  static double roundUp(double value) {
    double power = Math.pow(10, Math.floor(Math.log10(value)));
    double digit = value / power;
    return power * (digit <= 1 ? 1 : digit <= 2 ? 2 : digit <= 5 ? 5 : 10);
  }
}
