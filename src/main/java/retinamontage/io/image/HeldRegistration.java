package retinamontage.io.image;

import com.google.gson.JsonParseException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.apache.commons.lang3.StringUtils;
import retinamontage.core.InputException;
import retinamontage.core.Lists;
import retinamontage.eye.Projection;
import retinamontage.image.PixelBox;
import retinamontage.io.JsonBuilder;
import retinamontage.io.JsonMembers;
import retinamontage.io.RegistrationFile;
import retinamontage.io.table.FrameTable;
import retinamontage.registration.MontageCanvas;
import retinamontage.registration.Registration;
import retinamontage.registration.SphereImage;
import retinamontage.surface.Point2;

/**
 * The registration that a montage, an aligned stack or a warped image holds: the members of {@code
 * registration.json} that map points, and on whose pixels the image lies.
 */
public final class HeldRegistration {
  private static final String PIXELS_OF = "pixelsOf";
  private static final String FRAMES = "frames";
  private static final String SECONDS = "elapsedSeconds";

  public final Registration registration;

  /** A field's name, or {@value MontageCanvas#NAME}, which a cropped series is as well. */
  public final String pixelsOf;

  /** None unless it is of a series. */
  private final List<FrameTable.Frame> frames;

  public HeldRegistration(Registration registration, String pixelsOf) {
    this(registration, pixelsOf, Collections.emptyList());
  }

  public HeldRegistration(
      Registration registration, String pixelsOf, List<FrameTable.Frame> frames) {
    this.registration = registration;
    this.pixelsOf = pixelsOf;
    this.frames = frames;
  }

  /**
   * What the image of that name holds, if anything.
   *
   * @throws InputException if that is damaged or of a newer version, or the image has changed its
   *     size, or was flipped or turned
   */
  public static Optional<HeldRegistration> in(ImageProperties properties, String image) {
    try {
      return properties
          .registration()
          .map(text -> read(JsonMembers.parse(image, text), image).requireFit(properties, image));
    } catch (JsonParseException e) {
      throw new InputException(
          "The registration that "
              + image
              + " holds is damaged. Give the registration.json of its results.",
          e);
    }
  }

  private static HeldRegistration read(JsonMembers document, String image) {
    Registration registration = RegistrationFile.read(document, image);
    List<FrameTable.Frame> frames = new ArrayList<>();
    for (JsonMembers frame : document.objects(FRAMES)) {
      double seconds = frame.has(SECONDS) ? frame.number(SECONDS) : Double.NaN;
      frames.add(new FrameTable.Frame(frame.text("name"), seconds, frame.text("reason")));
    }
    return new HeldRegistration(registration, document.text(PIXELS_OF), frames);
  }

  private HeldRegistration requireFit(ImageProperties properties, String image) {
    PixelBox now = properties.frame;
    SphereImage made = registration.image(pixelsOf);
    if (now.width != made.width() || now.height != made.height()) {
      throw InputException.format(
          "%s was made with %d x %d pixels and now has %d x %d, so its registration no longer fits it. Use the image as it was before it was cropped or resized.",
          image, made.width(), made.height(), now.width, now.height);
    }
    properties.requireUnturned(image);
    return this;
  }

  /** A text that is equal for all images that hold one registration. */
  public static String withoutHolder(ImageProperties properties) {
    return StringUtils.substringBeforeLast(
        properties.registration().orElse(""), "\"" + PIXELS_OF + "\":");
  }

  public ImageProperties toProperties() {
    return ImageProperties.ofRegistration(
        RegistrationFile.toJson(registration, Collections.emptyList(), Collections.emptyMap())
            .put(PIXELS_OF, pixelsOf)
            .put(FRAMES, Lists.map(frames, HeldRegistration::json))
            .toLine());
  }

  private static JsonBuilder json(FrameTable.Frame frame) {
    return new JsonBuilder()
        .put("name", frame.name)
        .put(SECONDS, Double.isNaN(frame.elapsedSeconds) ? null : frame.elapsedSeconds)
        .put("reason", frame.reason);
  }

  /** The frames, if it is of a series. */
  public Optional<FrameTable> frames() {
    Point2 corner =
        pixelsOf.equals(MontageCanvas.NAME)
                && registration.canvas().projection == Projection.REFERENCE
            ? Point2.ORIGIN.minus(registration.canvas().origin)
            : Point2.ORIGIN;
    return frames.isEmpty() ? Optional.empty() : Optional.of(new FrameTable(frames, corner));
  }
}
