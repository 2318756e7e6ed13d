package retinamontage.io;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.regex.Pattern;
import retinamontage.core.InputException;

/**
 * Reads 2-D images from files, with the pixel coordinates that Fiji shows. The content decides the
 * format, whatever the file's name. Several threads may read at once.
 */
public final class ImageFiles {
  private static final Pattern IMAGE_NAME =
      Pattern.compile("(?s).*\\.(jpe?g|jpe|jfif|png|tiff?|btf|bmp|p[gpn]m|dcm|dicom)");

  private ImageFiles() {}

  /**
   * Reads one image.
   *
   * @throws InputException if the file is missing, damaged, too large, or holds several slices
   */
  public static SourceImage read(Path path) {
    return InputFile.decode(
        path,
        file -> {
          Slices slices = open(file);
          requireOneSlice(file.name(), slices.count());
          return slices.describe(String.valueOf(path.getFileName()), slices.read(0));
        });
  }

  /**
   * Whether a file found in a folder is meant as an image: it has an image's extension, or is DICOM
   * under any name. Hidden files are not. A damaged image counts, so that it gets reported.
   */
  public static boolean isImage(Path path) {
    String name = String.valueOf(path.getFileName()).toLowerCase(Locale.ROOT);
    if (name.startsWith(".") || name.equals("dicomdir") || !Files.isRegularFile(path)) {
      return false;
    }
    try {
      return IMAGE_NAME.matcher(name).matches() || InputFile.decode(path, DicomHeader::hasPreamble);
    } catch (InputException unreadableStrayFile) {
      return false;
    }
  }

  static Slices open(InputFile file) throws IOException {
    if (file.has(0, "\377\330\377")) {
      return Slices.single(JpegDecoder.decode(file, file.readAll()));
    }
    // A DICOM preamble may itself be a TIFF header.
    if (DicomHeader.hasPreamble(file) || file.has(0, "\10\0") || file.has(0, "\2\0")) {
      return new DicomSlices(file);
    }
    if (file.has(0, "\211PNG")) {
      return Slices.single(ImageIoDecoder.png(file));
    }
    if (file.has(0, "II*\0")
        || file.has(0, "MM\0*")
        || file.has(0, "II+\0")
        || file.has(0, "MM\0+")) {
      return new TiffSlices(file);
    }
    if (file.has(0, "BM")) {
      return Slices.single(ImageIoDecoder.bmp(file));
    }
    if (file.has(0, "P2") || file.has(0, "P3") || file.has(0, "P5") || file.has(0, "P6")) {
      return Slices.single(NetpbmDecoder.decode(file));
    }
    throw new InputException(
        file.name()
            + " is not a JPEG, PNG, TIFF, BMP, PGM or DICOM image. Save it as one of them.");
  }

  static void requireOneSlice(String name, long slices) {
    if (slices > 1) {
      throw new InputException(
          name
              + " has "
              + slices
              + " slices, so it is taken for an OCT volume, and a 2-D image is needed here. Use"
              + " its en-face projection or a single slice.");
    }
  }
}
