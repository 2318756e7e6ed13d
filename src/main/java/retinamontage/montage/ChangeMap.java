package retinamontage.montage;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import retinamontage.core.Parallel;
import retinamontage.image.Picture;
import retinamontage.image.Raster;
import retinamontage.image.SamplingGrid;
import retinamontage.surface.Point2;

/**
 * What has changed on the retina between two aligned frames: the natural logarithm of the later
 * one's brightness over the earlier one's, less exposure, {@linkplain Shading shading} and
 * {@linkplain VesselChange what the vessels explain}. It is NaN where either shows no retina, a
 * {@linkplain WhiteSpots reflex} or a {@linkplain TwinSpots mark of the camera}.
 */
public final class ChangeMap {
  /** Frames are compared at this share of the working size, where a sample is about 17 µm. */
  public static final double ZOOM = 0.75;

  private static final double NOISE_SIGMA_PX = 1;

  /** Where the values lie on the frames. */
  public final SamplingGrid grid;

  /** In row-major order, for reading only. */
  public final float[] values;

  /** The logarithms of the later frame, under the earlier one's exposure and shading. */
  public final float[] evened;

  private ChangeMap(SamplingGrid grid, float[] values, float[] evened) {
    this.grid = grid;
    this.values = values;
    this.evened = evened;
  }

  /** A map that knows nothing. */
  public static ChangeMap unknown(SamplingGrid grid) {
    float[] values = new float[grid.size()];
    Arrays.fill(values, Float.NaN);
    return new ChangeMap(grid, values, values);
  }

  /** A frame against itself. */
  public static ChangeMap none(FrameSample frame) {
    float[] values = frame.values.clone();
    for (int i = 0; i < values.length; i++) {
      values[i] = Float.isNaN(values[i]) ? Float.NaN : 0;
    }
    return new ChangeMap(frame.grid, values, frame.values);
  }

  /**
   * Compares two samples on one grid.
   *
   * @param twin from a pixel under the grid to where the earlier frame has the later one's pixel
   *     there; the identity if that is not known
   */
  public static ChangeMap between(
      FrameSample earlier, FrameSample later, UnaryOperator<Point2> twin) {
    Cells cells = new Cells(earlier.grid);
    FrameSample before = earlier.blurred(NOISE_SIGMA_PX);
    float[] change = later.blurred(NOISE_SIGMA_PX).values;
    subtract(change, before.values);
    Raster areas = cells.areas(change);
    Raster shading = Shading.of(areas);
    float[] shadingOfSamples = cells.spread(shading);
    float[] evened = later.values.clone();
    subtract(evened, shadingOfSamples);
    subtract(change, shadingOfSamples);
    SamplingGrid grid = earlier.grid;
    Raster means = cells.means(change);
    Raster hidden =
        TwinSpots.among(
            means, cells.mapping(sample -> grid.fromSource(twin.apply(grid.toSource(sample)))));
    if (earlier.blue != null && later.blue != null) {
      Raster[] greens = {cells.means(earlier.values), cells.means(later.values)};
      Raster[] blues = {cells.means(earlier.blue), cells.means(later.blue)};
      hidden = hidden.with(WhiteSpots.among(means, greens, blues), Math::max);
    }
    subtract(change, cells.spread(hidden.map(mark -> mark > 0 ? Double.NaN : 0)));
    VesselChange.remove(change, cells.spread(areas.with(shading, (a, b) -> a - b)), before);
    return new ChangeMap(earlier.grid, change, evened);
  }

  private static void subtract(float[] values, float[] others) {
    Raster.addScaled(values, others, -1);
  }

  /** The map on every pixel of frames of that size. */
  public Picture toPicture(int width, int height) {
    float[] pixels = new float[Math.multiplyExact(width, height)];
    Point2 first = grid.toSource(new Point2(-0.5, -0.5));
    Point2 last = grid.toSource(new Point2(grid.width - 0.5, grid.height - 0.5));
    Parallel.forEach(
        height,
        y -> {
          for (int x = 0; x < width; x++) {
            boolean covered = x >= first.x && x <= last.x && y >= first.y && y <= last.y;
            pixels[y * width + x] = covered ? grid.interpolate(values, x, y) : Float.NaN;
          }
        });
    return Picture.ofFloats(width, height, pixels);
  }
}
