package retinamontage.eye;

import retinamontage.surface.Point2;
import retinamontage.surface.Vector3;

/**
 * An azimuthal map of the retina about its pole. Map positions are in millimetres, which are true
 * at the pole.
 */
public final class RetinaMap {
  private final Eye eye;
  private final Projection projection;

  /** Takes any projection but the reference's own view, which is no map. */
  public RetinaMap(Eye eye, Projection projection) {
    this.eye = eye;
    this.projection = projection;
  }

  /** Where the map shows the spot that a unit viewing direction meets. */
  public Point2 positionMm(Vector3 direction) {
    Vector3 spot = eye.onRetina(direction);
    Point2 sideways = new Point2(spot.x, spot.y);
    if (projection == Projection.CHART) {
      double arcMm = eye.radiusMm() * Math.atan2(sideways.length(), spot.z);
      return sideways.length() == 0
          ? new Point2(arcMm, 0)
          : sideways.times(arcMm / sideways.length());
    }
    double stretch = 2 / (1 + spot.z / eye.radiusMm());
    return sideways.times(projection == Projection.EQUAL_AREA ? Math.sqrt(stretch) : stretch);
  }

  /** The inverse of {@link #positionMm}. Past a map's edge lies the opposite pole. */
  public Vector3 direction(Point2 positionMm) {
    if (projection == Projection.CHART) {
      double radians = Math.min(Math.PI, positionMm.length() / eye.radiusMm());
      double shrink = radians == 0 ? 1 : eye.radiusMm() * Math.sin(radians) / positionMm.length();
      return directionTo(positionMm.times(shrink), Math.cos(radians));
    }
    boolean equalArea = projection == Projection.EQUAL_AREA;
    double square = positionMm.dot(positionMm) / (eye.axialLengthMm * eye.axialLengthMm);
    // The squared cosine of half the angle from the pole.
    double nearness = equalArea ? Math.max(0, 1 - square) : 1 / (1 + square);
    return directionTo(
        positionMm.times(equalArea ? Math.sqrt(nearness) : nearness), 2 * nearness - 1);
  }

  private Vector3 directionTo(Point2 sidewaysMm, double cosine) {
    return eye.directionTo(new Vector3(sidewaysMm.x, sidewaysMm.y, eye.radiusMm() * cosine));
  }
}
