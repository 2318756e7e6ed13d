package retinamontage.measure;

import ij.gui.Roi;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import retinamontage.core.InputException;
import retinamontage.image.Picture;
import retinamontage.io.FilePaths;
import retinamontage.io.image.ImageFiles;
import retinamontage.io.image.Slices;
import retinamontage.io.roi.MaskRois;
import retinamontage.registration.SphereImage;

/** Reads masks and label images in place of ROIs. */
public final class Masks {
  private Masks() {}

  /** Whether the file is to be read as a mask, and not as ROIs. */
  public static boolean isOne(Path file) {
    return ImageFiles.isImage(file);
  }

  /** The areas in a mask of the gauge's image, of which there must be one. */
  public static List<Roi> toMeasure(Path file, Gauge on) {
    List<Roi> rois = read(file, on.image, on.name, 1).get(0);
    if (rois.isEmpty()) {
      throw new InputException(
          "The mask " + file + " is blank, so there is nothing to measure. Give another.");
    }
    return rois;
  }

  /** The areas on each slice of a mask, which must have the named image's size and slices. */
  static List<List<Roi>> read(Path file, SphereImage on, String image, int slices) {
    String name = FilePaths.name(file);
    try (Slices mask = ImageFiles.openStored(file)) {
      if (mask.count != slices) {
        throw InputException.format(
            "The mask %s and %s differ in their number of slices: %d and %d. Give one for each.",
            name, image, mask.count, slices);
      }
      Picture first = mask.read(0);
      if (first.width() != on.width() || first.height() != on.height()) {
        throw InputException.format(
            "The mask %s has %d x %d pixels, but %s has %d x %d. Save it at the image's size.",
            name, first.width(), first.height(), image, on.width(), on.height());
      }
      return IntStream.range(0, slices)
          .mapToObj(slice -> MaskRois.of(mask.read(slice), name))
          .collect(Collectors.toList());
    }
  }
}
