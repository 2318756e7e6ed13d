package retinamontage.oct;

import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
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

  /** The most B-scans on each side in the median filter. */
  private static final int MAX_MEDIAN_RADIUS = 2;

  /**
   * It grows by one for so many B-scans past the first: 0.13 mm of 6 at most, which spares the pit.
   */
  private static final int B_SCANS_PER_RADIUS = 32;

  /** A floor that the filter moves by more than this share of the thickness was a mistake. */
  private static final double MAX_FLOOR_ERROR = 0.1;

  /** A lift by less than this share of the thickness may be speckle, and is left to the filter. */
  private static final double MIN_DRUSE = 0.06;

  /** What one reading of a volume gives. */
  public static final class Tracing {
    /** To a fraction of a voxel. */
    public final Surfaces surfaces;

    /**
     * The paths through whole voxels, between which slabs are cut. Stored results recognise a
     * volume by its en-face image, so these must not move.
     */
    public final Surfaces paths;

    private Tracing(Surfaces surfaces, Surfaces paths) {
      this.surfaces = surfaces;
      this.paths = paths;
    }
  }

  /** Each B-scan's lines, before they are filtered. */
  private static final class Lines {
    final float[][] inner;
    final float[][] floor;
    final float[][] epithelium;

    Lines(int bScans) {
      inner = new float[bScans][];
      floor = new float[bScans][];
      epithelium = new float[bScans][];
    }

    float[][] filteredEpithelium(BitSet blank, double thickness) {
      float[][] filtered = medianFiltered(epithelium, blank);
      for (int y = 0; y < floor.length; y++) {
        keepDrusen(filtered[y], floor[y], epithelium[y], thickness);
      }
      return filtered;
    }
  }

  private SurfaceFinder() {}

  /**
   * Reads the volume once.
   *
   * @throws InputException if no B-scan shows anything but noise
   */
  public static Tracing trace(Volume given, Progress progress) {
    Volume volume = BScanStyle.compressed(given);
    double guess = guessThickness(samples(volume.sampled(SAMPLED_B_SCANS)), volume.depth);
    Lines paths = new Lines(volume.bScans);
    Lines exact = new Lines(volume.bScans);
    float[] contrasts = new float[volume.bScans];
    BitSet[] cutOff = new BitSet[volume.bScans];
    BitSet[] lost = new BitSet[volume.bScans];
    BScanLoop.run(
        volume.bScans,
        "Finding the layers of " + volume.name,
        progress,
        y -> {
          Profiles profiles = new Profiles(volume.bScan(y));
          LayerTracer tracer = new LayerTracer(profiles, guess);
          int[] surface = tracer.innerSurface();
          int[] lowest = tracer.floor(surface);
          int[] epithelium = tracer.pigmentEpithelium(surface, lowest);
          paths.inner[y] = LayerPath.smoothed(surface);
          paths.floor[y] = LayerPath.smoothed(lowest);
          paths.epithelium[y] = LayerPath.smoothed(epithelium);
          exact.inner[y] = LayerTracer.upperEdge(surface);
          exact.floor[y] = tracer.middle(lowest);
          exact.epithelium[y] = tracer.middle(epithelium);
          cutOff[y] = byAScan(tracer.cutOff(surface, lowest), volume.aScans);
          lost[y] = byAScan(tracer.lost(lowest), volume.aScans);
          contrasts[y] = showsMoreThanNoise(profiles) ? profiles.contrast : 0;
        });
    BitSet blank = blankAmong(contrasts);
    if (blank.cardinality() == volume.bScans) {
      throw InputException.format(
          "No B-scan of %s shows a retina. Check that it is a structural OCT volume, with one B-scan in each"
              + " slice.",
          volume.name);
    }
    Function<Lines, Surfaces> filtered =
        lines ->
            new Surfaces(
                volume.aScans,
                medianFiltered(lines.inner, blank),
                lines.filteredEpithelium(blank, guess),
                blank,
                cutOff,
                lost,
                Collections.emptyList());
    return new Tracing(filtered.apply(exact), filtered.apply(paths));
  }

  private static BitSet byAScan(BitSet columns, int aScans) {
    BitSet marked = new BitSet();
    for (int x = 0; x < aScans; x++) {
      marked.set(x, columns.get((int) ((x + 0.5) * Profiles.columnCount(aScans) / aScans)));
    }
    return marked;
  }

  /** Restores what the filter took for a mistake: a druse may lie in one B-scan alone. */
  private static void keepDrusen(
      float[] filtered, float[] floor, float[] epithelium, double thickness) {
    for (int column = 0; column < floor.length; column++) {
      if (epithelium[column] < floor[column] - MIN_DRUSE * thickness
          && Math.abs(filtered[column] - floor[column]) < MAX_FLOOR_ERROR * thickness) {
        filtered[column] = epithelium[column];
      }
    }
  }

  /** How clearly the top of the tissue is an inner surface; 0 if all B-scans are blank. */
  static double innerContrast(Volume volume) {
    List<Profiles> samples = samples(volume);
    double thickness = guessThickness(samples, volume.depth);
    return samples.stream()
        .mapToDouble(profiles -> new LayerTracer(profiles, thickness).innerContrast())
        .average()
        .orElse(0);
  }

  private static boolean showsMoreThanNoise(Profiles profiles) {
    return profiles.contrast > MIN_CONTRAST_TO_NOISE * profiles.noise;
  }

  private static List<Profiles> samples(Volume volume) {
    List<Profiles> samples = Parallel.map(volume.bScans, y -> new Profiles(volume.bScan(y)));
    samples.removeIf(profiles -> !showsMoreThanNoise(profiles));
    return samples;
  }

  private static double guessThickness(List<Profiles> samples, int depth) {
    double thickness = Math.max(MIN_THICKNESS_VOXELS, FIRST_GUESS_OF_DEPTH * depth);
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

  /** The median of each B-scan's line and its neighbours', once those are moved to its depth. */
  private static float[][] medianFiltered(float[][] lines, BitSet blank) {
    int columns = lines[0].length;
    float[][] filtered = new float[lines.length][columns];
    int radius = Math.min(MAX_MEDIAN_RADIUS, Math.max(0, lines.length / B_SCANS_PER_RADIUS - 1));
    float[][] window = new float[columns][2 * radius + 1];
    for (int y = 0; y < lines.length; y++) {
      int count = 0;
      for (int other = y - radius; other <= y + radius; other++) {
        if (other >= 0 && other < lines.length && !blank.get(other)) {
          float step = Surfaces.medianDistance(lines[other], lines[y]);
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
}
