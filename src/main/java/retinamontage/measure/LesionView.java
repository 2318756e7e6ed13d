package retinamontage.measure;

import ij.gui.PolygonRoi;
import ij.gui.Roi;
import ij.gui.Wand;
import ij.process.ByteProcessor;
import ij.process.FloatPolygon;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import retinamontage.image.FloodFill;
import retinamontage.image.Picture;
import retinamontage.image.Raster;
import retinamontage.image.SamplingGrid;
import retinamontage.image.TentFilter;
import retinamontage.mask.FieldMask;
import retinamontage.montage.FrameSample;
import retinamontage.montage.Shading;

/**
 * An image on a grid of cells, freed of its shading, in which a lesion is the set of cells beyond
 * some brightness that has the strongest edge all round.
 */
final class LesionView {
  /** A median over this many cells to either side takes the vessels away. */
  private static final int MEDIAN_REACH_CELLS = 6;

  /** An edge is the step between the cells this far to either side. */
  private static final int EDGE_REACH_CELLS = 3;

  /** The least mean step round a lesion, as a logarithm. The fovea's dimming has less. */
  private static final double MIN_EDGE = 0.08;

  /** A ragged lesion has this share of a circle's area for its perimeter. Vessels have less. */
  private static final double MIN_ROUNDNESS = 0.33;

  /** Brightnesses are tried this far apart, as logarithms. */
  private static final double LEVEL_STEP = 0.01;

  /**
   * A lobe's edge is about as strong as the whole lesion's, so the edge counts times this power of
   * the area: a quarter more for five times the size.
   */
  private static final double SIZE_POWER = 0.15;

  private static final int MIN_CELLS = 40;

  /** The floor under the logarithms, as a share of the mean. */
  private static final double FLOOR_SHARE = 0.1;

  /** The outline then moves by up to so many cells, to half-way between the two sides nearby. */
  private static final int SNAP_CELLS = 4;

  private static final double SIDES_SIGMA_CELLS = 8;
  private static final double NOISE_SIGMA_CELLS = 1.2;

  /** An island is spared retina if it is this share of the way to the outside's brightness. */
  private static final double MIN_SPARED_SHARE = 0.8;

  private static final int[][] SIDES = {{-1, 0}, {1, 0}, {0, -1}, {0, 1}};

  final SamplingGrid grid;
  private final Raster logs;
  private final Raster medians;
  private final Raster areas;
  private final float[] edges;

  /** A view of a picture of one channel. */
  LesionView(Picture picture, FieldMask mask, SamplingGrid grid) {
    this.grid = grid;
    Raster values = TentFilter.resample(picture, grid);
    IntPredicate isKnown =
        cell -> mask.depthPx(grid.node(cell).x, grid.node(cell).y) > 2 * grid.stepPx();
    int[] known = cells().filter(isKnown).toArray();
    double offset =
        FrameSample.logOffset(
            IntStream.of(known).mapToDouble(i -> at(values, i)).summaryStatistics(), FLOOR_SHARE);
    Raster shaded =
        values.with(raster(known), (value, in) -> in > 0 ? Math.log(value + offset) : Double.NaN);
    medians = shaded.medians(MEDIAN_REACH_CELLS);
    Raster shading = Shading.of(medians);
    logs = shaded.with(shading, (a, b) -> a - b);
    areas = medians.with(shading, (a, b) -> a - b);
    edges = new float[grid.size()];
    for (int cell : known) {
      double edge = Math.hypot(step(cell, 1, 0), step(cell, 0, 1));
      edges[cell] = Double.isNaN(edge) ? 0 : (float) edge;
    }
  }

  IntStream cells() {
    return IntStream.range(0, grid.size());
  }

  private float at(Raster raster, int cell) {
    return raster.row(cell / grid.width)[cell % grid.width];
  }

  private Raster raster(int[] cells) {
    Raster raster = new Raster(grid.width, grid.height);
    IntStream.of(cells).forEach(cell -> raster.row(cell / grid.width)[cell % grid.width] = 1);
    return raster;
  }

