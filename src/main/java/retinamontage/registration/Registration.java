package retinamontage.registration;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import retinamontage.core.InputException;
import retinamontage.eye.Eye;

/** Fields of one eye, placed on one sphere: all that is needed to map points without the images. */
public final class Registration {
  private final Eye eye;
  private final List<PlacedField> fields;

  /** A registration whose first field is the reference, and whose fields' names differ. */
  public Registration(Eye eye, List<PlacedField> fields) {
    this.eye = eye;
    this.fields = Collections.unmodifiableList(new ArrayList<>(fields));
  }

  public Eye eye() {
    return eye;
  }

  public List<PlacedField> fields() {
    return fields;
  }

  /** The field of that name, or an {@link InputException} that lists the names there are. */
  public PlacedField field(String name) {
    for (PlacedField field : fields) {
      if (field.name().equals(name)) {
        return field;
      }
    }
    String names = fields.stream().map(PlacedField::name).collect(Collectors.joining("\", \""));
    throw new InputException(
        "The registration has no image named \"" + name + "\". Use one of \"" + names + "\".");
  }
}
