package retinamontage.oct;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import retinamontage.math.Quantiles;

/**
 * Traces layers in one B-scan. Every length is a share of the retina's usual thickness, so neither
 * the device's resolution nor the species has to be known.
 */
final class LayerTracer {
  /** The reach of the edge filter at the inner surface: 15 µm in a human eye. */
  private static final double EDGE = 0.05;

  /** A second reach, which a detached hyaloid is too thin to fill. */
  private static final double WIDE_EDGE = 0.15;

  /** The brightness, from 0 to 1, above which a voxel counts as tissue and not as vitreous. */
  private static final float TISSUE_LEVEL = 0.2f;

  /** So much bright tissue above an edge cancels it as the inner surface. */
  private static final double TISSUE_ABOVE = 0.15;

  /** Half the height of the bright band of photoreceptors and pigment epithelium. */
  private static final double HALF_BAND = 0.1;

  /** The dark outer nuclear layer lies between these heights above that band's middle. */
  private static final double DARK_FROM = 0.35;

  private static final double DARK_TO = 0.15;

  /** How much a bright layer above, or below, speaks against a band. Under 1, brightness counts. */
  private static final float SURROUND_WEIGHT = 0.7f;

  /** The retina is thicker than this even at the fovea, and thinner than that even in oedema. */
  private static final double MIN_THICKNESS = 0.3;

  private static final double MAX_THICKNESS = 3.5;

  /** Half the height of the pigment epithelium. */
  private static final double HALF_EPITHELIUM = 0.03;

  /** Within this of a path in the epithelium, a darker layer lies on either side. */
  private static final double LINE_REACH = 0.08;

  /** The pigment epithelium lies at most this far below the middle of the band. */
  private static final double EPITHELIUM_REACH = 0.16;

  /** The columns' worth of full score that it costs to climb one thickness. */
  private static final double STIFFNESS = 3;

  /** The outer band has no pit or cup to follow, and must bridge the shadows of vessels. */
  private static final double BAND_STIFFNESS = 8;

  /** The score where a layer cannot be; finite, so that a path always exists. */
  private static final float RULED_OUT = -2;

  /** The layers above a druse are squeezed, so the epithelium rises by more than the band's top. */
  private static final double LIFT_PER_BULGE = 2;

  /** So much of a lift is the unevenness of a healthy band. */
  private static final double MIN_LIFT = 0.02;

  /** Drusen are told from the band's own course up to this share of the columns to each side. */
  private static final double DRUSE_REACH = 0.125;

  /** Low enough to follow a druse that is three columns wide. */
  private static final double LIFT_STIFFNESS = 0.4;

  /** The retina's course is averaged over this share of the columns to each side. */
  private static final double COURSE_REACH = 0.04;

  /** An inner surface is an edge of 0.35 or more, and the choroid's end one of under 0.06. */
  private static final double MIN_INNER_CONTRAST = 0.15;

  /** The choroid is judged between these depths under the floor. */
  private static final double CHOROID_FROM = 0.1;

  private static final double CHOROID_TO = 0.3;

  /** And over this share of the columns to each side, which outweighs a vessel's shadow. */
  private static final double CHOROID_REACH = 0.025;

  /**
   * Under a pigment epithelium the choroid has 0.3 to 0.7 of its brightness, and at most 0.8 in two
   * real volumes. In atrophy the light passes on, and 0.8 to 1.1 is left.
   */
  private static final double LOST_TRANSMISSION = 0.85;

  /** A stretch in which the epithelium is lost goes on until so little is left. */
  private static final double FOUND_TRANSMISSION = 0.75;

  private final Profiles profiles;
  private final int[] course;
  private final double thickness;

  LayerTracer(Profiles profiles, double thicknessVoxels) {
    this.profiles = profiles;
    thickness = thicknessVoxels;
    course = course();
  }

