package retinamontage.io.roi;

import ij.ImagePlus;
import ij.gui.PolygonRoi;
import ij.gui.Roi;
import ij.process.FloatPolygon;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import retinamontage.oct.Surfaces;

/** Draws the retina's surfaces on the B-scans of an open volume. */
public final class SurfaceRois {
  private static final String DRAWING = "surface";

  private SurfaceRois() {}

  /** Adds them to the overlay in place of earlier ones. */
  public static void drawOn(ImagePlus stack, Surfaces surfaces) {
    List<Roi> lines = new ArrayList<>();
    BitSet blank = surfaces.blank();
    for (int y = blank.nextClearBit(0); y < stack.getStackSize(); y = blank.nextClearBit(y + 1)) {
      int bScan = y;
      lines.add(line(stack, y, x -> surfaces.inner(x, bScan), Mark.PAIR));
      lines.add(line(stack, y, x -> surfaces.epithelium(x, bScan), Mark.UNMATCHED));
    }
    OwnDrawings.replace(stack, DRAWING, lines);
  }

  private static Roi line(ImagePlus stack, int bScan, IntToDoubleFunction depth, Mark colour) {
    FloatPolygon points = new FloatPolygon();
    for (int x = 0; x < stack.getWidth(); x++) {
      points.addPoint(x, depth.applyAsDouble(x));
    }
    Roi line = new PolygonRoi(points, Roi.POLYLINE);
    line.setStrokeColor(colour.color());
    line.setPosition(bScan + 1);
    return line;
  }
}
