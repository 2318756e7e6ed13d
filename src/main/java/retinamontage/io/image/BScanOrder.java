package retinamontage.io.image;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import retinamontage.core.InputException;
import retinamontage.image.Picture;
import retinamontage.surface.Point2;

/**
 * The slices of a file as the rows of an en-face image that is not mirrored, and is upright if the
 * B-scans lie across the fundus.
 */
public final class BScanOrder {
  /** Tracking turns the lines of a raster by less; the closest radial lines differ by more. */
  private static final double MAX_TURN_DEGREES = 3;

  /** How far a line's ends may lie from the first one's, along it, as a share of its length. */
  private static final double MAX_SLIDE_SHARE = 0.03;

  /** Lines that are closer than this share of their length lie in one place. */
  private static final double MIN_GAP_SHARE = 1e-5;

  private static final double MIN_RIGHTWARDS = -1e-3;

  private final int[] slices;
  private final BitSet backwards = new BitSet();

  /** Of each row from the first, in lengths of a B-scan; empty if unknown. */
  private final double[] offsets;

  private final double lengthMm;

  /**
   * Orders so many slices.
   *
   * @throws InputException if they are no raster of parallel lines
   */
  BScanOrder(ScanPattern pattern, int count, String origin) {
    if (pattern.paths().isEmpty()) {
      slices = IntStream.range(0, count).toArray();
      offsets = new double[0];
      lengthMm = 0;
      return;
    }
    Point2 unit = pattern.unitMm.x > 0 ? pattern.unitMm : new Point2(1, 1);
    List<Point2> middles = new ArrayList<>();
    List<Point2> ways = new ArrayList<>();
    for (List<Point2> path : pattern.paths()) {
      Point2 start = scaled(path.get(0), unit);
      Point2 way = scaled(path.get(path.size() - 1), unit).minus(start);
      if (!isStraight(path)) {
        throw refusal(origin, "circular or curved B-scans");
      }
      middles.add(start.plus(way.times(0.5)));
      ways.add(way);
    }
    Point2 first = ways.get(0);
    Point2 along = first.x < MIN_RIGHTWARDS * first.length() ? first.times(-1) : first;
    double[] across = new double[count];
    for (int slice = 0; slice < count; slice++) {
      Point2 shift = middles.get(slice).minus(middles.get(0));
      checkParallel(origin, along, ways.get(slice), shift);
      backwards.set(slice, along.dot(ways.get(slice)) < 0);
      across[slice] = along.cross(shift) / along.dot(along);
    }
    slices =
        IntStream.range(0, count)
            .boxed()
            .sorted(Comparator.comparingDouble(slice -> across[slice]))
            .mapToInt(Integer::intValue)
            .toArray();
    offsets = Arrays.stream(slices).mapToDouble(i -> across[i] - across[slices[0]]).toArray();
    lengthMm = pattern.unitMm.x > 0 ? along.length() : 0;
    if (IntStream.range(1, count).anyMatch(y -> offsets[y] - offsets[y - 1] < MIN_GAP_SHARE)) {
      throw refusal(origin, "repeated B-scans of one place");
    }
  }

  private static Point2 scaled(Point2 point, Point2 unit) {
    return new Point2(point.x * unit.x, point.y * unit.y);
  }

  private static boolean isStraight(List<Point2> path) {
    Point2 way = path.get(path.size() - 1).minus(path.get(0));
    double limit = MAX_SLIDE_SHARE * way.dot(way);
    return path.stream().allMatch(point -> Math.abs(way.cross(point.minus(path.get(0)))) < limit);
  }

  private static void checkParallel(String origin, Point2 along, Point2 way, Point2 shift) {
    double sine = Math.abs(along.cross(way)) / (along.length() * way.length());
    if (!(sine < Math.sin(Math.toRadians(MAX_TURN_DEGREES)))) {
      throw refusal(origin, "radial or crossing B-scans");
    }
    double slide =
        Math.abs(along.dot(shift)) / along.length() + Math.abs(way.length() - along.length()) / 2;
    if (!(slide < MAX_SLIDE_SHARE * along.length())) {
      throw refusal(origin, "B-scans that do not start and end side by side");
    }
  }

  private static InputException refusal(String origin, String content) {
    return InputException.format(
        "%s holds %s, which are no volume. Give a raster of parallel B-scans.", origin, content);
  }

  /** The slice of the file, counted from 0, that is this row of the volume. */
  public int slice(int row) {
    return slices[row];
  }

  /** Whether the volume has this row's A-scans in the reverse of the file's order. */
  public boolean isReversed(int row) {
    return backwards.get(slices[row]);
  }

  /** A row's picture, made from its slice. Whatever else comes by slice and A-scan can pass too. */
  public Picture row(int row, IntFunction<Picture> stored) {
    Picture picture = stored.apply(slices[row]);
    if (!isReversed(row)) {
      return picture;
    }
    int width = picture.width();
    Picture mirrored = picture.blank(width, picture.height());
    float[] values = new float[width];
    for (int y = 0; y < picture.height(); y++) {
      for (int x = 0; x < width; x++) {
        values[x] = picture.get(0, (y + 1) * width - 1 - x);
      }
      mirrored.set(0, y * width, values, width);
    }
    return mirrored;
  }

  /**
   * The mean distance between neighbouring B-scans, if their places are known.
   *
   * @param bScanLengthMm serves where the pattern has no scale; 0 if unknown
   */
  OptionalDouble meanGapMm(double bScanLengthMm) {
    double length = lengthMm > 0 ? lengthMm : bScanLengthMm;
    int gaps = offsets.length - 1;
    return gaps > 0 && length > 0
        ? OptionalDouble.of(length * offsets[gaps] / gaps)
        : OptionalDouble.empty();
  }
}
