package retinamontage.io;

import static java.time.temporal.ChronoField.DAY_OF_MONTH;
import static java.time.temporal.ChronoField.MONTH_OF_YEAR;
import static java.time.temporal.ChronoField.YEAR;

import java.text.ParsePosition;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.format.DateTimeFormatterBuilder;
import java.time.temporal.TemporalAccessor;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads dates whose year comes first, as seconds from 1970 on the camera's own clock. Any other
 * order of a date is ambiguous, unless its month is named.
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

  private static final Pattern NAMED_MONTH = Pattern.compile("(?i)" + MONTH);

  /** The orders of a date that names its month. Each _ stands for any separator or none. */
  private static final String[] NAMED_ORDERS = {"d_MMM_uuuu", "MMM_d_uuuu", "uuuu_MMM_d"};

  /** Anonymisers and unset clocks write dates up to the start of this year. */
  private static final int FIRST_YEAR = 1971;

  private Dates() {}

  /**
   * Respells a date such as 1 Mar 2021 or March 1, 2021 as 2021-3-1, and keeps a time of day after
   * it. Any other text stays as it is, and so does 1-Mar-21, in which either number may be the
   * year.
   */
  public static String withYearFirst(String text) {
    // Loading the months' names would slow the start of every run.
    if (!NAMED_MONTH.matcher(text).find()) {
      return text;
    }
    for (String order : NAMED_ORDERS) {
      String pattern =
          order
              .replace("d", "d['st']['nd']['rd']['th']")
              .replace("MMM", "[MMMM][MMM['t']]")
              .replace("_", "[.][,][-][/][ ]");
      ParsePosition end = new ParsePosition(0);
      TemporalAccessor date =
          new DateTimeFormatterBuilder()
              .parseCaseInsensitive()
              .appendPattern(pattern)
              .toFormatter(Locale.ENGLISH)
              .parseUnresolved(text, end);
      String rest = text.substring(end.getIndex());
      if (date != null && date.isSupported(MONTH_OF_YEAR) && rest.matches("( \\d+:[\\d:.]+)?")) {
        return date.getLong(YEAR)
            + "-"
            + date.getLong(MONTH_OF_YEAR)
            + "-"
            + date.getLong(DAY_OF_MONTH)
            + rest;
      }
    }
    return text;
  }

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
