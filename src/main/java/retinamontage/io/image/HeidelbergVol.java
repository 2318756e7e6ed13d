package retinamontage.io.image;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import org.jspecify.annotations.Nullable;
import retinamontage.image.Picture;
import retinamontage.io.InputFile;
import retinamontage.io.Limits;
import retinamontage.io.image.Acquisition.Laterality;
import retinamontage.surface.Point2;

/**
 * Heidelberg's raw export, HSF-OCT: a header, the infrared image in bytes, then each B-scan as a
 * header with its layers, and rows of linear intensities. Numbers are little-endian.
 */
final class HeidelbergVol extends SpectralisScan {
  private static final int HEADER_BYTES = 2048;

  /** Offsets in the header. What follows them identifies the patient, and is never read. */
  private static final int SIZES = 12;

  private static final int A_SCAN_MM = 24;
  private static final int DEPTH_MM = 40;
  private static final int INFRARED_SIZES = 48;
  private static final int INFRARED_MM = 56;
  private static final int EYE = 84;
  private static final int EXAM_TIME = 88;
  private static final int PATTERN = 96;
  private static final int B_SCAN_HEADER_SIZE = 100;

  /** Offsets in a B-scan's header. A circle has its centre in place of an end. */
  private static final int START = 16;

  private static final int END = 32;
  private static final int LAYER_COUNT = 48;
  private static final int LAYER_OFFSET = 52;
  private static final int B_SCAN_FIELDS_BYTES = 56;

  /** The exam's time counts these ticks from 1601, which lies so many seconds before 1970. */
  private static final double TICKS_PER_SECOND = 1e7;

  private static final double EPOCH_SECONDS = 11_644_473_600.0;

  private static final int CIRCULAR = 2;
  private static final int STAR_AND_CIRCLES = 6;

  /** Among the layers: the inner limiting membrane, the pigment epithelium and Bruch's membrane. */
  private static final int[] LAYER_INDICES = {0, 16, 1};

  private final ByteBuffer header;
  private final int aScans;
  private final int bScans;
  private final int depth;
  private final int infraredWidth;
  private final int infraredHeight;
  private final int bScanHeaderBytes;

  HeidelbergVol(InputFile file) throws IOException {
    super(file);
    header = read(0, B_SCAN_HEADER_SIZE + Integer.BYTES);
    aScans = header.getInt(SIZES);
    bScans = header.getInt(SIZES + Integer.BYTES);
    depth = header.getInt(SIZES + 2 * Integer.BYTES);
    infraredWidth = header.getInt(INFRARED_SIZES);
    infraredHeight = header.getInt(INFRARED_SIZES + Integer.BYTES);
    bScanHeaderBytes = header.getInt(B_SCAN_HEADER_SIZE);
    if (Math.min(Math.min(aScans, bScans), depth) < 1
        || Math.min(infraredWidth, infraredHeight) < 0
        || bScanHeaderBytes < B_SCAN_FIELDS_BYTES) {
      throw file.damaged("its header states an impossible size");
    }
    // Each product is checked before it enters the next, so that none overflows.
    file.require(0, (long) aScans * depth);
    file.require(0, (long) infraredWidth * infraredHeight);
    Limits.checkSlices(file.name(), bScans);
    file.require(0, offset(bScans));
  }

  private long offset(int slice) {
    return HEADER_BYTES
        + (long) infraredWidth * infraredHeight
        + slice * (bScanHeaderBytes + (long) Float.BYTES * aScans * depth);
  }

  private ByteBuffer read(long offset, long length) throws IOException {
    return file.read(offset, length).order(ByteOrder.LITTLE_ENDIAN);
  }

  private static Point2 point(ByteBuffer fields, int at) {
    return new Point2(fields.getDouble(at), fields.getDouble(at + Double.BYTES));
  }

  @Override
  public int count() {
    return bScans;
  }

  @Override
  public Picture read(int slice) throws IOException {
    PictureBuilder.check(file.name(), aScans, depth, 1, Picture.Depth.FLOAT);
    float[] voxels = new float[aScans * depth];
    read(offset(slice) + bScanHeaderBytes, (long) Float.BYTES * voxels.length)
        .asFloatBuffer()
        .get(voxels);
    return Picture.ofFloats(aScans, depth, voxels);
  }

  @Override
  public Exam exam() {
    double seconds = Math.floor(header.getLong(EXAM_TIME) / TICKS_PER_SECOND) - EPOCH_SECONDS;
    return seconds > 0 ? new Exam(seconds, "") : Exam.UNKNOWN;
  }

  @Override
  @Nullable Laterality laterality() {
    byte side = header.get(EYE + 1);
    return side == 'D' ? Laterality.RIGHT : side == 'S' ? Laterality.LEFT : null;
  }

  @Override
  Point2 voxelMm() {
    return pixelSize(header.getDouble(A_SCAN_MM), header.getDouble(DEPTH_MM));
  }

  @Override
  Point2 infraredPixelMm() {
    Point2 size = point(header, INFRARED_MM);
    return pixelSize(size.x, size.y);
  }

  @Override
  boolean hasInfrared() {
    return Math.min(infraredWidth, infraredHeight) > 1;
  }

  @Override
  Picture infrared() throws IOException {
    PictureBuilder.check(file.name(), infraredWidth, infraredHeight, 1, Picture.Depth.BYTE);
    int size = infraredWidth * infraredHeight;
    return Picture.ofBytes(
        infraredWidth, infraredHeight, InputFile.copy(read(HEADER_BYTES, size), 0, size));
  }

  @Override
  List<Point2> pathMm(int slice) throws IOException {
    ByteBuffer fields = read(offset(slice), B_SCAN_FIELDS_BYTES);
    Point2 start = point(fields, START);
    Point2 end = point(fields, END);
    return isCircle(start, end) ? circle(start, end) : line(start, end, aScans);
  }

  /**
   * No field tells a star's lines from its circles, but only those have its centre as their end.
   */
  private boolean isCircle(Point2 start, Point2 end) throws IOException {
    if (header.getInt(PATTERN) != STAR_AND_CIRCLES) {
      return header.getInt(PATTERN) == CIRCULAR;
    }
    ByteBuffer firstLine = read(offset(0), B_SCAN_FIELDS_BYTES);
    Point2 center = point(firstLine, START).plus(point(firstLine, END)).times(0.5);
    return end.distanceTo(center) < start.plus(end).times(0.5).distanceTo(center);
  }

  @Override
  float[][] layers(int slice) throws IOException {
    ByteBuffer fields = read(offset(slice), B_SCAN_FIELDS_BYTES);
    int count = fields.getInt(LAYER_COUNT);
    int first = fields.getInt(LAYER_OFFSET);
    long bytes = (long) Float.BYTES * aScans;
    if (count > 0 && (first < B_SCAN_FIELDS_BYTES || count > (bScanHeaderBytes - first) / bytes)) {
      throw file.damaged("the layers of a B-scan lie outside its header");
    }
    float[][] layers = new float[LAYER_INDICES.length][0];
    for (int layer = 0; layer < layers.length; layer++) {
      if (LAYER_INDICES[layer] < count) {
        layers[layer] = new float[aScans];
        read(offset(slice) + first + LAYER_INDICES[layer] * bytes, bytes)
            .asFloatBuffer()
            .get(layers[layer]);
      }
    }
    return layers;
  }
}
