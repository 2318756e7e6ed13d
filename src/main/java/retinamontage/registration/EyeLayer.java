package retinamontage.registration;

import java.util.Collections;
import java.util.List;

/** The fields of an eye that share a visit and a modality, and so make one picture. */
public final class EyeLayer {
  /** Such as {@code visit-2-colour}. No other layer has it, and it can name a file. */
  public final String name;

  /** The time is that of the visit's earliest field. */
  public final Capture capture;

  /** Their names, in the registration's order. */
  public final List<String> fields;

  EyeLayer(String name, Capture capture, List<String> fields) {
    this.name = name;
    this.capture = capture;
    this.fields = Collections.unmodifiableList(fields);
  }
}
