package retinamontage.io;

import ij.ImagePlus;
import ij.gui.Overlay;
import ij.gui.PolygonRoi;
import ij.gui.Roi;
import ij.process.FloatPolygon;
import java.util.BitSet;
import java.util.function.IntToDoubleFunction;
import retinamontage.oct.Surfaces;

/** Draws the retina's surfaces on the B-scans of an open volume. */
public final class SurfaceRois {
  private static final String DRAWING = "surface";

  private SurfaceRois() {}

  /** Adds them to the overlay in place of earlier ones. */
  public static void drawOn(ImagePlus stack, Surfaces surfaces) {
    Overlay overlay = stack.getOverlay() == null ? new Overlay() : stack.getOverlay();
    for (int i = overlay.size() - 1; i >= 0; i--) {
      if (DRAWING.equals(overlay.get(i).getProperty(RoiLandmarks.OWN_DRAWING_PROPERTY))) {
        overlay.remove(i);
      }
    }
    BitSet blank = surfaces.blank();
    for (int y = blank.nextClearBit(0); y < stack.getStackSize(); y = blank.nextClearBit(y + 1)) {
      int bScan = y;
      overlay.add(line(stack, y, x -> surfaces.inner(x, bScan), Mark.PAIR), "ILM");
      overlay.add(line(stack, y, x -> surfaces.epithelium(x, bScan), Mark.UNMATCHED), "RPE");
    }
    stack.setOverlay(overlay);
  }

  private static Roi line(ImagePlus stack, int bScan, IntToDoubleFunction depth, Mark colour) {
    FloatPolygon points = new FloatPolygon();
    for (int x = 0; x < stack.getWidth(); x++) {
      points.addPoint(x, depth.applyAsDouble(x));
    }
    Roi line = new PolygonRoi(points, Roi.POLYLINE);
    line.setStrokeColor(colour.color());
    line.setPosition(bScan + 1);
    line.setProperty(RoiLandmarks.OWN_DRAWING_PROPERTY, DRAWING);
    return line;
  }
}
