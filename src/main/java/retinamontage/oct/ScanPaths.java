package retinamontage.oct;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import retinamontage.core.Lists;
import retinamontage.core.Parallel;
import retinamontage.surface.Point2;

/**
 * Where the B-scans of a stack lie on an image of the fundus: a raster, lines, a star or circles.
 */
public final class ScanPaths {
  /**
   * A line bends so gently on another image that this many pieces follow it to a fraction of a
   * pixel.
   */
  private static final int PIECES = 32;

  /** Of a B-scan's length: between the lines of a star of six, no spot is further from one. */
  private static final double REACH_SHARE = 0.13;

  /** For each slice, evenly spaced points from its first A-scan to its last. */
  private final List<List<Point2>> paths = new ArrayList<>();

  /** The stack's columns that are A-scans. An infrared panel may lie beside them. */
  public final int firstColumn;

  public final int lastColumn;

  /** Takes for each slice the two ends of a line, or evenly spaced points along a curve. */
  public ScanPaths(List<List<Point2>> ways, int firstColumn, int lastColumn) {
    this.firstColumn = firstColumn;
    this.lastColumn = lastColumn;
    for (List<Point2> way : ways) {
      paths.add(
          way.size() > 2
              ? new ArrayList<>(way)
              : IntStream.rangeClosed(0, PIECES)
                  .mapToObj(i -> along(way, (double) i / PIECES))
                  .collect(Collectors.toList()));
    }
  }

  private static Point2 along(List<Point2> path, double share) {
    double place = Math.max(0, Math.min(1, share)) * (path.size() - 1);
    int piece = Math.min((int) place, path.size() - 2);
    return path.get(piece).plus(path.get(piece + 1).minus(path.get(piece)).times(place - piece));
  }

  /** The same B-scans on another image. */
  public ScanPaths carried(UnaryOperator<Point2> mapping) {
    return new ScanPaths(
        Parallel.map(paths.size(), slice -> Lists.map(paths.get(slice), mapping)),
        firstColumn,
        lastColumn);
  }

  /** Slices count from 0. */
  public List<Point2> path(int slice) {
    return Collections.unmodifiableList(paths.get(slice));
  }

  public int count() {
    return paths.size();
  }

  /** The spot under an A-scan. */
  public Point2 spot(double column, int slice) {
    return along(paths.get(slice), (column - firstColumn) / Math.max(1, lastColumn - firstColumn));
  }

  /** The nearest A-scan, with its column as x and its slice as y; none for a spot far from all. */
  public Optional<Point2> nearest(Point2 spot) {
    Point2 best = null;
    double least = Double.POSITIVE_INFINITY;
    for (int slice = 0; slice < paths.size(); slice++) {
      double column = nearestColumn(spot, slice);
      double distance = spot(column, slice).distanceTo(spot);
      if (distance < least && distance <= REACH_SHARE * length(slice)) {
        least = distance;
        best = new Point2(column, slice);
      }
    }
    return Optional.ofNullable(best);
  }

  private double nearestColumn(Point2 spot, int slice) {
    List<Point2> path = paths.get(slice);
    double least = Double.POSITIVE_INFINITY;
    double place = 0;
    for (int piece = 0; piece < path.size() - 1; piece++) {
      Point2 way = path.get(piece + 1).minus(path.get(piece));
      Point2 gap = spot.minus(path.get(piece));
      double share = Math.max(0, Math.min(1, gap.dot(way) / way.dot(way)));
      Point2 rest = gap.minus(way.times(share));
      if (rest.dot(rest) < least) {
        least = rest.dot(rest);
        place = piece + share;
      }
    }
    return firstColumn + place / (path.size() - 1) * (lastColumn - firstColumn);
  }

  /** The distance from the first A-scan to the middle one, doubled, which also suits a circle. */
  private double length(int slice) {
    return 2 * paths.get(slice).get(0).distanceTo(along(paths.get(slice), 0.5));
  }
}
