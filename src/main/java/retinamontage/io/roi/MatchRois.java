package retinamontage.io.roi;

import ij.ImagePlus;
import ij.gui.PointRoi;
import ij.gui.Roi;
import ij.gui.ShapeRoi;
import ij.io.RoiEncoder;
import java.awt.geom.Path2D;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import retinamontage.io.roi.LandmarkFiles.Side;
import retinamontage.io.table.MatchedPoints;
import retinamontage.registration.Correspondence;
import retinamontage.surface.Point2;

/** One image's side of a match as ImageJ ROIs. */
public final class MatchRois {
  /** ImageJ's numbers for its point markers, and for their sizes on the screen. */
  private static final int CROSS = 1;

  private static final int DOT = 2;
  private static final int CIRCLE = 3;
  private static final int SMALL = 1;
  private static final int EXTRA_LARGE = 4;

  private final MatchedPoints match;
  private final Side side;

  public MatchRois(MatchedPoints match, Side side) {
    this.match = match;
    this.side = side;
  }

  /** Writes a {@code .roi} file of the pairs that agree, in the same order for both images. */
  public void writePoints(OutputStream out) throws IOException {
    PointRoi points = RoiWriter.pointRoi(match.ends(side, Correspondence::agrees));
    points.setShowLabels(match.numberedCount() == match.pairs.size());
    new RoiEncoder(out).write(points);
  }

  /** Writes the overlay as a zip for the ROI Manager. */
  public void writeOverlay(OutputStream out) throws IOException {
    RoiWriter.writeZip(drawing(), out);
  }

  /** Adds the drawing to the image's overlay, in place of an earlier one of ours. */
  public void drawOn(ImagePlus image) {
    OwnDrawings.replaceAll(image, drawing());
  }

  private List<Roi> drawing() {
    List<Roi> rois = new ArrayList<>();
    List<Point2> ends = match.ends(side);
    if (!match.triangles.isEmpty()) {
      rois.add(own(new ShapeRoi(triangles(ends)), Mark.TRIANGLE));
    }
    int numbered = match.numberedCount();
    addPoints(rois, ends.subList(numbered, ends.size()), Mark.PAIR, DOT, SMALL)
        .setName("unnumbered pairs");
    int crossSize = match.hasManyUnmatched(side) ? SMALL : EXTRA_LARGE;
    addPoints(rois, match.unmatched(side), Mark.UNMATCHED, CROSS, crossSize);
    addPoints(rois, match.carriedTo(side), Mark.CARRIED, CROSS, SMALL);
    addPoints(rois, ends.subList(0, numbered), Mark.PAIR, CIRCLE, EXTRA_LARGE).setShowLabels(true);
    addPoints(rois, match.ends(side, pair -> !pair.agrees()), Mark.DISAGREEING, DOT, EXTRA_LARGE);
    return rois;
  }

  private Path2D triangles(List<Point2> ends) {
    Path2D path = new Path2D.Float();
    for (int[] triangle : match.triangles) {
      Point2 first = ends.get(triangle[0]).plus(RoiLandmarks.TO_CORNERS);
      path.moveTo(first.x, first.y);
      for (int corner = 1; corner < triangle.length; corner++) {
        Point2 next = ends.get(triangle[corner]).plus(RoiLandmarks.TO_CORNERS);
        path.lineTo(next.x, next.y);
      }
      path.closePath();
    }
    return path;
  }

  /** Makes a ROI of the points, and adds it to the list unless it is empty. */
  private static PointRoi addPoints(
      List<Roi> rois, List<Point2> points, Mark mark, int marker, int size) {
    PointRoi roi = RoiWriter.pointRoi(points);
    roi.setPointType(marker);
    roi.setSize(size);
    roi.setShowLabels(false);
    if (!points.isEmpty()) {
      rois.add(own(roi, mark));
    }
    return roi;
  }

  private static Roi own(Roi roi, Mark mark) {
    roi.setName(mark.caption);
    roi.setStrokeColor(mark.color());
    roi.setProperty(RoiLandmarks.OWN_DRAWING_PROPERTY, "match");
    return roi;
  }
}
