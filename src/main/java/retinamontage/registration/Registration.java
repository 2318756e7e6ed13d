package retinamontage.registration;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import retinamontage.core.InputException;
import retinamontage.eye.Eye;
import retinamontage.eye.Projection;

/** Fields of one eye, placed on one sphere: all that is needed to map points without the images. */
public final class Registration {
  private final Eye eye;
  private final List<PlacedField> fields;
  private final @Nullable MontageCanvas canvas;
  private final @Nullable DepthFrame depths;

  /** A registration whose first field is the reference, and whose fields' names differ. */
  public Registration(Eye eye, List<PlacedField> fields) {
    this(eye, fields, null);
  }

  /** A registration whose montage has a given canvas, or else the default one. */
  public Registration(Eye eye, List<PlacedField> fields, @Nullable MontageCanvas canvas) {
    this(eye, fields, canvas, null);
  }

  private Registration(
      Eye eye,
      List<PlacedField> fields,
      @Nullable MontageCanvas canvas,
      @Nullable DepthFrame depths) {
    this.depths = depths;
    this.eye = eye;
    this.canvas = canvas;
    this.fields = Collections.unmodifiableList(new ArrayList<>(fields));
  }

  public Eye eye() {
    return eye;
  }

  public List<PlacedField> fields() {
    return fields;
  }

  /** The montage's frame; by default stereographic, at the reference's resolution. */
  public MontageCanvas canvas() {
    return canvas != null ? canvas : MontageCanvas.around(eye, fields, Projection.STEREOGRAPHIC, 1);
  }

  /** The same fields, on the smallest canvas of that projection and scale that holds them all. */
  public Registration laidOut(Projection projection, double scale) {
    return new Registration(eye, fields, MontageCanvas.around(eye, fields, projection, scale));
  }

  /** The third axis, if the fields are OCT volumes. */
  public Optional<DepthFrame> depths() {
    return Optional.ofNullable(depths);
  }

  public Registration withDepths(DepthFrame frame) {
    return new Registration(eye, fields, canvas, frame);
  }

  /** The field of that name, or the canvas for {@value MontageCanvas#NAME}. */
  public SphereImage image(String name) {
    return name.equals(MontageCanvas.NAME) ? canvas() : field(name, "\", \"" + MontageCanvas.NAME);
  }

  /** The field of that name, or an {@link InputException} that lists the names there are. */
  public PlacedField field(String name) {
    return field(name, "");
  }

  private PlacedField field(String name, String furtherNames) {
    for (PlacedField field : fields) {
      if (field.name().equals(name)) {
        return field;
      }
    }
    String names = fields.stream().map(PlacedField::name).collect(Collectors.joining("\", \""));
    names += furtherNames;
    throw new InputException(
        "The registration has no image named \"" + name + "\". Use one of \"" + names + "\".");
  }
}
