package retinamontage.fiji;

import ij.ImagePlus;
import java.awt.BorderLayout;
import java.awt.Cursor;
import java.awt.Dimension;
import java.awt.FlowLayout;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javax.swing.DefaultComboBoxModel;
import javax.swing.JComboBox;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JSlider;
import org.jspecify.annotations.Nullable;
import retinamontage.report.ShownImage;
import retinamontage.report.Viewport;
import retinamontage.surface.Point2;

/** An image in the review window, to zoom and pan, under its name, channel and contrast. */
final class ImageView {
  /** The slider's steps to each doubling of the contrast, of which there are four. */
  private static final int CONTRAST_STEPS = 8;

  private static final double MAX_ZOOM = 32;
  private static final double ZOOM_PER_NOTCH = 1.25;

  final JComponent panel;
  final JComponent canvas;
  final JComboBox<String> names = new JComboBox<>();
  private final JComboBox<String> channels = new JComboBox<>();
  private final JSlider contrast = new JSlider(0, 4 * CONTRAST_STEPS, 0);
  private final ShownImages images;
  private String name;
  private ImagePlus source;
  private ShownImage image;
  private Consumer<Graphics2D> topPainter = pen -> {};

  /** Null while the view shows the whole image, whatever its size. */
  private @Nullable Viewport chosenPort;

  /**
   * A view of one of the images. It runs {@code restyled} when its channel or contrast has changed.
   */
  ImageView(
      ShownImages images,
      String name,
      BiConsumer<ImageView, Graphics2D> painter,
      Runnable restyled) {
    this.images = images;
    this.name = name;
    ShownImages.Ready first = images.take(name);
    source = first.source;
    image = first.shown;
    canvas =
        new JComponent() {
          private static final long serialVersionUID = 1L;

          @Override
          protected void paintComponent(Graphics graphics) {
            painter.accept(ImageView.this, (Graphics2D) graphics);
            topPainter.accept((Graphics2D) graphics);
          }
        };
    canvas.setCursor(Cursor.getPredefinedCursor(Cursor.CROSSHAIR_CURSOR));
    canvas.setFocusable(true);
    images.names.forEach(each -> names.addItem(Widgets.plain(each)));
    listChoices();
    channels.addActionListener(
        event -> {
          image = new ShownImage(source, channels.getSelectedIndex());
          restyled.run();
        });
    contrast.addChangeListener(event -> restyled.run());
    panel = Widgets.edged(canvas, BorderLayout.NORTH, header(), 2);
  }

  private JPanel header() {
    channels.setToolTipText("The channel shown. Green usually has the clearest vessels.");
    contrast.setToolTipText("Brings out the vessels of a hazy or dark image.");
    contrast.setPreferredSize(new Dimension(100, contrast.getPreferredSize().height));
    Stream.of(names, channels, contrast).forEach(control -> control.setFocusable(false));
    JPanel look = new JPanel(new FlowLayout(FlowLayout.LEFT, 4, 0));
    look.add(channels);
    look.add(new JLabel("Contrast"));
    look.add(contrast);
    return Widgets.edged(names, BorderLayout.EAST, look, 0);
  }

  private void listChoices() {
    names.setSelectedIndex(images.names.indexOf(name));
    channels.setModel(
        new DefaultComboBoxModel<>(ShownImage.channels(source).toArray(new String[0])));
  }

  /** Shows the whole of that image. */
  void show(String newName) {
    chosenPort = null;
    if (!newName.equals(name)) {
      name = newName;
      ShownImages.Ready next = images.take(name);
      source = next.source;
      image = next.shown;
      listChoices();
    }
    canvas.repaint();
  }

  /** Shows another image, and the same part of it if it has this one's size. */
  void flickTo(String newName) {
    Viewport port = chosenPort;
    ShownImage before = image;
    show(newName);
    chosenPort = hasSizeOf(before) ? port : null;
  }

  /** Takes over the other view's contrast and, on an image of the same size, its part. */
  void lookLike(ImageView other) {
    contrast.setValue(other.contrast.getValue());
    chosenPort = hasSizeOf(other.image) ? other.chosenPort : null;
  }

  private boolean hasSizeOf(ShownImage other) {
    return image.width == other.width && image.height == other.height;
  }

  void listen(MouseAdapter mouse) {
    canvas.addMouseListener(mouse);
    canvas.addMouseMotionListener(mouse);
    canvas.addMouseWheelListener(mouse);
  }

  /** Sets what is painted over all else. */
  void setTopPainter(Consumer<Graphics2D> painter) {
    topPainter = painter;
  }

  /** How far across and down the image a pixel lies, from 0 to 1. */
  Point2 share(Point2 pixel) {
    return new Point2((pixel.x + 0.5) / image.width, (pixel.y + 0.5) / image.height);
  }

  String name() {
    return name;
  }

  ShownImage image() {
    return image;
  }

  float contrast() {
    return (float) Math.pow(2, contrast.getValue() / (double) CONTRAST_STEPS);
  }

  Viewport whole() {
    return Viewport.whole(canvas.getWidth(), canvas.getHeight(), image);
  }

  Viewport port() {
    return chosenPort == null ? whole() : chosenPort.resized(canvas.getWidth(), canvas.getHeight());
  }

  /** Takes the port unless it is nowhere, as that of a linked view far from the overlap may be. */
  void look(Viewport port) {
    if (Double.isFinite(port.center.length() + port.zoom)) {
      chosenPort = port;
      canvas.repaint();
    }
  }

  /** Zooms within limits, and keeps what lies at that place of the view there. */
  void zoom(double notches, Point2 inView) {
    Viewport port = port();
    double zoom =
        Math.max(
            whole().zoom / 2, Math.min(MAX_ZOOM, port.zoom * Math.pow(ZOOM_PER_NOTCH, notches)));
    look(port.holding(port.toImage(inView), inView, zoom));
  }

  /** Zooms about the middle. */
  void zoom(int notches) {
    zoom(notches, port().toView(port().center));
  }

  /** Brings a pixel of the image to that place of the view. */
  void pan(Point2 pixel, Point2 inView) {
    look(port().holding(pixel, inView, port().zoom));
  }

  static Point2 place(MouseEvent event) {
    return new Point2(event.getX(), event.getY());
  }

  /** The nearest pixel that is on the image. */
  Point2 clamped(Point2 pixel) {
    return new Point2(
        Math.max(0, Math.min(image.width - 1, pixel.x)),
        Math.max(0, Math.min(image.height - 1, pixel.y)));
  }
}
