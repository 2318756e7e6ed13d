package retinamontage.io;

import ij.ImagePlus;
import ij.gui.Overlay;
import ij.gui.Roi;
import java.util.List;

/** The plugin's drawings in the overlay of a user's image. */
final class OwnDrawings {
  private OwnDrawings() {}

  /** Adds the ROIs in place of earlier ones of that kind. All other ROIs stay. */
  static void replace(ImagePlus image, String kind, List<Roi> rois) {
    Overlay overlay = image.getOverlay() == null ? new Overlay() : image.getOverlay();
    for (int i = overlay.size() - 1; i >= 0; i--) {
      if (kind.equals(overlay.get(i).getProperty(RoiLandmarks.OWN_DRAWING_PROPERTY))) {
        overlay.remove(i);
      }
    }
    for (Roi roi : rois) {
      roi.setProperty(RoiLandmarks.OWN_DRAWING_PROPERTY, kind);
      overlay.add(roi);
    }
    image.setOverlay(overlay);
    image.setHideOverlay(false);
  }
}
