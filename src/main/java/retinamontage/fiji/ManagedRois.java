package retinamontage.fiji;

import ij.ImagePlus;
import ij.gui.Roi;
import ij.plugin.frame.RoiManager;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import retinamontage.core.InputException;
import retinamontage.core.Lists;

/**
 * The ROI Manager's one list, divided among images. A ROI belongs to the image that it is named
 * after, as "left" or "left-3" are after "left.jpg", else to the image that it was drawn on.
 */
final class ManagedRois {
  private final List<Roi> rois;
  private final List<ImagePlus> images;

  ManagedRois(List<Roi> rois, List<ImagePlus> images) {
    this.rois = rois;
    this.images = images;
  }

  static ManagedRois among(List<ImagePlus> images) {
    RoiManager manager = RoiManager.getRawInstance();
    if (manager == null) {
      throw new InputException(
          "The ROI Manager is not open. Add the landmarks to it, or turn its option off.");
    }
    return new ManagedRois(Arrays.asList(manager.getRoisAsArray()), images);
  }

  List<Roi> of(ImagePlus image) {
    List<Roi> own = new ArrayList<>();
    for (Roi roi : rois) {
      if (ownerId(roi) == image.getID()) {
        own.add(roi);
      }
    }
    if (own.isEmpty()) {
      throw new InputException(
          "The ROI Manager holds no ROI of "
              + image.getTitle()
              + ". Add the landmarks from that image, or rename their ROIs to \""
              + baseName(image)
              + "\".");
    }
    return own;
  }

  /** A note on the ROIs that belong to none of the images, if there are any. */
  List<String> notes() {
    Set<Integer> ids = images.stream().map(ImagePlus::getID).collect(Collectors.toSet());
    List<Roi> strays = Lists.filter(rois, roi -> !ids.contains(ownerId(roi)));
    if (strays.isEmpty()) {
      return Collections.emptyList();
    }
    return Collections.singletonList(
        "ROIs in the ROI Manager that belong to neither image were passed over: "
            + strays.size()
            + ", such as \""
            + strays.get(0).getName()
            + "\". To use one, name it after its image.");
  }

  private int ownerId(Roi roi) {
    int owner = roi.getImageID();
    int longest = 0;
    for (ImagePlus image : images) {
      for (String name : Arrays.asList(baseName(image), image.getTitle())) {
        boolean winsTie = name.length() == longest && image.getID() == roi.getImageID();
        if (isNamedAfter(roi.getName(), name) && (name.length() > longest || winsTie)) {
          owner = image.getID();
          longest = name.length();
        }
      }
    }
    return owner;
  }

  /** The manager's own labels, such as 0001-0240, name no image even if one is called 0001.tif. */
  private static boolean isNamedAfter(@Nullable String label, String name) {
    return label != null
        && label.startsWith(name)
        && !label.matches("\\d{4,}(-\\d+)+")
        && (label.equals(name) || !Character.isLetterOrDigit(label.charAt(name.length())));
  }

  private static String baseName(ImagePlus image) {
    return image.getTitle().replaceFirst("(?<=.)\\.[^.]*$", "");
  }
}
