package retinamontage.montage;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import retinamontage.eye.WorkingSize;
import retinamontage.image.Picture;
import retinamontage.image.PixelBox;
import retinamontage.image.Raster;
import retinamontage.image.SamplingGrid;
import retinamontage.image.TentFilter;
import retinamontage.image.VectorField;
import retinamontage.mask.FieldMask;
import retinamontage.registration.PlacedField;
import retinamontage.registration.SphereImage;
import retinamontage.surface.Point2;

/**
 * A small copy of a frame on the reference's pixels, for comparing frames. It holds logarithms, in
 * which exposure and shading add, and NaN where the frame shows no retina.
 */
public final class FrameSample {
  /** The floor under the logarithms, as a share of the mean. */
  private static final double FLOOR_SHARE = 0.025;

  /** The rim's glow and blur reach this share of the frame's size into the field. */
  private static final double RIM_SHARE = 0.01;

  /** The mapping is exact at every so many samples, and linear between them. */
  private static final int EXACT_SAMPLES = 6;

  private static final int GREEN = 1;
  private static final int BLUE = 2;

  /** Where the samples lie on the reference. */
  public final SamplingGrid grid;

  /** In row-major order, for reading only. */
  public final float[] values;

  /** The same of a colour photograph's blue, where the values are of its green. */
  final float @Nullable [] blue;

  private FrameSample(SamplingGrid grid, float[] values, float @Nullable [] blue) {
    this.grid = grid;
    this.values = values;
    this.blue = blue;
  }

  /** The samples of a field at a share of the working size, but no finer than its pixels. */
  public static SamplingGrid gridOf(PlacedField field, double zoom) {
    SamplingGrid working = WorkingSize.grid(field.geometry(), 1);
    return WorkingSize.grid(
        field.geometry(), Math.min(zoom, Math.max(working.stepX, working.stepY)));
  }

  /**
   * Samples a colour photograph, or else a picture's first channel.
   *
   * @param own a grid on the picture, with about the same steps on the retina as the other
   * @param shows which pixels of the picture show retina
   * @param toPicture from the pixels on which {@code grid} lies to the picture's
   */
  public static FrameSample of(
      Picture picture,
      SamplingGrid own,
      Predicate<Point2> shows,
      SamplingGrid grid,
      UnaryOperator<Point2> toPicture) {
    VectorField places =
        VectorField.of(
            SamplingGrid.around(new PixelBox(0, 0, grid.width, grid.height), EXACT_SAMPLES),
            sample -> own.fromSource(toPicture.apply(grid.toSource(sample))));
    List<Raster> reduced =
        (picture.isRgb() ? Stream.of(GREEN, BLUE) : Stream.of(0))
            .map(channel -> TentFilter.resample(picture.only(channel), own))
            .collect(Collectors.toList());
    float[][] planes = new float[reduced.size()][grid.size()];
    float[] xs = new float[grid.width];
    float[] ys = new float[grid.width];
    for (int y = 0, i = 0; y < grid.height; y++) {
      places.readRun(0, y, grid.width, xs, ys);
      for (int x = 0; x < grid.width; x++, i++) {
        boolean shown =
            xs[x] >= 0
                && ys[x] >= 0
                && xs[x] < own.width - 1
                && ys[x] < own.height - 1
                && shows.test(own.toSource(new Point2(xs[x], ys[x])));
        for (int plane = 0; plane < planes.length; plane++) {
          planes[plane][i] = shown ? reduced.get(plane).at(xs[x], ys[x]) : Float.NaN;
        }
      }
    }
    takeLogarithms(planes);
    return new FrameSample(grid, planes[0], picture.isRgb() ? planes[1] : null);
  }

  /** As {@link #of}, for a field and a grid on the image that it is laid on. */
  public static FrameSample ofField(
      Picture picture,
      FieldMask mask,
      PlacedField field,
      double zoom,
      SphereImage target,
      SamplingGrid grid) {
    SamplingGrid own = gridOf(field, zoom);
    double rimPx = Math.max(2 * own.stepPx(), RIM_SHARE * field.width());
    return of(
        picture,
        own,
        pixel -> mask.depthPx(pixel.x, pixel.y) > rimPx,
        grid,
        pixel -> target.mapTo(field, pixel));
  }

  private static void takeLogarithms(float[][] planes) {
    DoubleSummaryStatistics shown = new DoubleSummaryStatistics();
    for (float value : planes[0]) {
      if (!Float.isNaN(value)) {
        shown.accept(value);
      }
    }
    double offset = logOffset(shown, FLOOR_SHARE);
    for (float[] values : planes) {
      for (int i = 0; i < values.length; i++) {
        values[i] = (float) Math.log(values[i] + offset);
      }
    }
  }

  /**
   * What is added to values before their logarithms are taken: enough to lift the least to 0, and a
   * share of their mean, which keeps the noise of black small.
   */
  public static double logOffset(DoubleSummaryStatistics values, double floorShare) {
    double black = Math.min(0, values.getMin());
    return floorShare * (values.getAverage() - black) - black + Float.MIN_NORMAL;
  }

  /** The Gaussian mean of the samples that show the retina. */
  public FrameSample blurred(double sigmaPx) {
    Raster own = new Raster(grid.width, grid.height);
    for (int y = 0; y < grid.height; y++) {
      System.arraycopy(values, y * grid.width, own.row(y), 0, grid.width);
    }
    Raster around = own.meanOver(own.map(any -> 1), sigmaPx);
    float[] means = new float[values.length];
    for (int i = 0; i < means.length; i++) {
      means[i] = Float.isNaN(values[i]) ? Float.NaN : around.row(i / grid.width)[i % grid.width];
    }
    return new FrameSample(grid, means, blue);
  }
}
