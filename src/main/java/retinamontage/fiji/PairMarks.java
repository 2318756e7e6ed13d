package retinamontage.fiji;

import ij.ImagePlus;
import ij.gui.Overlay;
import ij.gui.PointRoi;
import ij.gui.Roi;
import java.awt.Color;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import retinamontage.io.roi.RoiLandmarks;
import retinamontage.surface.Point2;

/** Marks the chosen pair in the overlays of open images, whose selections stay as they are. */
final class PairMarks {
  /** Okabe and Ito's yellow, as for the pairs of a match. */
  static final Color COLOR = new Color(0xF0E442);

  private static final String STYLE = "xxl circle";

  private final List<Runnable> erasers = new ArrayList<>();

  /** Marks a pixel, unless the image is missing or closed. */
  void add(@Nullable ImagePlus image, Point2 pixel) {
    if (image == null || image.getProcessor() == null) {
      return;
    }
    Roi mark = new PointRoi(pixel.x, pixel.y, STYLE);
    mark.setStrokeColor(COLOR);
    mark.setName("pair");
    mark.setProperty(RoiLandmarks.OWN_DRAWING_PROPERTY, "pair");
    Overlay before = image.getOverlay();
    Overlay overlay = before == null ? new Overlay() : before;
    overlay.add(mark);
    image.setOverlay(overlay);
    erasers.add(() -> erase(image, overlay, mark));
  }

  private static void erase(ImagePlus image, Overlay overlay, Roi mark) {
    for (int i = overlay.size() - 1; i >= 0; i--) {
      if (mark.equals(overlay.get(i))
          && overlay.get(i).getProperty(RoiLandmarks.OWN_DRAWING_PROPERTY) != null) {
        overlay.remove(i);
      }
    }
    image.draw();
  }

  void clear() {
    erasers.forEach(Runnable::run);
    erasers.clear();
  }
}
