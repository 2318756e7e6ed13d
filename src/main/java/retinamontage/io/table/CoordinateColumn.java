package retinamontage.io.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import retinamontage.io.LengthUnit;

/** A column whose heading names an axis, such as "X", "x_px" or "Position X (µm)". */
final class CoordinateColumn {
  private static final Pattern FILLER_WORD =
      Pattern.compile("|pos|position|coord|coordinate|centroid|center|centre|location|point|in");

  final int index;

  /** The unit in the heading, in lower case; empty if there is none. */
  final String unit;

  private CoordinateColumn(int index, String unit) {
    this.index = index;
    this.unit = unit;
  }

  /** The columns for an axis: x, y or z. ImageJ's centre of mass stands in if there are none. */
  static List<CoordinateColumn> find(List<String> header, String axis) {
    List<CoordinateColumn> columns = named(header, axis);
    return columns.isEmpty() ? named(header, axis + "m") : columns;
  }

  /**
   * The unit in a cell below a heading, such as "(micron)" or "px", in lower case. Empty brackets
   * give an empty unit.
   */
  static Optional<String> unitIn(String cell) {
    String unit = cell.replaceFirst("^[(\\[](.*)[)\\]]$", "$1").trim().toLowerCase(Locale.ROOT);
    boolean bracketed = cell.matches("[(\\[][\\p{L} ]*[)\\]]");
    return bracketed || isPixels(unit) || LengthUnit.millimetres(unit).isPresent()
        ? Optional.of(unit)
        : Optional.empty();
  }

  static boolean isPixels(String unit) {
    return unit.matches("px|pix|pixels?");
  }

  private static List<CoordinateColumn> named(List<String> header, String name) {
    List<CoordinateColumn> columns = new ArrayList<>();
    for (int i = 0; i < header.size(); i++) {
      String heading = header.get(i).toLowerCase(Locale.ROOT);
      List<String> words =
          new ArrayList<>(Arrays.asList(heading.split("[\\h\\s_.:/()\\[\\]-]", -1)));
      words.removeIf(word -> FILLER_WORD.matcher(word).matches());
      if (words.remove(name) && words.size() <= 1) {
        String unit = words.isEmpty() ? "" : words.get(0);
        if (unit.isEmpty() || isPixels(unit) || LengthUnit.millimetres(unit).isPresent()) {
          columns.add(new CoordinateColumn(i, unit));
        }
      }
    }
    return columns;
  }
}
