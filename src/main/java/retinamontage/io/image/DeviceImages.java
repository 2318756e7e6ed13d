package retinamontage.io.image;

import ij.ImagePlus;
import ij.io.FileInfo;
import ij.process.LUT;
import java.io.File;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Objects;
import java.util.Optional;
import retinamontage.core.Progress;
import retinamontage.image.LookupTable;
import retinamontage.image.Picture;
import retinamontage.io.FilePaths;
import retinamontage.io.Limits;
import retinamontage.oct.ScanPaths;

/** Opens the files of OCT devices, which ImageJ cannot, as images that keep their headers. */
public final class DeviceImages {
  /** The property that holds the first slice as it was read. */
  private static final String AS_READ = DeviceImages.class.getName();

  /** Of linear intensities up to 1, only the brightest layers exceed this. */
  private static final double LINEAR_WHITE = 0.15;

  /** Devices show the fourth root, which in ImageJ's 256 levels would leave the dark layers few. */
  private static final double LINEAR_GAMMA = 0.4;

  private DeviceImages() {}

  /** Whether the file is a Heidelberg or Cirrus export, by its name. */
  public static boolean isOne(Path file) {
    return FilePaths.name(file).matches("(?is).*\\.(vol|img|xml(#\\d+)?|e2e|fda)");
  }

  /** A raster's B-scans in the file's order, or the infrared image of lines and circles. */
  public static ImagePlus open(Path path, Progress progress) {
    return open(path, ImageFiles.open(path), progress);
  }

  /** The B-scans of lines and circles too. */
  public static ImagePlus openBScans(Path path, Progress progress) {
    return open(path, ImageFiles.openBScans(path), progress);
  }

  /** The infrared image of a raster, unless its file has none. */
  public static Optional<ImagePlus> openInfrared(Path path) {
    try (Slices slices = ImageFiles.openBScans(path)) {
      return slices
          .pattern()
          .infrared()
          .map(
              infrared -> {
                ImagePlus image =
                    NewImages.toImagePlus("Infrared of " + slices.name(), infrared.picture());
                image.setCalibration(infrared.calibration());
                return image;
              });
    }
  }

  /** Where the file's B-scans lie on its infrared image. */
  public static ScanPaths pathsOnInfrared(Path path) {
    try (Slices slices = ImageFiles.openBScans(path)) {
      return new ScanPaths(slices.pattern().paths, 0, slices.first.picture().width() - 1);
    }
  }

  /** The file of lines or circles whose infrared image this is, if it is one. */
  public static Optional<Path> fileOfLines(ImagePlus image) {
    Object read = image.getProperty(AS_READ);
    return read instanceof SourceImage
            && ImagePluses.toSlices(image).acquisition().lines().isPresent()
        ? ImagePluses.fromFile(image, ".*", file -> file)
        : Optional.empty();
  }

  private static ImagePlus open(Path path, Slices opened, Progress progress) {
    try (Slices slices = opened) {
      Picture first = slices.read(0);
      Limits.checkMemory(
          slices.name(),
          (long) slices.count * first.width() * first.height() * first.depth().bytes());

      ImagePlus image =
          NewImages.toStack(
              slices.name(),
              Collections.nCopies(slices.count, ""),
              slice -> {
                progress.step("Reading " + slices.name(), (double) slice / slices.count);
                // A copy, since the first slice is also kept to tell whether the user has changed
                // it.
                return slice == 0 ? Picture.of(first) : slices.read(slice);
              });
      image.setCalibration(slices.calibration());
      FileInfo origin = new FileInfo();
      origin.directory = path.toAbsolutePath().getParent() + File.separator;
      origin.fileName = FilePaths.name(path);
      image.setFileInfo(origin);
      image.setProperty(AS_READ, slices.first);
      ImageProperties.NONE.withModelEyeOf(slices.first.acquisition()).putOn(image);
      if (first.depth() == Picture.Depth.FLOAT) {
        byte[] greys = new byte[LookupTable.SIZE];
        for (int i = 0; i < greys.length; i++) {
          greys[i] = (byte) Math.round(255 * Math.pow(i / 255.0, LINEAR_GAMMA));
        }
        image.setLut(new LUT(greys, greys, greys));
        image.setDisplayRange(0, LINEAR_WHITE);
      }
      return image;
    }
  }

  /** The image with its file's header, unless its pixels or its scale have been changed since. */
  static SourceImage restored(ImagePlus image, SourceImage shown) {
    Object property = image.getProperty(AS_READ);
    if (!(property instanceof SourceImage)) {
      return shown;
    }
    SourceImage read = (SourceImage) property;
    return Objects.deepEquals(read.picture().array(0), shown.picture().array(0))
            && read.calibration().equals(shown.calibration())
        ? shown.with(read.acquisition())
        : shown;
  }
}
