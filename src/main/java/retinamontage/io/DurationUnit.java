package retinamontage.io;

import java.util.Arrays;
import java.util.Optional;

/** The units in which users and ImageJ state a time. */
public enum DurationUnit {
  MILLISECOND("ms|msec|milliseconds?", 1e-3),
  SECOND("s|secs?|seconds?", 1),
  MINUTE("mins?|minutes?", 60),
  HOUR("h|hrs?|hours?", 3600),
  DAY("d|days?", 86_400),
  WEEK("w|wks?|weeks?", 7 * 86_400),
  MONTH("mo|months?", 365.25 * 86_400 / 12),
  YEAR("y|yrs?|years?", 365.25 * 86_400);

  public final double seconds;
  private final String spellings;

  DurationUnit(String spellings, double seconds) {
    this.spellings = spellings;
    this.seconds = seconds;
  }

  public static Optional<DurationUnit> named(String word) {
    return Arrays.stream(values())
        .filter(unit -> word.matches("(?i)" + unit.spellings))
        .findFirst();
  }
}
