package retinamontage.oct;

import retinamontage.registration.SphereImage;

/** A volume's blending weight: highest in its middle, and fading to nothing at its edges. */
final class Feather {
  /** Keeps a volume's outermost A-scans where no other volume is. */
  private static final double MIN_WEIGHT = 1e-4;

  private Feather() {}

  /** The weight of a pixel, which is 0 off the frame. */
  static double weight(SphereImage field, double x, double y) {
    double u = (x + 0.5) / field.width();
    double v = (y + 0.5) / field.height();
    double across = Math.min(u, 1 - u);
    double down = Math.min(v, 1 - v);
    return across >= 0 && down >= 0 ? MIN_WEIGHT + across * down : 0;
  }
}
