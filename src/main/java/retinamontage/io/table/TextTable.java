package retinamontage.io.table;

import com.opencsv.CSVReader;
import com.opencsv.CSVReaderBuilder;
import com.opencsv.RFC4180ParserBuilder;
import com.opencsv.exceptions.CsvValidationException;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import retinamontage.core.InputException;
import retinamontage.core.Lists;
import retinamontage.io.InputFile;
import retinamontage.io.Limits;
import retinamontage.io.TextEncoding;

/**
 * Delimited text as people save it: in any common encoding, with commas, semicolons, tabs or
 * spaces, and with titles, comments and empty rows, which are dropped.
 */
public final class TextTable {
  /** In order of trust: commas are also decimal marks, and spaces are also parts of words. */
  private static final String DELIMITERS = "\t;|, ";

  /** The header, or the shape of the numbers, shows within this many rows. */
  private static final int SAMPLE_ROWS = 200;

  /** A quoted cell with more lines than this lacks its closing quote. */
  private static final int MAX_LINES_PER_CELL = 20;

  /** A row of a wide Results table has a few thousand characters. */
  private static final int MAX_LINE_CHARS = 100_000;

  /** A cell of two bytes becomes a string object of about sixty. */
  private static final int HEAP_PER_BYTE = 30;

  private static final Pattern SPACED_TOKEN = Pattern.compile("([\r\n])|\"[^\"\r\n]*+\"|\\S++");
  private static final Pattern PADDING = Pattern.compile("^[\\h\\s]++|(?<![\\h\\s])[\\h\\s]++$");

  /** The file's path, for messages. */
  final String name;

  final char delimiter;

  /** The header's cells; empty if none was recognised. */
  public final List<String> header;

  private final List<Row> rows;

  private TextTable(String name, char delimiter, List<String> header, List<Row> rows) {
    this.name = name;
    this.delimiter = delimiter;
    this.header = Collections.unmodifiableList(header);
    this.rows = Collections.unmodifiableList(rows);
  }

  /**
   * Reads a table. The delimiter is the one that yields a header, else the one that yields numbers.
   *
   * @param isHeader recognises the header among the first rows by its cells
   * @throws InputException if the file is not text, is too large, or has a row wider than its
   *     header
   */
  public static TextTable read(Path path, Predicate<List<String>> isHeader) {
    return InputFile.decode(path, file -> read(file, isHeader));
  }

  static TextTable read(InputFile file, Predicate<List<String>> isHeader) throws IOException {
    String name = file.name();
    String text = readText(file);
    char best = ',';
    int bestScore = 0;
    for (int rank = 0; rank < DELIMITERS.length(); rank++) {
      char delimiter = DELIMITERS.charAt(rank);
      List<Row> sample = sample(name, text, delimiter);
      for (int i = 0; i < sample.size(); i++) {
        List<String> cells = withoutCommentMark(sample.get(i).cells, delimiter);
        if (isHeader.test(cells)) {
          List<Row> all = split(name, text, delimiter, Integer.MAX_VALUE);
          List<Row> below = all.subList(i + 1, all.size());
          // Under commas, a cell without a heading may be the decimals of its neighbour.
          boolean doubtful =
              delimiter == ',' && (below.size() < 2 || !isNumbered(below, cells.size()));
          return withHeader(name, delimiter, cells, doubtful ? 0 : all.get(i).droppedCells, below);
        }
      }
      int score = numericScore(sample);
      if (score > bestScore) {
        best = delimiter;
        bestScore = score;
      }
    }
    List<Row> rows = split(name, text, best, Integer.MAX_VALUE);
    rows.removeIf(Row::isComment);
    return new TextTable(name, best, Collections.emptyList(), rows);
  }

  /** The rows below the header. Without a header: all rows, titles included. */
  public List<Row> rows() {
    return rows;
  }

  /** An error that names the file and the row's line, then the cause and the advice. */
  public InputException error(Row row, String template, Object... values) {
    return error(name, row.line, String.format(Locale.ROOT, template, values));
  }

  private static InputException error(String name, long line, String causeAndAdvice) {
    return new InputException(name + ", line " + line + ": " + causeAndAdvice);
  }

  private static String readText(InputFile file) throws IOException {
    Limits.check(file.name(), file.size(), Limits.MAX_TABLE_BYTES, "bytes", "Keep fewer rows.");
    Limits.checkMemory(file.name(), HEAP_PER_BYTE * file.size());
    String text = TextEncoding.decode(file.readAll());
    int end = text.length();
    while (end > 0 && Character.isISOControl(text.charAt(end - 1))) {
      end--; // Line ends, padding, and the end-of-file mark of DOS.
    }
    for (int i = 0, lineStart = 0; i < end; i++) {
      char c = text.charAt(i);
      if (c == 0) {
        throw new InputException(
            file.name() + " is not a text table. If it is a workbook, save it as CSV.");
      }
      lineStart = c == '\n' || c == '\r' ? i : lineStart;
      Limits.check(
          file.name(), i - lineStart, MAX_LINE_CHARS, "characters in a line", "Save it as CSV.");
    }
    return text.substring(0, end);
  }

  private static List<Row> sample(String name, String text, char delimiter) {
    try {
      return text.indexOf(delimiter) < 0
          ? Collections.emptyList()
          : split(name, text, delimiter, SAMPLE_ROWS);
    } catch (InputException quotesDoNotFitThisDelimiter) {
      return Collections.emptyList();
    }
  }

