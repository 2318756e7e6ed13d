package retinamontage.io.image;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import retinamontage.core.InputException;
import retinamontage.image.Picture;
import retinamontage.io.Folders;
import retinamontage.io.InputFile;

/**
 * Reads images from files, with the pixel coordinates that Fiji shows. The content decides the
 * format, whatever the file's name. Several threads may read at once.
 */
public final class ImageFiles {
  private static final Pattern IMAGE_NAME =
      Pattern.compile("(?s).*\\.(jpe?g|jpe|jfif|png|gif|tiff?|btf|bmp|p[gpn]m|dcm|dicom)");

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
          SliceDecoder decoder = decoderOf(file);
          requireOneSlice(file.name(), decoder.count());
          return firstSlice(path, decoder);
        });
  }

  /**
   * Opens an image of any number of slices, and decodes the first. The caller closes it.
   *
   * @throws InputException if the file is missing, damaged or too large
   */
  public static Slices open(Path path) {
    return open(path, false);
  }

  /** As {@link #open}, for masks: a pixel that is an index into a palette stays that number. */
  public static Slices openStored(Path path) {
    return open(path, true);
  }

  private static Slices open(Path path, boolean stored) {
    InputFile file = InputFile.open(path);
    try {
      SliceDecoder decoder = file.decode(ImageFiles::uniformDecoderOf);
      IntFunction<Picture> slices =
          slice -> file.decode(same -> stored ? decoder.readStored(slice) : decoder.read(slice));
      return new DecodedSlices(
          file.decode(same -> decoder.describe(Folders.name(path), slices.apply(0))),
          decoder.count(),
          slices,
          file::close);
    } catch (RuntimeException e) {
      file.close();
      throw e;
    }
  }

  /**
   * The number of slices, found without decoding pixels. Channels do not count.
   *
   * @throws InputException if the file is missing, is no image, or has a damaged list of slices
   */
  public static int sliceCount(Path path) {
    return InputFile.decode(path, file -> decoderOf(file).count());
  }

  /** The eye that the file's header names, found without decoding pixels; none if it is damaged. */
  public static Optional<Acquisition.Laterality> laterality(Path path) {
    Picture standIn = PictureBuilder.wrap(1, 1, new Object[] {new byte[1]}, false);
    try {
      return InputFile.decode(
          SourceVolume.files(path).get(0),
          file -> decoderOf(file).describe(file.name(), standIn).acquisition().laterality());
    } catch (InputException reportedWhenThePixelsAreRead) {
      return Optional.empty();
    }
  }

  /**
   * Whether a file found in a folder is meant as an image: it has an image's extension, or is DICOM
   * under any name. Hidden files are not. A damaged image counts, so that it gets reported.
   */
  public static boolean isImage(Path path) {
    String name = Folders.name(path).toLowerCase(Locale.ROOT);
    if (name.startsWith(".") || name.equals("dicomdir") || !Files.isRegularFile(path)) {
      return false;
    }
    try {
      return hasImageExtension(name) || InputFile.decode(path, DicomHeader::hasPreamble);
    } catch (InputException unreadableStrayFile) {
      return false;
    }
  }

  public static boolean hasImageExtension(String name) {
    return IMAGE_NAME.matcher(name.toLowerCase(Locale.ROOT)).matches();
  }

  private static SourceImage firstSlice(Path path, SliceDecoder decoder) throws IOException {
    return decoder.describe(Folders.name(path), decoder.read(0));
  }

  private static SliceDecoder uniformDecoderOf(InputFile file) throws IOException {
    SliceDecoder decoder = decoderOf(file);
    decoder.checkUniform();
    return decoder;
  }

  private static SliceDecoder decoderOf(InputFile file) throws IOException {
    if (file.has(0, JpegDecoder.SIGNATURE)) {
      return slice -> JpegDecoder.decodeFile(file);
    }
    // A DICOM preamble may itself be a TIFF header.
    if (DicomHeader.hasPreamble(file) || startsWithAny(file, "\10\0", "\2\0")) {
      return new DicomSlices(file);
    }
    ForeignFormat.refuse(file);
    if (startsWithAny(file, "GIF87a", "GIF89a")) {
      return new ImageIoDecoder(file, JdkImageReader.GIF);
    }
    if (file.has(0, "\211PNG")) {
      return new ImageIoDecoder(file, JdkImageReader.PNG);
    }
    if (startsWithAny(file, "II*\0", "MM\0*", "II+\0", "MM\0+")) {
      return new TiffSlices(file);
    }
    if (file.has(0, "BM")) {
      return new ImageIoDecoder(file, JdkImageReader.BMP);
    }
    if (startsWithAny(file, "P2", "P3", "P5", "P6")) {
      return slice -> NetpbmDecoder.decode(file);
    }
    throw new InputException(
        file.name()
            + " is not a JPEG, PNG, TIFF, GIF, BMP, PGM or DICOM image. Save it as one of them.");
  }

  private static boolean startsWithAny(InputFile file, String... signatures) throws IOException {
    for (String signature : signatures) {
      if (file.has(0, signature)) {
        return true;
      }
    }
    return false;
  }

  public static void requireOneSlice(String name, long slices) {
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
