package retinamontage.io.image;

import static retinamontage.io.image.ImageFormat.readable;
import static retinamontage.io.image.ImageFormat.refused;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import retinamontage.core.InputException;
import retinamontage.io.FilePaths;
import retinamontage.io.InputFile;

/**
 * The list of image and volume formats. It decides how a file opens, what a folder scan takes for
 * an image, and what messages call readable. A new format is a {@link SliceDecoder} and an entry.
 */
final class ImageFormats {
  /** The signature of a format that has none. */
  static final String NO_SIGNATURE = "(?!)";

  static final String RAW = "a camera raw file";
  static final String DEVELOP = "Develop it in the camera's software, and save it as TIFF or PNG.";
  private static final String SAVE = "Save it as PNG or TIFF.";
  private static final String EXPORT = "Export its images, and save them as PNG or TIFF.";

  /** Canon's three, Olympus, Panasonic, Fujifilm, Sigma and Minolta. */
  private static final String RAW_SIGNATURE =
      "....ftypcrx |II\\*\\x00....CR|II....HEAPCCDR|IIR[OS]|MMOR|IIU\\x00|FUJIFILMCCD|FOVb|\\x00MRM";

  /** Devices name DICOM files as they like, so a scan counts one by its signature alone. */
  private static final ImageFormat DICOM =
      readable("DICOM", "dcm dicom", ".{128}DICM", DicomSlices::new)
          .orElse(
              file -> (file.has(0, "\10\0") || file.has(0, "\2\0")) && !CirrusCube.isNamed(file));

  /** The first signature that fits decides: DICOM and raw files may start as a TIFF file does. */
  private static final List<ImageFormat> ALL =
      Arrays.asList(
          readable("JPEG", "jpg jpeg jpe jfif", JpegDecoder.SIGNATURE, JpegDecoder::open),
          DICOM,
          refused(
              RAW, "dng cr2 cr3 crw nef nrw arw orf raf rw2 pef srw raw", RAW_SIGNATURE, DEVELOP),
          readable("PNG", "png", "\\x89PNG", ImageIoDecoder.of(JdkImageReader.PNG)),
          readable("TIFF", "tif tiff btf", TiffSlices.SIGNATURE, TiffSlices::new),
          readable(
              "JPEG 2000", "jp2 jpf jpx j2k j2c", Jpeg2000Decoder.SIGNATURE, Jpeg2000Decoder::open),
          readable("GIF", "gif", "GIF8[79]a", ImageIoDecoder.of(JdkImageReader.GIF)),
          readable("BMP", "bmp", "BM.{4}\\x00{4}", ImageIoDecoder.of(JdkImageReader.BMP))
              .orElse(file -> file.has(0, "BM")),
          readable("PGM", "pgm ppm pnm", "P[2356]\\s+[#\\d]", NetpbmDecoder::open)
              .orElse(file -> file.head(2).matches("P[2356]")),
          readable("Heidelberg .vol", "vol", "HSF-OCT", HeidelbergVol::new),
          readable("Heidelberg XML", "", NO_SIGNATURE, HeidelbergXml::open)
              .orElse(HeidelbergXml::recognises),
          readable("Cirrus .img", "img", NO_SIGNATURE, CirrusCube::new)
              .orElse(CirrusCube::recognises),
          refused("a WebP image", "webp", "RIFF....WEBP", SAVE),
          refused("an AVIF image", "avif", "....ftyp(....){0,5}avi[fs]", SAVE),
          refused("a HEIC image", "heic heif hif", "....ftyp(hei|hev|m[is]f1)", SAVE),
          refused("a JPEG XL image", "jxl", "....JXL |\\xff\\x0a", SAVE),
          refused("a Photoshop image", "psd", "8BPS", SAVE),
          refused(
              "a Heidelberg .e2e file",
              "e2e sdb",
              "CMDb",
              "In the Heidelberg Eye Explorer, export the scan as raw data (.vol), as XML or as DICOM."),
          refused(
              "a Topcon .fda or .fds file",
              "fda fds",
              "FOCT",
              "In Topcon's software, export the scan as DICOM, or its B-scans as numbered images."),
          refused("a volume", "oct ima nii nii.gz nrrd mha mhd", NO_SIGNATURE, EXPORT),
          refused("a microscope's file", "czi lsm lif nd2 oib oif oir", NO_SIGNATURE, EXPORT),
          VideoFiles.FORMAT,
          refused("an image", "jxr jls tga pcx pbm exr fits", NO_SIGNATURE, SAVE));

  private ImageFormats() {}

  /** The decoder for the file's content, whatever its extension. */
  static SliceDecoder open(InputFile file) throws IOException {
    String head = file.head(ImageFormat.SIGNATURE_BYTES);
    for (ImageFormat format : ALL) {
      if (format.hasSignature(head)) {
        return format.opener.decode(file);
      }
    }
    List<String> names = new ArrayList<>();
    for (ImageFormat format : ALL) {
      if (format.fallback.decode(file)) {
        return format.opener.decode(file);
      } else if (format.isReadable()) {
        names.add(format.name);
      }
    }
    String last = names.remove(names.size() - 1);
    throw InputException.format(
        "%s is not a %s or %s image. Save it as one of them.",
        file.name(), String.join(", ", names), last);
  }

  static boolean hasReadableExtension(String fileName) {
    return ALL.stream().anyMatch(each -> each.isReadable() && each.hasExtension(fileName));
  }

  /** Whether a scan counts the file as an image unopened, so that a damaged one gets reported. */
  static boolean isImage(Path file) {
    return Files.isRegularFile(file)
        && (hasReadableExtension(FilePaths.name(file)) || DICOM.hasSignature(head(file)));
  }

  /** Whether the file has the extension or the signature of any format, readable or not. */
  static boolean isRecognised(Path file) {
    String head = head(file);
    return ALL.stream()
        .anyMatch(each -> each.hasExtension(FilePaths.name(file)) || each.hasSignature(head));
  }

  /** Whether the file has that format's signature, or its extension and no format's signature. */
  static boolean isOf(ImageFormat format, Path file) {
    String head = head(file);
    return ALL.stream()
        .filter(each -> each.hasSignature(head))
        .findFirst()
        .map(format::equals)
        .orElse(format.hasExtension(FilePaths.name(file)));
  }

  private static String head(Path file) {
    return InputFile.head(file, ImageFormat.SIGNATURE_BYTES);
  }
}
