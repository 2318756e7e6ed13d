package retinamontage.io.roi;

import ij.ImagePlus;
import ij.gui.PolygonRoi;
import ij.gui.Roi;
import ij.process.FloatPolygon;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import retinamontage.oct.Surfaces;
import retinamontage.surface.Point2;

/** Draws the retina's surfaces on the B-scans of an open volume. */
public final class SurfaceRois {
  private static final String DRAWING = "surface";

  private SurfaceRois() {}

  /**
   * Adds them to the overlay in place of earlier ones, with gaps where they are unknown.
   *
   * @param toEnFace takes a column and a slice of the stack to an A-scan and a row of the surfaces
   */
  public static void drawOn(
      ImagePlus stack, Surfaces surfaces, UnaryOperator<Point2> toEnFace, int aScans) {
    List<Roi> lines = new ArrayList<>();
    for (int slice = 0; slice < stack.getStackSize(); slice++) {
      FloatPolygon inner = new FloatPolygon();
      FloatPolygon epithelium = new FloatPolygon();
      for (int column = 0; column <= stack.getWidth(); column++) {
        Point2 place = toEnFace.apply(new Point2(column, slice));
        int row = (int) Math.round(place.y);
        if (place.x >= 0 && place.x < aScans && surfaces.shows((int) place.x, row)) {
          inner.addPoint(column, surfaces.inner((int) place.x, row));
          epithelium.addPoint(column, surfaces.epithelium((int) place.x, row));
        } else if (inner.npoints > 0) {
          Collections.addAll(
              lines, line(inner, slice, Mark.PAIR), line(epithelium, slice, Mark.UNMATCHED));
          inner = new FloatPolygon();
          epithelium = new FloatPolygon();
        }
      }
    }
    OwnDrawings.replace(stack, DRAWING, lines);
  }

  private static Roi line(FloatPolygon points, int slice, Mark colour) {
    Roi line = new PolygonRoi(points, Roi.POLYLINE);
    line.setStrokeColor(colour.color());
    line.setPosition(slice + 1);
    return line;
  }

  /** Whether an earlier call has drawn them. */
  public static boolean areOn(ImagePlus stack) {
    return stack.getOverlay() != null
        && Arrays.stream(stack.getOverlay().toArray())
            .anyMatch(roi -> DRAWING.equals(roi.getProperty(RoiLandmarks.OWN_DRAWING_PROPERTY)));
  }
}
