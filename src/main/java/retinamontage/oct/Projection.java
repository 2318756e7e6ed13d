package retinamontage.oct;

import java.util.Locale;
import retinamontage.core.InputException;

/** How the voxels of a slab become one pixel. */
public enum Projection {
  MEAN,
  MAX;

  /** The projection of that name, in any case. */
  public static Projection parse(String text) {
    for (Projection projection : values()) {
      if (projection.name().equalsIgnoreCase(text)) {
        return projection;
      }
    }
    throw new InputException("The projection is \"" + text + "\". Give mean or max.");
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
