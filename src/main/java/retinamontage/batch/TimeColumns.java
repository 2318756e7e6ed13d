package retinamontage.batch;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import retinamontage.io.Dates;
import retinamontage.io.DurationUnit;
import retinamontage.io.table.TableNumbers;
import retinamontage.io.table.TextTable;
import retinamontage.io.table.TextTable.Row;

/** Reads when each image of a manifest was taken: a date, a time with its unit, or both. */
final class TimeColumns {
  /**
   * Headings in lower-case letters. What follows the words for a time must be a unit, or nothing.
   */
  private static final Pattern DATE_HEADING =
      Pattern.compile("(visit|exam|study|acquisition)?date(time)?");

  private static final Pattern TIME_HEADING =
      Pattern.compile("(?:visit|exam|study|acquisition|frame|elapsed)?(?:time)?(?:in)?(.*)");

  private static final Pattern DATE =
      Pattern.compile(
          "(\\d{4})([-/.]|(?=\\d{4}))(\\d\\d?)\\2(\\d\\d?)(?:[T ](.+?)(?:Z|[+-]\\d\\d:?\\d\\d)?)?");

  /** A clock, or the fraction of a spreadsheet's count of days. */
  private static final Pattern TIME_OF_DAY =
      Pattern.compile("[T ]\\d+:\\d.*|(?<=^\\d{5})[.,]\\d+$");

  private static final Pattern CLOCK =
      Pattern.compile("(\\d{1,3}):([0-5]\\d):([0-5]\\d(?:\\.\\d+)?)");

  /** Not one like 1,095, whose comma may mark thousands or decimals. */
  private static final Pattern AMOUNT =
      Pattern.compile(
          "(?!-?[1-9]\\d{0,2},\\d{3}(?!\\d))(-?\\d{1,9}(?:[.,]\\d+)?(?:[eE][+-]?\\d\\d?)?)\\h*(\\p{L}*)");

  private final TextTable table;
  private final TableNumbers numbers;
  private int dateColumn = -1;
  private int timeColumn = -1;
  private String headingUnit = "";

  /** Whether the times so far were dates; null before the first. */
  private @Nullable Boolean dated;

  /** Without the times, only dates are read, which is all that tells visits apart. */
  TimeColumns(TextTable table, boolean withTimes) {
    this.table = table;
    for (int column = table.header.size() - 1; column >= 0; column--) {
      String heading = table.header.get(column).toLowerCase(Locale.ROOT).replaceAll("\\P{L}", "");
      String unit = TIME_HEADING.matcher(heading).replaceFirst("$1");
      if (DATE_HEADING.matcher(heading).matches()) {
        dateColumn = column;
      } else if (withTimes
          && (heading.matches(".*time|elapsed")
              ? unit.isEmpty()
              : heading.length() > 1 && DurationUnit.named(unit).isPresent())) {
        timeColumn = column;
        headingUnit = unit;
      }
    }
    numbers = new TableNumbers(table, table.rows(), timeColumn);
  }

  boolean reads(int column) {
    return column == dateColumn || column == timeColumn;
  }

  /** The row's date if it is ambiguous, as 03/04/2021 is; else empty. */
  String ambiguousDate(Row row) {
    String date = cell(row, dateColumn);
    return DATE.matcher(date).matches() ? "" : TIME_OF_DAY.matcher(date).replaceFirst("");
  }

  /** The row's time from an origin that all rows share, if it has one. */
  OptionalDouble seconds(Row row) {
    String date = cell(row, dateColumn);
    String time = cell(row, timeColumn);
    if ((date.isEmpty() && time.isEmpty()) || !ambiguousDate(row).isEmpty()) {
      return OptionalDouble.empty();
    }
    boolean hasDate = !date.isEmpty() || (headingUnit.isEmpty() && DATE.matcher(time).matches());
    if (dated != null && dated != hasDate) {
      throw table.error(
          row, "some rows have a date, and others only a time. Give all the same kind.");
    }
    dated = hasDate;
    if (!hasDate) {
      return OptionalDouble.of(ofTime(row, time));
    }
    // Beside a date, a time such as "12 months" says the same again, and only a clock adds to it.
    return OptionalDouble.of(
        date.isEmpty() ? ofDate(row, time, "") : ofDate(row, date, time.contains(":") ? time : ""));
  }

  private static String cell(Row row, int column) {
    return Dates.withYearFirst(MissingValue.toEmpty(row.cell(column)));
  }

  private double ofDate(Row row, String text, String clock) {
    Matcher date = DATE.matcher(text);
    try {
      if (date.matches()) {
        String time = date.group(5) == null ? clock : date.group(5);
        return LocalDate.of(
                        Integer.parseInt(date.group(1)),
                        Integer.parseInt(date.group(3)),
                        Integer.parseInt(date.group(4)))
                    .toEpochDay()
                * DurationUnit.DAY.seconds
            + (time.isEmpty() ? 0 : ofTime(row, time.matches("\\d+:\\d+") ? time + ":00" : time));
      }
    } catch (DateTimeException noSuchDay) {
      throw table.error(row, "the date is no day of the calendar. Write it as year-month-day.");
    }
    throw table.error(row, "the date is not clear. Write it as year-month-day, like 2024-03-31.");
  }

  private double ofTime(Row row, String text) {
    Matcher clock = CLOCK.matcher(text);
    if (clock.matches()) {
      return Double.parseDouble(clock.group(1)) * DurationUnit.HOUR.seconds
          + Double.parseDouble(clock.group(2)) * DurationUnit.MINUTE.seconds
          + Double.parseDouble(clock.group(3));
    }
    Matcher amount = AMOUNT.matcher(text);
    Optional<DurationUnit> unit =
        amount.matches()
            ? DurationUnit.named(amount.group(2).isEmpty() ? headingUnit : amount.group(2))
            : Optional.empty();
    if (!unit.isPresent()) {
      throw table.error(
          row,
          "the time is not clear. Write it like 45 s, 6 months or 0:01:30, or put the unit into the heading, like time_s or days.");
    }
    boolean isBare = amount.group(2).isEmpty() && text.equals(row.cell(timeColumn));
    return unit.get().seconds
        * (isBare
            ? numbers.parse(row, timeColumn, "the time")
            : Double.parseDouble(amount.group(1).replace(',', '.')));
  }
}
