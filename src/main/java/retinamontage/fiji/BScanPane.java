package retinamontage.fiji;

import java.awt.BorderLayout;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.event.MouseEvent;
import java.awt.geom.AffineTransform;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import javax.swing.JComponent;
import javax.swing.JTextArea;
import org.jspecify.annotations.Nullable;
import retinamontage.core.Lists;
import retinamontage.field.FieldScan;
import retinamontage.io.roi.Mark;
import retinamontage.registration.MontageCanvas;
import retinamontage.report.MarkPainter;
import retinamontage.report.Preview;
import retinamontage.surface.Point2;
import retinamontage.workflow.Review;

/** In a review's tabs, the B-scan through the spot that is pointed at in a field or a montage. */
final class BScanPane {
  /** Of the window. On a screen of 1366 x 768, that leaves room for two fields and their list. */
  private static final double WIDTH_SHARE = 0.26;

  private static final double HEIGHT_SHARE = 0.3;

  final JComponent panel;
  final JTextArea caption = Widgets.paragraphs();
  private final JComponent canvas = new Canvas();
  private final Review review;
  private final List<FieldScan> scans;
  private final Runnable moved;

  /** It alone reads the scans, which may lie on a slow disk. */
  private final Background reader = new Background("Review B-scans");

  private volatile @Nullable AScan wanted;

  /** The line on the fundus is that of the B-scan in sight, which may lag behind the pointer. */
  private @Nullable Shown shown;

  private static final class AScan {
    final FieldScan scan;
    final int row;
    final double column;
    final boolean isOfOtherVisit;

    AScan(FieldScan scan, int row, double column, boolean isOfOtherVisit) {
      this.scan = scan;
      this.row = Math.max(0, Math.min(scan.paths.count() - 1, row));
      this.column = Math.max(0, Math.min(scan.paths.lastColumn, column));
      this.isOfOtherVisit = isOfOtherVisit;
    }

    String caption() {
      return scan.field.name
          + (isOfOtherVisit ? ", of another visit" : "")
          + ": B-scan "
          + scan.sliceOf(row)
          + ", A-scan "
          + (Math.round(column) + 1)
          + ".\nThe wheel scrolls here. Shift keeps the B-scan.";
    }
  }

  private static final class Shown {
    final AScan at;
    final FieldScan.BScan bScan;
    final BufferedImage image;

    Shown(AScan at) {
      this.at = at;
      bScan = at.scan.read(at.row);
      image = Preview.of(bScan.picture, bScan.picture.width(), bScan.picture.height());
    }
  }

  /** A pane that runs {@code moved} when its line has. It is hidden in a review without scans. */
  BScanPane(OpenReview open, Runnable moved) {
    this.moved = moved;
    review = open.review;
    scans = open.scans;
    caption.setRows(2);
    caption.setText("Point at an image to see the B-scan there. Hold Shift to keep it.");
    canvas.addMouseWheelListener(turn -> move(turn.getWheelRotation(), turn));
    Widgets.onPointing(canvas, event -> move(0, event));
    panel = Widgets.edged(canvas, BorderLayout.SOUTH, caption, 0);
    panel.setVisible(hasScans());
  }

  boolean hasScans() {
    return !scans.isEmpty();
  }

  /** Ties a view of the review's fields, of which its own and then the other view's go first. */
  void followFields(ImageView view, ImageView other) {
    follow(view, view::name, pixel -> Arrays.asList(view.name(), other.name()));
  }

  /** Ties a view of the montages, in which the field that is shown at a spot goes first. */
  void followMontage(ImageView view) {
    follow(
        view,
        () -> MontageCanvas.NAME,
        pixel ->
            new ArrayList<>(
                review.fieldsAt(view.names.getSelectedIndex(), view.share(pixel)).keySet()));
  }

  private void follow(
      ImageView view, Supplier<String> name, Function<Point2, List<String>> fields) {
    Widgets.onPointing(
        view.canvas,
        event -> {
          if (panel.isVisible()) {
            Point2 pixel = view.port().toImage(ImageView.place(event));
            point(name.get(), rescaled(pixel, 1 / shrink(view, name.get())), fields.apply(pixel));
          }
        });
    view.setTopPainter(pen -> paintLine(view, name.get(), pen));
  }

  /** A large montage is shown as a smaller copy. */
  private double shrink(ImageView view, String name) {
    return review
        .mapper()
        .filter(any -> name.equals(MontageCanvas.NAME))
        .map(fit -> (double) view.image().width / fit.frameOf(name).width)
        .orElse(1.0);
  }

  private static Point2 rescaled(Point2 pixel, double factor) {
    return new Point2((pixel.x + 0.5) * factor - 0.5, (pixel.y + 0.5) * factor - 0.5);
  }

