package retinamontage.oct;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import retinamontage.core.Parallel;

/**
 * Tells a star of B-scans from a raster where no header does. Its lines cross in their middle, so
 * all show the same A-scan there; and after half a turn, the last is like the first run backwards.
 */
public final class StarPattern {
  /** Enough that a raster's A-scans are seldom alike by chance. */
  private static final int SAMPLES = 12;

  /** Devices draw no star of fewer lines. */
  private static final int MIN_SAMPLES = 6;

  /** An A-scan is compared in so many bins, which average speckle out. */
  private static final int BINS = 12;

  /** They reach from the vitreous to the choroid, in thicknesses under the inner surface. */
  private static final double TOP = -0.2;

  private static final double BOTTOM = 1.6;

  /** The lines cross within this share of their length from the middle. */
  private static final double MAX_OFF_CENTRE = 0.02;

  /**
   * The spread among B-scans in their middle, over the usual one: 0.27 to 0.55 in 12 stars cut from
   * a real volume, and 0.95 or more in 24 rasters.
   */
  private static final double MAX_SPREAD_RATIO = 0.72;

  /**
   * That times how much the ends differ backwards over forwards: up to 0.56 in those stars, and 1
   * or more in the rasters.
   */
  private static final double MAX_PRODUCT = 0.6;

  /** By B-scan, column and bin. The first and the last B-scan with a retina are among them. */
  private final List<float[][]> samples;

  private final int columns;

  private StarPattern(List<float[][]> samples) {
    this.samples = samples;
    columns = samples.get(0).length;
  }

  /** Whether the structural volume with these surfaces is a star. */
  public static boolean fits(Volume volume, Surfaces surfaces) {
    int[] rows =
        IntStream.range(0, volume.bScans)
            .filter(y -> surfaces.holdsRetina(volume.aScans / 2, y))
            .toArray();
    int count = Math.min(SAMPLES, rows.length);
    if (count < MIN_SAMPLES) {
      return false;
    }
    Volume shown = BScanStyle.compressed(volume);
    StarPattern lines =
        new StarPattern(
            Parallel.map(
                count, i -> flattened(shown, surfaces, rows[i * (rows.length - 1) / (count - 1)])));
    double ratio = lines.spreadRatio();
    return ratio < MAX_SPREAD_RATIO
        && ratio * lines.endsDiffer(true) / lines.endsDiffer(false) < MAX_PRODUCT;
  }

  /** For each column its bins, from which the eye's motion in depth is gone. */
  private static float[][] flattened(Volume volume, Surfaces surfaces, int y) {
    Profiles profiles = new Profiles(volume.bScan(y));
    double thickness = surfaces.thicknessVoxels;
    int height = (int) Math.max(1, Math.round((BOTTOM - TOP) * thickness / BINS));
    float[][] bins = new float[profiles.columns()][BINS];
    for (int column = 0; column < bins.length; column++) {
      double x = (column + 0.5) * volume.aScans / bins.length - 0.5;
      double top = surfaces.inner(x, y) + TOP * thickness;
      float down = (float) (top - Math.floor(top));
      for (int bin = 0; bin < BINS; bin++) {
        int from = (int) Math.floor(top) + bin * height;
        bins[column][bin] =
            (1 - down) * profiles.mean(column, from, from + height)
                + down * profiles.mean(column, from + 1, from + 1 + height);
      }
    }
    return bins;
  }

  /** The least spread in the middle, over the usual one on the quieter side. */
  private double spreadRatio() {
    double[] spreads = IntStream.range(0, columns).mapToDouble(this::spread).toArray();
    int reach = (int) (MAX_OFF_CENTRE * columns);
    int half = columns / 2;
    return StatUtils.min(spreads, (columns - 1) / 2 - reach, 2 * reach + 2 - columns % 2)
        / Math.min(
            StatUtils.percentile(spreads, 0, half, 50),
            StatUtils.percentile(spreads, columns - half, half, 50));
  }

  /** The standard deviation among the samples, over all bins. */
  private double spread(int column) {
    return Math.sqrt(
        IntStream.range(0, BINS)
            .mapToDouble(
                bin ->
                    StatUtils.variance(
                        samples.stream().mapToDouble(bins -> bins[column][bin]).toArray()))
            .sum());
  }

  /** The sum of absolute differences between the first B-scan and the last. */
  private double endsDiffer(boolean backwards) {
    float[][] first = samples.get(0);
    float[][] last = samples.get(samples.size() - 1);
    double sum = 0;
    for (int column = 0; column < columns; column++) {
      for (int bin = 0; bin < BINS; bin++) {
        sum += Math.abs(first[backwards ? columns - 1 - column : column][bin] - last[column][bin]);
      }
    }
    return sum;
  }
}
