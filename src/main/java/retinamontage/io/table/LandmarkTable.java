package retinamontage.io.table;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import retinamontage.core.Finding;
import retinamontage.core.InputException;
import retinamontage.core.Lists;
import retinamontage.io.InputFile;
import retinamontage.io.Limits;
import retinamontage.io.roi.LandmarkFiles.Side;
import retinamontage.io.roi.RoiLandmarks;
import retinamontage.io.table.TableUnits.Style;
import retinamontage.io.table.TextTable.Row;
import retinamontage.surface.Point2;

/**
 * Finds the coordinates and labels in a table: by its header, by its shape, or as BigWarp's,
 * napari's or elastix's.
 */
public final class LandmarkTable {
  private static final int NONE = -1;
  private static final String ADD_HEADER = "Name the coordinate columns x and y in a header row.";

  // BigWarp's rows: name, active, moving x and y, fixed x and y.
  private static final int BIGWARP_COLUMNS = 6;
  private static final int BIGWARP_3D_COLUMNS = 8;
  private static final int BIGWARP_MOVING_X = 2;
  private static final int BIGWARP_FIXED_X = 4;

  private final TextTable table;
  private final TableUnits units;
  private final List<Finding> notes = new ArrayList<>();

  private LandmarkTable(TextTable table, TableFrame image) {
    this.table = table;
    units = new TableUnits(table.name, image, notes::add);
  }

  public static LandmarkList read(InputFile file, @Nullable Side side, TableFrame image)
      throws IOException {
    TextTable table = TextTable.read(file, LandmarkTable::isHeader);
    LandmarkTable reader = new LandmarkTable(table, image);
    if (!table.header.isEmpty()) {
      return isNapari(table.header) ? reader.readNapari() : reader.readByHeader();
    }
    if (ElastixPoints.areIn(table)) {
      return reader.readElastix(new ElastixPoints(table));
    }
    List<Row> rows = reader.rowsBelowTitles();
    return isBigWarp(rows.get(0))
        ? reader.readBigWarp(rows, side)
        : reader.readByShape(reader.withoutColumnNumbers(rows));
  }

  /**
   * Whether a table's columns show points of one image or pair; empty if they show nothing. One
   * that names several images is a record of the study, which no renaming would make a field's
   * landmarks.
   */
  public static Optional<Boolean> areColumnsOfOneImage(Path path) {
    try {
      TextTable table = TextTable.read(path, LandmarkTable::isHeader);
      if (table.header.isEmpty()) {
        return table.rows().stream().findFirst().map(LandmarkTable::isBigWarp).filter(is -> is);
      }
      int image = new LandmarkTable(table, TableFrame.NONE).column("image", "file");
      return Optional.of(table.rows().stream().map(row -> row.cell(image)).distinct().count() == 1);
    } catch (InputException noTable) {
      return Optional.empty();
    }
  }

  private static boolean isHeader(List<String> cells) {
    return isNapari(cells)
        || (!CoordinateColumn.find(cells, "x").isEmpty()
            && !CoordinateColumn.find(cells, "y").isEmpty());
  }

  private static boolean isNapari(List<String> header) {
    return header.stream().filter(cell -> cell.matches("(?i)axis-[01]")).count() == 2;
  }

  /** Its axes are NumPy's, so the row comes before the column. */
  private LandmarkList readNapari() {
    if (column("axis-2") != NONE) {
      throw threeDimensional();
    }
    if (column("vertex-index") != NONE) {
      throw new InputException(
          table.name + " holds napari's shapes. Save a points layer, or convert them to labels.");
    }
    int label = column("label", "name");
    List<Row> rows = withoutSummary(table.rows(), label);
    List<Point2> values = values(rows, column("axis-1"), column("axis-0"));
    return landmarks(units.fromStatedUnit(values, "px"), rows, label);
  }

  private LandmarkList readElastix(ElastixPoints file) {
    if (file.rows.stream().anyMatch(row -> row.size() > 2)) {
      throw threeDimensional();
    }
    List<Point2> values = values(file.rows, 0, 1);
    return landmarks(
        file.arePhysical ? units.fromItk(values) : units.fromStatedUnit(values, "px"),
        file.rows,
        NONE);
  }

