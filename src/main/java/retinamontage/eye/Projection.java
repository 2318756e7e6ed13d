package retinamontage.eye;

import java.util.Locale;
import retinamontage.core.InputException;

/** How a montage lays the curved retina flat. */
public enum Projection {
  /** Keeps angles and so the shapes of small things, as ultra-widefield cameras do. */
  STEREOGRAPHIC,
  /** Keeps areas (Lambert's azimuthal projection): every pixel covers as much retina. */
  EQUAL_AREA,
  /** The reference field's own pixels, continued past its rim. */
  REFERENCE;

  /** The name in options and files, such as "equal-area". */
  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** The projection with that {@link #label}. */
  public static Projection labelled(String label) {
    for (Projection projection : values()) {
      if (projection.label().equalsIgnoreCase(label)) {
        return projection;
      }
    }
    throw new InputException(
        "There is no projection \"" + label + "\". Use stereographic, equal-area or reference.");
  }
}
