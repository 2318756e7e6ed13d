package retinamontage.io.image;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.lang3.ArrayUtils;
import retinamontage.core.InputException;
import retinamontage.eye.BScanRows;
import retinamontage.image.Picture;
import retinamontage.surface.Point2;

/**
 * The slices of a file as the rows of an en-face image that is not mirrored, and is upright if the
 * B-scans lie across the fundus. The rows are evenly spaced. If the B-scans are not, the rows lie
 * as close as the closest two, and each shows the nearest B-scan.
 */
public final class BScanOrder {
  static final String ADVICE = "Give a raster of parallel B-scans.";

  /** Tracking turns the lines of a raster by less; the closest radial lines differ by more. */
  private static final double MAX_TURN_DEGREES = 3;

  /** How far a line's ends may lie from the first one's, along it, as a share of its length. */
  private static final double MAX_SLIDE_SHARE = 0.03;

  /** Lines that are closer than this share of their length lie in one place. */
  private static final double MIN_GAP_SHARE = 1e-5;

  private static final double MIN_RIGHTWARDS = -1e-3;

  /** B-scans count as even within this share of a gap from even places. */
  private static final double MAX_JITTER = 0.1;

  /** Or within this share of their length, which is a pixel of a fundus image: headers round. */
  private static final double MAX_ROUNDING_SHARE = 0.002;

  /** Bounds the work where two B-scans all but coincide. */
  private static final int MAX_ROWS_PER_GAP = 8;

  /** The slices from the top of the fundus down. */
  private final int[] slices;

  private final BitSet backwards = new BitSet();

  /** The row at which each of them lies. */
  private final double[] places;

  /** The distance between rows, in lengths of a B-scan; 0 if unknown. */
  final double gap;

  private final double lengthMm;

  /**
   * Orders so many slices.
   *
   * @throws InputException if they are no raster of parallel lines
   */
  BScanOrder(ScanPattern pattern, int count, String origin) {
    if (pattern.paths.isEmpty()) {
      slices = IntStream.range(0, count).toArray();
      places = Arrays.stream(slices).asDoubleStream().toArray();
      gap = 0;
      lengthMm = 0;
      return;
    }
    Point2 unit = pattern.unitMm.x > 0 ? pattern.unitMm : new Point2(1, 1);
    List<Point2> middles = new ArrayList<>();
    List<Point2> ways = new ArrayList<>();
    for (List<Point2> path : pattern.paths) {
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
    double[] offsets =
        Arrays.stream(slices).mapToDouble(i -> across[i] - across[slices[0]]).toArray();
    lengthMm = pattern.unitMm.x > 0 ? along.length() : 0;
    gap = rowGap(offsets, origin);
    boolean even = Math.round(offsets[count - 1] / gap) == count - 1;
    places = IntStream.range(0, count).mapToDouble(i -> even ? i : offsets[i] / gap).toArray();
  }

  private static double rowGap(double[] offsets, String origin) {
    int gaps = offsets.length - 1;
    double least =
        IntStream.range(0, gaps).mapToDouble(i -> offsets[i + 1] - offsets[i]).min().orElse(0);
    if (!(least > MIN_GAP_SHARE)) {
      throw refusal(origin, "repeated B-scans of one place");
    }
    double mean = offsets[gaps] / gaps;
    double tolerance = Math.max(MAX_JITTER * mean, MAX_ROUNDING_SHARE);
    if (IntStream.range(0, gaps).allMatch(i -> Math.abs(offsets[i] - i * mean) < tolerance)) {
      return mean;
    }
    double rows = Math.min(Math.rint(offsets[gaps] / least), (double) MAX_ROWS_PER_GAP * gaps);
    return offsets[gaps] / Math.max(gaps + 1, rows);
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
    return InputException.format("%s holds %s, which are no volume. %s", origin, content, ADVICE);
  }

  /** The number of rows, which exceeds that of uneven B-scans. */
  int rows() {
    return (int) Math.round(places[places.length - 1]) + 1;
  }

  /** The row of each B-scan from the top down; none if they are even, and so are the rows. */
  double[] unevenRows() {
    return rows() == places.length ? new double[0] : places.clone();
  }

  /** The slice of the file, counted from 0, that this row of the volume shows. */
  int slice(int row) {
    return slices[rows() == slices.length ? row : (int) Math.round(BScanRows.indexAt(places, row))];
  }

  /** Whether the volume has this row's A-scans in the reverse of the file's order. */
  boolean isReversed(int row) {
    return backwards.get(slice(row));
  }

  /**
   * Each row's slice from 1, negative if its A-scans are reversed. None if the rows are the slices.
   */
  public int[] storedAs() {
    int[] stored =
        IntStream.range(0, rows()).map(y -> (slice(y) + 1) * (isReversed(y) ? -1 : 1)).toArray();
    return IntStream.range(0, rows()).allMatch(y -> stored[y] == y + 1) ? new int[0] : stored;
  }

  /** Where an A-scan of a slice lies among the rows. A slice past the last lies below them. */
  Point2 place(double aScan, int slice, int aScans) {
    int rank = ArrayUtils.indexOf(slices, slice);
    return new Point2(
        backwards.get(slice) ? aScans - 1 - aScan : aScan,
        rank < 0 ? rows() + slice - slices.length : places[rank]);
  }

  /** An en-face picture whose rows between uneven B-scans are blended from them. */
  Picture interpolated(Picture enFace) {
    if (rows() == places.length) {
      return enFace;
    }
    int width = enFace.width();
    Picture blended = enFace.blank(width, rows());
    float[] above = new float[width];
    float[] below = new float[width];
    for (int row = 0; row < rows(); row++) {
      double index = BScanRows.indexAt(places, row);
      int first = Math.min((int) index, places.length - 2);
      enFace.readRow(0, (int) Math.round(places[first]), above);
      enFace.readRow(0, (int) Math.round(places[first + 1]), below);
      for (int x = 0; x < width; x++) {
        above[x] += (float) (index - first) * (below[x] - above[x]);
      }
      blended.set(0, row * width, above, width);
    }
    return blended;
  }

  /** Sentences that lack the volume's name at their start. */
  List<String> notes() {
    List<String> notes = new ArrayList<>();
    if (!ArrayUtils.isSorted(slices) || !backwards.isEmpty()) {
      notes.add(
          " stores its scan in another order than it lies on the fundus. Here its B-scans count from"
              + " the top, and its A-scans from the left.");
    }
    if (rows() > places.length) {
      notes.add(
          " has "
              + places.length
              + " unevenly spaced B-scans, so its en-face image has "
              + rows()
              + " even rows. Pictures and ROIs count those rows; y in tables counts B-scans.");
    }
    return notes;
  }

  /** A row's picture, made from its slice. Whatever else comes by slice and A-scan can pass too. */
  Picture row(int row, IntFunction<Picture> stored) {
    Picture picture = stored.apply(slice(row));
    return isReversed(row) ? mirrored(picture) : picture;
  }

  static Picture mirrored(Picture picture) {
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
   * The distance between rows, if the B-scans' places are known.
   *
   * @param bScanLengthMm serves where the pattern has no scale; 0 if unknown
   */
  OptionalDouble meanGapMm(double bScanLengthMm) {
    double gapMm = gap * (lengthMm > 0 ? lengthMm : bScanLengthMm);
    return gapMm > 0 && Double.isFinite(gapMm) ? OptionalDouble.of(gapMm) : OptionalDouble.empty();
  }
}
