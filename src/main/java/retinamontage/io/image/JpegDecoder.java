package retinamontage.io.image;

import ij.measure.Calibration;
import java.awt.image.DataBufferByte;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;
import retinamontage.image.Picture;
import retinamontage.io.InputFile;
import retinamontage.io.Limits;

/**
 * Decodes JPEG with the JDK's libjpeg. Like ImageJ, it ignores colour profiles. The JDK converts
 * the colours of ordinary photographs; it refuses or misjudges the other kinds, such as CMYK.
 * TwelveMonkeys' reader would not spare this class: it applies profiles, which moved the samples of
 * an Adobe RGB photograph by up to 33 levels, and it accepts a truncated file.
 */
final class JpegDecoder {
  static final String SIGNATURE = "\377\330\377";

  static final int START_OF_SCAN = 0xda;
  private static final int APP_FIRST = 0xe0;
  private static final int APP_EXIF = 0xe1;
  private static final int APP_ADOBE = 0xee;
  private static final int APP_LAST = 0xef;
  private static final int COMMENT = 0xfe;
  private static final int LAST_HUFFMAN_DCT_FRAME = 0xc2;
  private static final int ADOBE_TRANSFORM_OFFSET = 11;
  private static final int NO_ADOBE_SEGMENT = -1;
  private static final String EXIF_SIGNATURE = "Exif\0\0";

  private final InputFile file;
  private final byte[] jpeg;
  private final StringBuilder comments = new StringBuilder();
  private int width;
  private int height;
  private int components;
  private boolean componentsNamedRgb;
  private boolean componentsNamedAsJfif;
  private int adobeTransform = NO_ADOBE_SEGMENT;
  private int orientation = ExifOrientation.UPRIGHT;

  private JpegDecoder(InputFile file, byte[] jpeg) {
    this.file = file;
    this.jpeg = jpeg;
    readHeader();
  }

  /** Decodes a JPEG file to grey or RGB, rotated as Fiji shows it. */
  static SliceDecoder open(InputFile file) {
    return new SliceDecoder() {
      private String comments = "";

      @Override
      public Picture read(int slice) throws IOException {
        JpegDecoder decoder = new JpegDecoder(file, file.readAll());
        comments = decoder.comments.toString();
        return ExifOrientation.apply(file.name(), decoder.orientation, decoder.readPicture(false));
      }

      @Override
      public Exam exam() throws IOException {
        return ExifDate.inJpeg(file);
      }

      /** A comment may state DICOM attributes, as ImageJ's image info does. */
      @Override
      public SourceImage describe(String name, Picture picture) {
        return SourceImage.of(name, picture)
            .with(
                AcquisitionReader.of(
                    AcquisitionReader.dicomValues(comments), new Calibration(), picture));
      }
    };
  }

  /** The file's comments, if its image has that size; else none, as the image has been changed. */
  static String comments(InputFile file, int width, int height) throws IOException {
    JpegDecoder decoder = new JpegDecoder(file, file.readAll());
    return decoder.width == width && decoder.height == height ? decoder.comments.toString() : "";
  }

  /**
   * Decodes a stream from inside a container, and may change its bytes.
   *
   * @param storedAsRgb whether the container says that the stream holds RGB in place of YCbCr
   */
  static Picture decode(InputFile file, byte[] jpeg, boolean storedAsRgb) throws IOException {
    return new JpegDecoder(file, jpeg).readPicture(storedAsRgb);
  }

  /**
   * Decodes a DICOM frame whose header says RGB. Many such frames hold YCbCr, so the samples decide
   * unless the stream names its colours.
   */
  static Picture decodeSaidToBeRgb(InputFile file, byte[] jpeg) throws IOException {
    JpegDecoder decoder = new JpegDecoder(file, jpeg);
    Picture stored = decoder.readPicture(true);
    boolean named = decoder.adobeTransform != NO_ADOBE_SEGMENT || decoder.componentsNamedRgb;
    return !named && decoder.components == 3 && YCbCr.fits(stored)
        ? YCbCr.toRgb(file, stored)
        : stored;
  }

  private void readHeader() {
    int at = 2;
    while (byteAt(at) != 0xff || byteAt(at + 1) != START_OF_SCAN) {
      int marker = byteAt(at + 1);
      if (byteAt(at) != 0xff || marker == 0xff || marker == 0) {
        jpeg[at++] = (byte) 0xff; // Stray bytes become the padding that the standard allows.
        continue;
      }
      int length = shortAt(at + 2);
      if (at + 2 + length > jpeg.length) {
        throw file.truncated();
      }
      readSegment(marker, at + 4, length - 2);
      if (marker >= APP_FIRST && marker <= APP_LAST) {
        jpeg[at + 1] = (byte) COMMENT; // The JDK would load colour profiles, and fail on bad ones.
      }
      at += 2 + length;
    }
    if (components != 1 && components != 3 && components != 4) {
      throw file.damaged("its JPEG header describes no grey, RGB or CMYK image");
    }
    Limits.checkImage(file.name(), width, height, components);
    file.requireRoomFor((double) width * height * components);
  }

