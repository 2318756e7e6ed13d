package retinamontage.report;

import java.awt.Color;
import java.awt.Rectangle;
import java.awt.geom.Path2D;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import retinamontage.eye.EtdrsGrid;
import retinamontage.eye.EyeSide;
import retinamontage.image.Picture;
import retinamontage.image.PixelBox;
import retinamontage.image.Resampler;
import retinamontage.image.SamplingGrid;
import retinamontage.image.ThicknessColours;
import retinamontage.image.VectorField;
import retinamontage.io.Decimals;
import retinamontage.surface.Point2;
import retinamontage.surface.Rings;

/**
 * A thickness map under the ETDRS grid, its colour scale, and the nine sectors' means. Both halves
 * show the fundus from the front, as a photograph does.
 */
public final class SectorChart {
  private static final int PANEL_PX = 400;
  private static final int KEY_PX = 96;
  private static final int MARGIN_PX = 34;
  private static final int LINE_PX = 18;

  /** Leaves room for the letters round the grid. */
  private static final double PX_PER_MM = (PANEL_PX / 2.0 - 24) / EtdrsGrid.OUTER_RADIUS_MM;

  /** The map is placed exactly at nodes this far apart. */
  private static final int NODE_PX = 20;

  /** The mean of a smaller part is not the sector's, so the chart leaves it to the table. */
  private static final double MIN_SHARE = 0.5;

  private static final Color GROUND = new Color(0x202428);

  /** One sector's figures, over its part with data. */
  public static final class Sector {
    private final double meanUm;
    private final double volumeMm3;
    private final double share;

    public Sector(double meanUm, double volumeMm3, double share) {
      this.meanUm = meanUm;
      this.volumeMm3 = volumeMm3;
      this.share = share;
    }

    private long percent() {
      return Math.round(100 * share);
    }
  }

  private final String name;
  private final Picture um;
  private final EtdrsGrid grid;
  private final EyeSide side;
  private final List<Sector> sectors;

  /** Takes the sectors in the grid's order. */
  public SectorChart(String name, Picture um, EtdrsGrid grid, EyeSide side, List<Sector> sectors) {
    this.name = name;
    this.um = um;
    this.grid = grid;
    this.side = side;
    this.sectors = new ArrayList<>(sectors);
  }

  public BufferedImage draw() {
    BufferedImage image =
        new BufferedImage(
            2 * PANEL_PX + KEY_PX, PANEL_PX + 2 * MARGIN_PX, BufferedImage.TYPE_INT_RGB);
    Point2 onMap = new Point2(PANEL_PX / 2.0, MARGIN_PX + PANEL_PX / 2.0);
    Point2 onChart = onMap.plus(new Point2(PANEL_PX + KEY_PX, 0));
    try (Pen pen = new Pen(image)) {
      pen.fill(new Rectangle(image.getWidth(), image.getHeight()), GROUND);
      pen.image(map(), 0, MARGIN_PX);
      drawKey(pen);
      for (int i = 0; i < sectors.size(); i++) {
        pen.line(outline(i, onMap), Color.WHITE, 1);
        drawSector(pen, i, onChart);
      }
      grid.compass()
          .forEach(
              (letter, way) ->
                  Stream.of(onMap, onChart)
                      .forEach(
                          center ->
                              centered(
                                  pen,
                                  letter,
                                  center.plus(
                                      way.times(EtdrsGrid.OUTER_RADIUS_MM * PX_PER_MM + 12)))));
      pen.text(pen.shortened(name, PANEL_PX), new Point2(8, 22), Color.WHITE);
      centered(
          pen,
          "Mean thickness (\u00b5m), " + (side == EyeSide.UNKNOWN ? "side unknown" : side.label),
          new Point2(onChart.x, 16));
      centered(
          pen, summary(), new Point2(image.getWidth() / 2.0, image.getHeight() - MARGIN_PX / 2.0));
    }
    return image;
  }

  private String summary() {
    String grids = "Circles of 1, 3 and 6 mm. ";
    return sectors.stream().allMatch(sector -> sector.percent() == 100)
        ? grids
            + "Volume: "
            + Decimals.fixed(sectors.stream().mapToDouble(sector -> sector.volumeMm3).sum(), 2)
            + " mm\u00b3"
        : grids + "In brackets: the share of a sector that has data.";
  }

