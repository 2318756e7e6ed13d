package retinamontage.io.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import retinamontage.surface.Point2;

/** The table of mapped points with their error bounds. */
public final class PointTable {
  /** The message where a registration file has no bounds. */
  public static final String NO_BOUNDS =
      "This registration has no error bounds, so error_px is Infinity. Register the images again to get them.";

  private PointTable() {}

  /** The columns x, y and error_px, given one bound for each point. */
  public static Table withErrors(List<Point2> points, double[] errorsPx) {
    List<List<Double>> rows = new ArrayList<>();
    points.forEach(point -> rows.add(Arrays.asList(point.x, point.y, errorsPx[rows.size()])));
    return new Table(Arrays.asList("x", "y", "error_px"), rows);
  }
}
