package retinamontage.video;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import retinamontage.core.Lists;
import retinamontage.image.FloodFill;
import retinamontage.image.PixelBox;
import retinamontage.math.Quantiles;
import retinamontage.surface.Point2;

/** Frames of the retina that lie on one plane, and the choice among them. */
final class Track {
  /** Cells along an aperture's radius, on which coverage is counted. */
  private static final double CELLS_IN_RADIUS = 10;

  /** Frames show one place, and so compare in sharpness, within about so many cells. */
  private static final int PLACE_CELLS = 3;

  /** With less of the sharpness of its place's best frame, a frame is blurred. */
  private static final double MIN_QUALITY = 0.6;

  /** A key frame shares this much with an earlier one, for the matcher's sake. */
  private static final double MIN_OVERLAP = 0.5;

  /** An aperture of less than this share of its outline's radius, by area, has few vessels. */
  private static final double SLIT_SHARE = 0.7;

  private static final double MIN_SLIT_OVERLAP = 0.7;

  /** It is worth its time if this share of it is new. */
  private static final double MIN_GAIN = 0.02;

  /**
   * What frames show within so many cells of their rims is dim, and leaves slivers between them.
   */
  private static final double RIM_CELLS = 1.5;

  /** Of a longer track, only the best frame of each run is weighed as a key frame. */
  private static final int MAX_CANDIDATES = 1500;

  /** With their key frame, so many more than halve the noise. */
  private static final int MAX_NEIGHBOURS = 6;

  /** They are held in memory together, so they lie within so many frames of it. */
  private static final int MAX_FRAMES_APART = 60;

  /** A reflection has left its place when the retina has moved by this share of the radius. */
  private static final double CLEARING_DISTANCE = 0.12;

  /** In the order of time. */
  final List<Frame> frames;

  private final double cellPx;
  private final Map<Point2, Double> sharpest = new HashMap<>();

  Track(List<Frame> frames) {
    this.frames = frames;
    cellPx =
        quantile(frames, 0.5, frame -> frame.aperture.radiusPx() * frame.pose.scale())
            / CELLS_IN_RADIUS;
    // One sharp frame may owe that to a speck, so the lesser of two in a row counts.
    for (int i = 0; i < frames.size(); i++) {
      Frame frame = frames.get(i);
      double sharpness = Math.min(frame.sharpness, frames.get(Math.max(0, i - 1)).sharpness);
      sharpest.merge(cell(frame.place(), PLACE_CELLS * cellPx), sharpness, Math::max);
    }
  }

  static double quantile(List<Frame> frames, double share, ToDoubleFunction<Frame> value) {
    float[] values = new float[frames.size()];
    for (int i = 0; i < values.length; i++) {
      values[i] = (float) value.applyAsDouble(frames.get(i));
    }
    return Quantiles.of(values, values.length, share);
  }

  private static Point2 cell(Point2 place, double sidePx) {
    return new Point2((double) Math.round(place.x / sidePx), (double) Math.round(place.y / sidePx));
  }

  /** Its sharpness as a share of the best about its place. */
  double quality(Frame frame) {
    Point2 own = cell(frame.place(), PLACE_CELLS * cellPx);
    double best = Math.max(Double.MIN_NORMAL, frame.sharpness);
    for (int around = 0; around < 9; around++) {
      int row = around / 3;
      best =
          Math.max(best, sharpest.getOrDefault(own.plus(new Point2(around % 3 - 1, row - 1)), 0.0));
    }
    return frame.sharpness / best;
  }

  boolean isSharp(Frame frame) {
    return quality(frame) >= MIN_QUALITY;
  }

  /**
   * Frames that cover the track: a greedy set cover, in which each next frame overlaps one that is
   * chosen already. A bare periphery rates like blur, so a poor frame is taken for what no better
   * one shows.
   *
   * @param thrift 1, or more for fewer frames
   */
  List<Frame> keyFrames(double thrift) {
    Map<Point2, Integer> numbers = new HashMap<>();
    List<Candidate> all = candidates(numbers);
    List<Candidate> open = new ArrayList<>(all);
    List<Frame> keys = new ArrayList<>();
    BitSet covered = new BitSet();
    while (!open.isEmpty()) {
      Candidate best = Collections.max(open, Comparator.comparingDouble(Candidate::merit));
      keys.add(best.frame);
      covered.or(best.cells);
      open.forEach(candidate -> candidate.meet(best, covered));
      open.removeIf(
          candidate -> candidate.gain < Math.min(0.9, thrift * MIN_GAIN / candidate.quality));
    }
    // A small notch in the outline is no loss, but a small hole may be the fovea.
    for (BitSet holes = enclosed(numbers, covered); !holes.isEmpty(); ) {
      Candidate best = Collections.max(all, Comparator.comparingDouble(filling(holes)));
      keys.add(best.frame);
      holes.andNot(best.cells);
    }
    return keys;
  }

