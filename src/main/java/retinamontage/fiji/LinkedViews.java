package retinamontage.fiji;

import static retinamontage.fiji.ImageView.place;

import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.awt.event.MouseWheelEvent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import javax.swing.SwingUtilities;
import javax.swing.Timer;
import org.jspecify.annotations.Nullable;
import retinamontage.registration.Correspondence;
import retinamontage.report.ErrorMap;
import retinamontage.report.MarkPainter;
import retinamontage.report.ViewPainter;
import retinamontage.report.ViewPainter.Mode;
import retinamontage.report.Viewport;
import retinamontage.review.ReviewItem;
import retinamontage.surface.Point2;
import retinamontage.workflow.PointMapper;
import retinamontage.workflow.Review;

/** The two views of the review window, which follow each other, and the mouse on them. */
final class LinkedViews {
  private static final int FLICKER_MS = 450;

  /** In the view's pixels: how near a mark is hit, and how far a click may slip. */
  private static final int HIT_PX = 7;

  private static final int SLIP_PX = 3;

  /** An eighth of a field holds a few vessels to go by. */
  private static final double CLOSE_UP = 8;

  /** Half a field holds a lid or a reflection whole. */
  private static final double SURROUNDINGS = 2;

  final List<ImageView> sides = new ArrayList<>();
  final Brush brush = new Brush();
  private final Review review;
  private final Consumer<Runnable> edit;
  private final Timer flicker = new Timer(FLICKER_MS, event -> flick());
  private PairEditing editing;
  private Mode mode = Mode.IMAGES;
  private boolean linked = true;
  private boolean flicked;
  private @Nullable Drag drag;

  /**
   * Views of the item's two images.
   *
   * @param edit runs a change, if the window is not busy, and then brings the window up to date
   */
  LinkedViews(Review review, ShownImages fields, ReviewItem first, Consumer<Runnable> edit) {
    this.review = review;
    this.edit = edit;
    editing = new PairEditing(review.pairs(first.fixed(), first.moving()));
    for (String name : Arrays.asList(first.fixed(), first.moving())) {
      ImageView view = new ImageView(fields, name, this::paint, this::repaint);
      view.names.setToolTipText("The image on this side. Any two can be paired.");
      view.listen(new Mouse(view, sides.size()));
      view.names.addActionListener(
          event -> exchange(view, review.names().get(view.names.getSelectedIndex())));
      sides.add(view);
    }
  }

  PairEditing editing() {
    return editing;
  }

  String name(int side) {
    return sides.get(side).name();
  }

  void show(String fixed, String moving) {
    editing = new PairEditing(review.pairs(fixed, moving));
    sides.get(0).show(fixed);
    sides.get(1).show(moving);
    edit.accept(() -> {});
    repaint();
  }

  /** Choosing the other side's image swaps the two. */
  private void exchange(ImageView view, String name) {
    if (!name.equals(view.name())) {
      int side = sides.indexOf(view);
      String other = name.equals(name(1 - side)) ? view.name() : name(1 - side);
      show(side == 0 ? name : other, side == 0 ? other : name);
    }
  }

  Mode mode() {
    return mode;
  }

  boolean isLinked() {
    return linked;
  }

  /** Whether the last fit has placed both images. */
  boolean isFitted() {
    return fitOfBoth().isPresent();
  }

  void setMode(Mode newMode) {
    mode = newMode;
    flicker.stop();
    if (mode == Mode.FLICKER) {
      flicker.start();
    }
    repaint();
  }

  void setLinked(boolean follow) {
    linked = follow;
    follow(0);
  }

  void zoom(int notches) {
    sides.get(0).zoom(notches);
    follow(0);
  }

  /** Chooses the next pair, and shows both its ends close up. */
  void showNextWorst() {
    editing.chooseNextWorst();
    for (int side = 0; side < 2 && editing.chosen().isPresent(); side++) {
      ImageView view = sides.get(side);
      view.look(
          view.port()
              .at(
                  PairEditing.end(editing.chosen().get(), side),
                  Math.max(view.port().zoom, CLOSE_UP * view.whole().zoom)));
    }
  }

