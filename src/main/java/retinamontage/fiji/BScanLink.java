package retinamontage.fiji;

import ij.ImageListener;
import ij.ImagePlus;
import ij.gui.ImageCanvas;
import ij.gui.Line;
import ij.gui.PointRoi;
import ij.gui.PolygonRoi;
import ij.gui.Roi;
import ij.process.FloatPolygon;
import java.awt.Color;
import java.awt.EventQueue;
import java.awt.event.MouseEvent;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.function.Consumer;
import retinamontage.io.image.ImageProperties;
import retinamontage.io.roi.OwnDrawings;
import retinamontage.io.roi.RoiLandmarks;
import retinamontage.io.roi.RoiWriter;
import retinamontage.oct.ScanPaths;
import retinamontage.surface.Point2;

/**
 * Ties a stack of B-scans to images of the fundus. Pointing at one of those turns to the nearest
 * B-scan and marks its A-scan; scrolling the stack or pointing at it moves the line and the mark on
 * them. It ends when the stack is closed. All of its state belongs to the event thread.
 */
final class BScanLink implements ImageListener {
  private static final String PROPERTY = BScanLink.class.getName();
  private static final String DRAWING = "B-scan cursor";

  /** As devices draw it, and brighter than any fundus. A thickness map is green itself. */
  static final Color COLOR = new Color(0x40ff40);

  private static final int LINE_PX = 2;

  private final ImagePlus stack;
  private final Map<ImagePlus, ScanPaths> views = new LinkedHashMap<>();

  /** The canvases that are listened to. An image may get a new one. */
  private final Set<ImageCanvas> canvases = Collections.newSetFromMap(new WeakHashMap<>());

  private double column;
  private int drawnSlice;

  private BScanLink(ImagePlus stack) {
    this.stack = stack;
    column = stack.getWidth() / 2.0;
    stack.setProperty(PROPERTY, this);
    ImagePlus.addImageListener(this);
  }

  static boolean isTied(ImagePlus stack) {
    return stack.getProperty(PROPERTY) != null;
  }

  /** Ties a scan to an image on which it has these paths, in place of earlier ones. */
  static void tie(OpenScan scan, ImagePlus image, ScanPaths paths) {
    EventQueue.invokeLater(
        () -> {
          Object earlier = scan.stack.getProperty(PROPERTY);
          (earlier == null ? new BScanLink(scan.stack) : (BScanLink) earlier).add(image, paths);
        });
  }

  private void add(ImagePlus image, ScanPaths paths) {
    views.put(image, paths);
    listen(stack, spot -> column = Math.max(paths.firstColumn, Math.min(paths.lastColumn, spot.x)));
    listen(
        image,
        spot ->
            Optional.ofNullable(views.get(image))
                .flatMap(on -> on.nearest(spot))
                .ifPresent(this::turnTo));
    draw();
  }

  private void listen(ImagePlus image, Consumer<Point2> pointed) {
    ImageCanvas canvas = image.getCanvas();
    if (canvas != null && canvases.add(canvas)) {
      Widgets.onPointing(
          canvas,
          move -> {
            if (!views.isEmpty()) {
              pointed.accept(spot(canvas, move));
              draw();
            }
          });
    }
  }

  /** The spot under the middle of the screen's pixel. */
  private static Point2 spot(ImageCanvas canvas, MouseEvent move) {
    return new Point2(canvas.offScreenXD(move.getX()), canvas.offScreenYD(move.getY()))
        .plus(RoiLandmarks.TO_CORNERS.times(1 / canvas.getMagnification() - 1));
  }

  private void turnTo(Point2 aScan) {
    column = aScan.x;
    // A command that is reading the stack has locked it.
    if (!stack.isLocked()) {
      stack.setSlice((int) aScan.y + 1);
    }
  }

  private void draw() {
    drawnSlice = stack.getCurrentSlice();
    if (views.values().stream().anyMatch(paths -> paths.count() != stack.getStackSize())) {
      // The user has added or deleted slices.
      untie();
    }
    views.forEach(
        (image, paths) -> {
          PointRoi spot =
              RoiWriter.pointRoi(Collections.singletonList(paths.spot(column, drawnSlice - 1)));
          spot.setPointType(PointRoi.CIRCLE);
          spot.setSize(3);
          FloatPolygon line = new FloatPolygon();
          paths.path(drawnSlice - 1).forEach(point -> line.addPoint(point.x, point.y));
          show(image, kind(), new PolygonRoi(line, Roi.POLYLINE), spot);
        });
    show(stack, DRAWING, new Line(column, 0, column, stack.getHeight() - 1));
  }

  /** An image may show the lines of several stacks. */
  private String kind() {
    return DRAWING + stack.getID();
  }

  private static void show(ImagePlus image, String kind, Roi... rois) {
    for (Roi roi : rois) {
      roi.setStrokeColor(ImageProperties.of(image).areOfThickness() ? Color.BLACK : COLOR);
      roi.setIsCursor(true);
      if (roi.getType() == Roi.POLYLINE) {
        roi.setUnscalableStrokeWidth(LINE_PX);
      }
    }
    boolean hidden = image.getHideOverlay();
    OwnDrawings.replace(image, kind, Arrays.asList(rois));
    image.setHideOverlay(hidden);
  }

  @Override
  public void imageUpdated(ImagePlus image) {
    EventQueue.invokeLater(
        () -> {
          if (image.equals(stack) && stack.getCurrentSlice() != drawnSlice && !views.isEmpty()) {
            draw();
          }
        });
  }

  @Override
  public void imageClosed(ImagePlus image) {
    EventQueue.invokeLater(
        () -> {
          views.remove(image);
          if (image.equals(stack)) {
            ImagePlus.removeImageListener(this);
            untie();
          } else if (views.isEmpty()) {
            show(stack, DRAWING);
          }
        });
  }

  private void untie() {
    views.keySet().forEach(image -> show(image, kind()));
    views.clear();
  }

  @Override
  public void imageOpened(ImagePlus image) {
    // Only a command ties an image.
  }
}
