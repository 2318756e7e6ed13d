package retinamontage.io.table;

import java.util.List;
import retinamontage.io.table.TextTable.Row;

/**
 * The head of elastix's point files: "index" for pixels or "point" for physical positions, then the
 * number of points. Without the word they are pixels.
 */
final class ElastixPoints {
  final boolean arePhysical;

  /** One for each point. */
  final List<Row> rows;

  ElastixPoints(TextTable table) {
    List<Row> all = table.rows();
    int count = isCount(all.get(0)) ? 0 : 1;
    arePhysical = all.get(0).cell(0).equals("point");
    rows = all.subList(count + 1, all.size());
    if (Integer.parseInt(all.get(count).cell(0)) != rows.size()) {
      throw table.error(
          all.get(count),
          "%s points are announced, and %d follow. Correct the number, or save the file again.",
          all.get(count).cell(0),
          rows.size());
    }
  }

  static boolean areIn(TextTable table) {
    List<Row> rows = table.rows();
    if (rows.size() < 2) {
      return false;
    }
    Row first = rows.get(0);
    return isCount(first)
        ? Integer.parseInt(first.cell(0)) == rows.size() - 1 && rows.get(1).size() > 1
        : first.size() == 1 && first.cell(0).matches("index|point") && isCount(rows.get(1));
  }

  private static boolean isCount(Row row) {
    return row.size() == 1 && row.cell(0).matches("\\d{1,9}");
  }
}