  /** Shows the first two of these fields, or the one beside another, close up at their pixels. */
  void showSpot(Map<String, Point2> pixels) {
    List<String> names = new ArrayList<>(pixels.keySet());
    names.add(name(names.get(0).equals(name(1)) ? 0 : 1));
    show(names.get(0), names.get(1));
    for (ImageView view : sides) {
      Optional.ofNullable(pixels.get(view.name()))
          .ifPresent(pixel -> view.look(view.port().at(pixel, SURROUNDINGS * view.whole().zoom)));
    }
  }

  void repaint() {
    sides.forEach(view -> view.canvas.repaint());
  }

  private void flick() {
    flicked = !flicked;
    sides.get(0).canvas.repaint();
  }

  /** Brings the other view to the same spot of the retina, at the same size. */
  private void follow(int side) {
    Viewport lead = sides.get(side).port();
    ImageView other = sides.get(1 - side);
    editing
        .from(side)
        .mapping()
        .filter(any -> linked)
        .ifPresent(
            mapping ->
                other.look(
                    other
                        .port()
                        .at(mapping.apply(lead.center), lead.zoom / lead.scaleUnder(mapping))));
    repaint();
  }

  private void paint(ImageView view, Graphics2D pen) {
    int side = sides.indexOf(view);
    String caption = paintImages(view, side == 0 ? mode : Mode.IMAGES, pen);
    MarkPainter marks = new MarkPainter(pen, view.port());
    brush.paint(view, review.strokes(), marks);

    if (!brush.kind().isPresent()) {
      editing.listed().forEach(pair -> paint(pair, side, marks));
    }
    editing.draft(side).ifPresent(marks::crossHairs);
    editing.draft(side).filter(pixel -> editing.awaitsPartnerOn(side)).ifPresent(marks::ring);
    marks.caption(review.isDropped(view.name()) ? "Dropped" : caption);
    if (side == 0 && mode == Mode.ERRORS && isFitted()) {
      marks.key(ErrorMap.key(), view.port().height);
    }
  }

  private void paint(Correspondence pair, int side, MarkPainter marks) {
    Point2 pixel =
        drag != null && drag.side == side && drag.hasLeft && pair.equals(drag.pair)
            ? drag.pixel
            : PairEditing.end(pair, side);
    marks.editablePair(pair, pixel);
    if (editing.chosen().equals(Optional.of(pair))) {
      marks.ring(pixel);
    }
  }

  /** Paints what lies under the marks, and returns a caption. A blend hides the plain image. */
  private String paintImages(ImageView view, Mode shown, Graphics2D pen) {
    ViewPainter painter = new ViewPainter(view.port(), view.image(), pen);
    if (shown != Mode.BLEND || !isFitted()) {
      painter.show(view.contrast());
    }
    String caption =
        shown == Mode.IMAGES ? review.layerOf(view.name()).orElse("") : compare(painter);
    painter.finish();
    return caption;
  }

  /** Adds the right image to the left one's frame, and returns a caption. */
  private String compare(ViewPainter painter) {
    ImageView other = sides.get(1);
    Optional<PointMapper> fit = fitOfBoth();
    if (!fit.isPresent()) {
      return "No fit holds both images yet";
    }
    UnaryOperator<Point2> mapping = pixel -> fit.get().map(pixel, name(0), name(1));
    if (mode == Mode.ERRORS) {
      painter.tint(other.image(), mapping, pixels -> fit.get().errorsPx(pixels, name(1), name(0)));
      return "How far the fit may be off, 19 times in 20";
    }
    if (mode == Mode.BLEND) {
      painter.blend(other.image(), mapping);
      return "Green and magenta: aligned vessels are grey";
    }
    if (mode == Mode.CHECKERBOARD || flicked) {
      painter.cover(other.image(), other.contrast(), mapping, mode == Mode.CHECKERBOARD);
    }
    return mode == Mode.CHECKERBOARD
        ? "Vessels should run on from tile to tile"
        : name(flicked ? 1 : 0);
  }

  private Optional<PointMapper> fitOfBoth() {
    return review.mapper().filter(fit -> fit.names().containsAll(Arrays.asList(name(0), name(1))));
  }

