package retinamontage.io.image;

import ij.gui.Roi;
import ij.measure.Calibration;
import java.util.Collections;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import retinamontage.core.MemoryCache;
import retinamontage.eye.PixelCalibration;
import retinamontage.image.Picture;
import retinamontage.io.table.LandmarkList;
import retinamontage.surface.Point2;

/** One 2-D input image with all that its file or its window says about it. */
public final class SourceImage {
  /** A pixel size or an origin beyond this comes from a damaged header. */
  private static final double MAX_CALIBRATION = 1e11;

  private final String name;
  private final Supplier<Picture> picture;
  private final @Nullable Calibration calibration;
  private final Acquisition acquisition;
  private final LandmarkList landmarks;
  private final @Nullable Roi area;

  SourceImage(
      String name,
      Picture picture,
      @Nullable Calibration calibration,
      Acquisition acquisition,
      LandmarkList landmarks,
      @Nullable Roi area) {
    this(name, () -> picture, calibration, acquisition, landmarks, area);
  }

  private SourceImage(
      String name,
      Supplier<Picture> picture,
      @Nullable Calibration calibration,
      Acquisition acquisition,
      LandmarkList landmarks,
      @Nullable Roi area) {
    this.name = name;
    this.picture = picture;
    this.calibration = calibration;
    this.acquisition = acquisition;
    this.landmarks = landmarks;
    this.area = area;
  }

  /** An image of which only the pixels are known. */
  static SourceImage of(String name, Picture picture) {
    return of(name, picture, null, Acquisition.UNKNOWN);
  }

  /** An image without landmarks or a selection. */
  static SourceImage of(
      String name, Picture picture, @Nullable Calibration scale, Acquisition header) {
    LandmarkList none = LandmarkList.of(Collections.emptyList(), name);
    return new SourceImage(name, picture, scale, header, none, null);
  }

  /**
   * An image of an OCT device, which states its scale.
   *
   * @param betweenMm the distance between slices; 0 if unknown
   */
  static SourceImage scanned(
      String name,
      Picture picture,
      Point2 pixelMm,
      double betweenMm,
      Acquisition.@Nullable Laterality eye) {
    Calibration scale = new Calibration();
    scale.pixelWidth = pixelMm.x;
    scale.pixelHeight = pixelMm.y;
    scale.pixelDepth = betweenMm > 0 ? betweenMm : 1;
    scale.setUnit("mm");
    return of(name, picture, scale, new Acquisition(eye, 0, 0, pixelMm, Acquisition.NO_SIZE, ""));
  }

  SourceImage with(Acquisition header) {
    return new SourceImage(name, picture, calibration, header, landmarks, area);
  }

  SourceImage withPicture(Picture pixels) {
    return new SourceImage(name, pixels, calibration, acquisition, landmarks, area);
  }

  /** Another slice of this image's stack. The landmarks were set on this one, and stay behind. */
  SourceImage asFrame(String frameName, Picture pixels) {
    LandmarkList none = LandmarkList.of(Collections.emptyList(), frameName);
    return new SourceImage(frameName, pixels, calibration, acquisition, none, area);
  }

  /** The same image with its pixels in a cache, which reads them again if it has dropped them. */
  public SourceImage heldIn(MemoryCache cache, Supplier<Picture> reader) {
    Supplier<Picture> held = cache.hold(picture(), picture().bytes(), reader);
    return new SourceImage(name, held, calibration, acquisition, landmarks, area);
  }

  /** The file name, or the title in Fiji. */
  public String name() {
    return name;
  }

  public Picture picture() {
    return picture.get();
  }

  /** A copy of the calibration that ImageJ shows, which may be a mere print resolution. */
  public Calibration calibration() {
    return calibration == null ? new Calibration() : calibration.copy();
  }

  /** The coordinates of ImageJ's tables on this image; none if they are the pixels. */
  public Optional<PixelCalibration> pixelCalibration() {
    Calibration scale = calibration;
    if (scale == null
        || !(scale.scaled() || scale.xOrigin != 0 || scale.yOrigin != 0 || scale.getInvertY())) {
      return Optional.empty();
    }
    boolean sound =
        scale.pixelWidth * scale.pixelHeight != 0
            && DoubleStream.of(scale.pixelWidth, scale.pixelHeight, scale.xOrigin, scale.yOrigin)
                .allMatch(value -> Math.abs(value) < MAX_CALIBRATION);
    if (!sound) {
      return Optional.empty();
    }
    return Optional.of(
        new PixelCalibration(
            new Point2(scale.pixelWidth, scale.pixelHeight),
            scale.getXUnit(),
            scale.getYUnit(),
            new Point2(scale.xOrigin, scale.yOrigin),
            scale.getInvertY()));
  }

  public Acquisition acquisition() {
    return acquisition;
  }

  /** The image's own point selection, else the landmarks in its overlay; may be empty. */
  public LandmarkList landmarks() {
    return landmarks;
  }

  /** A copy of the image's area selection, if it has one that is too large to be a landmark. */
  public @Nullable Roi area() {
    return area == null ? null : (Roi) area.clone();
  }

  SourceImage named(String newName) {
    return new SourceImage(newName, picture, calibration, acquisition, landmarks, area);
  }
}
