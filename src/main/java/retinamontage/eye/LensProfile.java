package retinamontage.eye;

/**
 * The field angle at which a camera looks, against the distance r from its optical centre: θ =
 * a·r·(1 + k₁r² + k₂r⁴), with r = 1 at the field's rim. The polynomial turns back outside the
 * field, so past the rim the profile goes on as a straight line.
 */
public final class LensProfile {
  /** The distortion of a 45° fundus camera (Nidek AFC-210), the prior for all round fields. */
  private static final double CAMERA_K1 = 0.080;

  private static final double CAMERA_K2 = -0.026;
  private static final double CAMERA_RIM_RADIANS = Math.toRadians(22.5);

  /** Newton's method has reached double precision by then on any profile that rises. */
  private static final int NEWTON_STEPS = 8;

  private final double slopeRadians;
  private final double k1;
  private final double k2;

  /** A profile from a (the slope at the centre), k₁ and k₂. */
  public LensProfile(double slopeRadians, double k1, double k2) {
    this.slopeRadians = slopeRadians;
    this.k1 = k1;
    this.k2 = k2;
  }

  /** A fundus camera's usual profile. A narrower field sees only the milder, inner part of it. */
  public static LensProfile ofCamera(double rimRadians) {
    double share = Math.min(1, rimRadians / CAMERA_RIM_RADIANS);
    double k1 = CAMERA_K1 * share * share;
    double k2 = CAMERA_K2 * Math.pow(share, 4);
    return new LensProfile(rimRadians / (1 + k1 + k2), k1, k2);
  }

  /** A scanner's profile: its mirror turns by the same angle for every pixel. */
  public static LensProfile ofScanner(double rimRadians) {
    return new LensProfile(rimRadians, 0, 0);
  }

  public double slopeRadians() {
    return slopeRadians;
  }

  public double k1() {
    return k1;
  }

  public double k2() {
    return k2;
  }

  double angleRadians(double radius) {
    double inside = Math.min(radius, 1);
    double square = inside * inside;
    double angle = slopeRadians * inside * (1 + square * (k1 + k2 * square));
    return radius <= 1 ? angle : angle + (radius - 1) * slopeAt(1);
  }

  /** The inverse of {@link #angleRadians}. */
  double radius(double angleRadians) {
    double radius = angleRadians / angleRadians(1);
    for (int step = 0; step < NEWTON_STEPS; step++) {
      double change = (angleRadians(radius) - angleRadians) / slopeAt(radius);
      radius -= change;
      if (Math.abs(change) < 1e-9) {
        break;
      }
    }
    return radius;
  }

  /** The angle's derivative, in radians for each unit of r. */
  double slopeAt(double radius) {
    double square = Math.min(radius * radius, 1);
    return slopeRadians * (1 + square * (3 * k1 + 5 * k2 * square));
  }

  /** Whether the angle rises all the way out, so that the profile can be inverted. */
  public boolean isRising() {
    double flattestSquare = k2 > 0 ? Math.max(0, Math.min(1, -0.3 * k1 / k2)) : 1;
    return slopeRadians > 0 && slopeAt(1) > 0 && slopeAt(Math.sqrt(flattestSquare)) > 0;
  }
}