  private void readSegment(int marker, int body, int length) {
    boolean isFrame = marker >> 4 == 0xc && (marker == 0xc0 || (marker & 3) != 0);
    if (isFrame) {
      if (marker > LAST_HUFFMAN_DCT_FRAME || byteAt(body) != 8) {
        throw file.unsupported("lossless, arithmetic or 12-bit JPEG");
      }
      height = shortAt(body + 1);
      width = shortAt(body + 3);
      components = byteAt(body + 5);
      componentsNamedRgb = byteAt(body + 6) == 'R';
      componentsNamedAsJfif =
          components == 3
              && byteAt(body + 6) == 1
              && byteAt(body + 9) == 2
              && byteAt(body + 12) == 3;
    } else if (marker == COMMENT && length > 0) {
      comments.append(new String(jpeg, body, length, StandardCharsets.ISO_8859_1)).append('\n');
    } else if (marker == APP_ADOBE && startsWith(body, length, "Adobe")) {
      adobeTransform = byteAt(body + ADOBE_TRANSFORM_OFFSET);
    } else if (marker == APP_EXIF && startsWith(body, length, EXIF_SIGNATURE)) {
      int skipped = EXIF_SIGNATURE.length();
      orientation =
          ExifOrientation.find(ByteBuffer.wrap(jpeg, body + skipped, length - skipped).slice());
    }
  }

  private boolean startsWith(int body, int length, String signature) {
    return length >= signature.length()
        && signature.equals(
            new String(jpeg, body, signature.length(), StandardCharsets.ISO_8859_1));
  }

  private Picture readPicture(boolean storedAsRgb) throws IOException {
    boolean ycc =
        adobeTransform == NO_ADOBE_SEGMENT
            ? components == 3 && !componentsNamedRgb && !storedAsRgb
            : adobeTransform != 0;
    ImageReader reader = JdkImageReader.JPEG.open(jpeg);
    try {
      List<String> warnings = new ArrayList<>();
      reader.addIIOReadWarningListener((source, warning) -> warnings.add(warning));
      Picture picture =
          ycc && componentsNamedAsJfif ? readRgb(reader) : readAndConvert(reader, ycc);
      for (String warning : warnings) {
        // libjpeg fills what it cannot decode with grey, and only warns.
        if (!isHarmless(warning)) {
          throw file.damaged("its JPEG data are truncated or corrupt");
        }
      }
      return picture;
    } finally {
      reader.dispose();
    }
  }

  private Picture readRgb(ImageReader reader) throws IOException {
    PlanarRaster planes = new PlanarRaster(width, height);
    ImageReadParam destination = reader.getDefaultReadParam();
    destination.setDestination(planes.asImage());
    reader.read(0, destination);
    return planes.asPicture();
  }

  /** Some cameras pad the end of the data, or leave unused fields of the scan header zero. */
  private static boolean isHarmless(String warning) {
    return warning.contains("extraneous bytes before marker 0xd9")
        || warning.contains("Invalid SOS parameters");
  }

  private Picture readAndConvert(ImageReader reader, boolean ycc) throws IOException {
    byte[] samples = ((DataBufferByte) reader.readRaster(0, null).getDataBuffer()).getData();
    if (components == 1) {
      return Picture.ofBytes(width, height, samples);
    }
    PictureBuilder picture =
        new PictureBuilder(file.name(), width, height, components, Picture.Depth.BYTE);
    Picture stored = picture.build(components, false);
    for (int channel = 0; channel < components; channel++) {
      byte[] plane = (byte[]) stored.array(channel);
      for (int pixel = 0; pixel < plane.length; pixel++) {
        plane[pixel] = samples[pixel * components + channel];
      }
    }
    Picture rgb = picture.build(3, true);
    if (ycc) {
      YCbCr.toRgb(file, rgb);
    }
    if (components == 4) {
      // Adobe's files store 255 for no ink, and their YCCK form inverts the colours once more.
      int inks = adobeTransform == NO_ADOBE_SEGMENT ? 4 : ycc ? 3 : 0;
      picture.invert(inks, 0xff);
      picture.applyOpacity(3, 0xff);
    }
    return rgb;
  }

  private int byteAt(int index) {
    if (index >= jpeg.length) {
      throw file.truncated();
    }
    return jpeg[index] & 0xff;
  }

  private int shortAt(int index) {
    return byteAt(index) << 8 | byteAt(index + 1);
  }
}
