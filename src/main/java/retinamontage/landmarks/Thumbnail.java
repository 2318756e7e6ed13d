package retinamontage.landmarks;

import java.util.function.ToDoubleFunction;
import retinamontage.image.Raster;
import retinamontage.image.SamplingGrid;
import retinamontage.image.TentFilter;
import retinamontage.surface.Point2;

/** A small copy of a field with square pixels, in which its anatomy is sought. */
final class Thumbnail {
  /** The rim's glow and blur reach about this far into the field. */
  private static final double RIM_PX = 2.8;

  /** The field's depth changes slowly, so it is read on cells of this size. */
  private static final int DEPTH_CELL_PX = 4;

  /** Lower than any value, for what is out of view. */
  private static final float NOTHING = -Float.MAX_VALUE;

  /** Where the pixels lie in the source, which for a part or a copy is its thumbnail. */
  final SamplingGrid grid;

  /** The share of each pixel that shows retina. */
  final Raster usable;

  /** The brightness times that share. */
  private final Raster sums;

  private Thumbnail(SamplingGrid grid, Raster sums, Raster usable) {
    this.grid = grid;
    this.sums = sums;
    this.usable = usable;
  }

  /**
   * The thumbnail of an image that was sampled on the grid. Its samples are used up.
   *
   * @param depthPx how far a pixel of the source lies within the field
   */
  static Thumbnail of(Raster samples, SamplingGrid grid, ToDoubleFunction<Point2> depthPx) {
    SamplingGrid cells = SamplingGrid.over(samples, DEPTH_CELL_PX);
    Raster depths = new Raster(cells.width, cells.height);
    for (int y = 0; y < cells.height; y++) {
      for (int x = 0; x < cells.width; x++) {
        double depth = depthPx.applyAsDouble(grid.toSource(cells.toSource(new Point2(x, y))));
        depths.row(y)[x] = (float) Math.min(2 * RIM_PX, depth / grid.stepPx());
      }
    }
    Raster usable = TentFilter.resample(depths, cells.inverse(samples));
    for (int y = 0; y < samples.height; y++) {
      float[] inside = usable.row(y);
      float[] row = samples.row(y);
      for (int x = 0; x < row.length; x++) {
        inside[x] = inside[x] > RIM_PX ? 1 : 0;
        row[x] *= inside[x];
      }
    }
    return new Thumbnail(grid, samples, usable);
  }

  /** The sum with another channel's samples on the same grid, which are used up. */
  Thumbnail plus(Raster samples) {
    for (int y = 0; y < samples.height; y++) {
      float[] row = samples.row(y);
      for (int x = 0; x < row.length; x++) {
        row[x] = row[x] * usable.row(y)[x] + sums.row(y)[x];
      }
    }
    return new Thumbnail(grid, samples, usable);
  }

  /** A copy of what lies within reach of a point, in pixels that are so many of these wide. */
  Thumbnail reduced(double factor, Point2 middle, double reach) {
    SamplingGrid all = SamplingGrid.over(sums, factor);
    int width = (int) Math.min(all.width, 2 * reach);
    int height = (int) Math.min(all.height, 2 * reach);
    Point2 corner = all.fromSource(middle);
    double left = Math.rint(Math.max(0, Math.min(all.width - width, corner.x - reach)));
    double top = Math.rint(Math.max(0, Math.min(all.height - height, corner.y - reach)));
    SamplingGrid coarse = all.then(new SamplingGrid(new Point2(left, top), 1, 1, width, height));
    return new Thumbnail(
        coarse, TentFilter.resample(sums, coarse), TentFilter.resample(usable, coarse));
  }

  /** A square of it, with so many new pixels on each side of the middle one. */
  Thumbnail around(Point2 middle, double stepPx, int reach) {
    Point2 origin = middle.minus(new Point2(reach, reach).times(stepPx));
    SamplingGrid window = new SamplingGrid(origin, stepPx, stepPx, 2 * reach + 1, 2 * reach + 1);
    Raster part = TentFilter.resample(sums, window);
    Raster seen = TentFilter.resample(usable, window);
    for (int y = 0; y < window.height; y++) {
      for (int x = 0; x < window.width; x++) {
        if (!(usable.at(origin.x + x * stepPx, origin.y + y * stepPx) > 0.5)) {
          part.row(y)[x] = 0;
          seen.row(y)[x] = 0;
        }
      }
    }
    return new Thumbnail(window, part, seen);
  }

  /** The brightness under a blur, into which nothing enters from beyond the field. */
  Raster brightness(double sigmaPx) {
    return mean(sums, sigmaPx);
  }

  /** The same for any values that are 0 beyond the field. A wide blur is done on few pixels. */
  Raster mean(Raster values, double sigmaPx) {
    double stepPx = Math.floor(sigmaPx / 2);
    if (stepPx < 2) {
      return Raster.blurredRatio(values, usable, sigmaPx);
    }
    SamplingGrid cells = SamplingGrid.over(values, stepPx);
    Raster means =
        Raster.blurredRatio(
            TentFilter.resample(values, cells),
            TentFilter.resample(usable, cells),
            sigmaPx / stepPx);
    return TentFilter.resample(means, cells.inverse(values));
  }

  /**
   * A copy without the dark (sign 1) or the bright (−1) things that are up to twice the reach wide:
   * a closing or an opening.
   */
  Thumbnail without(int sign, int reachPx) {
    Raster plain = sums.with(usable, (sum, seen) -> seen > 0 ? sign * sum / seen : NOTHING);
    plain = widened(plain, reachPx).with(usable, (most, seen) -> seen > 0 ? -most : NOTHING);
    plain = widened(plain, reachPx).with(usable, (most, seen) -> -sign * most * seen);
    return new Thumbnail(grid, plain, usable);
  }

  /** The greatest values in an octagon, which squares and diamonds make in turn. */
  private static Raster widened(Raster source, int reachPx) {
    Raster across = new Raster(source.width, source.height);
    float[] shifted = new float[source.width];
    for (int y = 0; y < source.height; y++) {
      float[] row = source.row(y);
      float[] most = across.row(y);
      System.arraycopy(row, 1, most, 0, row.length - 1);
      System.arraycopy(row, 0, shifted, 1, row.length - 1);
      most[row.length - 1] = row[row.length - 1];
      shifted[0] = row[0];
      greatest(most, row, shifted, most);
    }
    Raster beside = reachPx % 2 == 1 ? across : source;
    Raster result = new Raster(source.width, source.height);
    for (int y = 0; y < source.height; y++) {
      float[] below = beside.row(Math.min(source.height - 1, y + 1));
      greatest(beside.row(Math.max(0, y - 1)), across.row(y), below, result.row(y));
    }
    return reachPx > 1 ? widened(result, reachPx - 1) : result;
  }

  private static void greatest(float[] one, float[] two, float[] three, float[] most) {
    for (int x = 0; x < most.length; x++) {
      most[x] = Math.max(one[x], Math.max(two[x], three[x]));
    }
  }

  boolean shows(Point2 pixel) {
    return usable.at(pixel.x, pixel.y) > 0.5;
  }
}
