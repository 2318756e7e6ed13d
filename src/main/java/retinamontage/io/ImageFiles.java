package retinamontage.io;

import ij.ImagePlus;
import ij.io.Opener;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import retinamontage.core.InputException;

/** Reads 2-D images from files. */
public final class ImageFiles {
  private ImageFiles() {}

  /** Reads one image. */
  public static SourceImage read(Path file) {
    if (!Files.isRegularFile(file)) {
      throw new InputException(file + " does not exist. Check the path.");
    }
    ImagePlus image = new Opener().openImage(file.toString());
    if (image == null) {
      throw new InputException(file + " is not a readable image. Save it as TIFF or PNG.");
    }
    return ImagePluses.toSource(image);
  }

  /** Whether a file in a folder should be taken for an image. */
  public static boolean isImage(Path file) {
    String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
    return name.matches("[^.].*\\.(jpe?g|png|tiff?|bmp|pgm|dcm)");
  }
}
