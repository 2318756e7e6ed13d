package retinamontage.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import retinamontage.core.Finding;
import retinamontage.image.SamplingGrid;
import retinamontage.registration.ErrorBounds;
import retinamontage.registration.PlacedField;
import retinamontage.registration.Registration;
import retinamontage.registration.SphereImage;
import retinamontage.surface.Point2;

/** Finds where to look for what a finding says of some fields. */
public final class Places {
  /** Cells across the smaller field, each about a patch wide. */
  private static final int CELLS = 32;

  /** A cell's neighbours count up to so many cells away, as the bound rises at every rim. */
  private static final int REACH = 3;

  /** Any wider bound counts as this share of the field, which is that of "no evidence near". */
  private static final double MAX_BOUND_SHARE = 1 / 32.0;

  private Places() {}

  /**
   * The middle of the worst part of the subjects' overlap, by the error bound, in the pixels of a
   * picture. Empty if the finding names no placed field, or the picture does not show the place.
   */
  public static Optional<Point2> of(Finding finding, Registration placed, SphereImage picture) {
    List<PlacedField> fields = new ArrayList<>(placed.fields());
    fields.removeIf(field -> !finding.subjects.contains(field.name()));
    if (fields.isEmpty()) {
      return Optional.empty();
    }
    fields.sort((one, other) -> Double.compare(one.viewRadians(), other.viewRadians()));
    PlacedField small = fields.get(0);
    Point2 size = new Point2(small.width(), small.height());
    SamplingGrid cells = SamplingGrid.covering(Point2.ORIGIN, size, size.x / CELLS, size.y / CELLS);
    PlacedField large = fields.get(fields.size() - 1);
    ErrorBounds bounds = placed.errorBounds();
    double[] weights = new double[cells.size()];
    for (int cell = 0; cell < weights.length; cell++) {
      Point2 pixel = cells.node(cell);
      Point2 partner = small.mapTo(large, pixel);
      if (small.geometry().contains(pixel)
          && large.geometry().contains(partner)
          && shows(picture, small.mapTo(picture, pixel))) {
        double boundPx = small.equals(large) ? 1 : bounds.errorPx(large, small, partner);
        weights[cell] = Math.min(boundPx, MAX_BOUND_SHARE * size.x);
      }
    }
    return heaviest(weights, cells.width).map(cell -> small.mapTo(picture, cells.node(cell)));
  }

  public static boolean shows(SphereImage picture, Point2 pixel) {
    return pixel.x >= 0 && pixel.y >= 0 && pixel.x < picture.width() && pixel.y < picture.height();
  }

  /** Of the cells that have a weight, the one with the most around it. */
  private static Optional<Integer> heaviest(double[] weights, int columns) {
    Optional<Integer> best = Optional.empty();
    double most = 0;
    for (int cell = 0; cell < weights.length; cell++) {
      double sum = weights[cell] > 0 ? around(weights, columns, cell % columns, cell / columns) : 0;
      if (sum > most) {
        most = sum;
        best = Optional.of(cell);
      }
    }
    return best;
  }

  private static double around(double[] weights, int columns, int column, int row) {
    double sum = 0;
    int rows = weights.length / columns;
    for (int y = Math.max(0, row - REACH); y <= Math.min(rows - 1, row + REACH); y++) {
      for (int x = Math.max(0, column - REACH); x <= Math.min(columns - 1, column + REACH); x++) {
        sum += weights[y * columns + x] / (1 + Math.hypot(x - column, y - row));
      }
    }
    return sum;
  }
}
