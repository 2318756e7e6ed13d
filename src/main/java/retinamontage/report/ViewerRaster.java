package retinamontage.report;

import java.awt.Color;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.ToIntFunction;
import java.util.zip.DeflaterOutputStream;
import retinamontage.core.Parallel;
import retinamontage.io.JsonBuilder;
import retinamontage.registration.SphereImage;
import retinamontage.surface.Point2;

/** An overlay of the viewer that shades cells of an image. Those of one name share a switch. */
public final class ViewerRaster {
  /** The shade of a cell that is left clear. */
  public static final int NONE = -1;

  private final List<JsonBuilder> shades = new ArrayList<>();
  private final JsonBuilder json;

  /**
   * Asks for the shade at the middle of each cell, from several threads.
   *
   * @param cellsAcross along the image's longer side
   */
  ViewerRaster(
      String name, int sheet, SphereImage image, int cellsAcross, ToIntFunction<Point2> shadeAt) {
    double cellPx = Math.max(image.width(), image.height()) / (double) cellsAcross;
    int columns = (int) Math.ceil(image.width() / cellPx);
    int rows = (int) Math.ceil(image.height() / cellPx);
    short[] cells = new short[columns * rows];
    Parallel.forEach(
        rows,
        row -> {
          for (int column = 0; column < columns; column++) {
            Point2 pixel = ViewerSpots.pixelAt(image, (column + 0.5) / columns, (row + 0.5) / rows);
            cells[row * columns + column] = (short) (shadeAt.applyAsInt(pixel) + 1);
          }
        });
    json =
        new JsonBuilder()
            .put("name", name)
            .put("sheet", sheet)
            .put("columns", columns)
            .put("cells", deflated(cells))
            .put("shades", shades)
            .put("namesFields", false);
  }

  /** Adds the next shade, from 0 on. Its label is what the key and the pointer say. */
  public void addShade(String label, Color color, double opacity) {
    Color shade =
        new Color(
            color.getRed(), color.getGreen(), color.getBlue(), (int) Math.round(255 * opacity));
    shades.add(new JsonBuilder().put("label", label).put("color", css(shade)));
  }

  /** Shows it only with the picture of that name. */
  public ViewerRaster onlyWith(String picture) {
    json.put("picture", picture);
    return this;
  }

  /** Has the pointer take the shades' labels for the fields that a picture shows. */
  public ViewerRaster namingFieldsOf(String picture) {
    json.put("namesFields", true);
    return onlyWith(picture);
  }

  JsonBuilder toJson() {
    return json;
  }

  /** As #rrggbbaa. */
  static String css(Color color) {
    return String.format(Locale.ROOT, "#%08x", Integer.rotateLeft(color.getRGB(), Byte.SIZE));
  }

  private static byte[] deflated(short[] cells) {
    ByteBuffer plain = ByteBuffer.allocate(cells.length * Short.BYTES);
    plain.order(ByteOrder.LITTLE_ENDIAN).asShortBuffer().put(cells);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = new DeflaterOutputStream(bytes)) {
      out.write(plain.array());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }
}
