package retinamontage.mask;

import java.util.Optional;
import java.util.OptionalDouble;
import retinamontage.eye.FieldOutline;
import retinamontage.math.Quantiles;
import retinamontage.surface.Point2;

/** Finds a scanner's upright rectangle, which has a border or an information bar on some side. */
final class FieldRectangle {
  /** The share of the rectangle that the blob must fill; a circle or an ellipse fills 0.79. */
  private static final double MIN_FILL = 0.97;

  /** Points along a side at which the edge is sought; their median ignores text and vessels. */
  private static final int PROBES = 31;

  private static final Point2 RIGHT = new Point2(1, 0);
  private static final Point2 DOWN = new Point2(0, 1);

  private final FieldSurround surround;
  private final FieldGrid grid;

  private FieldRectangle(FieldSurround surround) {
    this.surround = surround;
    grid = surround.grid();
  }

  static Optional<FieldOutline> find(FieldSurround surround, FieldBlob blob) {
    FieldGrid grid = blob.grid;
    int[] perColumn = new int[grid.columns];
    int[] perRow = new int[grid.rows];
    for (int cell : blob.cells.toArray()) {
      perColumn[cell % grid.columns]++;
      perRow[cell / grid.columns]++;
    }
    Span columns = new Span(perColumn);
    Span rows = new Span(perRow);
    return blob.areaCells() >= MIN_FILL * columns.length() * rows.length()
        ? new FieldRectangle(surround).refine(columns, rows)
        : Optional.empty();
  }

  private Optional<FieldOutline> refine(Span columns, Span rows) {
    double left = side(columns.start, RIGHT, -1, rows).orElse(-0.5);
    double right = side(columns.end, RIGHT, 1, rows).orElse(grid.widthPx - 0.5);
    double top = side(rows.start, DOWN, -1, columns).orElse(-0.5);
    double bottom = side(rows.end, DOWN, 1, columns).orElse(grid.heightPx - 0.5);
    if (right - left == grid.widthPx && bottom - top == grid.heightPx) {
      return Optional.empty();
    }
    Point2 center = new Point2((left + right) / 2, (top + bottom) / 2);
    return Optional.of(
        new FieldOutline(
            FieldOutline.Shape.RECTANGULAR, center, (right - left) / 2, (bottom - top) / 2));
  }

  /**
   * The pixel boundary, along {@code axis}, of the side that lies just before a column or row.
   * There is none where the field runs to the frame, or merely fades to the corner's colour.
   */
  private OptionalDouble side(int line, Point2 axis, int outwardSign, Span extent) {
    Point2 outward = axis.times(outwardSign);
    Point2 along = new Point2(axis.y, axis.x);
    Point2 base = axis.times(grid.toPixels(line - 0.5));
    float[] found = new float[PROBES];
    int count = 0;
    for (int probe = 0; probe < PROBES; probe++) {
      double cells = extent.start + (extent.length() - 1.0) * probe / (PROBES - 1);
      Point2 guess = base.plus(along.times(grid.toPixels(cells)));
      Optional<Point2> edge = FieldEdge.near(surround, guess, outward);
      if (edge.isPresent()) {
        found[count++] = (float) Math.floor(axis.dot(edge.get()));
      }
    }

    return count > PROBES / 2
        ? OptionalDouble.of(Quantiles.nearestRank(found, count, 0.5) + 0.5)
        : OptionalDouble.empty();
  }

  /** The columns or rows between the two straight sides, or the frame where a side is ragged. */
  private static final class Span {
    final int start;
    final int end;

    Span(int[] counts) {
      int half = 0;
      for (int count : counts) {
        half = Math.max(half, (count + 1) / 2);
      }
      int first = 0;
      while (counts[first] < half) {
        first++;
      }
      int last = counts.length - 1;
      while (counts[last] < half) {
        last--;
      }
      start = jump(counts, first) >= half ? first : 0;
      end = -jump(counts, last) >= half ? last + 1 : counts.length;
    }

    int length() {
      return end - start;
    }

    private static int jump(int[] counts, int line) {
      return counts[Math.min(counts.length - 1, line + 1)] - counts[Math.max(0, line - 1)];
    }
  }
}
