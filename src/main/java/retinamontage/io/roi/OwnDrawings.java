package retinamontage.io.roi;

import ij.ImagePlus;
import ij.gui.Overlay;
import ij.gui.Roi;
import java.util.List;
import java.util.function.Predicate;

/** The plugin's drawings in the overlay of a user's image. */
public final class OwnDrawings {
  private OwnDrawings() {}

  /** Adds the ROIs in place of earlier ones of that kind. All other ROIs stay. */
  public static void replace(ImagePlus image, String kind, List<Roi> rois) {
    rois.forEach(roi -> roi.setProperty(RoiLandmarks.OWN_DRAWING_PROPERTY, kind));
    swap(image, kind::equals, rois);
  }

  /**
   * The same for ROIs that lie close together. ImageJ writes each one's name in its middle, where
   * the labels would hide the retina, so they are turned off.
   */
  public static void replaceUnlabelled(ImagePlus image, String kind, List<Roi> rois) {
    replace(image, kind, rois);
    image.getOverlay().drawLabels(false);
  }

  /** Adds ROIs that are marked as ours in place of all earlier drawings. The user's ROIs stay. */
  public static void replaceAll(ImagePlus image, List<Roi> rois) {
    swap(image, kind -> true, rois);
  }

  private static void swap(ImagePlus image, Predicate<String> isReplaced, List<Roi> rois) {
    Overlay overlay = image.getOverlay() == null ? new Overlay() : image.getOverlay();
    for (int i = overlay.size() - 1; i >= 0; i--) {
      String kind = overlay.get(i).getProperty(RoiLandmarks.OWN_DRAWING_PROPERTY);
      if (kind != null && isReplaced.test(kind)) {
        overlay.remove(i);
      }
    }
    rois.forEach(overlay::add);
    image.setOverlay(overlay);
    image.setHideOverlay(false);
  }
}