  private static ToDoubleFunction<Candidate> filling(BitSet holes) {
    return candidate -> candidate.shareIn(holes) * Math.pow(candidate.quality, 3);
  }

  /** The numbered cells that the covered ones cut off from the outside. */
  private static BitSet enclosed(Map<Point2, Integer> numbers, BitSet covered) {
    BitSet holes = new BitSet();

    PixelBox box = PixelBox.around(new ArrayList<>(numbers.keySet()), 2);
    ToIntFunction<Point2> place =
        cell -> (int) ((cell.y - box.top) * box.width + cell.x - box.left);
    BitSet walls = new BitSet();
    numbers.forEach((cell, number) -> walls.set(place.applyAsInt(cell), covered.get(number)));
    FloodFill outside = FloodFill.overSides(box.width, box.height);
    outside.take(0, cell -> !walls.get(cell));
    numbers.forEach((cell, number) -> holes.set(number, !outside.hasTaken(place.applyAsInt(cell))));
    holes.andNot(covered);
    return holes;
  }

  private List<Candidate> candidates(Map<Point2, Integer> numbers) {
    List<Candidate> candidates = new ArrayList<>();
    int run = frames.size() / MAX_CANDIDATES + 1;
    for (int start = 0; start < frames.size(); start += run) {
      frames.subList(start, Math.min(frames.size(), start + run)).stream()
          .max(Comparator.comparingDouble(this::quality))
          .filter(frame -> quality(frame) >= MIN_QUALITY / 2)
          .ifPresent(
              frame -> candidates.add(new Candidate(frame, quality(frame), cells(frame, numbers))));
    }
    return candidates;
  }

  /** The cells that a frame shows, which are numbered as they are first met. */
  private BitSet cells(Frame frame, Map<Point2, Integer> numbers) {
    BitSet cells = new BitSet();
    cells.set(numbers.computeIfAbsent(cell(frame.place(), cellPx), met -> numbers.size()));
    PixelBox box = frame.aperture.box();
    double stepPx =
        Math.max(0.7 * cellPx / frame.pose.scale(), Math.sqrt((double) box.area()) / 100);
    for (Point2 point : frame.aperture.lattice(stepPx, RIM_CELLS * cellPx / frame.pose.scale())) {
      cells.set(
          numbers.computeIfAbsent(cell(frame.pose.apply(point), cellPx), met -> numbers.size()));
    }
    return cells;
  }

  /** The frames to average with a key frame: sharp ones, close by, but each at another place. */
  List<Frame> neighbours(Frame key) {
    Map<Frame, Double> merits = new HashMap<>();
    List<Frame> open =
        Lists.filter(
            frames, frame -> frame != key && Math.abs(frame.index - key.index) <= MAX_FRAMES_APART);
    open.forEach(frame -> merits.put(frame, key.shareIn(frame)));
    open.removeIf(frame -> merits.getOrDefault(frame, 0.0) < MIN_OVERLAP);
    merits.replaceAll((frame, share) -> share * Math.min(1, frame.sharpness / key.sharpness));
    List<Frame> chosen = new ArrayList<>();
    chosen.add(key);
    while (chosen.size() <= MAX_NEIGHBOURS && !open.isEmpty()) {
      Frame best =
          open.stream()
              .max(
                  Comparator.comparingDouble(
                      frame -> merits.getOrDefault(frame, 0.0) * novelty(frame, chosen)))
              .get();
      chosen.add(best);
      open.remove(best);
    }
    return chosen.subList(1, chosen.size());
  }

  /** From a quarter, for a frame that only has other noise, to 1. */
  private static double novelty(Frame frame, List<Frame> chosen) {
    double nearest = chosen.stream().mapToDouble(frame::distanceTo).min().orElse(1);
    return 0.25 + 0.75 * Math.min(1, nearest / CLEARING_DISTANCE);
  }

  private static final class Candidate {
    final Frame frame;
    final BitSet cells;
    final double quality;

    /** The shares of it that no key frame shows, and that the nearest shows. */
    double gain = 1;

    private double overlap;

    Candidate(Frame frame, double quality, BitSet cells) {
      this.frame = frame;
      this.quality = quality;
      this.cells = cells;
    }

    void meet(Candidate key, BitSet covered) {
      overlap = Math.max(overlap, shareIn(key.cells));
      gain = 1 - shareIn(covered);
    }

    double shareIn(BitSet other) {
      BitSet shared = (BitSet) cells.clone();
      shared.and(other);
      return shared.cardinality() / (double) cells.cardinality();
    }

    /** One with too little overlap is taken only where the track has jumped. */
    double merit() {
      double worth = gain * cells.cardinality() * Math.pow(quality, 3);
      double needed =
          frame.aperture.radiusPx() < SLIT_SHARE * frame.aperture.outline().halfWidthPx()
              ? MIN_SLIT_OVERLAP
              : MIN_OVERLAP;
      return overlap >= needed ? worth : 1e-3 * worth * Math.pow(overlap + 0.01, 4);
    }
  }
}
