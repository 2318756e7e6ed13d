package retinamontage.eye;

import retinamontage.surface.Point2;
import retinamontage.surface.Vector3;

/**
 * An azimuthal map of the retina about its pole. Map positions are in millimetres, which are true
 * at the pole.
 */
public final class RetinaMap {
  private final Eye eye;
  private final boolean equalArea;

  private RetinaMap(Eye eye, boolean equalArea) {
    this.eye = eye;
    this.equalArea = equalArea;
  }

  public static RetinaMap stereographic(Eye eye) {
    return new RetinaMap(eye, false);
  }

  public static RetinaMap equalArea(Eye eye) {
    return new RetinaMap(eye, true);
  }

  /** Where the map shows the spot that a unit viewing direction meets. */
  public Point2 positionMm(Vector3 direction) {
    Vector3 spot = eye.onRetina(direction);
    double stretch = 2 / (1 + spot.z / eye.radiusMm());
    return new Point2(spot.x, spot.y).times(equalArea ? Math.sqrt(stretch) : stretch);
  }

  /** The inverse of {@link #positionMm}. Past the equal-area map's edge lies the opposite pole. */
  public Vector3 direction(Point2 positionMm) {
    double square = positionMm.dot(positionMm) / (eye.axialLengthMm() * eye.axialLengthMm());
    // The squared cosine of half the angle from the pole.
    double nearness = equalArea ? Math.max(0, 1 - square) : 1 / (1 + square);
    Point2 sideways = positionMm.times(equalArea ? Math.sqrt(nearness) : nearness);
    return eye.directionTo(
        new Vector3(sideways.x, sideways.y, eye.radiusMm() * (2 * nearness - 1)));
  }
}
