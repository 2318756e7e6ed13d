package retinamontage.oct;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import retinamontage.core.Finding;
import retinamontage.image.Picture;
import retinamontage.math.Quantiles;

/** How a volume's B-scans differ from bright tissue under a dark vitreous, judged from a few. */
public final class BScanStyle {
  /** Enough to outvote a blink. */
  private static final int SAMPLES = 5;

  /** Voxels read for the levels of a B-scan, about. */
  private static final int VOXELS = 4000;

  private static final double DARK_QUANTILE = 0.02;
  private static final double BRIGHT_QUANTILE = 0.98;

  /** This share of the depth at the top and at the bottom is mostly background. */
  private static final double MARGIN = 0.1;

  /** A background above this share of the way from dark to bright is white. */
  private static final double WHITE_BACKGROUND = 0.7;

  /**
   * The noise of the brightest voxels over that of the darker half. In four real scans it is 0.7 to
   * 2.4 as devices show them, and 14 or more if linear.
   */
  private static final double MIN_LINEAR_NOISE_RATIO = 5;

  private static final double BRIGHTEST_SHARE = 0.1;

  /**
   * In real scans the inner surface is an edge of 0.35 to 0.8, and the choroid's end under 0.06.
   */
  private static final double MIN_CONTRAST_LEAD = 0.2;

  /** The value that is swapped with 0; NaN if the tissue is bright already. */
  private final float white;

  private final boolean upsideDown;

  /** Judges a structural volume. */
  public BScanStyle(Volume structure) {
    Volume few = structure.sampled(SAMPLES);
    white = whiteOf(few);
    Volume shown = compressed(positive(few));
    double upright = SurfaceFinder.innerContrast(shown);
    double turned = SurfaceFinder.innerContrast(shown.map(BScanStyle::turnedOver));

    upsideDown = turned > Math.max(0, upright) + MIN_CONTRAST_LEAD;
  }

  /** The structural volume with bright tissue, and the vitreous at the top. */
  public Volume corrected(Volume structure) {
    return upright(positive(structure));
  }

  /** The structural volume or its twin with the vitreous at the top. */
  public Volume upright(Volume volume) {
    return upsideDown ? volume.map(BScanStyle::turnedOver) : volume;
  }

  /** Surfaces of the corrected volume at their depths in the volume as it was given. */
  public Surfaces asGiven(Surfaces surfaces, int depth) {
    return upsideDown ? surfaces.turnedOver(depth) : surfaces;
  }

  /** What was corrected in the volume of that name. */
  public List<Finding> notes(String name) {
    List<Finding> notes = new ArrayList<>();
    if (!Float.isNaN(white)) {
      notes.add(
          Finding.notice(
              "inverted",
              "The B-scans of " + name + " seem to be black on white, so they were inverted.",
              name));
    }
    if (upsideDown) {
      notes.add(
          Finding.notice(
              "upside down",
              "The B-scans of "
                  + name
                  + " seem to be upside down, with the vitreous at the bottom, so they were turned"
                  + " over. Flip any volume that you carry along with it.",
              name));
    }
    return notes;
  }

  /** The fourth root of linear intensities, as Heidelberg shows them; other volumes as they are. */
  public static Volume compressed(Volume volume) {
    return volume.sampleType != Picture.Depth.BYTE && isLinear(volume.sampled(SAMPLES))
        ? volume.map(bScan -> Volume.mapped(bScan, v -> Math.sqrt(Math.sqrt(v < 0 ? 0 : v))))
        : volume;
  }

  /**
   * Speckle multiplies a linear intensity, while a root or a logarithm evens it out. Unlike the
   * range of the values, that holds for a weak scan and over a high noise floor too.
   */
  private static boolean isLinear(Volume few) {
    List<float[]> neighbours = new ArrayList<>();
    SplittableRandom random = new SplittableRandom(0);
    for (int y = 0; few.aScans > 1 && y < few.bScans; y++) {
      Picture bScan = few.bScan(y);
      for (int i = 0; i < VOXELS; i++) {
        int at = random.nextInt(few.depth) * few.aScans + random.nextInt(few.aScans - 1);
        float[] pair = {bScan.get(0, at), bScan.get(0, at + 1)};
        // Padding and clipped values have no noise.
        if (Math.abs(pair[0] - pair[1]) > 0) {
          neighbours.add(pair);
        }
      }
    }
    neighbours.sort(Comparator.comparingDouble(pair -> pair[0] + pair[1]));
    int count = neighbours.size();
    return meanStep(neighbours.subList(count - (int) (BRIGHTEST_SHARE * count), count))
        > MIN_LINEAR_NOISE_RATIO * meanStep(neighbours.subList(0, count / 2));
  }

  private static double meanStep(List<float[]> neighbours) {
    return neighbours.stream().mapToDouble(pair -> Math.abs(pair[0] - pair[1])).average().orElse(0);
  }

  private Volume positive(Volume volume) {
    return Float.isNaN(white) ? volume : volume.map(bScan -> bScan.inverted(white));
  }

  private static float whiteOf(Volume few) {
    double[] range = levels(few, 1, DARK_QUANTILE, BRIGHT_QUANTILE, 1);
    double background = levels(few, 2 * MARGIN, 0.5)[0];
    if (!(background > range[0] + WHITE_BACKGROUND * (range[1] - range[0]))) {
      return Float.NaN;
    }
    // The last value of as many bits as are used.
    return few.sampleType == Picture.Depth.FLOAT
        ? (float) range[2]
        : (float) (2 * Integer.highestOneBit((int) range[2] | 0xff) - 1);
  }

  /**
   * Quantiles of the voxels that are not missing; NaN if there are none.
   *
   * @param share of the rows, taken from the top and the bottom
   */
  private static double[] levels(Volume few, double share, double... quantiles) {
    int size = few.aScans * few.depth;
    float[] values = new float[few.bScans * VOXELS];
    int count = 0;
    SplittableRandom random = new SplittableRandom(0);
    for (int y = 0; y < few.bScans; y++) {
      Picture bScan = few.bScan(y);
      for (int i = 0; i < VOXELS; i++) {
        int fromTop = (int) (random.nextDouble() * share * size / 2);
        values[count] = bScan.get(0, i % 2 == 0 ? fromTop : size - 1 - fromTop);
        count += Float.isFinite(values[count]) ? 1 : 0;
      }
    }
    int found = count;
    return Arrays.stream(quantiles)
        .map(quantile -> found == 0 ? Double.NaN : Quantiles.of(values, found, quantile))
        .toArray();
  }

  private static Picture turnedOver(Picture bScan) {
    Picture turned = bScan.blank(bScan.width(), bScan.height());
    float[] row = new float[bScan.width()];
    for (int z = 0; z < bScan.height(); z++) {
      bScan.readRow(0, z, row);
      turned.set(0, (bScan.height() - 1 - z) * row.length, row, row.length);
    }
    return turned;
  }

  public boolean isUpsideDown() {
    return upsideDown;
  }
}
