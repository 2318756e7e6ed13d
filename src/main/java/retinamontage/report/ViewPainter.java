package retinamontage.report;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.AffineTransform;
import java.awt.image.BufferedImage;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import retinamontage.core.Parallel;
import retinamontage.image.PixelBox;
import retinamontage.image.SamplingGrid;
import retinamontage.image.VectorField;
import retinamontage.surface.Point2;

/** Draws what a view shows of one image, alone or together with another as they are fitted. */
public final class ViewPainter {
  /** The ways to look at a fit. */
  public enum Mode {
    IMAGES("Images"),
    FLICKER("Flicker"),
    CHECKERBOARD("Checkerboard"),
    BLEND("Blend"),
    ERRORS("Error map");

    public final String label;

    Mode(String label) {
      this.label = label;
    }
  }

  /** The mapping is worked out at nodes this far apart in the view, and read between them. */
  private static final int NODE_PX = 16;

  private static final int TILE_PX = 64;

  /** Bands of rows are painted side by side. */
  private static final int BANDS = 16;

  /** In 256ths. */
  private static final int TINT = 150;

  private final Graphics2D screen;

  /** The screen's pixels across one of the view's. */
  private final double density;

  private final int tilePx;
  private final Viewport port;
  private final SamplingGrid nodes;
  private final BufferedImage frame;
  private final int[] pixels;
  private final Layer own;

  /** A black frame for a view of the image, with a pixel for each of those of the pen's screen. */
  public ViewPainter(Viewport view, ShownImage image, Graphics2D screen) {
    this.screen = screen;
    density = screen.getTransform().getScaleX();
    tilePx = (int) Math.round(TILE_PX * density);
    port = view.inDevicePixels(density);
    nodes = SamplingGrid.around(new PixelBox(0, 0, port.width, port.height), NODE_PX);
    frame = new BufferedImage(port.width, port.height, BufferedImage.TYPE_INT_RGB);
    pixels = Preview.pixels(frame);
    own = new Layer(image, UnaryOperator.identity());
  }

  /** Shows the image alone. Only the pixels outside its field are 0. */
  public void show(float contrast) {
    own.paint(
        (at, x, y) -> pixels[at] = Math.max(0, own.image.color(own.level, x, y, contrast) | 1));
  }

  /** Puts the frame on the screen. */
  public void finish() {
    screen.drawImage(frame, AffineTransform.getScaleInstance(1 / density, 1 / density), null);
  }

  /** Lays the other image over it where that has pixels: on every second tile, or on all. */
  public void cover(
      ShownImage other, float contrast, UnaryOperator<Point2> mapping, boolean inTiles) {
    Layer layer = new Layer(other, mapping);
    layer.paint(
        (at, x, y) -> {
          boolean shown =
              !inTiles || (at % port.width / tilePx + at / port.width / tilePx) % 2 == 1;
          int color = shown ? other.color(layer.level, x, y, contrast) : ShownImage.OUTSIDE;
          pixels[at] = color == ShownImage.OUTSIDE ? pixels[at] : color;
        });
  }

  /** Shows this image's detail in green and the other's in magenta, so aligned vessels are grey. */
  public void blend(ShownImage other, UnaryOperator<Point2> mapping) {
    own.paint((at, x, y) -> pixels[at] = Math.max(0, own.image.detail(own.level, x, y)) << 8);
    Layer layer = new Layer(other, mapping);
    layer.paint(
        (at, x, y) -> pixels[at] |= Math.max(0, other.detail(layer.level, x, y)) * 0x010001);
  }

  /** Tints the overlap by the error bounds that a function gives for the other image's pixels. */
  public void tint(
      ShownImage other, UnaryOperator<Point2> mapping, Function<List<Point2>, double[]> errorsPx) {
    Layer layer = new Layer(other, mapping);
    double[] bounds =
        errorsPx.apply(
            IntStream.range(0, nodes.size())
                .mapToObj(node -> new Point2(layer.places.xs[node], layer.places.ys[node]))
                .collect(Collectors.toList()));
    float[] classes = new float[bounds.length];
    int[] colors = ErrorMap.key().values().stream().mapToInt(Color::getRGB).toArray();
    for (int node = 0; node < bounds.length; node++) {
      classes[node] = Math.max(0, ErrorMap.classOf(bounds[node]));
    }
    layer.paint(
        (at, x, y) -> {
          if (pixels[at] != 0 && other.isInField(layer.level, x, y)) {
            int row = at / port.width;
            pixels[at] =
                ShownImage.mix(
                    pixels[at],
                    colors[Math.round(nodes.interpolate(classes, at % port.width, row))],
                    TINT);
          }
        });
  }

  /** Receives a pixel of the view by its index, and the place in an image that it shows. */
  private interface Brush {
    void paint(int at, float x, float y);
  }

  /** An image under a mapping from the pixels of the view's own. */
  private final class Layer {
    final ShownImage image;
    final VectorField places;
    final int level;

    Layer(ShownImage image, UnaryOperator<Point2> mapping) {
      this.image = image;
      places = VectorField.of(nodes, node -> mapping.apply(port.toImage(node)));
      level = image.levelFor(port.zoom / port.scaleUnder(mapping));
    }

    void paint(Brush brush) {
      Parallel.forEach(
          BANDS,
          band -> paint(brush, band * port.height / BANDS, (band + 1) * port.height / BANDS));
    }

    private void paint(Brush brush, int top, int bottom) {
      float[] xs = new float[port.width];
      float[] ys = new float[port.width];
      for (int y = top; y < bottom; y++) {
        places.readRun(0, y, port.width, xs, ys);
        for (int x = 0; x < port.width; x++) {
          brush.paint(y * port.width + x, xs[x], ys[x]);
        }
      }
    }
  }
}
