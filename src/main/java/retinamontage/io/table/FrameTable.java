package retinamontage.io.table;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import retinamontage.core.InputException;
import retinamontage.io.ResultFile;
import retinamontage.io.table.TextTable.Row;
import retinamontage.surface.Point2;

/** {@code frames.csv}: the frames of an aligned series, in their order. */
public final class FrameTable {
  private static final List<String> COLUMNS =
      Arrays.asList(
          "frame", "image", "elapsed_s", "placed", "averaged", "left_px", "top_px", "reason");

  public final List<Frame> frames;

  /** The pixel of the reference at the upper left of the aligned stack. */
  public final Point2 corner;

  public FrameTable(List<Frame> frames, Point2 corner) {
    this.frames = Collections.unmodifiableList(new ArrayList<>(frames));
    this.corner = corner;
  }

  /** The table, given the names of the frames that are in the average. */
  public Table toTable(Collection<String> averaged) {
    List<List<?>> rows = new ArrayList<>();
    for (Frame frame : frames) {
      rows.add(
          Arrays.asList(
              rows.size() + 1,
              frame.name,
              frame.elapsedSeconds,
              frame.isPlaced(),
              averaged.contains(frame.name),
              corner.x,
              corner.y,
              frame.reason));
    }
    return new Table(COLUMNS, rows);
  }

  /**
   * Reads the table that lies beside a registration.
   *
   * @param names those of the registered images, which a table may hold with marks for spreadsheets
   * @throws InputException if there is none, or it is damaged
   */
  public static FrameTable beside(Path registration, List<String> names) {
    Path file = registration.resolveSibling(ResultFile.FRAMES.fileName());
    TextTable table =
        Files.isRegularFile(file)
            ? TextTable.read(file, cells -> Collections.indexOfSubList(cells, COLUMNS) == 0)
            : null;
    if (table == null || table.header.isEmpty() || table.rows().isEmpty()) {
      throw InputException.format(
          "%s has no list of frames beside it. Give the registration.json of an aligned series, in its folder with %s.",
          registration, file.getFileName());
    }
    Map<String, String> byCell = new HashMap<>();
    names.forEach(name -> byCell.put(Table.asText(name).trim(), name));
    List<Frame> frames = new ArrayList<>();
    for (Row row : table.rows()) {
      String name = cell(row, "image");
      double seconds =
          cell(row, "elapsed_s").isEmpty() ? Double.NaN : number(table, row, "elapsed_s");
      frames.add(new Frame(byCell.getOrDefault(name, name), seconds, cell(row, "reason")));
    }
    Row first = table.rows().get(0);
    return new FrameTable(
        frames, new Point2(number(table, first, "left_px"), number(table, first, "top_px")));
  }

  private static String cell(Row row, String column) {
    return row.cell(COLUMNS.indexOf(column));
  }

  private static double number(TextTable table, Row row, String column) {
    if (!cell(row, column).matches("\\d{1,15}(\\.\\d+)?")) {
      throw table.error(row, "%s is not a number of 0 or more. Correct it.", column);
    }
    return Double.parseDouble(cell(row, column));
  }

  /** One time point. */
  public static final class Frame {
    public final String name;

    /** Since the earliest frame; NaN if unknown. */
    public final double elapsedSeconds;

    /** Why it is not placed; empty if it is. */
    public final String reason;

    public Frame(String name, double elapsedSeconds, String reason) {
      this.name = name;
      this.elapsedSeconds = elapsedSeconds;
      this.reason = reason;
    }

    public boolean isPlaced() {
      return reason.isEmpty();
    }
  }
}
