package retinamontage.eye;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import retinamontage.surface.Point2;
import retinamontage.surface.Vector3;

/** Lengths, areas and angles on the retina, of shapes that are drawn on an image of it. */
public final class Ruler {
  /** A chord over this angle at the eye's centre strays 0.15 µm from its arc in a human eye. */
  private static final double STEP_RADIANS = 0.01;

  private static final Vector3 POLE = new Vector3(0, 0, 1);

  /** Newton's method takes three steps from a neighbouring pixel, and a dozen across an image. */
  private static final int MAX_NEWTON_STEPS = 40;

  private static final double TOLERANCE_PX = 1e-3;

  public final double radiusMm;
  private final Function<Point2, Vector3> onRetina;

  /** The function gives the spot that a pixel shows, as a vector from the eye's centre. */
  public Ruler(double radiusMm, Function<Point2, Vector3> onRetina) {
    this.radiusMm = radiusMm;
    this.onRetina = onRetina;
  }

  /** The shortest way along the retina. */
  public double distanceMm(Point2 from, Point2 to) {
    return distanceMm(spot(from), spot(to));
  }

  /** The length of the path as it is drawn: straight on the image from vertex to vertex. */
  public double lengthMm(List<Point2> path) {
    List<Vector3> spots = trace(path);
    double radians = 0;
    for (int i = 1; i < spots.size(); i++) {
      radians += spots.get(i - 1).angleRadiansTo(spots.get(i));
    }
    return radians * radiusMm;
  }

  /** The area within closed paths that do not cross, whose holes run the other way round. */
  public double areaMm2(List<List<Point2>> rings) {
    double steradians = 0;
    for (List<Point2> ring : rings) {
      List<Vector3> spots = trace(ring);
      for (int i = 1; i < spots.size(); i++) {
        steradians += solidAngleWithPole(spots.get(i - 1), spots.get(i));
      }
    }
    return Math.abs(steradians) * radiusMm * radiusMm;
  }

  /** The parallelogram between the middles of the pixel's sides; 0 where it shows no retina. */
  public double pixelMm2(Point2 pixel) {
    Point2 right = new Point2(0.5, 0);
    Point2 down = new Point2(0, 0.5);
    Vector3 across = spot(pixel.plus(right)).minus(spot(pixel.minus(right)));
    Vector3 along = spot(pixel.plus(down)).minus(spot(pixel.minus(down)));
    double areaMm2 = across.cross(along).length() * radiusMm * radiusMm;
    return Double.isFinite(areaMm2) ? areaMm2 : 0;
  }

  /** The angle at the vertex between the shortest ways to the two ends. */
  public double angleDegrees(Point2 end, Point2 vertex, Point2 otherEnd) {
    Vector3 corner = spot(vertex);
    return Math.toDegrees(corner.cross(spot(end)).angleRadiansTo(corner.cross(spot(otherEnd))));
  }

  /** The shortest way along the retina between two spots. */
  public double distanceMm(Vector3 from, Vector3 to) {
    return from.angleRadiansTo(to) * radiusMm;
  }

  /** The spot above the centre of mass of an area, whose rings are as for {@link #areaMm2}. */
  public Vector3 centroidOfArea(List<List<Point2>> rings) {
    Vector3 origin = spot(rings.get(0).get(0));
    Vector3 sum = Vector3.ZERO;
    for (List<Point2> ring : rings) {
      List<Vector3> spots = trace(ring);
      for (int i = 1; i < spots.size(); i++) {
        sum = sum.plus(spots.get(i - 1).minus(origin).cross(spots.get(i).minus(origin)));
      }
    }
    return sum.unit().times(Math.signum(sum.dot(origin)));
  }

  /** The same for a path, each part of which weighs by its length. */
  public Vector3 centroidOfPath(List<Point2> path) {
    List<Vector3> spots = trace(path);
    Vector3 sum = Vector3.ZERO;
    for (int i = 1; i < spots.size(); i++) {
      Vector3 from = spots.get(i - 1);
      sum = sum.plus(from.plus(spots.get(i)).times(from.distanceTo(spots.get(i))));
    }
    return sum.length() == 0 ? spots.get(0) : sum.unit();
  }

  /** The pixel that shows a spot, by Newton's method from a start; empty if that finds none. */
  Optional<Point2> pixel(Vector3 target, Point2 start) {
    Point2 pixel = start;
    for (int step = 0; step < MAX_NEWTON_STEPS; step++) {
      Vector3 here = spot(pixel);
      Vector3 right = spot(pixel.plus(new Point2(1, 0))).minus(here);
      Vector3 down = spot(pixel.plus(new Point2(0, 1))).minus(here);
      Vector3 gap = target.minus(here);
      Point2 change =
          new Point2(gap.cross(down).dot(here), right.cross(gap).dot(here))
              .times(1 / right.cross(down).dot(here));
      pixel = pixel.plus(change);
      if (change.length() < TOLERANCE_PX && here.dot(target) > 0) {
        return Optional.of(pixel);
      }
    }
    return Optional.empty();
  }

  /** The spot that a pixel shows, as a unit vector from the eye's centre. */
  public Vector3 spot(Point2 pixel) {
    return onRetina.apply(pixel).unit();
  }

  List<Vector3> trace(List<Point2> path) {
    List<Vector3> spots = new ArrayList<>();
    spots.add(spot(path.get(0)));
    for (int i = 1; i < path.size(); i++) {
      extend(spots, path.get(i - 1), path.get(i));
    }
    return spots;
  }

  /** Adds spots after the last, which is that of {@code from}, in short steps up to {@code to}. */
  private void extend(List<Vector3> spots, Point2 from, Point2 to) {
    Vector3 end = spot(to);
    if (spots.get(spots.size() - 1).distanceTo(end) > STEP_RADIANS && from.distanceTo(to) > 1) {
      Point2 middle = from.plus(to).times(0.5);
      extend(spots, from, middle);
      extend(spots, middle, to);
    } else {
      spots.add(end);
    }
  }

  /**
   * The signed solid angle of a triangle (A. van Oosterom and J. Strackee, "The solid angle of a
   * plane triangle", IEEE Transactions on Biomedical Engineering 30(2), 125–126, 1983).
   */
  private static double solidAngleWithPole(Vector3 a, Vector3 b) {
    return 2 * Math.atan2(POLE.dot(a.cross(b)), 1 + POLE.dot(a) + POLE.dot(b) + a.dot(b));
  }
}
