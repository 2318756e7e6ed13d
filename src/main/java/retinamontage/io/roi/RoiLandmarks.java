package retinamontage.io.roi;

import ij.gui.EllipseRoi;
import ij.gui.ImageRoi;
import ij.gui.PointRoi;
import ij.gui.Roi;
import ij.gui.RotatedRectRoi;
import ij.gui.TextRoi;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import retinamontage.core.InputException;
import retinamontage.io.Limits;
import retinamontage.io.table.LandmarkList;
import retinamontage.surface.Point2;

/** Turns ImageJ ROIs into landmarks. */
public final class RoiLandmarks {
  /** The ROI property that marks the plugin's own drawings, which are never landmarks. */
  public static final String OWN_DRAWING_PROPERTY = "retinamontage";

  /** A generous ring round a vessel crossing in a 3000 px photograph; its disc is four times it. */
  private static final double MAX_MARKER_PX = 100;

  /** A shape whose sides differ by more than this factor is a bar, and marks no point. */
  private static final double MAX_MARKER_ASPECT = 4;

  /** The name that ImageJ gives the parts of a scale bar. */
  private static final String SCALE_BAR_NAME = "|SB|";

  /** Area ROIs count from pixel corners, and landmarks from pixel centres. */
  static final double CORNER_TO_CENTRE_PX = 0.5;

  public static final Point2 TO_CORNERS = new Point2(CORNER_TO_CENTRE_PX, CORNER_TO_CENTRE_PX);

  private RoiLandmarks() {}

  /**
   * The landmarks among the ROIs, in their order: the points of point selections, and the centres
   * of small ovals and rectangles. Other shapes and the plugin's own drawings are passed over.
   *
   * @param origin where the ROIs come from, for messages
   */
  public static LandmarkList from(List<Roi> rois, String origin) {
    List<Point2> points = new ArrayList<>();
    List<String> labels = new ArrayList<>();
    List<Integer> slices = new ArrayList<>();
    for (Roi roi : rois) {
      List<Point2> marked = pointsOf(roi);
      for (int i = 0; i < marked.size(); i++) {
        slices.add(sliceOf(roi, i));
      }
      Limits.checkLandmarks(origin, (long) points.size() + marked.size());
      for (Point2 point : marked) {
        if (!Double.isFinite(point.x) || !Double.isFinite(point.y)) {
          throw InputException.format(
              "Landmark %s of %s is at %s, which is not a pair of numbers. Delete it or click it"
                  + " again.",
              points.size() + 1, origin, point);
        }
        points.add(point);
        labels.add(marked.size() == 1 && roi.getName() != null ? roi.getName() : "");
      }
    }
    return LandmarkList.of(points, labels, origin).onSlices(slices);
  }

  private static int sliceOf(Roi roi, int point) {
    int own = roi instanceof PointRoi ? ((PointRoi) roi).getPointPosition(point) : 0;
    return own > 0 ? own : Math.max(roi.getZPosition(), roi.getTPosition());
  }

  /** Whether the ROI is an area that is too large to be a landmark. */
  public static boolean isRegion(Roi roi) {
    return roi.isArea() && !isDrawing(roi) && !isSmall(roi);
  }

  private static List<Point2> pointsOf(Roi roi) {
    if (isDrawing(roi) || !(roi.getType() == Roi.POINT || isMarker(roi))) {
      return Collections.emptyList();
    }
    return roi.getType() == Roi.POINT
        ? RoiOutline.points(roi.getFloatPolygon())
        : Collections.singletonList(RoiOutline.center(roi));
  }

  private static boolean isDrawing(Roi roi) {
    return roi.getProperty(OWN_DRAWING_PROPERTY) != null
        || roi instanceof TextRoi
        || roi instanceof ImageRoi
        || SCALE_BAR_NAME.equals(roi.getName());
  }

  private static boolean isMarker(Roi roi) {
    boolean ovalOrRectangle =
        roi.getType() == Roi.OVAL
            || roi.getType() == Roi.RECTANGLE
            || roi instanceof EllipseRoi
            || roi instanceof RotatedRectRoi;
    Rectangle2D box = roi.getFloatBounds();
    return ovalOrRectangle
        && isSmall(roi)
        && box.getWidth() <= MAX_MARKER_ASPECT * box.getHeight()
        && box.getHeight() <= MAX_MARKER_ASPECT * box.getWidth();
  }

  private static boolean isSmall(Roi roi) {
    Rectangle2D box = roi.getFloatBounds();
    return Math.max(box.getWidth(), box.getHeight()) <= MAX_MARKER_PX;
  }
}