  /** Rows with two numbers count most; a cell like "5 2" shows that decimal commas were split. */
  private static int numericScore(List<Row> sample) {
    int score = 0;
    for (Row row : sample) {
      boolean glued = row.cells.stream().anyMatch(cell -> cell.matches("[\\d.]++\\s++-?[\\d.]++"));
      score += row.numberCount() >= 2 && !glued ? SAMPLE_ROWS : Math.min(1, row.cells.size() - 1);
    }
    // Once there are numbers, the commas and spaces in a title must not break a tie.
    return score < SAMPLE_ROWS ? score : score - score % SAMPLE_ROWS;
  }

  private static List<Row> split(String name, String text, char delimiter, int maxRows) {
    boolean spaced = delimiter == ' ';
    List<Row> rows = new ArrayList<>();
    long line = 1;
    try (CSVReader reader =
        new CSVReaderBuilder(new StringReader(spaced ? spacesToTabs(text) : text))
            .withCSVParser(
                new RFC4180ParserBuilder().withSeparator(spaced ? '\t' : delimiter).build())
            .withMultilineLimit(MAX_LINES_PER_CELL)
            .build()) {
      for (String[] cells = reader.readNext();
          cells != null && rows.size() < maxRows;
          cells = reader.readNext()) {
        Row row = new Row(line, cells);
        if (!row.cells.isEmpty()) {
          rows.add(row);
        }
        Limits.check(name, rows.size(), Limits.MAX_TABLE_ROWS, "rows", "Keep fewer.");
        line = reader.getLinesRead() + 1;
      }
    } catch (IOException | CsvValidationException e) {
      throw error(name, line, "a quotation mark is never closed. Close or remove it.");
    }
    return rows;
  }

  /** Puts one tab for each run of blanks between cells; opencsv knows single delimiters only. */
  private static String spacesToTabs(String text) {
    StringBuilder tabbed = new StringBuilder();
    boolean lineStart = true;
    for (Matcher token = SPACED_TOKEN.matcher(text); token.find(); ) {
      boolean lineEnd = token.group(1) != null;
      tabbed.append(lineStart || lineEnd ? "" : "\t").append(token.group());
      lineStart = lineEnd;
    }
    return tabbed.toString();
  }

  /** NumPy writes its header as a comment. */
  private static List<String> withoutCommentMark(List<String> cells, char delimiter) {
    List<String> plain = new ArrayList<>(cells);
    if (delimiter == ' ' && plain.get(0).equals("#")) {
      plain.remove(0);
    } else if (plain.get(0).startsWith("#")) {
      plain.set(0, plain.get(0).substring(1).trim());
    }
    return plain;
  }

  private static TextTable withHeader(
      String name, char delimiter, List<String> cells, int unnamedAtEnd, List<Row> below) {
    List<Row> rows = new ArrayList<>(below);
    rows.removeIf(row -> row.isComment() || row.cells.equals(cells));
    List<String> header = Lists.concat(cells, Collections.nCopies(unnamedAtEnd, ""));
    if (delimiter != ','
        && unnamedAtEnd == 0
        && isNumbered(rows, 0)
        && rows.stream().allMatch(row -> row.cells.size() == cells.size() + 1)) {
      header.add(0, ""); // ImageJ and R give the column of row numbers no name.
    }
    TextTable table = new TextTable(name, delimiter, header, rows);
    for (Row row : rows) {
      if (row.cells.size() > header.size()
          || (delimiter == ' ' && row.cells.size() < header.size())) {
        throw table.error(
            row,
            "the row has %d cells, and the header has %d. Name every column, and put quotes round"
                + " cells that hold the delimiter, such as numbers with decimal commas.",
            row.cells.size(),
            header.size());
      }
    }
    return table;
  }

  /** Whether a column counts the rows, from 0 or 1. */
  static boolean isNumbered(List<Row> rows, int column) {
    int first = !rows.isEmpty() && rows.get(0).cell(column).equals("0") ? 0 : 1;
    for (int i = 0; i < rows.size(); i++) {
      if (!rows.get(i).cell(column).equals(Integer.toString(first + i))) {
        return false;
      }
    }
    return !rows.isEmpty();
  }

  /** One row that is not empty. Cells are trimmed, and empty cells at its end are dropped. */
  public static final class Row {
    /** The line of the file on which the row starts, counted from 1. */
    private final long line;

    private final int droppedCells;
    private final List<String> cells = new ArrayList<>();

    private Row(long line, String[] rawCells) {
      this.line = line;
      for (String raw : rawCells) {
        String cell = PADDING.matcher(raw).replaceAll("");
        boolean quotedAfterSpace =
            cell.length() > 1 && cell.startsWith("\"") && cell.endsWith("\"");
        cells.add(quotedAfterSpace ? cell.substring(1, cell.length() - 1) : cell);
      }
      while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
        cells.remove(cells.size() - 1);
      }
      droppedCells = rawCells.length - cells.size();
    }

    public int size() {
      return cells.size();
    }

    /** The cell in a column counted from 0; empty if the row has no such column. */
    public String cell(int column) {
      return column >= 0 && column < cells.size() ? cells.get(column) : "";
    }

    long numberCount() {
      return cells.stream().filter(TableNumbers::looksNumeric).count();
    }

    private boolean isComment() {
      return cell(0).startsWith("#")
          && (size() == 1 || (!cell(0).matches("#\\S.*") && numberCount() < 2));
    }
  }
}