  /** The tissue's centre of mass in each column, so that a steep or bowed retina costs no more. */
  private int[] course() {
    int columns = profiles.columns();
    int step = voxels(EDGE);
    double[] masses = new double[columns + 1];
    double[] moments = new double[columns + 1];
    for (int column = 0; column < columns; column++) {
      // The trace of a mass keeps a column without tissue at the middle depth.
      masses[column + 1] = masses[column] + 1e-3;
      moments[column + 1] = moments[column] + 1e-3 * profiles.depth / 2;
      for (int z = 0; z < profiles.depth; z += step) {
        float mass = LayerPath.larger(0, profiles.mean(column, z, z + step) - TISSUE_LEVEL);
        masses[column + 1] += mass;
        moments[column + 1] += mass * z;
      }
    }
    int reach = (int) Math.ceil(COURSE_REACH * columns);
    int[] depths = new int[columns];
    for (int column = 0; column < columns; column++) {
      int from = Math.max(0, column - reach);
      int to = Math.min(columns, column + reach + 1);
      depths[column] =
          (int) Math.round((moments[to] - moments[from]) / (masses[to] - masses[from]));
    }
    return depths;
  }

  /** The first voxel of tissue: an edge with only vitreous above it, and a retina below. */
  int[] innerSurface() {
    int edge = voxels(EDGE);
    int wide = voxels(WIDE_EDGE);
    int whole = voxels(1);
    float tissueWeight = 1f / voxels(TISSUE_ABOVE);
    return trace(
        0,
        profiles.depth,
        STIFFNESS,
        (column, top, scores) -> {
          float tissue = 0;
          for (int z = 0; z < scores.length; z++) {
            float above = profiles.mean(column, z - edge, z);
            float sharp = profiles.mean(column, z, z + edge) - above;
            float broad = profiles.mean(column, z, z + wide) - profiles.mean(column, z - wide, z);
            tissue += LayerPath.larger(0, above - TISSUE_LEVEL);
            scores[z] =
                (sharp + broad) / 2 + profiles.mean(column, z, z + whole) - tissueWeight * tissue;
          }
        });
  }

  /**
   * The columns in which the retina reaches the top or the bottom. It is cut off there, and at the
   * top a Fourier-domain device also folds it back into the B-scan, upside down.
   */
  BitSet cutOff(int[] inner, int[] floor) {
    int margin = voxels(HALF_EPITHELIUM);
    BitSet columns = new BitSet();
    for (int i = 0; i < inner.length; i++) {
      columns.set(i, inner[i] <= profiles.top(i) + margin || floor[i] >= profiles.depth - margin);
    }
    // Beyond a fold the image may sink so far that the choroid passes for an inner surface.
    for (int from = columns.nextClearBit(0); !columns.isEmpty() && from < inner.length; ) {
      int next = columns.nextSetBit(from);
      int to = next < 0 ? inner.length : next;
      columns.set(from, to, innerContrast(inner, from, to) < MIN_INNER_CONTRAST);
      from = columns.nextClearBit(to);
    }
    return columns;
  }

  /**
   * The columns in which the floor is no bright line over a darker choroid, by hysteresis
   * thresholding. There is no epithelium to follow in atrophy or in the optic disc.
   */
  BitSet lost(int[] floor) {
    BitSet dim = new BitSet();
    BitSet seeds = new BitSet();
    for (int column = 0; column < floor.length; column++) {
      double transmission = transmission(floor, column);
      dim.set(column, transmission > FOUND_TRANSMISSION);
      seeds.set(column, transmission > LOST_TRANSMISSION);
    }
    BitSet lost = new BitSet();
    seeds.stream()
        .forEach(seed -> lost.set(dim.previousClearBit(seed) + 1, dim.nextClearBit(seed)));
    return lost;
  }

  /** The brightness under the floor over that of the floor; infinite if that has none. */
  private double transmission(int[] floor, int column) {
    int half = voxels(HALF_EPITHELIUM);
    int from = Math.max(half + 1, voxels(CHOROID_FROM));
    int to = Math.max(from + 1, voxels(CHOROID_TO));
    int reach = (int) Math.ceil(CHOROID_REACH * floor.length);
    double line = 0;
    double choroid = 0;
    for (int i = Math.max(0, column - reach);
        i <= Math.min(floor.length - 1, column + reach);
        i++) {
      line += profiles.mean(i, floor[i] - half, floor[i] + half + 1);
      choroid += profiles.mean(i, floor[i] + from, floor[i] + to);
    }
    return line > 0 ? choroid / line : Double.POSITIVE_INFINITY;
  }

