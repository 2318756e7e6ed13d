package retinamontage.montage;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import retinamontage.eye.WorkingSize;
import retinamontage.image.Picture;
import retinamontage.image.Raster;
import retinamontage.image.Resampler;
import retinamontage.image.SamplingGrid;
import retinamontage.mask.FieldMask;
import retinamontage.math.LeastSquares;
import retinamontage.registration.PlacedField;
import retinamontage.surface.Point2;

/**
 * A small copy of a frame on the reference's pixels, for comparing frames. It holds logarithms, in
 * which exposure and shading add, and NaN where the frame shows no retina.
 */
public final class FrameSample {
  /** This share of the mean is added before the logarithm, which keeps the noise of black small. */
  private static final double FLOOR_SHARE = 0.05;

  /** The rim's glow and blur reach this share of the frame's size into the field. */
  private static final double RIM_SHARE = 0.01;

  /** Shading is a polynomial of this degree: it follows vignetting, and cannot follow a lesion. */
  private static final int SHADING_DEGREE = 4;

  private static final int SHADING_SAMPLES_ACROSS = 64;

  /** The differences that halve a sample's weight in each round, so that change is passed over. */
  private static final double[] HALVING_DIFFERENCES = {
    Double.POSITIVE_INFINITY, 0.1, 0.03, 0.03, 0.02, 0.02
  };

  /** Keeps the polynomial determined on any overlap. */
  private static final double SHADING_PRIOR_WEIGHT = 1e-6;

  /** Where the samples lie on the reference. */
  public final SamplingGrid grid;

  /** In row-major order, for reading only. */
  public final float[] values;

  private FrameSample(SamplingGrid grid, float[] values) {
    this.grid = grid;
    this.values = values;
  }

  /** Samples a picture of one channel, at about that many pixels across the reference's field. */
  public static FrameSample of(
      Picture picture, FieldMask mask, PlacedField field, PlacedField reference, int acrossPx) {
    SamplingGrid grid = gridOf(reference, acrossPx);
    SamplingGrid own = gridOf(field, acrossPx);
    Raster reduced = Resampler.resample(picture, own);
    double rimPx = Math.max(2 * own.stepPx(), RIM_SHARE * field.width());
    float[] values = new float[grid.size()];
    DoubleSummaryStatistics shown = new DoubleSummaryStatistics();
    for (int i = 0; i < values.length; i++) {
      Point2 pixel = reference.mapTo(field, grid.node(i));
      Point2 at = own.fromSource(pixel);
      values[i] = Float.NaN;
      if (mask.depthPx(pixel.x, pixel.y) > rimPx) {
        values[i] = reduced.at(at.x, at.y);
        shown.accept(values[i]);
      }
    }
    double black = Math.min(0, shown.getMin());
    double offset = FLOOR_SHARE * (shown.getAverage() - black) - black + Float.MIN_NORMAL;
    for (int i = 0; i < values.length; i++) {
      values[i] = (float) Math.log(values[i] + offset);
    }
    return new FrameSample(grid, values);
  }

  private static SamplingGrid gridOf(PlacedField field, int acrossPx) {
    SamplingGrid working = WorkingSize.grid(field.geometry(), 1);
    double zoom = acrossPx / (double) Math.max(working.width, working.height);
    return WorkingSize.grid(
        field.geometry(), Math.min(zoom, Math.max(working.stepX, working.stepY)));
  }

  /** This frame under the exposure and shading of another. */
  public FrameSample evenedTo(FrameSample other) {
    int[] terms = IntStream.range(0, powers(0).length).toArray();
    int stride = Math.max(1, grid.width / SHADING_SAMPLES_ACROSS);
    Consumer<LeastSquares> equations =
        system -> {
          Arrays.stream(terms).forEach(term -> system.addPrior(term, 0, SHADING_PRIOR_WEIGHT));
          for (int y = 0; y < grid.height; y += stride) {
            for (int i = y * grid.width; i < (y + 1) * grid.width; i += stride) {
              if (Float.isFinite(other.values[i] - values[i])) {
                system.add(terms, powers(i), other.values[i] - values[i], 1);
              }
            }
          }
        };
    double[] shading =
        LeastSquares.robust(terms.length, equations, HALVING_DIFFERENCES)
            .orElseThrow(() -> new ArithmeticException("The shading has no solution"));
    float[] evened = values.clone();
    for (int i = 0; i < evened.length; i++) {
      double[] powers = powers(i);
      for (int term : terms) {
        evened[i] += (float) (shading[term] * powers[term]);
      }
    }
    return new FrameSample(grid, evened);
  }

  /** The polynomial's terms at a sample. */
  private double[] powers(int index) {
    double x = 2.0 * (index % grid.width) / grid.width - 1;
    double y = 2.0 * Math.floorDiv(index, grid.width) / grid.height - 1;
    double[] powers = new double[(SHADING_DEGREE + 1) * (SHADING_DEGREE + 2) / 2];
    double ofY = 1;
    for (int degree = 0, term = 0; degree <= SHADING_DEGREE; degree++, ofY *= y) {
      powers[term++] = ofY;
      for (int ofX = degree; ofX < SHADING_DEGREE; ofX++, term++) {
        powers[term] = powers[term - 1] * x;
      }
    }
    return powers;
  }

  /** The Gaussian mean of the samples that show the retina. */
  public FrameSample blurred(double sigmaPx) {
    Raster sums = new Raster(grid.width, grid.height);
    Raster weights = new Raster(grid.width, grid.height);
    for (int i = 0; i < values.length; i++) {
      if (!Float.isNaN(values[i])) {
        sums.row(i / grid.width)[i % grid.width] = values[i];
        weights.row(i / grid.width)[i % grid.width] = 1;
      }
    }
    sums = sums.blurred(sigmaPx);
    weights = weights.blurred(sigmaPx);
    float[] means = values.clone();
    for (int i = 0; i < means.length; i++) {
      if (!Float.isNaN(values[i])) {
        means[i] =
            sums.row(i / grid.width)[i % grid.width] / weights.row(i / grid.width)[i % grid.width];
      }
    }
    return new FrameSample(grid, means);
  }
}