  /** Of the scans that cover the spot, one of those fields is taken, else one of their visit. */
  private void point(String image, Point2 pixel, List<String> fields) {
    Predicate<FieldScan> isOfOtherVisit =
        scan -> !fields.isEmpty() && !review.areOfOneVisit(fields.get(0), scan.field.name);
    List<FieldScan> ordered = new ArrayList<>(scans);
    ordered.sort(
        Comparator.comparing(isOfOtherVisit::test)
            .thenComparing(
                scan -> Math.floorMod(fields.indexOf(scan.field.name), fields.size() + 1)));
    for (FieldScan scan : ordered) {
      Optional<Point2> at =
          mapping(image, scan.field.name).flatMap(onto -> scan.under(onto.apply(pixel)));
      if (at.isPresent()) {
        turnTo(new AScan(scan, (int) at.get().y, at.get().x, isOfOtherVisit.test(scan)));
        return;
      }
    }
  }

  /** Empty unless the last fit has placed both. */
  private Optional<UnaryOperator<Point2>> mapping(String from, String to) {
    return from.equals(to)
        ? Optional.of(UnaryOperator.identity())
        : review
            .mapper()
            .filter(
                fit ->
                    Stream.of(from, to)
                        .allMatch(
                            name -> name.equals(MontageCanvas.NAME) || fit.names().contains(name)))
            .map(fit -> pixel -> fit.map(pixel, from, to));
  }

  private void move(int rows, MouseEvent over) {
    AScan from = wanted;
    if (from != null) {
      double column = (over.getX() + 0.5) * (from.scan.paths.lastColumn + 1) / canvas.getWidth();
      turnTo(new AScan(from.scan, from.row + rows, column - 0.5, from.isOfOtherVisit));
    }
  }

  private void turnTo(AScan next) {
    wanted = next;
    reader.run(
        () -> Optional.of(next).filter(at -> at.equals(wanted)).map(Shown::new),
        read -> read.ifPresent(bScan -> show(bScan, next.caption())),
        closedOrMoved ->
            show(null, next.scan.field.name + " can no longer be read. Open the review again."));
  }

  private void show(@Nullable Shown next, String text) {
    shown = next;
    caption.setText(text);
    canvas.repaint();
    moved.run();
  }

  private void paintLine(ImageView view, String name, Graphics2D pen) {
    if (shown != null && panel.isVisible()) {
      AScan at = shown.at;
      MarkPainter marks = new MarkPainter(pen, view.port());
      double shrink = shrink(view, name);
      mapping(at.scan.field.name, name)
          .map(onto -> onto.andThen(pixel -> rescaled(pixel, shrink)))
          .ifPresent(
              onto -> {
                marks.line(Lists.map(at.scan.paths.path(at.row), onto), BScanLink.COLOR);
                marks.ring(onto.apply(at.scan.paths.spot(at.column, at.row)), 4);
              });
    }
  }

  /** Lets go of the scans' files. */
  void close() {
    wanted = null;
    reader.execute(() -> scans.forEach(FieldScan::close));
  }

  /** The B-scan is stretched over it, as devices stretch theirs. */
  @SuppressWarnings("serial") // It is never serialized.
  private final class Canvas extends JComponent {
    @Override
    public Dimension getPreferredSize() {
      Dimension window = getRootPane() == null ? new Dimension() : getRootPane().getSize();
      return new Dimension(
          (int) (WIDTH_SHARE * window.width), (int) (HEIGHT_SHARE * window.height));
    }

    @Override
    protected void paintComponent(Graphics graphics) {
      Graphics2D pen = (Graphics2D) graphics;
      pen.setColor(Color.BLACK);
      pen.fillRect(0, 0, getWidth(), getHeight());
      Shown now = shown;
      if (now != null) {
        pen.setRenderingHint(
            RenderingHints.KEY_INTERPOLATION, RenderingHints.VALUE_INTERPOLATION_BILINEAR);
        pen.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        pen.drawImage(now.image, 0, 0, getWidth(), getHeight(), null);
        AffineTransform stretch =
            AffineTransform.getScaleInstance(
                (double) getWidth() / now.image.getWidth(),
                (double) getHeight() / now.image.getHeight());
        stretch.translate(0.5, 0.5);
        BiConsumer<Color, Shape> draw =
            (color, shape) -> {
              pen.setColor(color);
              pen.draw(stretch.createTransformedShape(shape));
            };
        draw.accept(Mark.PAIR.color(), surface(now.bScan.inner));
        draw.accept(Mark.UNMATCHED.color(), surface(now.bScan.epithelium));
        draw.accept(
            BScanLink.COLOR,
            new Line2D.Double(now.at.column, 0, now.at.column, now.image.getHeight()));
      }
    }
  }

  private static Path2D surface(double[] depths) {
    Path2D line = new Path2D.Double();
    for (int x = 1; x < depths.length; x++) {
      if (!Double.isNaN(depths[x - 1] + depths[x])) {
        line.append(new Line2D.Double(x - 1, depths[x - 1], x, depths[x]), false);
      }
    }
    return line;
  }
}
