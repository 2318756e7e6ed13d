package retinamontage.fiji;

import ij.ImagePlus;
import ij.gui.GUI;
import ij.gui.ImageWindow;
import ij.gui.PointRoi;
import ij.gui.Roi;
import java.awt.EventQueue;
import java.awt.Rectangle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;
import retinamontage.core.InputException;
import retinamontage.core.Progress;
import retinamontage.image.PixelBox;
import retinamontage.io.roi.ScanRois;
import retinamontage.oct.ScanPaths;
import retinamontage.registration.MontageCanvas;
import retinamontage.workflow.PointMapper;
import retinamontage.workflow.Review;

/** Finds the open scans and images that belong together, ties them, and puts them side by side. */
final class ScanViews {
  /** By which the two windows may be zoomed out to fit side by side. */
  private static final int MAX_ZOOM_STEPS = 3;

  private ScanViews() {}

  /**
   * Ties the open scans of a registration to its open images. The work is done by now, so a scan
   * that does not fit is only told of.
   *
   * @param onlyAgain whether to pass over scans that are not tied yet, as after a review's new fit
   */
  static void showAll(Review review, ResultWindows results, boolean onlyAgain) {
    List<ImagePlus> scans = Windows.openImages();
    scans.removeIf(image -> onlyAgain && !OpenScan.isTied(image));
    Predicate<ImagePlus> isOfEye = image -> results.holds(image) || review.isInput(image);
    review.mapper().ifPresent(mapper -> scans.forEach(image -> showIfScan(image, mapper, isOfEye)));
  }

  private static void showIfScan(
      ImagePlus image, PointMapper mapper, Predicate<ImagePlus> isOfEye) {
    try {
      Optional<String> name = scanName(mapper, image).filter(any -> isOfEye.test(image));
      List<ImagePlus> views = Windows.openImages();
      views.removeIf(view -> !name.isPresent() || !isView(mapper, view) || !isOfEye.test(view));
      if (!views.isEmpty()) {
        show(OpenScan.of(image, Progress.NONE), name.get(), mapper, views, Progress.NONE);
      }
    } catch (InputException changedSince) {
      Windows.log("No B-scans are shown. " + changedSince.getMessage());
    }
  }

  /** A scan's name in a registration, where a fused volume lies on the montage. */
  static Optional<String> scanName(PointMapper mapper, ImagePlus image) {
    if (!OpenScan.mayBeOne(image)) {
      return Optional.empty();
    }
    if (mapper.names().contains(image.getTitle())) {
      return Optional.of(image.getTitle());
    }
    PixelBox montage = mapper.frameOf(MontageCanvas.NAME);
    return Optional.of(MontageCanvas.NAME)
        .filter(any -> image.getWidth() == montage.width && image.getStackSize() == montage.height);
  }

  private static boolean isView(PointMapper mapper, ImagePlus image) {
    try {
      mapper.checkSize(mapper.nameOf(image), image);
      return image.getStackSize() == 1 || !scanName(mapper, image).isPresent();
    } catch (InputException ofAnotherEyeOrCropped) {
      return false;
    }
  }

  /** The scan has that name in the registration. */
  static void show(
      OpenScan scan, String name, PointMapper mapper, List<ImagePlus> views, Progress progress) {
    checked(scan, name, mapper);
    show(
        scan,
        views,
        view -> {
          // The result of an earlier run lies by its own registration.
          PointMapper own =
              PointMapper.heldBy(view)
                  .filter(held -> held.names().equals(mapper.names()))
                  .orElse(mapper);
          String target = own.nameOf(view);
          return scan.paths.carried(point -> own.map(point, name, target));
        },
        progress);
  }

  static void show(
      OpenScan scan,
      List<ImagePlus> views,
      Function<ImagePlus, ScanPaths> paths,
      Progress progress) {
    scan.drawSurfaces(progress);
    boolean isNew = !BScanLink.isTied(scan.stack);
    views.forEach(view -> BScanLink.tie(scan, view, paths.apply(view)));
    if (isNew) {
      ImagePlus last = views.get(views.size() - 1);
      EventQueue.invokeLater(() -> arrange(last.getWindow(), scan.stack.getWindow()));
    }
  }

  static OpenScan checked(OpenScan scan, String name, PointMapper mapper) {
    PixelBox frame = mapper.frameOf(name);
    if (frame.width != scan.front.width || frame.height != scan.front.height) {
      throw InputException.format(
          "%s has other B-scans than the registration's %s. Open the scan as it was registered.",
          scan.stack.getTitle(), name);
    }
    return scan;
  }

  /**
   * Puts ROIs of the en-face image on the B-scans, turns to the first, and says what became of
   * them.
   */
  static String place(List<Roi> rois, OpenScan scan) {
    ImagePlus stack = scan.stack;
    List<Roi> placed = new ArrayList<>();
    rois.forEach(roi -> placed.addAll(ScanRois.of(roi, scan.paths, scan.front, stack.getHeight())));
    if (!placed.isEmpty()) {
      Roi first = placed.get(0);
      stack.setSlice(
          first instanceof PointRoi ? ((PointRoi) first).getPointPosition(0) : first.getPosition());
    }
    if (placed.size() == 1 && placed.get(0) instanceof PointRoi) {
      Selections.select(stack, placed.get(0));
    } else {
      Selections.addToOverlay(stack, placed);
    }
    ToIntFunction<List<Roi>> points =
        all -> all.stream().filter(PointRoi.class::isInstance).mapToInt(Roi::size).sum();
    return String.format(
        Locale.ROOT,
        "On the B-scans of %s lie %d of %d points, and %d boxes round the A-scans under areas and lines. What lies off the scan is left out.",
        stack.getTitle(),
        points.applyAsInt(placed),
        points.applyAsInt(rois),
        placed.stream().filter(Roi::isArea).count());
  }

  /** The image goes to the left, and the stack beside it. */
  private static void arrange(@Nullable ImageWindow image, @Nullable ImageWindow stack) {
    if (image != null && stack != null) {
      Rectangle screen = GUI.getMaxWindowBounds(image);
      for (int step = 0;
          step < MAX_ZOOM_STEPS && image.getWidth() + stack.getWidth() > screen.width;
          step++) {
        (image.getWidth() > stack.getWidth() ? image : stack).getCanvas().zoomOut(0, 0);
      }
      image.setLocation(screen.x, image.getY());
      int left = Math.min(screen.x + image.getWidth(), screen.x + screen.width - stack.getWidth());
      stack.setLocation(
          left,
          Math.max(screen.y, Math.min(image.getY(), screen.y + screen.height - stack.getHeight())));
      for (ImageWindow window : Arrays.asList(stack, image)) {
        // A review window that opens next must get the keys.
        window.setAutoRequestFocus(false);
        window.toFront();
        window.setAutoRequestFocus(true);
      }
    }
  }
}
