package retinamontage.montage;

import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import retinamontage.image.Raster;
import retinamontage.image.SamplingGrid;
import retinamontage.surface.Point2;

/** Squares of a frame's samples, for what is wider than a vessel. NaN stands for the unknown. */
final class Cells {
  /** The side of a cell, in samples: about 50 µm. */
  static final int SIDE = 3;

  /** A median over this many cells to either side spans twice the largest vessels. */
  private static final int MEDIAN_REACH = 4;

  private final int width;
  private final int height;

  Cells(SamplingGrid samples) {
    width = samples.width;
    height = samples.height;
  }

  /** The values of cells by their row-major indices. */
  static IntToDoubleFunction byIndex(Raster cells) {
    return cell -> cells.row(cell / cells.width)[cell % cells.width];
  }

  /** A mapping of samples as one of cells' indices, which gives −1 beyond the frame. */
  IntUnaryOperator mapping(UnaryOperator<Point2> ofSamples) {
    int columns = (width + SIDE - 1) / SIDE;
    int middle = SIDE / 2;
    return cell -> {
      Point2 to =
          ofSamples.apply(
              new Point2(cell % columns * SIDE + middle, cell / columns * SIDE + middle));
      return to.x >= 0 && to.y >= 0 && to.x <= width - 1 && to.y <= height - 1
          ? (int) Math.round(to.y) / SIDE * columns + (int) Math.round(to.x) / SIDE
          : -1;
    };
  }

  private Raster blank() {
    return new Raster((width + SIDE - 1) / SIDE, (height + SIDE - 1) / SIDE);
  }

  /** The mean of each cell's known samples. */
  Raster means(float[] values) {
    Raster sums = blank();
    Raster counts = blank();
    for (int y = 0, i = 0; y < height; y++) {
      float[] sum = sums.row(y / SIDE);
      float[] count = counts.row(y / SIDE);
      for (int x = 0; x < width; x++, i++) {
        if (!Float.isNaN(values[i])) {
          sum[x / SIDE] += values[i];
          count[x / SIDE]++;
        }
      }
    }
    return sums.with(counts, (sum, count) -> sum / count);
  }

  /** The cells without what is as thin as a vessel. Edges stay where they are. */
  Raster areas(float[] values) {
    return means(values).medians(MEDIAN_REACH);
  }

  /** For each cell the largest sample within so many cells, and at least 0. */
  Raster maxima(float[] values, int reach) {
    Raster own = blank();
    for (int y = 0, i = 0; y < height; y++) {
      float[] row = own.row(y / SIDE);
      for (int x = 0; x < width; x++, i++) {
        if (values[i] > row[x / SIDE]) {
          row[x / SIDE] = values[i];
        }
      }
    }
    return own.maxima(reach);
  }

  /** The cells' values at every sample: bilinear among known cells, and else the sample's own. */
  float[] spread(Raster cells) {
    float[] values = new float[width * height];
    float[] line = new float[cells.width];
    for (int y = 0; y < height; y++) {
      float[] own = cells.row(y / SIDE);
      float[] other = cells.row(neighbour(y, cells.height));
      for (int x = 0; x < line.length; x++) {
        line[x] = between(own[x], other[x], y);
      }
      for (int x = 0; x < width; x++) {
        values[y * width + x] = between(line[x / SIDE], line[neighbour(x, line.length)], x);
      }
    }
    return values;
  }

  /** The cell beside a sample's own, on the side to which the sample lies. */
  private static int neighbour(int sample, int cellCount) {
    return Math.max(
        0, Math.min(cellCount - 1, sample / SIDE + (sample % SIDE < SIDE / 2 ? -1 : 1)));
  }

  private static float between(float own, float other, int sample) {
    return Float.isNaN(other)
        ? own
        : own + (other - own) * Math.abs(sample % SIDE - SIDE / 2) / SIDE;
  }
}
