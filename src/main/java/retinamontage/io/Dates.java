package retinamontage.io;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads dates whose year comes first, as seconds from 1970 on the camera's own clock. Any other
 * order of a date is ambiguous.
 */
public final class Dates {
  /**
   * With one separator or none, and not within a longer number or a DICOM identifier, but for a
   * time of day. Between underscores or spaces, single digits number an eye or a field.
   */
  private static final Pattern YEAR_FIRST =
      Pattern.compile(
          "(?<!\\d)(?!(?<=\\d\\.)\\d{4}\\.)((?:19|20)\\d\\d)"
              + "(?:([-./]|[_ ](?=\\d\\d.\\d\\d))(\\d\\d?)\\2(\\d\\d?)|(\\d\\d)(\\d\\d)(?:\\d{6})?)(?!\\d)");

  private static final String MONTH =
      "(?:jan(?:uary)?|feb(?:ruary)?|mar(?:ch)?|apr(?:il)?|may|june?|july?|aug(?:ust)?"
          + "|sep(?:t|tember)?|oct(?:ober)?|nov(?:ember)?|dec(?:ember)?)";

  /**
   * A word of its own, as P01_02_2021 starts with a patient's number. 1920 and 2048 are sizes, and
   * in 1_OCT_2021-03-04 the year starts a date.
   */
  private static final Pattern YEAR_LAST =
      Pattern.compile(
          "(?i)(?<![\\d\\p{L}]|\\d\\.)"
              + ("(?:[0-3]?\\d(?:([-./])[0-3]?\\d\\1|\\.?[-_ ]?" + MONTH + "[-_. ]?)")
              + ("|[0-3]\\d_[0-3]\\d_|" + MONTH + " [0-3]?\\d,? )")
              + "(?:19[3-9]|20[0-3])\\d(?!\\d|(?<!-\\d{4})-\\d\\d-\\d\\d(?![-\\d]))");

  /** Spelled as no running number is: as in 2024-03-31, or with a time of day. */
  private static final Pattern PLAIN =
      Pattern.compile("\\d{4}([-./])\\d\\d\\1\\d\\d|\\d{8}\\D?\\d{6}");

  /** A year, a spreadsheet's count of days, or a day with its month, in any order and spelling. */
  private static final Pattern DATE_LIKE =
      Pattern.compile(
          "(?i)(19|20)\\d\\d|\\d{5}|\\d[-_./ ]\\p{Alnum}+[-_./ ]\\d\\d|\\d/\\d|\\d\\d[-.]\\d\\d"
              + ("|(?<!\\p{L})" + MONTH + "(?!\\p{L})"));

  /** The digits of a header's date, and then of its time if it has one. */
  private static final Pattern STAMP =
      Pattern.compile(
          "(?s)(\\d{4})\\D?(\\d\\d)\\D?(\\d\\d)(?:\\D?(\\d\\d)\\D?(\\d\\d)\\D?(\\d\\d))?.*");

  /** Anonymisers and unset clocks write dates up to the start of this year. */
  private static final int FIRST_YEAR = 1971;

  private Dates() {}

  /** The latest date in a name, which may also hold that of a birth; NaN if there is none. */
  public static double inName(String name) {
    return allIn(name).stream().max(Double::compare).orElse(Double.NaN);
  }

  /** The dates in a name whose year comes first. */
  public static List<Double> allIn(String name) {
    List<Double> found = new ArrayList<>();
    // Else 03-04-2021-10-12 would hold a day of October.
    Matcher date = YEAR_FIRST.matcher(YEAR_LAST.matcher(name).replaceAll("x"));
    while (date.find()) {
      int month = date.group(2) == null ? 5 : 3;
      found.add(of(number(date, 1), number(date, month), number(date, month + 1)));
    }
    found.removeIf(seconds -> seconds.isNaN());
    return found;
  }

  /** The dates in a name whose year comes last, as they are written. */
  public static List<String> ambiguousIn(String name) {
    List<String> found = new ArrayList<>();
    for (Matcher date = YEAR_LAST.matcher(name); date.find(); ) {
      found.add(date.group());
    }
    return found;
  }

  /** Whether a name spells a date so that it cannot be a running number, as 20110203 can. */
  public static boolean isPlainIn(String name) {
    return PLAIN.matcher(name).find();
  }

  /** Whether a text may tell a date, and so has no place in a result. */
  public static boolean mayBeIn(String text) {
    return DATE_LIKE.matcher(text).find();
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