  /** How far the tissue under the inner surface outshines that above it: a step from 0 to 1. */
  double innerContrast() {
    return innerContrast(innerSurface(), 0, profiles.columns());
  }

  private double innerContrast(int[] inner, int from, int to) {
    int edge = voxels(EDGE);
    return IntStream.range(from, to)
        .mapToDouble(
            column ->
                profiles.mean(column, inner[column], inner[column] + edge)
                    - profiles.mean(column, inner[column] - 2 * edge, inner[column])
                    - profiles.mean(column, inner[column] - 6 * edge, inner[column] - 2 * edge))
        .average()
        .orElse(0);
  }

  /**
   * The brightest line on or above the floor. A healthy retina's photoreceptors may outshine the
   * epithelium, so it may leave the floor only where drusen make the outer band bulge.
   */
  int[] pigmentEpithelium(int[] inner, int[] floor) {
    int half = voxels(HALF_EPITHELIUM);
    double[] bulges = bulges(inner, floor);
    double usual = Arrays.stream(bulges).average().orElse(0);
    return traceAbove(
        floor,
        LIFT_STIFFNESS,
        column -> (int) (LIFT_PER_BULGE * (bulges[column] + usual) - MIN_LIFT * thickness),
        (column, z) -> profiles.mean(column, z - half, z + half + 1));
  }

  /** The top of a path's voxels, which is where an {@link #innerSurface} lies. */
  static float[] upperEdge(int[] path) {
    return LayerPath.smoothed(path, column -> -0.5);
  }

  /**
   * The middle of the bright line that a path runs in. The path itself keeps to whole voxels, and
   * leans towards the darker side.
   */
  float[] middle(int[] path) {
    return LayerPath.smoothed(
        path,
        column -> centroid(z -> profiles.mean(column, path[column] + z, path[column] + z + 1)));
  }

  /** That of what outshines the valleys on both sides of 0, which shut out the next bright line. */
  private double centroid(IntToDoubleFunction level) {
    int top = valley(level, -1);
    int bottom = valley(level, 1);
    double sides = Math.max(level.applyAsDouble(top), level.applyAsDouble(bottom));
    double mass = 0;
    double moment = 0;
    for (int z = top + 1; z < bottom; z++) {
      double excess = Math.max(0, level.applyAsDouble(z) - sides);
      mass += excess;
      moment += excess * z;
    }
    return mass > 0 ? moment / mass : 0;
  }

  private int valley(IntToDoubleFunction level, int step) {
    int darkest = step;
    for (int z = step; Math.abs(z) <= Math.ceil(LINE_REACH * thickness); z += step) {
      darkest = level.applyAsDouble(z) < level.applyAsDouble(darkest) ? z : darkest;
    }
    return darkest;
  }

  /** How much thicker the outer band is than nearby: the white top-hat of its thickness. */
  private double[] bulges(int[] inner, int[] floor) {
    int wide = voxels(WIDE_EDGE);
    int[] top =
        traceAbove(
            floor,
            3 * LIFT_STIFFNESS,
            column -> (floor[column] - inner[column]) * 2 / 3,
            (column, z) -> profiles.mean(column, z, z + wide) - profiles.mean(column, z - wide, z));
    float[] from = LayerPath.smoothed(top);
    float[] to = LayerPath.smoothed(floor);
    double[] band = IntStream.range(0, top.length).mapToDouble(i -> to[i] - from[i]).toArray();
    double[] opened = nearby(nearby(band, Math::min), Math::max);
    return IntStream.range(0, band.length).mapToDouble(i -> band[i] - opened[i]).toArray();
  }

  private static double[] nearby(double[] values, DoubleBinaryOperator pick) {
    int reach = (int) (DRUSE_REACH * values.length);
    double[] picked = values.clone();
    for (int i = 0; i < values.length; i++) {
      for (int j = Math.max(0, i - reach); j <= Math.min(values.length - 1, i + reach); j++) {
        picked[i] = pick.applyAsDouble(picked[i], values[j]);
      }
    }
    return picked;
  }

