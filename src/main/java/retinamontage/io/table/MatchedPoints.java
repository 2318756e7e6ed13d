package retinamontage.io.table;

import static java.util.stream.Collectors.toList;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import retinamontage.io.roi.LandmarkFiles.Side;
import retinamontage.registration.Correspondence;
import retinamontage.surface.Point2;

/** A match of two landmark lists on any surface: what tables, overlays and figures show. */
public final class MatchedPoints {
  /** More numbers than these would hide the image. */
  private static final int MAX_NUMBERED_PAIRS = 100;

  /** Detected pairs crowd along the large vessels, where their numbers collide sooner. */
  public static final int MAX_NUMBERED_WITH_DETECTED = 40;

  public final List<Correspondence> rows;
  public final List<Correspondence> pairs;
  public final List<int[]> triangles;
  private final LandmarkList fixed;
  private final LandmarkList moving;

  /**
   * A match with the user's two lists, which may be empty.
   *
   * @param rows the pairs, the user's first, and then any carried landmarks
   * @param triangles three indices into {@code rows} each
   */
  public MatchedPoints(
      List<Correspondence> rows, List<int[]> triangles, LandmarkList fixed, LandmarkList moving) {
    this.rows = new ArrayList<>(rows);
    List<Correspondence> found = new ArrayList<>(rows);
    found.removeIf(Correspondence::isCarried);
    this.pairs = Collections.unmodifiableList(found);
    this.triangles = Collections.unmodifiableList(new ArrayList<>(triangles));
    this.fixed = fixed;
    this.moving = moving;
  }

  /** Where the fit placed the other image's unmatched landmarks on this one. */
  public List<Point2> carriedTo(Side side) {
    return rows.stream()
        .filter(row -> row.isCarried() && end(row, side).landmark() == Correspondence.NOT_GIVEN)
        .map(row -> end(row, side).pixel())
        .collect(toList());
  }

  /** How many pairs, from the first on, are drawn with a number: all if few, else the user's. */
  public int numberedCount() {
    if (pairs.size() <= MAX_NUMBERED_WITH_DETECTED) {
      return pairs.size();
    }
    int given = ends(Side.FIXED, MatchedPoints::hasLandmark).size();
    return given <= MAX_NUMBERED_PAIRS ? given : 0;
  }

  private static boolean hasLandmark(Correspondence pair) {
    return pair.a().landmark() != Correspondence.NOT_GIVEN
        || pair.b().landmark() != Correspondence.NOT_GIVEN;
  }

  /** Whether large markers for the landmarks without a partner would hide the image. */
  public boolean hasManyUnmatched(Side side) {
    return unmatched(side).size() > MAX_NUMBERED_WITH_DETECTED;
  }

  /** Where all the pairs lie in one image. */
  public List<Point2> ends(Side side) {
    return ends(side, pair -> true);
  }

  public List<Point2> ends(Side side, Predicate<Correspondence> wanted) {
    return pairs.stream().filter(wanted).map(pair -> end(pair, side).pixel()).collect(toList());
  }

  /** The user's landmarks that have no partner. Copies of one point count once. */
  public List<Point2> unmatched(Side side) {
    List<Point2> points = landmarks(side).points;
    Set<Point2> unmatched = new LinkedHashSet<>(points);
    for (Correspondence pair : pairs) {
      if (end(pair, side).landmark() != Correspondence.NOT_GIVEN) {
        unmatched.remove(points.get(end(pair, side).landmark()));
      }
    }
    return new ArrayList<>(unmatched);
  }

  /** The user's label for one end of a pair, or the empty text. */
  String label(Correspondence pair, Side side) {
    int landmark = end(pair, side).landmark();
    return landmark == Correspondence.NOT_GIVEN ? "" : landmarks(side).labels.get(landmark);
  }

  static Correspondence.End end(Correspondence pair, Side side) {
    return side == Side.FIXED ? pair.a() : pair.b();
  }

  private LandmarkList landmarks(Side side) {
    return side == Side.FIXED ? fixed : moving;
  }
}
