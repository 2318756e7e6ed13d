package retinamontage.eye;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import retinamontage.surface.Point2;
import retinamontage.surface.Vector3;

/** Lengths, areas and angles on the retina, of shapes that are drawn on an image of it. */
public final class Ruler {
  /** A chord over this angle at the eye's centre strays 0.15 µm from its arc in a human eye. */
  private static final double STEP_RADIANS = 0.01;

  private static final Vector3 POLE = new Vector3(0, 0, 1);

  private final double radiusMm;
  private final Function<Point2, Vector3> onRetina;

  /**
   * A ruler for one image.
   *
   * @param onRetina gives the spot that a pixel shows, as a vector from the eye's centre
   */
  public Ruler(double radiusMm, Function<Point2, Vector3> onRetina) {
    this.radiusMm = radiusMm;
    this.onRetina = onRetina;
  }

  /**
   * The ruler for a stereographic projection of the retina, as ultra-widefield cameras export it.
   *
   * @param pixelRadians the angles that the pixel at the centre spans at the eye's centre
   */
  public static Ruler stereographic(Eye eye, Point2 center, Point2 pixelRadians) {
    return new Ruler(
        eye.radiusMm(),
        pixel -> {
          double u = (pixel.x - center.x) * pixelRadians.x;
          double v = (pixel.y - center.y) * pixelRadians.y;
          return new Vector3(u, v, 1 - (u * u + v * v) / 4);
        });
  }

  /** The shortest way along the retina. */
  public double distanceMm(Point2 from, Point2 to) {
    return spot(from).angleRadiansTo(spot(to)) * radiusMm;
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

  /** The angle at the vertex between the shortest ways to the two ends. */
  public double angleDegrees(Point2 end, Point2 vertex, Point2 otherEnd) {
    Vector3 corner = spot(vertex);
    return Math.toDegrees(corner.cross(spot(end)).angleRadiansTo(corner.cross(spot(otherEnd))));
  }

  private Vector3 spot(Point2 pixel) {
    return onRetina.apply(pixel).unit();
  }

  private List<Vector3> trace(List<Point2> path) {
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