  /** The best path that lies on the floor, or above it by no more than the room in each column. */
  private int[] traceAbove(int[] floor, double stiffness, IntUnaryOperator room, VoxelScore score) {
    int[] highest = new int[floor.length];
    Arrays.setAll(highest, i -> Math.max(0, floor[i] - Math.max(0, room.applyAsInt(i))));
    return LayerPath.best(
        floor,
        min(highest),
        max(floor) + 1,
        (float) (stiffness / thickness),
        (column, top, scores) -> {
          Arrays.fill(scores, RULED_OUT);
          for (int z = highest[column]; z <= floor[column]; z++) {
            scores[z - top] = score.at(column, z);
          }
        });
  }

  private interface VoxelScore {
    float at(int column, int z);
  }

  /** The outer band's lowest bright line: the pigment epithelium, or Bruch's membrane under it. */
  int[] floor(int[] inner) {
    int[] band = outerBand(inner);
    int half = voxels(HALF_EPITHELIUM);
    int reach = voxels(EPITHELIUM_REACH);
    return trace(
        min(band),
        max(band) + reach + 1,
        STIFFNESS,
        (column, top, scores) -> {
          Arrays.fill(scores, RULED_OUT);
          int last = Math.min(band[column] + reach, top + scores.length - 1);
          for (int z = band[column]; z <= last; z++) {
            scores[z - top] =
                profiles.mean(column, z - half, z + half + 1)
                    - SURROUND_WEIGHT * profiles.mean(column, z + half + 1, z + 3 * half + 1);
          }
        });
  }

  /** The middle of the bright band that lies under a dark one. */
  private int[] outerBand(int[] inner) {
    int half = voxels(HALF_BAND);
    int darkFrom = voxels(DARK_FROM);
    int darkTo = voxels(DARK_TO);
    int minThickness = voxels(MIN_THICKNESS);
    return trace(
        min(inner),
        max(inner) + voxels(MAX_THICKNESS),
        BAND_STIFFNESS,
        (column, top, scores) -> {
          Arrays.fill(scores, RULED_OUT);
          for (int z = inner[column] + minThickness; z < top + scores.length; z++) {
            int from = Math.min(Math.max(inner[column], z - darkFrom), z - darkTo - 1);
            scores[z - top] =
                profiles.mean(column, z - half, z + half + 1)
                    - SURROUND_WEIGHT * profiles.mean(column, from, z - darkTo);
          }
        });
  }

  /**
   * The usual distance from the inner surface to the steepest rise out of a dark layer. It depends
   * on the assumed thickness only through smoothing, so it can correct a poor guess.
   */
  float measuredThickness() {
    int[] inner = innerSurface();
    float[] distances = new float[inner.length];
    for (int column = 0; column < inner.length; column++) {
      distances[column] = topOfHighestRise(column, inner[column]) - inner[column];
    }
    return Quantiles.median(distances, distances.length);
  }

  private int topOfHighestRise(int column, int inner) {
    int half = voxels(EDGE);
    float darkest = Float.POSITIVE_INFINITY;
    float highestRise = 0;
    int top = inner;
    for (int z = inner + 2 * half; z < profiles.depth; z++) {
      float level = profiles.mean(column, z - half, z + half + 1);
      darkest = Math.min(darkest, level);
      if (level - darkest > highestRise) {
        highestRise = level - darkest;
        top = z;
      }
    }
    return top;
  }

  private int[] trace(int top, int bottom, double stiffness, LayerPath.Score score) {
    int end = Math.min(bottom, profiles.depth);
    return LayerPath.best(course, top, end, (float) (stiffness / thickness), score);
  }

  private int voxels(double share) {
    return (int) Math.max(1, Math.round(share * thickness));
  }

  private static int min(int[] path) {
    return Arrays.stream(path).min().orElse(0);
  }

  private static int max(int[] path) {
    return Arrays.stream(path).max().orElse(0);
  }
}
