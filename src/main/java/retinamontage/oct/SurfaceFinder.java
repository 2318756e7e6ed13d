package retinamontage.oct;

import java.util.BitSet;
import java.util.List;
import retinamontage.core.InputException;
import retinamontage.core.Parallel;
import retinamontage.core.Progress;
import retinamontage.math.Quantiles;

/**
 * Finds a structural volume's surfaces. Each B-scan is traced alone, so that the eye may move in
 * depth between them, and a median filter across B-scans then removes its mistakes.
 */
public final class SurfaceFinder {
  /** The B-scans from which the retina's thickness is judged. */
  private static final int SAMPLED_B_SCANS = 9;

  /** Devices scan about five times as deep as the retina is thick. */
  private static final double FIRST_GUESS_OF_DEPTH = 0.2;

  private static final int THICKNESS_ROUNDS = 2;

  /** In fewer voxels no layers can be told apart. */
  private static final double MIN_THICKNESS_VOXELS = 8;

  /** A B-scan with less than this share of the volume's usual contrast is blank. */
  private static final double BLANK_CONTRAST = 0.3;

  /** The quantile that is the usual contrast, even if most B-scans are blank. */
  private static final double USUAL_QUANTILE = 0.8;

  /** Averaged noise alone reaches a contrast of about one such step between A-scans. */
  private static final double MIN_CONTRAST_TO_NOISE = 1.5;

  /** The B-scans on each side in the median filter. */
  private static final int MEDIAN_RADIUS = 2;

  private SurfaceFinder() {}

  /**
   * Reads the volume once.
   *
   * @throws InputException if no B-scan shows anything but noise
   */
  public static Surfaces find(Volume volume, Progress progress) {
    double guess = guessThickness(volume);
    float[][] inner = new float[volume.bScans()][];
    float[][] epithelium = new float[volume.bScans()][];
    float[] contrasts = new float[volume.bScans()];
    BScanLoop.run(
        volume.bScans(),
        "Finding the layers of " + volume.name(),
        progress,
        y -> {
          Profiles profiles = new Profiles(volume.bScan(y));
          LayerTracer tracer = new LayerTracer(profiles, guess);
          int[] surface = tracer.innerSurface();
          inner[y] = smoothed(surface);
          epithelium[y] = smoothed(tracer.pigmentEpithelium(surface));
          contrasts[y] = showsMoreThanNoise(profiles) ? profiles.contrast() : 0;
        });
    BitSet blank = blankAmong(contrasts);
    if (blank.cardinality() == volume.bScans()) {
      throw new InputException(
          "No B-scan of "
              + volume.name()
              + " shows a retina. Check that it is a structural OCT volume, with one B-scan in each"
              + " slice.");
    }
    return new Surfaces(
        volume.aScans(),
        medianFiltered(inner, blank),
        medianFiltered(epithelium, blank),
        blank,
        medianDistance(inner, epithelium, blank));
  }

  private static boolean showsMoreThanNoise(Profiles profiles) {
    return profiles.contrast() > MIN_CONTRAST_TO_NOISE * profiles.noise();
  }

  private static double guessThickness(Volume volume) {
    List<Profiles> samples =
        Parallel.map(
            SAMPLED_B_SCANS,
            i -> new Profiles(volume.bScan((2 * i + 1) * volume.bScans() / (2 * SAMPLED_B_SCANS))));
    samples.removeIf(profiles -> !showsMoreThanNoise(profiles));
    double thickness = Math.max(MIN_THICKNESS_VOXELS, FIRST_GUESS_OF_DEPTH * volume.depth());
    for (int round = 0; round < THICKNESS_ROUNDS && !samples.isEmpty(); round++) {
      float[] measured = new float[samples.size()];
      for (int i = 0; i < measured.length; i++) {
        measured[i] = new LayerTracer(samples.get(i), thickness).measuredThickness();
      }
      thickness = Math.max(MIN_THICKNESS_VOXELS, Quantiles.median(measured, measured.length));
    }
    return thickness;
  }

  private static BitSet blankAmong(float[] contrasts) {
    float usual = Quantiles.of(contrasts.clone(), contrasts.length, USUAL_QUANTILE);
    BitSet blank = new BitSet();
    for (int y = 0; y < contrasts.length; y++) {
      blank.set(y, contrasts[y] <= BLANK_CONTRAST * usual);
    }
    return blank;
  }

  /** Rounds off the path's whole-voxel steps. */
  private static float[] smoothed(int[] path) {
    float[] smooth = new float[path.length];
    for (int i = 0; i < path.length; i++) {
      boolean atEnd = i == 0 || i == path.length - 1;
      smooth[i] = atEnd ? path[i] : (path[i - 1] + path[i] + path[i + 1]) / 3f;
    }
    return smooth;
  }

  /** The median of each B-scan's line and its neighbours', once those are moved to its depth. */
  private static float[][] medianFiltered(float[][] lines, BitSet blank) {
    int columns = lines[0].length;
    float[][] filtered = new float[lines.length][columns];
    float[][] window = new float[columns][2 * MEDIAN_RADIUS + 1];
    for (int y = 0; y < lines.length; y++) {
      int count = 0;
      for (int other = y - MEDIAN_RADIUS; other <= y + MEDIAN_RADIUS; other++) {
        if (other >= 0 && other < lines.length && !blank.get(other)) {
          float step = medianDistance(lines[other], lines[y]);
          for (int column = 0; column < columns; column++) {
            window[column][count] = lines[other][column] + step;
          }
          count++;
        }
      }
      // With an empty window the B-scan is blank itself, and its line is never read as a surface.
      for (int column = 0; count > 0 && column < columns; column++) {
        filtered[y][column] = Quantiles.median(window[column], count);
      }
    }
    return filtered;
  }

  private static float medianDistance(float[][] upper, float[][] lower, BitSet blank) {
    float[] distances = new float[upper.length];
    int count = 0;
    for (int y = blank.nextClearBit(0); y < upper.length; y = blank.nextClearBit(y + 1)) {
      distances[count++] = medianDistance(upper[y], lower[y]);
    }
    return Quantiles.median(distances, count);
  }

  private static float medianDistance(float[] upper, float[] lower) {
    float[] distances = new float[upper.length];
    for (int column = 0; column < upper.length; column++) {
      distances[column] = lower[column] - upper[column];
    }
    return Quantiles.median(distances, distances.length);
  }
}
