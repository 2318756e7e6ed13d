package retinamontage.io;

import ij.gui.Roi;
import ij.process.FloatPolygon;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import retinamontage.surface.Point2;

/** Turns ImageJ ROIs into landmarks. */
public final class RoiLandmarks {
  /** The ROI property that marks the plugin's own drawings, which are never landmarks. */
  public static final String OWN_DRAWING_PROPERTY = "retinamontage";

  private RoiLandmarks() {}

  /** The landmarks among the ROIs, in their order. */
  public static LandmarkList from(List<Roi> rois, String origin) {
    List<Point2> points = new ArrayList<>();
    for (Roi roi : rois) {
      if (roi.getProperty(OWN_DRAWING_PROPERTY) != null) {
        continue;
      }
      if (roi.getType() == Roi.POINT) {
        FloatPolygon polygon = roi.getFloatPolygon();
        for (int i = 0; i < polygon.npoints; i++) {
          points.add(new Point2(polygon.xpoints[i], polygon.ypoints[i]));
        }
      } else if (roi.getType() == Roi.OVAL || roi.getType() == Roi.RECTANGLE) {
        Rectangle2D box = roi.getFloatBounds();
        points.add(new Point2(box.getCenterX() - 0.5, box.getCenterY() - 0.5));
      }
    }
    return LandmarkList.of(points, origin);
  }
}
