package retinamontage.surface;

import java.awt.geom.Area;
import java.awt.geom.Path2D;
import java.awt.geom.PathIterator;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import retinamontage.core.Lists;

/** Plane geometry of areas, and of their closed paths whose holes run the other way round. */
public final class Rings {
  private Rings() {}

  /** The closed paths of an area's flat outline, each ending on its first vertex. */
  public static List<List<Point2>> of(PathIterator path) {
    List<List<Point2>> rings = new ArrayList<>();
    List<Point2> ring = new ArrayList<>();
    for (double[] at = new double[2]; !path.isDone(); path.next()) {
      boolean closes = path.currentSegment(at) == PathIterator.SEG_CLOSE;
      Point2 vertex = closes ? ring.get(0) : new Point2(at[0], at[1]);
      if (ring.isEmpty() || !vertex.equals(ring.get(ring.size() - 1))) {
        ring.add(vertex);
      }
      if (closes) {
        rings.add(ring);
        ring = new ArrayList<>();
      }
    }
    return rings;
  }

  /** The rings as one shape, filled by the rule that ImageJ uses. */
  public static Path2D path(List<List<Point2>> rings) {
    Path2D path = new Path2D.Double(Path2D.WIND_EVEN_ODD);
    for (List<Point2> ring : rings) {
      if (!ring.isEmpty()) {
        path.moveTo(ring.get(0).x, ring.get(0).y);
        ring.subList(1, ring.size()).forEach(vertex -> path.lineTo(vertex.x, vertex.y));
        path.closePath();
      }
    }
    return path;
  }

  public static List<List<Point2>> of(Area area) {
    return of(area.getPathIterator(null));
  }

  public static Area area(List<List<Point2>> rings) {
    return new Area(path(rings));
  }

  public static <T> List<List<T>> map(List<List<Point2>> paths, Function<Point2, T> mapping) {
    return Lists.map(paths, path -> Lists.map(path, mapping));
  }

  public static List<Point2> vertices(List<List<Point2>> paths) {
    return paths.stream().flatMap(List::stream).collect(Collectors.toList());
  }

  public static Area union(List<Area> areas) {
    Area union = new Area();
    areas.forEach(union::add);
    return union;
  }

  public static Area intersection(Area one, Area other) {
    Area both = new Area(one);
    both.intersect(other);
    return both;
  }

  public static double overlap(Area one, Area other) {
    return one.getBounds2D().intersects(other.getBounds2D()) ? size(intersection(one, other)) : 0;
  }

  public static double size(Area area) {
    return Math.abs(of(area).stream().mapToDouble(Rings::signedSize).sum());
  }

  /** By the shoelace formula. */
  private static double signedSize(List<Point2> ring) {
    return IntStream.range(1, ring.size())
            .mapToDouble(i -> ring.get(i - 1).cross(ring.get(i)))
            .sum()
        / 2;
  }

  /**
   * The rings of each connected part. Parts that meet at a corner are one, as are the pixels of a
   * mask.
   */
  public static List<List<List<Point2>>> parts(List<List<Point2>> rings) {
    List<List<Point2>> bySize = new ArrayList<>(rings);
    bySize.sort(Comparator.comparingDouble(ring -> -Math.abs(signedSize(ring))));
    List<List<List<Point2>>> parts = new ArrayList<>();
    Map<Point2, List<List<Point2>>> byVertex = new HashMap<>();
    List<List<Point2>> outer = new ArrayList<>();
    List<Path2D> insides = new ArrayList<>();
    for (List<Point2> ring : bySize) {
      List<List<Point2>> part = new ArrayList<>(Collections.singletonList(ring));
      List<Point2> joints = new ArrayList<>(ring);
      if (signedSize(ring) * signedSize(bySize.get(0)) > 0) {
        outer.add(ring);
        insides.add(path(part));
      } else {
        // A hole belongs to the smallest ring around it.
        Point2 spot = ring.get(0).plus(ring.get(1)).times(0.5);
        IntStream.range(0, outer.size())
            .filter(i -> insides.get(i).contains(spot.x, spot.y))
            .max()
            .ifPresent(i -> joints.add(outer.get(i).get(0)));
      }
      for (Point2 joint : joints) {
        List<List<Point2>> met = byVertex.get(joint);
        if (met != null && !met.isEmpty()) {
          part.addAll(0, met);
          met.clear();
        }
      }
      vertices(part).forEach(vertex -> byVertex.put(vertex, part));
      parts.add(part);
    }
    parts.removeIf(List::isEmpty);
    return parts;
  }

  /** A path with its sides cut into equal pieces of at most that length. */
  public static List<Point2> subdivided(List<Point2> path, double maxSide) {
    List<Point2> fine = new ArrayList<>(path.subList(0, Math.min(1, path.size())));
    for (int i = 1; i < path.size(); i++) {
      Point2 side = path.get(i).minus(path.get(i - 1));
      int steps = (int) Math.ceil(side.length() / maxSide);
      for (int step = 1; step <= steps; step++) {
        fine.add(path.get(i - 1).plus(side.times((double) step / steps)));
      }
    }
    return fine;
  }

  /** The middle of the box around one or more points. */
  public static Point2 middle(List<Point2> points) {
    return Point2.least(points).plus(Point2.most(points)).times(0.5);
  }
}
