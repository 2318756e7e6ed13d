package retinamontage.workflow;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import retinamontage.io.RegistrationReader;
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
  private final Registration registration;

  PointMapper(Registration registration) {
    this.registration = registration;
  }

  /** Reads a {@code registration.json}. */
  public static PointMapper read(Path file) {
    return new PointMapper(RegistrationReader.read(file));
  }

  /** The images' names, the fixed or reference image's first. */
  public List<String> names() {
    List<String> names = new ArrayList<>();
    registration.fields().forEach(field -> names.add(field.name()));
    return names;
  }

  /** Where image {@code to} shows the pixel of image {@code from}; it may lie off either frame. */
  public Point2 map(Point2 pixel, String from, String to) {
    return registration.image(from).mapTo(registration.image(to), pixel);
  }

  /** Maps every pixel, and keeps their order. */
  public List<Point2> map(List<Point2> pixels, String from, String to) {
    SphereImage source = registration.image(from);
    SphereImage target = registration.image(to);
    List<Point2> mapped = new ArrayList<>();
    for (Point2 pixel : pixels) {
      mapped.add(source.mapTo(target, pixel));
    }
    return mapped;
  }
}