  private LandmarkList readByHeader() {
    CoordinateColumn x = onlyColumn("x");
    CoordinateColumn y = onlyColumn("y");
    List<Row> all = table.rows();
    int first = 0;
    while (first < all.size() && continuesHeader(all.get(first), x, y)) {
      first++;
    }
    String unit = unit(x, all.subList(0, first));
    if (!unit.equals(unit(y, all.subList(0, first)))) {
      throw new InputException(
          table.name + " has x and y in different units. Use pixels for both.");
    }
    int label = column("label", "name", "id", "landmark", "point");
    List<Row> rows = withoutSummary(all.subList(first, all.size()), label);
    List<Point2> values = values(rows, x.index, y.index);
    for (CoordinateColumn z : CoordinateColumn.find(table.header, "z")) {
      if (rows.stream().map(row -> withoutTrailingZeros(row.cell(z.index))).distinct().count()
          > 1) {
        throw threeDimensional();
      }
    }
    String heading = table.header.get(x.index);
    List<Point2> points =
        unit.isEmpty()
            ? units.fromUnstatedUnit(values, heading.equals("x") ? Style.PLAIN : Style.RESULTS)
            : units.fromStatedUnit(values, unit);
    // TrackMate's spots may have an area too, but count from pixel centres.
    boolean trackMate = heading.equalsIgnoreCase("POSITION_X");
    return landmarks(trackMate ? points : centreAreas(points, rows), rows, label)
        .onSlices(slices(rows));
  }

  /** Whether the row names the axes again or gives their units, as three of TrackMate's do. */
  private static boolean continuesHeader(Row row, CoordinateColumn x, CoordinateColumn y) {
    List<String> cells = Arrays.asList(row.cell(x.index), row.cell(y.index));
    return isHeader(cells) || cells.stream().allMatch(c -> CoordinateColumn.unitIn(c).isPresent());
  }

  /** The unit in the column's heading, else in the header's further rows, else none. */
  private static String unit(CoordinateColumn column, List<Row> furtherRows) {
    String unit = column.unit;
    for (Row row : furtherRows) {
      unit = unit.isEmpty() ? CoordinateColumn.unitIn(row.cell(column.index)).orElse("") : unit;
    }
    return unit;
  }

  private static String withoutTrailingZeros(String number) {
    return number.replaceFirst("[.,]0*+$", "");
  }

  /** Pandas heads unnamed columns with their numbers from 0, and its index with nothing. */
  private List<Row> withoutColumnNumbers(List<Row> rows) {
    Row first = rows.get(0);
    int start = first.cell(0).isEmpty() ? 1 : 0;
    for (int column = start; column < first.size(); column++) {
      if (!first.cell(column).equals(Integer.toString(column - start))) {
        return rows;
      }
    }
    if (rows.size() == 1) {
      return rows;
    }
    notes.add(
        Finding.notice(
            "counting header",
            "The first row of "
                + table.name
                + " counts its columns from 0, and was taken for a header. If it is a point, put the"
                + " header x,y above it."));
    return rows.subList(1, rows.size());
  }

  private List<Integer> slices(List<Row> rows) {
    int column = column("slice", "frame");
    return rows.stream()
        .map(row -> row.cell(column))
        .map(cell -> cell.matches("\\d{1,9}") ? Integer.parseInt(cell) : 0)
        .collect(Collectors.toList());
  }

  /** The one column for an axis. Beside a column in another unit, the one in pixels is taken. */
  private CoordinateColumn onlyColumn(String axis) {
    List<CoordinateColumn> columns = CoordinateColumn.find(table.header, axis);
    if (columns.stream().anyMatch(column -> CoordinateColumn.isPixels(column.unit))) {
      columns.removeIf(column -> !CoordinateColumn.isPixels(column.unit));
    }
    if (columns.size() > 1) {
      throw new InputException(
          table.name + " has " + columns.size() + " columns for " + axis + ". Keep one of them.");
    }
    return columns.get(0);
  }

  private int column(String... namesByPreference) {
    for (String name : namesByPreference) {
      for (int i = 0; i < table.header.size(); i++) {
        if (table.header.get(i).equalsIgnoreCase(name)) {
          return i;
        }
      }
    }
    return NONE;
  }

  /** Drops the rows that Results > Summarize appends, or a spreadsheet's row of totals. */
  private static List<Row> withoutSummary(List<Row> rows, int label) {
    List<String> summary = Arrays.asList("Mean", "SD", "Min", "Max");
    int start = Math.max(0, rows.size() - summary.size());
    for (int column : new int[] {0, label}) {
      List<String> last =
          rows.stream().skip(start).map(row -> row.cell(column)).collect(Collectors.toList());
      if (last.equals(summary)) {
        return rows.subList(0, start);
      }
      if (!last.isEmpty() && last.get(last.size() - 1).matches("(?i)(total|sum|mean|average):?")) {
        return rows.subList(0, rows.size() - 1);
      }
    }
    return rows;
  }

  /** In a Results table, a row with an area holds a centroid, which counts from pixel corners. */
  private List<Point2> centreAreas(List<Point2> points, List<Row> rows) {
    int area = column("area");

    List<Point2> centred = new ArrayList<>();
    for (int i = 0; i < points.size(); i++) {
      String cell = rows.get(i).cell(area);
      boolean hasArea = TableNumbers.looksNumeric(cell) && !cell.matches("[0.,]+([eE].*)?");
      centred.add(hasArea ? points.get(i).minus(RoiLandmarks.TO_CORNERS) : points.get(i));
    }
    return centred;
  }

