package retinamontage.measure;

import ij.gui.Roi;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferByte;
import java.util.Arrays;
import java.util.List;
import retinamontage.eye.Ruler;
import retinamontage.image.PixelBox;
import retinamontage.io.roi.RoiOutline;
import retinamontage.surface.Point2;
import retinamontage.surface.Rings;

/** The pixels under a ROI, each weighing as much as it has of the ROI on the retina. */
final class Footprint {
  /** A pixel's area on the retina changes evenly over so small a part of an image. */
  private static final int CELLS_ACROSS = 256;

  /** Along a line, so that each pixel that it crosses has its due. */
  private static final double STEP_PX = 0.25;

  private static final int OPAQUE = 255;

  /** The ROI's area; NaN if it is none. */
  final double areaMm2;

  private final PixelBox frame;
  private final PixelBox box;

  /** In mm² for an area, in mm for a line, and 1 for each point. */
  private final float[] weights;

  /** That of the whole ROI, also beyond the frame. */
  private double whole;

  Footprint(Roi roi, Ruler ruler, PixelBox frame) {
    this.frame = frame;
    List<List<Point2>> paths = RoiOutline.paths(roi);
    List<Point2> all = Rings.vertices(paths);
    box = all.isEmpty() ? new PixelBox(0, 0, 0, 0) : PixelBox.around(all, 1).intersection(frame);
    weights = new float[(int) box.area()];
    areaMm2 = roi.isArea() ? ruler.areaMm2(paths) : Double.NaN;
    if (roi.getType() == Roi.POINT) {
      all.forEach(point -> add(point, 1));
    } else if (!roi.isArea()) {
      addLine(Rings.subdivided(all, STEP_PX), ruler);
    } else if (weights.length > 0) {
      addArea(paths, ruler);
      whole =
          all.stream().allMatch(point -> isWithin(frame, point)) ? whole : Math.max(whole, areaMm2);
    }
  }

  static boolean isWithin(PixelBox frame, Point2 point) {
    return point.x >= -0.5
        && point.y >= -0.5
        && point.x <= frame.width - 0.5
        && point.y <= frame.height - 0.5;
  }

  private void add(Point2 point, double weight) {
    long x = Math.round(point.x) - box.left;
    long y = Math.round(point.y) - box.top;
    whole += weight;
    if (x >= 0 && y >= 0 && x < box.width && y < box.height) {
      weights[(int) (y * box.width + x)] += (float) weight;
    }
  }

  private void addLine(List<Point2> path, Ruler ruler) {
    for (int i = 1; i < path.size(); i++) {
      add(
          path.get(i - 1).plus(path.get(i)).times(0.5),
          ruler.distanceMm(path.get(i - 1), path.get(i)));
    }
  }

  private void addArea(List<List<Point2>> rings, Ruler ruler) {
    byte[] cover = cover(rings);
    int side = Math.max(1, Math.max(frame.width, frame.height) / CELLS_ACROSS);
    Point2 first = new Point2(box.left + (side - 1) / 2.0, box.top + (side - 1) / 2.0);
    double[] pixelsMm2 = new double[box.width / side + 1];
    for (int at = 0; at < weights.length; at++) {
      int column = at % box.width / side;
      int row = at / box.width / side;
      if (at % (side * box.width) == 0) {
        Arrays.fill(pixelsMm2, 0);
      }
      if (cover[at] != 0) {
        if (pixelsMm2[column] == 0) {
          pixelsMm2[column] = ruler.pixelMm2(first.plus(new Point2(column, row).times(side)));
        }
        weights[at] = (float) (pixelsMm2[column] * (cover[at] & OPAQUE) / OPAQUE);
        whole += weights[at];
      }
    }
  }

  /** How much of each pixel of the box lies within the rings. */
  private byte[] cover(List<List<Point2>> rings) {
    BufferedImage cover = new BufferedImage(box.width, box.height, BufferedImage.TYPE_BYTE_GRAY);
    Graphics2D graphics = cover.createGraphics();
    graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    graphics.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    graphics.translate(0.5 - box.left, 0.5 - box.top);
    graphics.fill(Rings.path(rings));
    graphics.dispose();
    return ((DataBufferByte) cover.getRaster().getDataBuffer()).getData();
  }

  /** Of a plane of the frame's size, which is NaN where it has no data. */
  Mean meanOf(float[] plane) {
    double sum = 0;
    double known = 0;
    for (int y = 0; y < box.height; y++) {
      for (int x = 0; x < box.width; x++) {
        float value = plane[(box.top + y) * frame.width + box.left + x];
        if (Float.isFinite(value)) {
          sum += (double) weights[y * box.width + x] * value;
          known += weights[y * box.width + x];
        }
      }
    }
    return new Mean(sum / known, known > 0 ? Math.min(1, known / whole) : 0);
  }

  /** A mean over the part of a ROI that has data. */
  static final class Mean {
    final double value;
    final double share;

    private Mean(double value, double share) {
      this.value = value;
      this.share = share;
    }
  }
}
