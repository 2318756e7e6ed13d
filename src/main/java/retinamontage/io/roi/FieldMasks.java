package retinamontage.io.roi;

import ij.gui.Roi;
import ij.process.ImageProcessor;
import java.awt.Rectangle;
import java.awt.Shape;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;
import retinamontage.core.InputException;
import retinamontage.core.Lists;
import retinamontage.image.Picture;
import retinamontage.io.image.ImageFiles;
import retinamontage.io.image.Slices;
import retinamontage.io.image.SourceImage;
import retinamontage.surface.Point2;
import retinamontage.surface.Rings;

/** The part of an image that the user allows to be used, from area ROIs or from a mask image. */
public final class FieldMasks {
  private FieldMasks() {}

  /** The areas in a ROI file or zip, or what is not 0 in a mask of the image's size. */
  public static Predicate<Point2> read(Path file, SourceImage image) {
    if (RoiFiles.holdsRois(file)) {
      return within(RoiFiles.read(file), file.toString());
    }
    Picture mask;
    try (Slices slices = ImageFiles.openStored(file)) {
      ImageFiles.requireOneSlice(file.toString(), slices.count);
      mask = slices.read(0);
    }
    int width = image.picture().width();
    int height = image.picture().height();
    if (mask.width() != width || mask.height() != height) {
      throw InputException.format(
          "The mask %s has %d x %d pixels, but %s has %d x %d. Give a mask of the same size.",
          file, mask.width(), mask.height(), image.name(), width, height);
    }
    BitSet allowed = notZero(mask);
    return pixel -> allowed.get(nearest(pixel.y, height) * width + nearest(pixel.x, width));
  }

  /** The union of the areas among the ROIs. */
  public static Predicate<Point2> within(List<Roi> rois, String origin) {
    List<Shape> areas =
        Lists.map(Lists.filter(rois, Roi::isArea), roi -> Rings.path(RoiOutline.rings(roi)));
    if (areas.isEmpty()) {
      throw new InputException(
          origin + " holds no area, so it is no mask. Outline the part of the image to use.");
    }
    return pixel -> areas.stream().anyMatch(area -> area.contains(pixel.x, pixel.y));
  }

  /** The number of pixels within an area ROI. */
  public static double areaPx(Roi area) {
    ImageProcessor inside = area.getMask();
    Rectangle box = area.getBounds();
    return (double) box.width * box.height - (inside == null ? 0 : inside.getHistogram()[0]);
  }

  private static BitSet notZero(Picture mask) {
    BitSet set = new BitSet();
    for (int channel = 0; channel < mask.channelCount(); channel++) {
      for (int pixel = 0; pixel < mask.width() * mask.height(); pixel++) {
        if (mask.get(channel, pixel) > 0) {
          set.set(pixel);
        }
      }
    }
    return set;
  }

  private static int nearest(double coordinate, int length) {
    return (int) Math.max(0, Math.min(length - 1, Math.round(coordinate)));
  }
}
