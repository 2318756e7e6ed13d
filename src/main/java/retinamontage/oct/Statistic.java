package retinamontage.oct;

import java.util.Locale;
import retinamontage.core.InputException;

/** How the voxels of a slab become one pixel. */
public enum Statistic {
  MEAN,
  MAX;

  /** The statistic of that name, in any case. */
  public static Statistic parse(String text) {
    for (Statistic statistic : values()) {
      if (statistic.name().equalsIgnoreCase(text)) {
        return statistic;
      }
    }
    throw new InputException("The statistic is \"" + text + "\". Give mean or max.");
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