  private BufferedImage map() {
    Point2 middle = new Point2(um.width(), um.height()).times(0.5);
    VectorField pixels =
        VectorField.of(
            SamplingGrid.around(new PixelBox(0, 0, PANEL_PX, PANEL_PX), NODE_PX),
            at ->
                grid.pixel(
                        at.minus(new Point2(PANEL_PX - 1, PANEL_PX - 1).times(0.5))
                            .times(1 / PX_PER_MM),
                        middle)
                    .orElse(new Point2(Double.NaN, Double.NaN)));
    Resampler reader = new Resampler(um, Resampler.Kernel.LINEAR);
    BufferedImage map = new BufferedImage(PANEL_PX, PANEL_PX, BufferedImage.TYPE_INT_RGB);
    float[] xs = new float[PANEL_PX];
    float[] ys = new float[PANEL_PX];
    float[][] run = new float[1][PANEL_PX];
    for (int y = 0; y < PANEL_PX; y++) {
      pixels.readRun(0, y, PANEL_PX, xs, ys);
      reader.read(xs, ys, PANEL_PX, run);
      for (int x = 0; x < PANEL_PX; x++) {
        map.setRGB(x, y, run[0][x] > 0 ? ThicknessColours.rgb(run[0][x]) : GROUND.getRGB());
      }
    }
    return map;
  }

  private static void drawKey(Pen pen) {
    int bottom = MARGIN_PX + PANEL_PX;
    double pxPerUm = (double) PANEL_PX / ThicknessColours.TOP_UM;
    for (int y = 1; y <= PANEL_PX; y++) {
      pen.fill(
          new Rectangle(PANEL_PX + 10, bottom - y, LINE_PX, 1),
          new Color(ThicknessColours.rgb((y - 0.5) / pxPerUm)));
    }
    for (int value = 0; value <= ThicknessColours.TOP_UM; value += ThicknessColours.STEP_UM) {
      centered(
          pen,
          Integer.toString(value),
          new Point2(PANEL_PX + 3 * LINE_PX, bottom - value * pxPerUm));
    }
    centered(pen, "\u00b5m", new Point2(PANEL_PX + 10 + LINE_PX / 2.0, 16));
  }

  private void drawSector(Pen pen, int index, Point2 center) {
    Sector sector = sectors.get(index);
    boolean known = sector.share >= MIN_SHARE;
    Path2D outline = outline(index, center);
    // Darkened, so that white figures can be read on any colour.
    pen.fill(outline, known ? new Color(ThicknessColours.rgb(sector.meanUm)).darker() : GROUND);
    pen.line(outline, Color.WHITE, 1.5f);
    List<Point2> ring = grid.outlineMm(index);
    DoubleSummaryStatistics radii = ring.stream().mapToDouble(Point2::length).summaryStatistics();
    Point2 way = ring.stream().reduce(Point2.ORIGIN, Point2::plus);
    Point2 middle =
        index == 0
            ? center
            : center.plus(
                way.times(PX_PER_MM * (radii.getMin() + radii.getMax()) / 2 / way.length()));
    Point2 half = new Point2(0, sector.percent() < 100 ? LINE_PX / 2.0 : 0);
    centered(pen, known ? Decimals.fixed(sector.meanUm, 0) : "\u2013", middle.minus(half));
    if (sector.percent() < 100) {
      centered(pen, "(" + sector.percent() + "%)", middle.plus(half));
    }
  }

  private Path2D outline(int sector, Point2 center) {
    return Rings.path(
        Collections.singletonList(
            grid.outlineMm(sector).stream()
                .map(mm -> center.plus(mm.times(PX_PER_MM)))
                .collect(Collectors.toList())));
  }

  private static void centered(Pen pen, String text, Point2 middle) {
    pen.text(text, middle.plus(new Point2(-pen.widthPx(text) / 2.0, LINE_PX / 3.0)), Color.WHITE);
  }

  /** The figure and its numbers, for the template {@code thickness}. */
  public Values toValues() {
    List<Values> rows = new ArrayList<>();
    for (Sector sector : sectors) {
      rows.add(
          Values.of("sector", grid.nameOnMap(rows.size()))
              .with("mean", Html.number(sector.meanUm, 0, ""))
              .with("volume", Html.number(sector.volumeMm3, 3, ""))
              .with("percent", sector.percent()));
    }
    return Values.of("name", name)
        .with("chart", Jpeg.of(draw()).toHtml("Thickness by ETDRS sector"))
        .with("sectors", rows);
  }
}
