package retinamontage.io.image;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.zip.Deflater;
import java.util.zip.GZIPOutputStream;
import retinamontage.core.InputException;
import retinamontage.image.Picture;
import retinamontage.image.PixelBox;
import retinamontage.image.TiledPicture;
import retinamontage.io.FileContent;
import retinamontage.surface.Point2;

/**
 * Writes ITK's displacement fields, a band at a time. The field lies on the fixed image, and each
 * vector leads from a pixel's physical position to that of the same spot on the moving image. Both
 * images have their origin at the first pixel's centre, and the identity for their direction.
 * Vectors are doubles, as ITK's transform takes them.
 */
public final class ItkField {
  private static final String META_IMAGE = ".mha";
  private static final String NIFTI = ".nii";
  private static final String NIFTI_GZIP = ".nii.gz";
  private static final String NRRD = ".nrrd";
  private static final int GZIP_BUFFER_BYTES = 1 << 16;

  private final TiledPicture xs;
  private final TiledPicture ys;
  private final Point2 fixedSpacing;
  private final Point2 movingSpacing;

  /** Takes the x and the y of each fixed pixel on the moving image, in its pixels. */
  public ItkField(TiledPicture xs, TiledPicture ys, Point2 fixedSpacing, Point2 movingSpacing) {
    this.xs = xs;
    this.ys = ys;
    this.fixedSpacing = fixedSpacing;
    this.movingSpacing = movingSpacing;
  }

  /** The endings that {@link #as} knows. */
  public static String[] endings() {
    return new String[] {META_IMAGE, NIFTI, NIFTI_GZIP, NRRD};
  }

  /** The field in the format that a file's ending asks for. */
  public FileContent as(String ending) {
    if (ending.equals(META_IMAGE)) {
      return out -> writeInterleaved(metaImageHeader(), 2, out);
    }
    if (ending.equals(NRRD)) {
      return out -> writeInterleaved(nrrdHeader(), 3, out);
    }
    if (Math.max(xs.width, xs.height) > Short.MAX_VALUE) {
      throw new InputException("NIfTI holds at most 32,767 pixels a side. Write a .mha file.");
    }
    return ending.equals(NIFTI) ? this::writeNifti : this::writeGzippedNifti;
  }

  private String metaImageHeader() {
    return String.format(
        Locale.ROOT,
        "ObjectType = Image\nNDims = 2\nBinaryData = True\nBinaryDataByteOrderMSB = False\n"
            + "TransformMatrix = 1 0 0 1\nOffset = 0 0\nElementSpacing = %s %s\nDimSize = %d %d\n"
            + "ElementNumberOfChannels = 2\nElementType = MET_DOUBLE\nElementDataFile = LOCAL\n",
        fixedSpacing.x,
        fixedSpacing.y,
        xs.width,
        xs.height);
  }

  /** One slice of 3-D vectors, since 3D Slicer reads no other field. */
  private String nrrdHeader() {
    return String.format(
        Locale.ROOT,
        "NRRD0004\ntype: double\ndimension: 4\nspace: left-posterior-superior\nsizes: 3 %d %d 1\n"
            + "space directions: none (%s,0,0) (0,%s,0) (0,0,1)\nkinds: vector domain domain domain\n"
            + "endian: little\nencoding: raw\nspace origin: (0,0,0)\n\n",
        xs.width,
        xs.height,
        fixedSpacing.x,
        fixedSpacing.y);
  }

  private void writeInterleaved(String header, int components, OutputStream out)
      throws IOException {
    FileContent.of(header).writeTo(out);
    byte[] bytes = new byte[xs.width * components * Double.BYTES];
    ByteBuffer row = buffer(bytes);
    for (PixelBox band : xs.bands()) {
      Picture[] positions = {xs.read(band), ys.read(band)};
      for (int y = 0; y < band.height; y++) {
        for (int i = 0; i < 2 * xs.width; i++) {
          int x = i / 2;
          row.putDouble(
              (x * components + i % 2) * Double.BYTES, shift(i % 2, positions[i % 2], band, x, y));
        }
        out.write(bytes);
      }
    }
    out.flush();
  }

  private void writeGzippedNifti(OutputStream out) throws IOException {
    FastGzip gzip = new FastGzip(out);
    try {
      writeNifti(gzip);
      gzip.finish();
    } finally {
      gzip.release();
    }
    out.flush();
  }

  /** NIfTI holds all of one component, and then all of the other. */
  private void writeNifti(OutputStream out) throws IOException {
    out.write(niftiHeader());
    byte[] bytes = new byte[xs.width * Double.BYTES];
    ByteBuffer row = buffer(bytes);
    for (int axis = 0; axis < 2; axis++) {
      for (PixelBox band : xs.bands()) {
        Picture positions = (axis == 0 ? xs : ys).read(band);
        for (int y = 0; y < band.height; y++) {
          for (int x = 0; x < xs.width; x++) {
            row.putDouble(x * Double.BYTES, shift(axis, positions, band, x, y));
          }
          out.write(bytes);
        }
      }
    }
    out.flush();
  }

  /**
   * NIfTI-1, by the names and offsets of nifti1.h. Its axes are RAS and ITK's are LPS, so the
   * identity is a half turn about z. As in ANTs, the plain vector intent keeps the vectors in LPS.
   */
  private byte[] niftiHeader() {
    byte[] bytes = new byte[352];
    ByteBuffer header = buffer(bytes);
    header.putInt(0, 348); // sizeof_hdr
    int[] dim = {5, xs.width, xs.height, 1, 1, 2, 1, 1};
    double[] pixdim = {1, fixedSpacing.x, fixedSpacing.y, 1, 1, 1, 1, 1};
    for (int i = 0; i < dim.length; i++) {
      header.putShort(40 + i * Short.BYTES, (short) dim[i]);
      header.putFloat(76 + i * Float.BYTES, (float) pixdim[i]);
    }
    header.putShort(68, (short) 1007); // intent_code: vector
    header.putShort(70, (short) 64); // datatype: double
    header.putShort(72, (short) Double.SIZE); // bitpix
    header.putFloat(108, header.capacity()); // vox_offset
    header.putFloat(112, 1); // scl_slope
    header.put(123, (byte) 2); // xyzt_units: mm
    header.putShort(252, (short) 1); // qform_code: scanner
    header.putFloat(264, 1); // quatern_d
    byte[] magic = "n+1".getBytes(StandardCharsets.US_ASCII);
    System.arraycopy(magic, 0, bytes, 344, magic.length);
    return bytes;
  }

  private double shift(int axis, Picture positions, PixelBox band, int x, int row) {
    double moving = positions.get(0, row * band.width + x);
    return axis == 0
        ? moving * movingSpacing.x - x * fixedSpacing.x
        : moving * movingSpacing.y - (band.top + row) * fixedSpacing.y;
  }

  private static ByteBuffer buffer(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  /** Doubles hardly repeat, so a thorough search would only cost time. */
  private static final class FastGzip extends GZIPOutputStream {
    FastGzip(OutputStream out) throws IOException {
      super(out, GZIP_BUFFER_BYTES);
      def.setLevel(Deflater.BEST_SPEED);
    }

    /** Frees the compressor, and leaves the stream open. */
    void release() {
      def.end();
    }
  }
}
