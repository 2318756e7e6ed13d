package retinamontage.measure;

import ij.gui.Roi;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import retinamontage.core.Finding;
import retinamontage.core.InputException;
import retinamontage.io.roi.RoiOutline;
import retinamontage.registration.SphereImage;
import retinamontage.surface.Point2;

/** Catches ROIs and images that belong to another image than the one named. */
public final class FrameChecks {
  /** In sides from the middle. Points that were mapped from a neighbouring field lie nearer. */
  private static final double FAR_OFF = 1.5;

  private FrameChecks() {}

  static void requireOn(Roi roi, SphereImage on) {
    Rectangle2D box = roi.getFloatBounds();
    if (!(box.getMaxX() >= -1
        && box.getMaxY() >= -1
        && box.getX() <= on.width()
        && box.getY() <= on.height())) {
      throw InputException.format(
          "The ROI \"%s\" lies off %s, which has %d x %d pixels. Check that it was drawn on"
              + " this image.",
          RoiOutline.name(roi), on.name(), on.width(), on.height());
    }
  }

  /** A notice if any of the points lies farther from the image than that is wide or high. */
  public static Optional<Finding> farOff(List<Point2> points, String owner, SphereImage image) {
    List<Point2> far = new ArrayList<>(points);
    far.removeIf(
        at ->
            Math.abs(at.x / image.width() - 0.5) < FAR_OFF
                && Math.abs(at.y / image.height() - 0.5) < FAR_OFF);
    return far.stream()
        .findFirst()
        .map(
            first ->
                Finding.notice(
                    "far-off",
                    String.format(
                        Locale.ROOT,
                        "%s reaches far outside %s, which has %d x %d pixels: %d of its points, the first at (%.1f, %.1f). Check that it was drawn on this image.",
                        owner,
                        image.name(),
                        image.width(),
                        image.height(),
                        far.size(),
                        first.x,
                        first.y)));
  }

  public static void requireSize(SphereImage registered, String name, int width, int height) {
    if (width != registered.width() || height != registered.height()) {
      throw InputException.format(
          "%s has %d x %d pixels, but the registration's %s has %d x %d. Give an image on the"
              + " same pixels, or name another registered image.",
          name, width, height, registered.name(), registered.width(), registered.height());
    }
  }

  /** Whether this program gives that name to a montage. */
  public static boolean isMontageName(String name) {
    return name.matches(
        "(?is)(.* on )?montage([- ](sources|fields|stack))?(-\\d+)?(\\.(ome\\.tif|tif|png|jpg))?");
  }
}
