package retinamontage.io;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads dates whose year comes first, as seconds from 1970 on the camera's own clock. Any other
 * order of a date is ambiguous.
 */
public final class Dates {
  /** With one separator or none, and not within a longer number, but for a time of day. */
  private static final Pattern YEAR_FIRST =
      Pattern.compile(
          "(?<!\\d)((?:19|20)\\d\\d)(?:([-_./ ])(\\d\\d?)\\2(\\d\\d?)|(\\d\\d)(\\d\\d)(?:\\d{6})?)(?!\\d)");

  private static final Pattern YEAR_LAST =
      Pattern.compile(
          "(?i)(?<!\\d)[0-3]?\\d(?:([-_./])[0-3]?\\d\\1|[-_. ]?(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*[-_. ])(?:19|20)\\d\\d(?!\\d)");

  /** A year, or three numbers in a row, in any order and spelling. */
  private static final Pattern DATE_LIKE =
      Pattern.compile("(?s).*((19|20)\\d\\d|\\d{6}|\\d[-_./ ]\\p{Alnum}+[-_./ ]\\d\\d).*");

  /** The digits of a header's date, and then of its time if it has one. */
  private static final Pattern STAMP =
      Pattern.compile(
          "(?s)(\\d{4})\\D?(\\d\\d)\\D?(\\d\\d)(?:\\D?(\\d\\d)\\D?(\\d\\d)\\D?(\\d\\d))?.*");

  /** Anonymisers and unset clocks write dates up to the start of this year. */
  private static final int FIRST_YEAR = 1971;

  private Dates() {}

  /** The latest date in a name, which may also hold that of a birth; NaN if there is none. */
  public static double inName(String name) {
    double latest = Double.NaN;
    // Else 03-04-2021_10_12 would hold a day of October.
    Matcher date = YEAR_FIRST.matcher(withoutAmbiguous(name));
    while (date.find()) {
      int month = date.group(2) == null ? 5 : 3;
      double seconds = of(number(date, 1), number(date, month), number(date, month + 1));
      latest = Double.isNaN(latest) || seconds > latest ? seconds : latest;
    }
    return latest;
  }

  private static String withoutAmbiguous(String name) {
    return YEAR_LAST.matcher(name).replaceAll("x");
  }

  /** The dates in a name whose year comes last; empty if there is none. */
  public static String ambiguousIn(String name) {
    StringBuilder found = new StringBuilder();
    for (Matcher date = YEAR_LAST.matcher(name); date.find(); ) {
      found.append(date.group());
    }
    return found.toString();
  }

  /** Whether a text may tell a date, and so has no place in a result. */
  public static boolean mayBeIn(String text) {
    return DATE_LIKE.matcher(text).matches();
  }

  /** A header's date and time, as DICOM or EXIF write them; NaN if it is none. */
  public static double ofStamp(String text) {
    Matcher stamp = STAMP.matcher(text);
    if (!stamp.matches()) {
      return Double.NaN;
    }
    double day = of(number(stamp, 1), number(stamp, 2), number(stamp, 3));
    return stamp.group(4) == null
        ? day
        : day
            + number(stamp, 4) * DurationUnit.HOUR.seconds
            + number(stamp, 5) * DurationUnit.MINUTE.seconds
            + number(stamp, 6);
  }

  /** The start of that day; NaN if the calendar has none such, or no camera took it. */
  public static double of(int year, int month, int day) {
    try {
      return year < FIRST_YEAR
          ? Double.NaN
          : LocalDate.of(year, month, day).toEpochDay() * DurationUnit.DAY.seconds;
    } catch (DateTimeException noSuchDay) {
      return Double.NaN;
    }
  }

  private static int number(Matcher match, int group) {
    return Integer.parseInt(match.group(group));
  }
}