  /** The cell so far from another, or −1 where there is none or it shows no retina. */
  private int beside(int cell, int right, int down) {
    int x = cell % grid.width + right;
    int y = cell / grid.width + down;
    return x < 0 || y < 0 || x >= grid.width || y >= grid.height || Float.isNaN(areas.row(y)[x])
        ? -1
        : y * grid.width + x;
  }

  private double step(int cell, int right, int down) {
    int ahead = beside(cell, EDGE_REACH_CELLS * right, EDGE_REACH_CELLS * down);
    int behind = beside(cell, -EDGE_REACH_CELLS * right, -EDGE_REACH_CELLS * down);
    return ahead < 0 || behind < 0 ? Double.NaN : at(areas, ahead) - at(areas, behind);
  }

  /** The cells of the dark or bright lesion that holds most of some cells; empty if none does. */
  BitSet lesionAround(BitSet given) {
    Flood dark = new Flood(given, 1);
    Flood bright = new Flood(given, -1);
    Flood best = dark.bestScore >= bright.bestScore ? dark : bright;
    if (best.bestCount == 0) {
      return new BitSet();
    }
    BitSet lesion = snapped(IntStream.of(best.order).limit(best.bestCount).toArray(), best.sign);
    Raster near = raster(lesion.stream().toArray()).maxima(SNAP_CELLS);
    return given.stream().anyMatch(cell -> at(near, cell) > 0) ? lesion : new BitSet();
  }

  /** Takes the cells from the darkest given one upwards, or from the brightest downwards. */
  private final class Flood {
    final int sign;
    final int[] order = new int[grid.size()];
    int bestCount;
    double bestScore;

    Flood(BitSet given, int sign) {
      this.sign = sign;
      Comparator<Integer> byLevel = Comparator.comparingDouble(cell -> sign * at(areas, cell));
      PriorityQueue<Integer> front = new PriorityQueue<>(byLevel.thenComparing(cell -> cell));
      given.stream()
          .filter(cell -> beside(cell, 0, 0) >= 0)
          .boxed()
          .min(byLevel)
          .ifPresent(front::add);
      BitSet seen = new BitSet();
      front.forEach(seen::set);
      ByteProcessor taken = new ByteProcessor(grid.width, grid.height);
      double level = Double.NEGATIVE_INFINITY;
      int held = 0;
      // Without its shading, the usual retina is at 0.
      for (int count = 0; !front.isEmpty() && level < 0; ) {
        int cell = front.remove();
        if (sign * at(areas, cell) > level) {
          // All that is joined to the first cell up to that level is taken, wherever that cell
          // lies.
          consider(taken, count, held / (double) given.cardinality());
          level = LEVEL_STEP * Math.ceil(sign * at(areas, cell) / LEVEL_STEP);
        }
        order[count++] = cell;
        taken.set(cell, 1);
        held += given.get(cell) ? 1 : 0;
        for (int[] side : SIDES) {
          int next = beside(cell, side[0], side[1]);
          if (next >= 0 && !seen.get(next)) {
            seen.set(next);
            front.add(next);
          }
        }
      }
    }

    /** Only the outer edge counts, as a mottled lesion is full of holes at any one level. */
    private void consider(ByteProcessor taken, int count, double heldShare) {
      if (count < MIN_CELLS) {
        return;
      }
      Wand wand = new Wand(taken);
      wand.autoOutline(order[0] % grid.width, order[0] / grid.width, 1, 1, Wand.FOUR_CONNECTED);
      Roi rim = new PolygonRoi(wand.xpoints, wand.ypoints, wand.npoints, Roi.TRACED_ROI);
      double roundness = 4 * Math.PI * count / Math.pow(rim.getLength(), 2);
      double edge = heldShare * Math.min(1, roundness / MIN_ROUNDNESS) * meanEdge(rim);
      double score = edge * Math.pow(count, SIZE_POWER);
      if (edge >= MIN_EDGE && score > bestScore) {
        bestScore = score;
        bestCount = count;
      }
    }
  }

