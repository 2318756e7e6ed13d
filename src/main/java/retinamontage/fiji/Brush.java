package retinamontage.fiji;

import java.awt.Dimension;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javax.swing.JSlider;
import org.jspecify.annotations.Nullable;
import retinamontage.core.Lists;
import retinamontage.registration.BrushStroke;
import retinamontage.report.MarkPainter;
import retinamontage.report.Viewport;
import retinamontage.surface.Point2;

/** The review window's brush: its kind of paint, its size on the screen, and the stroke in hand. */
final class Brush {
  /** A path keeps a place every so many radii, which leaves no visible corner. */
  private static final double STEP_RADII = 0.25;

  final JSlider radius = new JSlider(6, 80, 24);
  private final List<Point2> path = new ArrayList<>();
  private BrushStroke.@Nullable Kind kind;

  /** The view that the pointer is on, and its place there. */
  private @Nullable ImageView pointedAt;

  private Point2 place = Point2.ORIGIN;

  Brush() {
    radius.setFocusable(false);
    radius.setToolTipText("The size of the brush. Zoom in for finer strokes.");
    Dimension size = new Dimension(70, radius.getPreferredSize().height);
    radius.setPreferredSize(size);
    radius.setMaximumSize(size);
  }

  /** Empty while the mouse edits pairs. */
  Optional<BrushStroke.Kind> kind() {
    return Optional.ofNullable(kind);
  }

  void setKind(BrushStroke.@Nullable Kind paint) {
    kind = paint;
    path.clear();
  }

  /** Moves the brush to a place in a view, or off both. */
  void hover(@Nullable ImageView view, Point2 inView) {
    pointedAt = view;
    place = inView;
  }

  /** Starts a stroke, or carries it on. */
  void press(ImageView view, Point2 inView) {
    hover(view, inView);
    Viewport port = view.port();
    if (path.isEmpty()
        || port.toView(path.get(path.size() - 1)).distanceTo(inView)
            >= STEP_RADII * radius.getValue()) {
      path.add(port.toImage(inView));
    }
  }

  boolean isDown() {
    return !path.isEmpty();
  }

  /** Ends the stroke, and gives it. */
  Optional<BrushStroke> lift(ImageView view) {
    Optional<BrushStroke> stroke = inHand(view);
    path.clear();
    return stroke;
  }

  private Optional<BrushStroke> inHand(ImageView view) {
    Viewport port = view.port();
    Point2 radiusPx =
        port.toImage(new Point2(radius.getValue(), radius.getValue()))
            .minus(port.toImage(Point2.ORIGIN));
    return kind()
        .filter(any -> isDown() && view.equals(pointedAt))
        .map(paint -> new BrushStroke(view.name(), paint, radiusPx, path));
  }

  /** Paints the strokes of the view's image, the one in hand, and the brush's outline. */
  void paint(ImageView view, List<BrushStroke> all, MarkPainter marks) {
    List<BrushStroke> own = Lists.filter(all, stroke -> stroke.image.equals(view.name()));
    inHand(view).ifPresent(own::add);
    marks.strokes(own, view.port());
    if (kind != null && view.equals(pointedAt)) {
      marks.ring(view.port().toImage(place), radius.getValue());
    }
  }

  Optional<String> hint() {
    return kind()
        .map(
            paint ->
                (paint == BrushStroke.Kind.USE
                        ? "Paint on a field where the montage should show it"
                        : "Paint on a field what is not retina, such as a lid or a reflection")
                    + ". The right button pans. F uses the paint, and Esc puts the brush down.");
  }
}