  /** A row as wide as the data is no title: it is a header that we do not know, or a bad point. */
  private List<Row> rowsBelowTitles() {
    List<Row> rows = table.rows();
    int first = 0;
    while (first < rows.size()
        && rows.get(first).numberCount() < 2
        && !isBigWarp(rows.get(first))) {
      first++;
    }
    if (first == rows.size()) {
      throw InputException.format(
          "%s has neither a header with x and y nor a row with two numbers. %s",
          table.name, ADD_HEADER);
    }
    for (int i = 0; i < first; i++) {
      Row row = rows.get(i);
      boolean sameWidth = row.size() == rows.get(first).size();
      if (row.numberCount() == row.size() || (sameWidth && row.numberCount() > 0)) {
        return rows.subList(i, rows.size());
      }
      if (sameWidth) {
        throw table.error(
            row,
            "%s and %s are neither numbers nor known column names. %s",
            TableNumbers.quote(row.cell(0)),
            TableNumbers.quote(row.cell(1)),
            ADD_HEADER);
      }
    }
    return rows.subList(first, rows.size());
  }

  /** Takes two columns of numbers, with or without a column of names or row numbers. */
  private LandmarkList readByShape(List<Row> rows) {
    int width = rows.stream().mapToInt(Row::size).max().orElse(0);
    if (width == 2) {
      return landmarks(units.fromUnstatedUnit(values(rows, 0, 1), Style.HEADERLESS), rows, NONE);
    }
    if (width == 3 && (isText(rows, 0) || (rows.size() > 1 && TextTable.isNumbered(rows, 0)))) {
      int label = isText(rows, 0) ? 0 : NONE;
      return landmarks(units.fromUnstatedUnit(values(rows, 1, 2), Style.HEADERLESS), rows, label);
    }
    if (width == 3 && isText(rows, 2)) {
      return landmarks(units.fromUnstatedUnit(values(rows, 0, 1), Style.HEADERLESS), rows, 2);
    }
    throw InputException.format(
        "%s has %s columns and no header, so it is unclear which hold the coordinates. %s",
        table.name, width, ADD_HEADER);
  }

  private static boolean isText(List<Row> rows, int column) {
    return rows.stream().noneMatch(row -> TableNumbers.looksNumeric(row.cell(column)));
  }

  private static boolean isBigWarp(Row row) {
    return row.size() >= BIGWARP_COLUMNS && row.cell(1).matches("(?i)true|false");
  }

  private LandmarkList readBigWarp(List<Row> rows, @Nullable Side side) {
    if (rows.get(0).size() == BIGWARP_3D_COLUMNS) {
      throw threeDimensional();
    }
    if (side == null) {
      throw InputException.format(
          "%s is a BigWarp file with the points of two images. Give it as the fixed"
              + " or moving landmarks of a pair, or save one image's points under the header x,y.",
          table.name);
    }
    int x = side == Side.FIXED ? BIGWARP_FIXED_X : BIGWARP_MOVING_X;
    List<Row> used = new ArrayList<>();
    for (Row row : rows) {
      if (!isBigWarp(row) || row.size() != BIGWARP_COLUMNS) {
        throw table.error(row, "this is not a row of a BigWarp file. Export the landmarks again.");
      }
      if (row.cell(1).equalsIgnoreCase("true") && isSet(row, x)) {
        used.add(row);
      }
    }
    if (used.stream().anyMatch(LandmarkTable::isPair)) {
      // Half a pair would shift one side's list out of partner order.
      used.removeIf(row -> !isPair(row));
    }
    return landmarks(units.fromBigWarp(values(used, x, x + 1)), used, 0);
  }

  private static boolean isPair(Row row) {
    return isSet(row, BIGWARP_MOVING_X) && isSet(row, BIGWARP_FIXED_X);
  }

  private static boolean isSet(Row row, int column) {
    return !row.cell(column).equalsIgnoreCase("Infinity");
  }

  private InputException threeDimensional() {
    return new InputException(
        table.name + " holds 3-D points. Give landmarks that were placed on 2-D images.");
  }

  private List<Point2> values(List<Row> rows, int x, int y) {
    Limits.checkLandmarks(table.name, rows.size());
    TableNumbers numbers = new TableNumbers(table, rows, x, y);
    return Lists.map(
        rows, row -> new Point2(numbers.parse(row, x, "x"), numbers.parse(row, y, "y")));
  }

  private LandmarkList landmarks(List<Point2> points, List<Row> rows, int label) {
    List<String> labels = Lists.map(rows, row -> row.cell(label));
    return LandmarkList.of(points, labels, table.name).withNotes(notes);
  }
}
