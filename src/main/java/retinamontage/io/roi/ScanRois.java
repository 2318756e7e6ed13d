package retinamontage.io.roi;

import ij.gui.PointRoi;
import ij.gui.Roi;
import java.awt.BasicStroke;
import java.awt.Shape;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import retinamontage.image.PixelBox;
import retinamontage.oct.ScanPaths;
import retinamontage.surface.Point2;
import retinamontage.surface.Rings;

/** ROIs of the fundus as they lie on the B-scans of a stack. */
public final class ScanRois {
  private ScanRois() {}

  /**
   * Points become points at half the depth of their nearest B-scan. An area or a line becomes a box
   * on each B-scan round the A-scans that it covers. What lies off the scan gives nothing.
   */
  public static List<Roi> of(Roi roi, ScanPaths paths, PixelBox scanned, int depth) {
    List<Roi> placed =
        roi.getType() == Roi.POINT
            ? points(roi, paths, scanned, depth)
            : boxes(covered(roi), paths, depth);
    for (Roi each : placed) {
      each.setName(roi.getName());
      each.setStrokeColor(roi.getStrokeColor());
    }
    return placed;
  }

  private static List<Roi> points(Roi roi, ScanPaths paths, PixelBox scanned, int depth) {
    PointRoi points = new PointRoi();
    Rectangle2D frame = new Rectangle2D.Double(-0.5, -0.5, scanned.width, scanned.height);
    for (Point2 spot : RoiOutline.paths(roi).get(0)) {
      paths
          .nearest(spot)
          .filter(any -> frame.contains(spot.x, spot.y))
          .ifPresent(at -> points.addPoint(at.x, depth / 2.0, (int) at.y + 1));
    }
    return points.size() == 0 ? Collections.emptyList() : Collections.singletonList(points);
  }

  /** A line is a pixel wide. */
  private static Shape covered(Roi roi) {
    List<List<Point2>> paths = RoiOutline.paths(roi);
    if (roi.isArea()) {
      return Rings.path(paths);
    }
    Path2D line = new Path2D.Double();
    line.moveTo(paths.get(0).get(0).x, paths.get(0).get(0).y);
    paths.get(0).forEach(vertex -> line.lineTo(vertex.x, vertex.y));
    return new BasicStroke(1).createStrokedShape(line);
  }

  private static List<Roi> boxes(Shape area, ScanPaths paths, int depth) {
    List<Roi> boxes = new ArrayList<>();
    for (int slice = 0; slice < paths.count(); slice++) {
      int start = paths.firstColumn;
      for (int column = start; column <= paths.lastColumn + 1; column++) {
        Point2 spot = paths.spot(column, slice);
        if (column > paths.lastColumn || !area.contains(spot.x, spot.y)) {
          if (column > start) {
            Roi box = new Roi(start, 0, column - start, depth);
            box.setPosition(slice + 1);
            boxes.add(box);
          }
          start = column + 1;
        }
      }
    }
    return boxes;
  }
}
