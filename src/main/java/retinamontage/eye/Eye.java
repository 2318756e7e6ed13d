package retinamontage.eye;

import retinamontage.surface.Vector3;

/**
 * The retina: a sphere whose diameter is the axial length, seen from the eye's nodal point. The
 * sphere's centre is the origin, and the direction +z meets the retina at its pole (0, 0, radius).
 */
public final class Eye {
  public static final double DEFAULT_AXIAL_LENGTH_MM = 24;

  /** The nodal point lies 17 mm in front of the retina of a 24 mm eye, and scales with the eye. */
  private static final double NODAL_SHARE_OF_LENGTH = 17.0 / 24;

  public final double axialLengthMm;

  public Eye(double axialLengthMm) {
    this.axialLengthMm = axialLengthMm;
  }

  public double radiusMm() {
    return axialLengthMm / 2;
  }

  /** The distance from the nodal point to the pole, and so the millimetres in a radian there. */
  double nodalDistanceMm() {
    return axialLengthMm * NODAL_SHARE_OF_LENGTH;
  }

  /** Where a unit viewing direction meets the retina, in millimetres from the sphere's centre. */
  public Vector3 onRetina(Vector3 direction) {
    Vector3 nodal = nodalPoint();
    double along = nodal.dot(direction);
    double reach = Math.sqrt(along * along + radiusMm() * radiusMm() - nodal.dot(nodal)) - along;
    return nodal.plus(direction.times(reach));
  }

  /** The unit viewing direction that meets the retina at the point. */
  public Vector3 directionTo(Vector3 retinaMm) {
    return retinaMm.minus(nodalPoint()).unit();
  }

  /** The field angle under which an arc of the retina that starts at the pole is seen. */
  public double fieldAngleRadians(double arcMm) {
    double central = arcMm / radiusMm();
    return Math.atan2(
        radiusMm() * Math.sin(central), radiusMm() * Math.cos(central) - nodalPoint().z);
  }

  /** The retina that a small angle spans in a unit direction, over that at the pole, in length. */
  public double lengthShare(Vector3 direction) {
    Vector3 spot = onRetina(direction);
    return spot.distanceTo(nodalPoint())
        / nodalDistanceMm()
        / Math.sqrt(spot.unit().dot(direction));
  }

  private Vector3 nodalPoint() {
    return new Vector3(0, 0, radiusMm() - nodalDistanceMm());
  }
}
