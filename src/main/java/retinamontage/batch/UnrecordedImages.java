package retinamontage.batch;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import retinamontage.core.InputException;
import retinamontage.image.Picture;
import retinamontage.io.RegistrationFile;
import retinamontage.io.ResultFile;
import retinamontage.io.image.ImageFiles;
import retinamontage.registration.PlacedField;
import retinamontage.registration.Registration;
import retinamontage.surface.Point2;

/**
 * Recognises an eye whose batch state names no images, by the normalised cross-correlation between
 * an image's detail and that of the montage where a field of its size was placed.
 */
final class UnrecordedImages {
  /** Samples along each side of the field's middle half, which leaves out the camera's rim. */
  private static final int SAMPLES = 48;

  /** The test images reach 0.9 at their own positions in a montage, and under 0.1 elsewhere. */
  private static final double MIN_CORRELATION = 0.6;

  private UnrecordedImages() {}

  /**
   * Whether one of the images is in the folder's montage. Without pixels to compare, as of volumes,
   * a shared name has to do; and without a registration there is nothing to protect.
   */
  static boolean mayInclude(Path folder, List<Path> images) {
    Registration registration;
    try {
      registration = RegistrationFile.read(folder.resolve(ResultFile.REGISTRATION.fileName()));
    } catch (InputException missingOrDamaged) {
      return true;
    }
    Path file = folder.resolve(ResultFile.MONTAGE.fileName());
    if (file.toFile().length() == 0 || images.stream().anyMatch(UnrecordedImages::isVolume)) {
      return registration.fields().stream()
          .anyMatch(field -> images.stream().anyMatch(image -> image.endsWith(field.name())));
    }
    Picture montage = ImageFiles.read(file).picture();
    return images.stream()
        .map(image -> ImageFiles.read(image).picture())
        .anyMatch(picture -> isIn(picture, montage, registration));
  }

  private static boolean isVolume(Path image) {
    return Files.isDirectory(image) || ImageFiles.sliceCount(image) > 1;
  }

  private static boolean isIn(Picture picture, Picture montage, Registration registration) {
    return registration.fields().stream()
        .filter(field -> field.width() == picture.width() && field.height() == picture.height())
        .anyMatch(field -> correlation(picture, field, montage, registration) > MIN_CORRELATION);
  }

  /** Second differences leave out the lighting, which all retinas share. */
  private static double correlation(
      Picture picture, PlacedField field, Picture montage, Registration registration) {

    SimpleRegression pairs = new SimpleRegression();
    for (int row = 0; row < SAMPLES; row++) {
      double[] own = new double[SAMPLES];
      double[] placed = new double[SAMPLES];
      for (int i = 0; i < SAMPLES; i++) {
        Point2 pixel = new Point2(middle(field.width(), i), middle(field.height(), row));
        own[i] = value(picture, pixel);
        placed[i] = value(montage, field.mapTo(registration.canvas(), pixel));
      }
      for (int i = 2; i < SAMPLES; i++) {
        pairs.addData(
            own[i] - 2 * own[i - 1] + own[i - 2], placed[i] - 2 * placed[i - 1] + placed[i - 2]);
      }
    }
    return pairs.getR();
  }

  private static long middle(int sidePx, int sample) {
    return Math.round(sidePx * (0.25 + 0.5 * sample / SAMPLES));
  }

  private static double value(Picture picture, Point2 pixel) {
    int x = (int) Math.max(0, Math.min(picture.width() - 1, Math.round(pixel.x)));
    int y = (int) Math.max(0, Math.min(picture.height() - 1, Math.round(pixel.y)));
    return picture.get(picture.isRgb() ? 1 : 0, y * picture.width() + x);
  }
}