  /** The mouse from its press on, which moves a mark or pans once it has left the spot. */
  private static final class Drag {
    final int side;
    final Point2 start;
    final @Nullable Correspondence pair;

    /** Where the mark is now, or the pixel by which the image is held. */
    Point2 pixel;

    boolean hasLeft;

    Drag(int side, Point2 start, Point2 pixel, @Nullable Correspondence pair) {
      this.side = side;
      this.start = start;
      this.pixel = pixel;
      this.pair = pair;
    }
  }

  private final class Mouse extends MouseAdapter {
    private final ImageView view;
    private final int side;
    private boolean holdsProposal;

    Mouse(ImageView view, int side) {
      this.view = view;
      this.side = side;
    }

    @Override
    public void mouseWheelMoved(MouseWheelEvent event) {
      view.zoom(-event.getPreciseWheelRotation(), place(event));
      follow(side);
    }

    @Override
    public void mouseMoved(MouseEvent event) {
      hover(view, event);
    }

    @Override
    public void mouseExited(MouseEvent event) {
      hover(brush.isDown() ? view : null, event);
    }

    private void hover(@Nullable ImageView over, MouseEvent event) {
      if (brush.kind().isPresent()) {
        brush.hover(over, place(event));
        view.canvas.repaint();
      }
    }

    @Override
    public void mousePressed(MouseEvent event) {
      view.canvas.requestFocusInWindow();
      boolean paints = brush.kind().isPresent();
      if (paints && SwingUtilities.isLeftMouseButton(event)) {
        brush.press(view, place(event));
        view.canvas.repaint();
        return;
      }
      Point2 pixel = view.port().toImage(place(event));
      double reachPx = HIT_PX / view.port().zoom;
      boolean awaited = editing.awaitsPartnerOn(side);
      holdsProposal =
          awaited
              && editing
                  .draft(side)
                  .filter(end -> end.distanceTo(pixel) <= 2 * reachPx)
                  .isPresent();
      drag =
          new Drag(
              side,
              place(event),
              pixel,
              awaited || paints ? null : editing.pairNear(side, pixel, reachPx).orElse(null));
    }

    @Override
    public void mouseDragged(MouseEvent event) {
      hover(view, event);
      if (brush.isDown()) {
        brush.press(view, place(event));
      }
      Drag held = drag;
      if (held == null || (!held.hasLeft && place(event).distanceTo(held.start) <= SLIP_PX)) {
        return;
      }
      held.hasLeft = true;
      if (held.pair == null && !holdsProposal) {
        view.pan(held.pixel, place(event));
        follow(side);
      } else {
        held.pixel = view.clamped(view.port().toImage(place(event)));
        if (holdsProposal) {
          editing.moveDraft(side, held.pixel);
        }
        view.canvas.repaint();
      }
    }

    @Override
    public void mouseReleased(MouseEvent event) {
      brush.lift(view).ifPresent(stroke -> edit.accept(() -> review.paint(stroke)));
      Drag held = drag;
      drag = null;
      if (held != null) {
        edit.accept(() -> finish(held, SwingUtilities.isLeftMouseButton(event)));
      }
    }

    private void finish(Drag held, boolean isMainButton) {
      Correspondence pair = held.pair;
      if (pair != null && held.hasLeft) {
        editing.move(pair, side, held.pixel);
      } else if (pair != null) {
        editing.choose(pair);
        reveal(PairEditing.end(pair, 1 - side));
      } else if (isMainButton
          && (holdsProposal || !held.hasLeft)
          && view.image().contains(held.pixel.x, held.pixel.y)) {
        editing.click(
            side, held.pixel, pixel -> sides.get(1 - side).image().contains(pixel.x, pixel.y));
        editing.draft(1 - side).ifPresent(this::reveal);
      }
    }

    /** Pans the other view if it does not show that pixel. */
    private void reveal(Point2 pixel) {
      Viewport port = sides.get(1 - side).port();
      Point2 place = port.toView(pixel);
      if (!new Rectangle(port.width, port.height).contains(place.x, place.y)) {
        sides.get(1 - side).look(port.at(pixel, port.zoom));
      }
    }
  }
}
