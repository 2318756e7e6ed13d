package retinamontage.workflow;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import retinamontage.core.InputException;
import retinamontage.io.image.ImageFiles;
import retinamontage.io.roi.LandmarkFiles.Side;
import retinamontage.points.LoadedPoints;

/** One list of points, by itself or on its image, and the surface that it lies on. */
public final class PointsInput {
  private static final Pattern SIZE = Pattern.compile("(?i)([1-9]\\d{0,8}) ?x ?([1-9]\\d{0,8})");

  private final @Nullable ImageInput image;
  private final List<Path> files;
  private final ImageSurface surface;

  /** Both are 0 unless the size is given. */
  private final int width;

  private final int height;

  private PointsInput(
      @Nullable ImageInput image, List<Path> files, ImageSurface surface, int width, int height) {
    this.image = image;
    this.files = files;
    this.surface = surface;
    this.width = width;
    this.height = height;
  }

  /** The points of a table, a {@code .roi} file, a ROI zip or an image file, on the plane. */
  public static PointsInput of(Path file) {
    return ImageFiles.isImage(file)
        ? of(ImageInput.of(file))
        : new PointsInput(null, Collections.singletonList(file), ImageSurface.PLANE, 0, 0);
  }

  /** An image's landmarks, on the plane. The image also gives the frame's size. */
  public static PointsInput of(ImageInput image) {
    return new PointsInput(image, image.source.files(), ImageSurface.PLANE, 0, 0);
  }

  public PointsInput on(ImageSurface newSurface) {
    return new PointsInput(image, files, newSurface, width, height);
  }

  /**
   * A copy with the image's size in pixels, as {@code "2048x1024"}, for points without an image.
   */
  public PointsInput withImageSize(String size) {
    if (image != null) {
      throw new InputException(
          "The size option has no effect on an image, which has its own size. Leave it out.");
    }
    Matcher parts = SIZE.matcher(size.trim());
    if (!parts.matches()) {
      throw new InputException(
          "The size \"" + size + "\" cannot be read. Give it in pixels, such as 2048x1024.");
    }
    return new PointsInput(
        null, files, surface, Integer.parseInt(parts.group(1)), Integer.parseInt(parts.group(2)));
  }

  boolean hasImage() {
    return image != null;
  }

  List<Path> files() {
    return files;
  }

  LoadedPoints load(Side side) {
    return image == null
        ? LoadedPoints.of(files.get(0), side, surface.shape, width, height)
        : LoadedPoints.of(image.source, side, surface.shape);
  }
}
