package retinamontage.io;

import java.util.Locale;
import java.util.OptionalDouble;

/** The spellings of length units in calibrations and table headers. */
public final class LengthUnit {
  private LengthUnit() {}

  /** The millimetres in one such unit, if the text names a unit of length. */
  public static OptionalDouble millimetres(String unit) {
    String name = unit.trim().toLowerCase(Locale.ROOT).replace('μ', 'u').replace('µ', 'u');
    if (name.matches("nm|nanomet(er|re)s?")) {
      return OptionalDouble.of(1e-6);
    }
    if (name.matches("um|microns?|micromet(er|re)s?")) {
      return OptionalDouble.of(1e-3);
    }
    if (name.matches("mm|millimet(er|re)s?")) {
      return OptionalDouble.of(1);
    }
    if (name.matches("cm|centimet(er|re)s?")) {
      return OptionalDouble.of(10);
    }
    if (name.matches("met(er|re)s?|m")) {
      return OptionalDouble.of(1000);
    }
    return name.matches("inch(es)?") ? OptionalDouble.of(25.4) : OptionalDouble.empty();
  }
}
