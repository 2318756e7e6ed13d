package retinamontage.report;

import java.awt.Color;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import retinamontage.core.Parallel;
import retinamontage.io.Decimals;
import retinamontage.registration.ErrorBounds;
import retinamontage.registration.MontageCanvas;
import retinamontage.registration.PlacedField;
import retinamontage.registration.Registration;
import retinamontage.surface.Point2;

/** Draws the local error bound over the montage's frame, with the fields' outlines and a key. */
public final class ErrorMap {
  /** Cells along the longer side, which is about as fine as a pair's bound is stored. */
  private static final int CELLS = 72;

  /** Lengths in the units of the drawing's text. */
  private static final int CELL = 8;

  private static final int KEY_WIDTH = 170;
  private static final int KEY_ROW = 24;

  /** The first class ends at this many pixels, and each further one at twice as many. */
  private static final double FIRST_LIMIT_PX = 1;

  /** Light to dark, so that the order survives colour blindness. The last is for no evidence. */
  private static final String[] COLORS = {
    "#fff7bc", "#fee391", "#fec44f", "#fe9929", "#d95f0e", "#993404", "#4a1a02", "#8c96a3"
  };

  private static final int NO_EVIDENCE = COLORS.length - 1;
  private static final int NO_FIELD = -1;

  private ErrorMap() {}

  static Html draw(Registration registration) {
    MontageCanvas canvas = registration.canvas();
    ErrorBounds bounds = registration.errorBounds();
    double cellPx = Math.max(canvas.width(), canvas.height()) / (double) CELLS;
    int columns = (int) Math.ceil(canvas.width() / cellPx);
    int rows = (int) Math.ceil(canvas.height() / cellPx);
    List<List<Values>> cells =
        Parallel.map(
            rows,
            row -> {
              int[] classes = new int[columns];
              Arrays.setAll(
                  classes,
                  column ->
                      classOf(
                          bounds.localErrorPx(
                              canvas, new Point2(column + 0.5, row + 0.5).times(cellPx))));
              return runs(classes, row);
            });
    List<Values> runs = new ArrayList<>();
    cells.forEach(runs::addAll);
    List<String> outlines = new ArrayList<>();
    for (PlacedField field : registration.fields()) {
      outlines.add(
          OverlapGraph.outline(
              field.geometry().boundary(),
              corner -> field.mapTo(canvas, corner).times(CELL / cellPx)));
    }
    return Html.of(
        "error-map",
        Values.of("width", columns * CELL + KEY_WIDTH)
            .with("height", Math.max(rows * CELL, COLORS.length * KEY_ROW))
            .with("cell", CELL)
            .with("runs", runs)
            .with("outlines", outlines)
            .with("swatch", 2 * CELL)
            .with("key", key(columns * CELL + KEY_ROW)));
  }

  /** The index of a bound's class in {@link #key()}. */
  static int classOf(double errorPx) {
    if (!Double.isFinite(errorPx)) {
      return Double.isNaN(errorPx) ? NO_FIELD : NO_EVIDENCE;
    }
    double doublings = Math.ceil(Math.log(errorPx / FIRST_LIMIT_PX) / Math.log(2));
    return (int) Math.max(0, Math.min(NO_EVIDENCE - 1, doublings));
  }

  /** One box for each run of cells of one class. */
  private static List<Values> runs(int[] classes, int row) {
    List<Values> boxes = new ArrayList<>();
    int start = 0;
    for (int end = 1; end <= classes.length; end++) {
      if (end == classes.length || classes[end] != classes[start]) {
        if (classes[start] != NO_FIELD) {
          boxes.add(
              box(start * CELL, row * CELL, classes[start]).with("length", (end - start) * CELL));
        }
        start = end;
      }
    }
    return boxes;
  }

  private static List<Values> key(int left) {
    List<Values> entries = new ArrayList<>();
    for (int index = 0; index < COLORS.length; index++) {
      Values label = Values.at(new Point2(left + KEY_ROW, (index + 0.5) * KEY_ROW));
      entries.add(
          box(left, index * KEY_ROW, index)
              .with("label", label.with("text", label(index, FIRST_LIMIT_PX, "px"))));
    }
    return entries;
  }

  /** The classes' colours by their labels, from the narrowest bound to none. */
  public static Map<String, Color> key() {
    return key(FIRST_LIMIT_PX, "px");
  }

  /** The same for classes of which the first ends at another length. */
  static Map<String, Color> key(double firstLimit, String unit) {
    Map<String, Color> key = new LinkedHashMap<>();
    for (int index = 0; index < COLORS.length; index++) {
      key.put(label(index, firstLimit, unit), Color.decode(COLORS[index]));
    }
    return key;
  }

  private static String label(int index, double firstLimit, String unit) {
    boolean open = index == NO_EVIDENCE - 1;
    String limit = Decimals.trimmed(Math.scalb(firstLimit, open ? index - 1 : index), 1);
    return index == NO_EVIDENCE
        ? "no evidence near"
        : (open ? "over " : "up to ") + limit + " " + unit;
  }

  private static Values box(int x, int y, int index) {
    return Values.of("x", x).with("y", y).with("color", COLORS[index]);
  }
}
