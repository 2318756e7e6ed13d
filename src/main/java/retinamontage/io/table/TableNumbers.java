package retinamontage.io.table;

import java.util.List;
import java.util.regex.Pattern;
import retinamontage.io.table.TextTable.Row;

/**
 * Reads coordinates with a decimal point or comma, whatever the locale. A value such as "1,234" is
 * read as the table's other values show, and refused where they do not.
 */
public final class TableNumbers {
  private static final Pattern PLAIN =
      Pattern.compile("[+-]?(\\d++[.,]?\\d*+|[.,]\\d++)([eE][+-]?\\d++)?");

  /** Thousands marks that cannot be decimal marks: spaces, apostrophes, or two kinds of mark. */
  private static final Pattern GROUPED =
      Pattern.compile(
          "[+-]?\\d{1,3}(([\\h'’]\\d{3})++([.,]\\d++)?|(,\\d{3})++\\.\\d++|(\\.\\d{3})++,\\d++)");

  /** Read with a thousands mark, these are below 20,000, so they could be pixel coordinates. */
  private static final Pattern AMBIGUOUS = Pattern.compile("[+-]?([1-9]|1\\d)[.,]\\d{3}");

  private static final Pattern THOUSANDS_MARK = Pattern.compile("[\\h'’]|[.,](?=.*[.,])");

  /** The most characters of a bad value that a message repeats. */
  private static final int MAX_QUOTED_CHARS = 40;

  private final TextTable table;
  private boolean decimalPointSeen;
  private boolean decimalCommaSeen;
  private boolean wholeNumberSeen;

  /** Learns the table's notation from some of its cells. */
  public TableNumbers(TextTable table, List<Row> rows, int... columns) {
    this.table = table;
    for (Row row : rows) {
      for (int column : columns) {
        String cell = withPlainMinus(row.cell(column));
        if (looksNumeric(cell) && !AMBIGUOUS.matcher(cell).matches()) {
          int point = cell.lastIndexOf('.');
          int comma = cell.lastIndexOf(',');
          decimalPointSeen |= point > comma;
          decimalCommaSeen |= comma > point;
          wholeNumberSeen |= point == comma;
        }
      }
    }
  }

  static boolean looksNumeric(String cell) {
    String text = withPlainMinus(cell);
    return PLAIN.matcher(text).matches() || GROUPED.matcher(text).matches();
  }

  /** The finite number in a cell; {@code what} names the cell in messages. */
  public double parse(Row row, int column, String what) {
    String cell = withPlainMinus(row.cell(column));
    double value = Double.NaN;
    if (AMBIGUOUS.matcher(cell).matches() && hasThousandsMark(row, cell, what)) {
      value = Double.parseDouble(cell.replace(",", "").replace(".", ""));
    } else if (PLAIN.matcher(cell).matches()) {
      value = Double.parseDouble(cell.replace(',', '.'));
    } else if (GROUPED.matcher(cell).matches()) {
      value = Double.parseDouble(THOUSANDS_MARK.matcher(cell).replaceAll("").replace(',', '.'));
    }
    if (!Double.isFinite(value)) {
      String problem =
          cell.isEmpty() ? "empty" : quote(row.cell(column)) + ", which is not a number";
      throw table.error(row, "%s is %s. Correct it or delete the row.", what, problem);
    }
    return value;
  }

  public static String quote(String cell) {
    String shown =
        cell.length() > MAX_QUOTED_CHARS ? cell.substring(0, MAX_QUOTED_CHARS) + "..." : cell;
    return '"' + shown.replaceAll("\\p{Cc}", " ") + '"';
  }

  private boolean hasThousandsMark(Row row, String cell, String what) {
    boolean comma = cell.indexOf(',') >= 0;
    if (decimalPointSeen != decimalCommaSeen) {
      return comma == decimalPointSeen;
    }
    // Semicolons are the delimiter of the countries that write thousands with a point.
    boolean doubtful = comma || decimalCommaSeen || (table.delimiter == ';' && wholeNumberSeen);
    if (doubtful) {
      throw table.error(
          row,
          "%s is %s, where the mark may stand for decimals or for thousands. Save the numbers"
              + " without thousands marks, or with four decimals.",
          what,
          quote(cell));
    }
    return false;
  }

  private static String withPlainMinus(String cell) {
    return cell.replace('−', '-');
  }
}
