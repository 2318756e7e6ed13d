package retinamontage.landmarks;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import retinamontage.eye.FieldOutline;
import retinamontage.surface.Point2;

/** Finds a scanner's upright rectangle, which has a border or an information bar on some side. */
final class FieldRectangle {
  /** The share of the rectangle that the blob must fill; a circle or an ellipse fills 0.79. */
  private static final double MIN_FILL = 0.95;

  /** Places along a side at which the edge is sought; their median ignores text and vessels. */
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
    for (int cell = 0; cell < grid.size(); cell++) {
      if (blob.has(cell)) {
        perColumn[cell % grid.columns]++;
        perRow[cell / grid.columns]++;
      }
    }
    Span columns = new Span(perColumn);
    Span rows = new Span(perRow);
    if (columns.length() == grid.columns && rows.length() == grid.rows) {
      return Optional.empty();
    }
    return blob.areaCells() >= MIN_FILL * columns.length() * rows.length()
        ? Optional.of(new FieldRectangle(surround).refine(columns, rows))
        : Optional.empty();
  }

  private FieldOutline refine(Span columns, Span rows) {
    double left = columns.start == 0 ? -0.5 : side(columns.start, RIGHT, -1, rows);
    double right =
        columns.end == grid.columns ? grid.widthPx - 0.5 : side(columns.end, RIGHT, 1, rows);
    double top = rows.start == 0 ? -0.5 : side(rows.start, DOWN, -1, columns);
    double bottom = rows.end == grid.rows ? grid.heightPx - 0.5 : side(rows.end, DOWN, 1, columns);
    return new FieldOutline(
        FieldOutline.Shape.RECTANGULAR,
        new Point2((left + right) / 2, (top + bottom) / 2),
        (right - left) / 2,
        (bottom - top) / 2);
  }

  /** The pixel boundary, along {@code axis}, of the side that lies just before a column or row. */
  private double side(int line, Point2 axis, int outwardSign, Span extent) {
    double guessPx = grid.toPixels(line - 0.5);
    Point2 along = new Point2(axis.y, axis.x);
    double[] found =
        IntStream.range(0, PROBES)
            .mapToDouble(probe -> extent.start + (extent.length() - 1.0) * probe / (PROBES - 1))
            .mapToObj(cells -> axis.times(guessPx).plus(along.times(grid.toPixels(cells))))
            .map(guess -> FieldEdge.near(surround, guess, axis.times(outwardSign)).orElse(guess))
            .mapToDouble(axis::dot)
            .sorted()
            .toArray();
    return Math.floor(found[PROBES / 2]) + 0.5;
  }

  /** The columns or rows between the two straight sides, or the frame where a side is ragged. */
  private static final class Span {
    final int start;
    final int end;

    Span(int[] counts) {
      int half = (Arrays.stream(counts).max().orElse(0) + 1) / 2;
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
