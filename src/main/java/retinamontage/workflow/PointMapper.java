package retinamontage.workflow;

import ij.ImagePlus;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import retinamontage.core.Finding;
import retinamontage.core.InputException;
import retinamontage.core.Lists;
import retinamontage.image.PixelBox;
import retinamontage.io.RegistrationFile;
import retinamontage.io.image.HeldRegistration;
import retinamontage.io.image.ImageProperties;
import retinamontage.io.roi.LandmarkFiles;
import retinamontage.io.table.LandmarkList;
import retinamontage.measure.FrameChecks;
import retinamontage.measure.RoiEvidence;
import retinamontage.registration.ErrorBounds;
import retinamontage.registration.MontageCanvas;
import retinamontage.registration.Registration;
import retinamontage.registration.SphereImage;
import retinamontage.surface.Point2;

/**
 * Carries points from one registered image to another, without the images. The name "montage"
 * stands for the montage.
 *
 * <pre>{@code
 * PointMapper mapper = PointMapper.read(Paths.get("results/registration.json"));
 * Point2 inCenter = mapper.map(new Point2(310, 240), "left.jpg", "center.jpg");
 * }</pre>
 */
public final class PointMapper {
  final Registration registration;

  /** Present if the registration was taken from an image. */
  final Optional<HeldRegistration> held;

  PointMapper(Registration registration) {
    this.registration = registration;
    held = Optional.empty();
  }

  PointMapper(HeldRegistration held) {
    registration = held.registration;
    this.held = Optional.of(held);
  }

  /**
   * The mapper of a {@code registration.json}, or of the TIFF of a montage, an aligned stack or a
   * warped image.
   */
  public static PointMapper read(Path file) {
    if (!ImageProperties.isTiff(file)) {
      return new PointMapper(RegistrationFile.read(file));
    }
    return HeldRegistration.in(ImageProperties.of(file), file.toString())
        .map(PointMapper::new)
        .orElseThrow(
            () ->
                new InputException(
                    file
                        + " holds no registration. Give the registration.json, or a montage, an aligned stack or a warped image that was made with it."));
  }

  /** The mapper of the registration that a montage, an aligned stack or a warped image holds. */
  public static Optional<PointMapper> heldBy(ImagePlus image) {
    return HeldRegistration.in(ImageProperties.of(image), image.getTitle()).map(PointMapper::new);
  }

  /**
   * The name of the image on whose pixels the holder of this registration lies, if it was taken
   * from one.
   */
  public Optional<String> holder() {
    return held.map(image -> image.pixelsOf);
  }

  /** Whether this program gives that file name or window title to a montage. */
  public static boolean isMontageName(String name) {
    return FrameChecks.isMontageName(name);
  }

  /** The images' names, the fixed or reference image's first. */
  public List<String> names() {
    return registration.names();
  }

  /**
   * The name that an open image would have in a registration: that on whose pixels this program
   * made it, else its title.
   */
  public String nameOf(ImagePlus image) {
    String title = image.getTitle();
    // A montage that was registered anew still holds the registration of its own fields.
    return heldBy(image)
        .filter(own -> own.names().equals(names()))
        .flatMap(PointMapper::holder)
        .orElse(isMontageName(title) && !names().contains(title) ? MontageCanvas.NAME : title);
  }

  /** The pixels of the named image. */
  public PixelBox frameOf(String name) {
    return registration.image(name).frame();
  }

  /** Refuses an open image that lacks the named one's width and height, such as a cropped copy. */
  public void checkSize(String name, ImagePlus image) {
    FrameChecks.requireSize(
        registration.image(name), image.getTitle(), image.getWidth(), image.getHeight());
  }

  /**
   * The points of a table, a {@code .roi} file, a ROI zip or GeoJSON on the named image, in pixels
   * and in the file's order. They are read as a match reads landmarks, also in calibrated units,
   * and each thing that had to be guessed gives a message.
   */
  public List<Point2> readPoints(Path file, String on, Consumer<String> messages) {
    LandmarkList points = LandmarkFiles.read(file, registration, on);
    Finding.texts(points.findings()).forEach(messages);
    FrameChecks.farOff(points.points, file.toString(), registration.image(on))
        .ifPresent(notice -> messages.accept(notice.text));
    return points.points;
  }

  /** Where another image shows a point, in pixels. It may lie off either frame. */
  public Point2 map(Point2 pixel, String from, String to) {
    return registration.image(from).mapTo(registration.image(to), pixel);
  }

  /** The mapped points, in their order. */
  public List<Point2> map(List<Point2> pixels, String from, String to) {
    SphereImage source = registration.image(from);
    SphereImage target = registration.image(to);
    return Lists.map(pixels, pixel -> source.mapTo(target, pixel));
  }

  /**
   * The points of the named image as a table lists them. They are the pixels, but that y counts
   * B-scans where a volume's are unevenly spaced. {@link #readPoints} undoes this.
   */
  public List<Point2> listed(List<Point2> pixels, String on) {
    return Lists.map(pixels, registration.bScanRows(on)::toListed);
  }

  /**
   * How far each mapped point may be off, in pixels of image {@code to}: a bound that holds for 19
   * points in 20. It is infinite where no evidence is near, and everywhere unless {@link
   * #hasErrorBounds}.
   */
  public double[] errorsPx(List<Point2> pixels, String from, String to) {
    SphereImage source = registration.image(from);
    SphereImage target = registration.image(to);
    ErrorBounds bounds = registration.errorBounds();
    return pixels.stream().mapToDouble(pixel -> bounds.errorPx(source, target, pixel)).toArray();
  }

  /** Whether the registration knows its error. A file that was written without bounds does not. */
  public boolean hasErrorBounds() {
    return registration.errorBounds().areKnown();
  }

  /** Sentences on why the result should be checked, if any. Their wording may change. */
  public List<String> doubts() {
    return registration.doubts();
  }

  /**
   * The messages to show beside anything that is mapped: which fields rest on clicks alone, and any
   * doubts. Their wording may change.
   */
  public List<String> cautions() {
    return Finding.texts(RoiEvidence.cautions(registration));
  }
}
