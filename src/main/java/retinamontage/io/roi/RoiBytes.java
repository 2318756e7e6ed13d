package retinamontage.io.roi;

import ij.gui.Roi;
import ij.io.RoiDecoder;
import java.io.IOException;
import java.io.StringReader;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import retinamontage.io.InputFile;
import retinamontage.io.Limits;

/**
 * Checks encoded ROIs before ImageJ decodes them. Its decoder allocates whatever a header states,
 * and opens a dialog for damaged properties.
 */
public final class RoiBytes {
  static final String SIGNATURE = "Iout";

  // Values of the type field, from the format's description in RoiDecoder.
  private static final int RECTANGLE = 1;
  private static final int OVAL = 2;
  private static final int LINE = 3;

  private static final int FIRST_VERSION_WITH_FLOATS = 222;
  private static final int FIRST_VERSION_WITH_PROPERTIES = 224;
  private static final int TEXT_HEADER_BYTES = 16;

  /** A decoded ROI with its arrays and names takes about this much heap for each stored byte. */
  private static final int HEAP_PER_BYTE = 10;

  /** ImageJ gives a spline a point for every 2 px of its length; no real outline is this long. */
  private static final double MAX_SPLINE_LENGTH_PX = 1e7;

  private final InputFile file;
  private final ByteBuffer data;

  private RoiBytes(InputFile file, byte[] bytes) {
    this.file = file;
    data = ByteBuffer.wrap(bytes);
  }

  /** Decodes the ROIs of a file, leaving out pictures that were pasted into an overlay. */
  public static List<Roi> decodeAll(InputFile file, List<byte[]> encoded) throws IOException {
    List<Roi> rois = new ArrayList<>();
    for (byte[] bytes : encoded) {
      RoiBytes roi = new RoiBytes(file, bytes);
      roi.require(0, RoiDecoder.COORDINATES);
      if (roi.data.getShort(RoiDecoder.SUBTYPE) == RoiDecoder.IMAGE) {
        continue;
      }
      Limits.checkMemory(file.name(), (long) HEAP_PER_BYTE * bytes.length);
      roi.checkShape();
      roi.checkProperties();
      roi.clearGroup();
      Roi decoded = new RoiDecoder(bytes, null).getRoi();
      if (decoded != null) {
        rois.add(decoded);
      }
    }
    return rois;
  }

  private void checkShape() {
    int type = data.get(RoiDecoder.TYPE);
    int shapeFloats = data.getInt(RoiDecoder.SHAPE_ROI_SIZE);
    if (shapeFloats > 0) {
      require(RoiDecoder.COORDINATES, 4L * shapeFloats);
    } else if (type != RECTANGLE && type != OVAL && type != LINE) {
      checkVertices();
    }
    if (data.getShort(RoiDecoder.SUBTYPE) == RoiDecoder.TEXT) {
      require(RoiDecoder.COORDINATES, TEXT_HEADER_BYTES);
      require(RoiDecoder.COORDINATES, 2L * data.getInt(RoiDecoder.COORDINATES + 8));
      require(RoiDecoder.COORDINATES, 2L * data.getInt(RoiDecoder.COORDINATES + 12));
    }
  }

  private void checkVertices() {
    int shortCount = data.getChar(RoiDecoder.N_COORDINATES);
    int count = shortCount > 0 ? shortCount : data.getInt(RoiDecoder.SIZE);
    int options = data.getShort(RoiDecoder.OPTIONS);
    boolean floats =
        (options & RoiDecoder.SUB_PIXEL_RESOLUTION) != 0 && version() >= FIRST_VERSION_WITH_FLOATS;
    require(RoiDecoder.COORDINATES, (floats ? 12L : 4L) * count);
    if ((options & RoiDecoder.SPLINE_FIT) == 0) {
      return;
    }
    double length = 0;
    for (int i = 1; i < 2 * count; i++) {
      int shortAt = RoiDecoder.COORDINATES + 2 * i;
      int floatAt = RoiDecoder.COORDINATES + 4 * (count + i);
      length +=
          floats
              ? Math.abs(data.getFloat(floatAt) - data.getFloat(floatAt - 4))
              : Math.abs(data.getChar(shortAt) - data.getChar(shortAt - 2));
    }
    if (Double.isNaN(length) || length > MAX_SPLINE_LENGTH_PX) {
      throw file.damaged("a spline has impossible coordinates");
    }
  }

  private void checkProperties() throws IOException {
    int header = data.getInt(RoiDecoder.HEADER2_OFFSET);
    if (header == 0) {
      return;
    }
    text(header + RoiDecoder.NAME_OFFSET);
    if (version() >= FIRST_VERSION_WITH_PROPERTIES) {
      new Properties().load(new StringReader(text(header + RoiDecoder.ROI_PROPS_OFFSET)));
    }
  }

  /** Outside Fiji, ImageJ misses the groups' colour table and says so on standard output. */
  private void clearGroup() {
    int header = data.getInt(RoiDecoder.HEADER2_OFFSET);
    if (header > 0 && header < data.capacity() - RoiDecoder.GROUP) {
      data.put(header + RoiDecoder.GROUP, (byte) 0);
    }
  }

  /** The text whose offset and length are stored at a position. */
  private String text(int field) {
    require(field, 8);
    int offset = data.getInt(field);
    long bytes = offset == 0 ? 0 : 2L * data.getInt(field + 4);
    require(offset, bytes);
    return new String(data.array(), offset, (int) bytes, StandardCharsets.UTF_16BE);
  }

  private int version() {
    return data.getChar(RoiDecoder.VERSION_OFFSET);
  }

  private void require(long offset, long length) {
    if (offset < 0 || length < 0 || offset + length > data.capacity()) {
      throw file.damaged("a ROI is truncated");
    }
  }
}
