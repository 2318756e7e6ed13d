package retinamontage.io.table;

import com.opencsv.CSVWriter;
import ij.measure.ResultsTable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import retinamontage.io.Decimals;
import retinamontage.io.FileContent;

/** Rows of numbers and text under named columns, for a CSV file or an ImageJ window. */
public final class Table implements FileContent {
  /** A ten-thousandth of a pixel or a degree is far below the error of any fit. */
  private static final int DECIMALS = 4;

  /** Where a spreadsheet would start a formula, also one that splits cells at semicolons. */
  private static final Pattern FORMULA_START = Pattern.compile("(^|[;\t\r\n])(?=[\\s\"]*[-=+@])");

  /** The apostrophe that was put there. */
  private static final Pattern GUARD = Pattern.compile("(^|[;\t\r\n])'(?=[\\s\"]*[-=+@])");

  private final List<String> columns;
  private final List<List<?>> rows;
  private final int decimals;

  /** A table whose cells are numbers, or else text. NaN is left empty. */
  public Table(List<String> columns, List<? extends List<?>> rows) {
    this(columns, rows, DECIMALS);
  }

  /** A table whose numbers are written with up to that many decimals. */
  public Table(List<String> columns, List<? extends List<?>> rows, int decimals) {
    this.decimals = decimals;
    this.columns = new ArrayList<>(columns);
    this.rows = new ArrayList<>(rows);
  }

  /** Writes UTF-8 CSV, with an apostrophe before text that a spreadsheet would run. */
  @Override
  public void writeTo(OutputStream out) throws IOException {
    List<String[]> lines = new ArrayList<>();
    lines.add(format(columns));
    for (List<?> row : rows) {
      lines.add(format(row));
    }
    writeCsv(lines, out);
  }

  /** Writes cells as they are, in quotes where they need them. */
  public static void writeCsv(List<String[]> lines, OutputStream out) throws IOException {
    CSVWriter csv = new CSVWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
    csv.writeAll(lines, false);
    if (csv.getException() != null) {
      throw csv.getException();
    }
    csv.flush();
  }

  /** A new table that is not yet shown, with its rows numbered from 1. */
  public ResultsTable toResultsTable() {
    return appendTo(new ResultsTable());
  }

  /** Adds the rows below those of the table, and returns it. */
  public ResultsTable appendTo(ResultsTable table) {
    table.showRowNumbers(true);
    table.setPrecision(decimals);
    for (List<?> row : rows) {
      table.incrementCounter();
      for (int column = 0; column < columns.size(); column++) {
        Object cell = row.get(column);
        if (cell instanceof Number) {
          table.addValue(columns.get(column), ((Number) cell).doubleValue());
        } else {
          table.addValue(columns.get(column), asText(cell));
        }
      }
    }
    return table;
  }

  private String[] format(List<?> cells) {
    return cells.stream()
        .map(
            cell -> cell instanceof Number ? asNumber(((Number) cell).doubleValue()) : asText(cell))
        .toArray(String[]::new);
  }

  private String asNumber(double value) {
    return Double.isFinite(value) ? Decimals.trimmed(value, decimals) : value > 0 ? "Infinity" : "";
  }

  /** The text of a cell that this class has written. */
  public static String fromText(String written) {
    return GUARD.matcher(written).replaceAll("$1");
  }

  static String asText(Object cell) {
    return FORMULA_START.matcher(cell.toString()).replaceAll("$1'");
  }
}
