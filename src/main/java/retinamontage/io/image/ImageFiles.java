package retinamontage.io.image;

import java.nio.file.Path;
import java.util.Optional;
import java.util.function.IntFunction;
import retinamontage.core.InputException;
import retinamontage.image.Picture;
import retinamontage.io.FilePaths;
import retinamontage.io.InputFile;

/**
 * Reads images from files, with the pixel coordinates that Fiji shows. The content decides the
 * format, whatever the file's name. Several threads may read at once.
 */
public final class ImageFiles {

  private ImageFiles() {}

  /**
   * Reads one image.
   *
   * @throws InputException if the file is missing, damaged, too large, or holds several slices
   */
  public static SourceImage read(Path path) {
    return InputFile.decode(
        ImageParts.file(path),
        file -> {
          SliceDecoder decoder = ImageParts.open(path, file).asImage();
          if (decoder.count() > 1 && !decoder.parts().isEmpty()) {
            throw InputException.format(
                "%s holds %d images or volumes, and one image is needed here. %s",
                file.name(), decoder.parts().size(), ImageParts.advice(file));
          }
          requireOneSlice(path.toString(), decoder.count());
          return decoder.describe(FilePaths.name(path), decoder.read(0));
        });
  }

  /**
   * Opens an image of any number of slices, and decodes the first. The caller closes it.
   *
   * @throws InputException if the file is missing, damaged or too large
   */
  public static Slices open(Path path) {
    return open(path, false, file -> ImageParts.open(path, file).asImage());
  }

  /** As {@link #open}, for masks: a pixel that is an index into a palette stays that number. */
  public static Slices openStored(Path path) {
    return open(path, true, file -> ImageParts.open(path, file).asImage());
  }

  /** As {@link #open}, but a line or a circle gives its B-scans, and not its infrared image. */
  static Slices openBScans(Path path) {
    return open(path, false, file -> ImageParts.open(path, file));
  }

  private static Slices open(Path path, boolean stored, InputFile.Decoder<SliceDecoder> opener) {
    InputFile file = InputFile.open(ImageParts.file(path));
    try {
      return file.decode(
          opened -> {
            SliceDecoder decoder = opener.decode(file);
            decoder.checkUniform();
            IntFunction<Picture> slices =
                slice ->
                    file.decode(same -> stored ? decoder.readStored(slice) : decoder.read(slice));
            SourceImage first = decoder.describe(FilePaths.name(path), slices.apply(0));
            return new Slices(
                first,
                decoder.count(),
                slices,
                () -> file.decode(same -> decoder.pattern()),
                file::close);
          });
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
    return InputFile.decode(
        ImageParts.file(path), file -> ImageParts.open(path, file).asImage().count());
  }

  /** Whether the file is a TIFF whose slices are time points. */
  public static boolean holdsTimePoints(Path path) {
    return ImageProperties.isTiff(path)
        && InputFile.decode(path, file -> new TiffSlices(file).holdsTimePoints());
  }

  /** The eye that the file's header names, found without decoding pixels; none if it is damaged. */
  public static Optional<Acquisition.Laterality> laterality(Path path) {
    Picture standIn = PictureBuilder.wrap(1, 1, new Object[] {new byte[1]}, false);
    try {
      return InputFile.decode(
          SourceVolume.files(path).get(0),
          file ->
              ImageFormats.open(file).describe(file.name(), standIn).acquisition().laterality());
    } catch (InputException reportedWhenThePixelsAreRead) {
      return Optional.empty();
    }
  }

  /**
   * Whether a file is meant as an image: it has an image's extension, or is DICOM. Hidden ones are
   * not.
   */
  public static boolean isImage(Path path) {
    return !FilePaths.name(path).startsWith(".") && ImageFormats.isImage(ImageParts.file(path));
  }

  public static boolean hasImageExtension(String name) {
    return ImageFormats.hasReadableExtension(name);
  }

  public static void requireOneSlice(String name, long slices) {
    if (slices > 1) {
      throw InputException.format(
          "%s has %s slices, so it is taken for an OCT volume, and a 2-D image is needed here."
              + " Use its en-face projection or a single slice.",
          name, slices);
    }
  }
}
