package retinamontage.report;

import ij.ImagePlus;
import ij.gui.PolygonRoi;
import ij.gui.Roi;
import java.awt.Color;
import java.awt.geom.Path2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import retinamontage.image.Picture;
import retinamontage.io.image.ScanLines;
import retinamontage.io.roi.Mark;
import retinamontage.io.roi.OwnDrawings;
import retinamontage.io.roi.RoiLandmarks;
import retinamontage.io.roi.RoiMapper;
import retinamontage.io.roi.RoiWriter;
import retinamontage.registration.PlacedField;
import retinamontage.registration.SphereImage;
import retinamontage.surface.Point2;

/** Where volumes were scanned, drawn on another image: each outline, and some B-scan lines. */
public final class ScanAreas {
  /** More lines would hide the retina. Sparse rasters of up to 25 show every B-scan. */
  private static final int MAX_LINES = 25;

  /** A line bends so gently that this many straight pieces follow it to a fraction of a pixel. */
  private static final int PIECES = 32;

  private static final int FIGURE_PX = 1400;

  /** The height of a B-scan's number, and its distance from the line's end. */
  private static final double NUMBER_PX = 16;

  /** The viewer numbers one in so many of a volume's lines, which are green as on the devices. */
  private static final int NUMBERED_STRIDE = 4;

  private static final Color SCAN_LINE = new Color(0x7dffb0);

  private static final String DRAWING = "scan";

  private final List<PlacedField> volumes;
  private final Map<PlacedField, ScanLines> lines;
  private final SphereImage target;

  /** The areas of the volumes, and the paths of single B-scans in the pixels of their fields. */
  public ScanAreas(
      List<PlacedField> volumes, Map<PlacedField, ScanLines> lines, SphereImage target) {
    this.lines = new LinkedHashMap<>(lines);
    this.volumes = new ArrayList<>(volumes);
    this.target = target;
  }

  /** Writes a zip for the ROI Manager. Each line's name ends in its B-scan's number, from 1. */
  public void writeZip(OutputStream out) throws IOException {
    RoiWriter.writeZip(rois(), out);
  }

  /** Adds the drawing to the overlay of the target, in place of an earlier one. */
  public void drawOn(ImagePlus image) {
    OwnDrawings.replaceUnlabelled(image, DRAWING, rois());
  }

  public void addTo(Viewer viewer) {
    ViewerLines drawn = viewer.addLines("OCT scan lines", SCAN_LINE, ViewerLines.Style.FINE);
    for (PlacedField volume : volumes) {
      int[] shown = shownBScans(volume);
      for (int i = 0; i < shown.length; i++) {
        drawn.add(
            target,
            line(volume, shown[i]),
            i % NUMBERED_STRIDE == 0 ? Integer.toString(shown[i] + 1) : "");
      }
    }
    lines.forEach(
        (field, scan) -> {
          for (int bScan = 0; bScan < scan.paths.size(); bScan++) {
            drawn.add(target, carried(field, scan.paths.get(bScan)), Integer.toString(bScan + 1));
          }
        });
  }

  /** A preview of the target's picture with the drawing on it. */
  public BufferedImage draw(Picture picture) {
    FieldPreview preview = new FieldPreview(target.name(), picture, FIGURE_PX);
    try (Pen pen = new Pen(preview.image())) {
      MarkPainter marks = new MarkPainter(pen, preview::toPreview);
      for (PlacedField volume : volumes) {
        drawLines(volume, preview, pen, marks);
        Path2D outline = marks.path(volume.outlineOn(target));
        outline.closePath();
        pen.edgedLine(outline, Mark.PAIR.color(), 2);
      }
      lines.forEach(
          (field, scan) -> {
            for (int bScan = 0; bScan < scan.paths.size(); bScan++) {
              List<Point2> line = carried(field, scan.paths.get(bScan));
              pen.edgedLine(marks.path(line), Mark.PAIR.color(), 2);
              Point2 start =
                  preview.toPreview(line.get(0)).plus(new Point2(NUMBER_PX, -NUMBER_PX).times(0.4));
              pen.text(Integer.toString(bScan + 1), start, Mark.PAIR.color());
            }
          });
    }
    return preview.image();
  }

  private void drawLines(PlacedField volume, FieldPreview preview, Pen pen, MarkPainter marks) {
    Point2 lastNumber = new Point2(Double.POSITIVE_INFINITY, 0);
    for (int bScan : shownBScans(volume)) {
      List<Point2> line = line(volume, bScan);
      pen.line(marks.path(line), Mark.UNMATCHED.color(), 1);
      Point2 end = preview.toPreview(line.get(PIECES));
      if (end.distanceTo(lastNumber) >= 2 * NUMBER_PX) {
        lastNumber = end;
        Point2 start = end.plus(new Point2(NUMBER_PX, NUMBER_PX).times(0.4));
        pen.text(Integer.toString(bScan + 1), start, Mark.PAIR.color());
      }
    }
  }

  private List<Roi> rois() {
    List<Roi> rois = new ArrayList<>();

    for (PlacedField volume : volumes) {
      List<Point2> outline = volume.outlineOn(target);
      outline.replaceAll(RoiLandmarks.TO_CORNERS::plus);
      rois.add(roi(outline, Roi.POLYGON, volume.name(), Mark.PAIR));
      for (int bScan : shownBScans(volume)) {
        String name = volume.name() + " B-scan " + (bScan + 1);
        rois.add(roi(line(volume, bScan), Roi.POLYLINE, name, Mark.UNMATCHED));
      }
    }
    lines.forEach(
        (field, scan) -> {
          for (int bScan = 0; bScan < scan.paths.size(); bScan++) {
            String name = field.name() + " B-scan " + (bScan + 1);
            rois.add(roi(carried(field, scan.paths.get(bScan)), Roi.POLYLINE, name, Mark.PAIR));
          }
        });
    return rois;
  }

  private static Roi roi(List<Point2> points, int type, String name, Mark colour) {
    Roi roi = new PolygonRoi(RoiMapper.polygon(points), type);
    roi.setName(name);
    roi.setStrokeColor(colour.color());
    return roi;
  }

  private static int[] shownBScans(PlacedField volume) {
    int count = volume.geometry().bScanRows().count(volume.height());
    int stride = (count + MAX_LINES - 1) / MAX_LINES;
    return IntStream.range(0, count).filter(y -> y % stride == 0).toArray();
  }

  private List<Point2> line(PlacedField volume, int bScan) {
    Point2 start = volume.geometry().bScanRows().toPixel(new Point2(0, bScan));
    return carried(volume, Arrays.asList(start, new Point2(volume.width() - 1, start.y)));
  }

  /** A path on the target. The two ends of a line get the points between them. */
  private List<Point2> carried(PlacedField field, List<Point2> path) {
    List<Point2> points = new ArrayList<>(path);
    for (int i = 1; path.size() == 2 && i < PIECES; i++) {
      points.add(i, path.get(0).plus(path.get(1).minus(path.get(0)).times((double) i / PIECES)));
    }
    points.replaceAll(point -> field.mapTo(target, point));
    return points;
  }
}