  private double meanEdge(Roi rim) {
    FloatPolygon spots = rim.getInterpolatedPolygon(1, false);
    return IntStream.range(0, spots.npoints)
        .map(i -> beside(0, (int) spots.xpoints[i], (int) spots.ypoints[i]))
        .mapToDouble(cell -> cell < 0 ? 0 : edges[cell])
        .average()
        .orElse(0);
  }

  /** A lesion with the corners that the median took, and with only the islands that are spared. */
  private BitSet snapped(int[] lesion, int sign) {
    Raster inside = raster(lesion);
    Raster near = inside.maxima(SNAP_CELLS);
    Raster core = inside.map(in -> 1 - in).maxima(SNAP_CELLS).map(out -> 1 - out);
    Raster within = areas.meanOver(inside, SIDES_SIGMA_CELLS);
    Raster without = areas.meanOver(near.map(in -> 1 - in), SIDES_SIGMA_CELLS);
    Raster smooth = logs.meanOver(logs.map(any -> 1), NOISE_SIGMA_CELLS);
    BitSet taken = new BitSet();
    FloodFill fill = FloodFill.overSides(grid.width, grid.height);
    // An edge is blurred in light, not in its logarithm.
    IntPredicate belongs =
        cell ->
            at(core, cell) > 0
                || (at(near, cell) > 0
                    && beside(cell, 0, 0) >= 0
                    && sign * 2 * Math.exp(at(smooth, cell))
                        < sign * (Math.exp(at(within, cell)) + Math.exp(at(without, cell))));
    for (int cell : lesion) {
      if (!fill.hasTaken(cell) && belongs.test(cell)) {
        int[] part = fill.take(cell, belongs);
        if (part.length > taken.cardinality()) {
          taken.clear();
          IntStream.of(part).forEach(taken::set);
        }
      }
    }
    fillIslands(taken, near);
    return taken;
  }

  private void fillIslands(BitSet lesion, Raster near) {
    FloodFill fill = FloodFill.overCorners(grid.width, grid.height);
    int lastRow = grid.size() - grid.width;
    IntPredicate isOnBorder =
        cell -> cell < grid.width || cell >= lastRow || (cell + 1) % grid.width < 2;
    BitSet around = new BitSet();
    List<int[]> islands = new ArrayList<>();
    for (int seed = 0; seed < grid.size(); seed++) {
      if (!lesion.get(seed) && !fill.hasTaken(seed)) {
        int[] part = fill.take(seed, cell -> !lesion.get(cell));
        if (IntStream.of(part).noneMatch(isOnBorder)) {
          islands.add(part);
        } else {
          IntStream.of(part)
              .filter(cell -> at(near, cell) > 0 && beside(cell, 0, 0) >= 0)
              .forEach(around::set);
        }
      }
    }
    double contrast = meanOf(areas, around.stream()) - meanOf(areas, lesion.stream());
    for (int[] island : islands) {
      double lack =
          expectedAt(island[island.length / 2], around) - meanOf(medians, IntStream.of(island));
      if (!(island.length >= MIN_CELLS && 1 - lack / contrast > MIN_SPARED_SHARE)) {
        IntStream.of(island).forEach(lesion::set);
      }
    }
  }

  /**
   * The retina's brightness within a lesion, from the cells around it by inverse squared distance.
   * The shading cannot say it, having followed the mottling there.
   */
  private double expectedAt(int cell, BitSet around) {
    double sum = 0;
    double weights = 0;
    for (int other : around.stream().toArray()) {
      double weight = Math.pow(grid.node(other).distanceTo(grid.node(cell)), -2);
      sum += weight * at(medians, other);
      weights += weight;
    }
    return sum / weights;
  }

  private double meanOf(Raster values, IntStream cells) {
    return cells.mapToDouble(i -> at(values, i)).filter(Double::isFinite).average().orElse(0);
  }
}
