package retinamontage.fiji;

import ij.ImagePlus;
import ij.gui.Overlay;
import ij.gui.Roi;
import ij.plugin.frame.RoiManager;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import retinamontage.core.InputException;
import retinamontage.io.roi.RoiLandmarks;
import retinamontage.option.Settings;

/** Finds the user's ROIs, and gives an image new ones without losing those that it has. */
final class Selections {
  private Selections() {}

  /** The ROIs that are selected in the ROI Manager, or all if none is. */
  static List<Roi> managed() {
    RoiManager manager = RoiManager.getRawInstance();
    if (manager == null || manager.getCount() == 0) {
      throw new InputException("The ROI Manager holds no ROI. Add some, or turn its option off.");
    }
    return Arrays.asList(manager.getSelectedRoisAsArray());
  }

  /** The image's selection, else the ROIs in its overlay that are not our own drawings. */
  static List<Roi> of(ImagePlus image) {
    List<Roi> rois =
        image.getRoi() == null ? inOverlay(image) : Collections.singletonList(image.getRoi());
    if (rois.isEmpty()) {
      throw new InputException(
          image.getTitle()
              + " has no selection and no ROI in its overlay. Draw one, or name a ROI file.");
    }
    return rois;
  }

  /** The user's ROIs in the overlay of an image, if there is one. */
  static List<Roi> inOverlay(@Nullable ImagePlus image) {
    List<Roi> rois = new ArrayList<>();
    if (image != null && image.getOverlay() != null) {
      Collections.addAll(rois, image.getOverlay().toArray());
    }
    rois.removeIf(roi -> roi.getProperty(RoiLandmarks.OWN_DRAWING_PROPERTY) != null);
    return rois;
  }

  /**
   * The file of ROIs, if one is named. With the ROI Manager too, one of them would be passed over.
   */
  static Optional<Path> file(Settings given) {
    if (given.has(CommonInputs.ROIS) && given.has(CommonInputs.ROI_MANAGER)) {
      throw new InputException(
          "The ROI Manager option has no effect with a ROI file. Turn it off, or leave out the file.");
    }
    return given.find(CommonInputs.ROIS);
  }

  /** Makes the ROI the image's selection, and moves an earlier one to the overlay. */
  static void select(ImagePlus image, Roi roi) {
    if (image.getRoi() != null) {
      addToOverlay(image, Collections.singletonList((Roi) image.getRoi().clone()));
      image.deleteRoi();
    }
    image.setRoi(roi);
  }

  static void addToOverlay(ImagePlus image, List<Roi> rois) {
    Overlay overlay = image.getOverlay() == null ? new Overlay() : image.getOverlay();
    rois.forEach(overlay::add);
    image.setOverlay(overlay);
    image.setHideOverlay(false);
  }
}
