package retinamontage.landmarks;

import retinamontage.image.Raster;

/**
 * The direction and strength of a vessel map's edges. Directions are held as doubled angles, so an
 * edge and its negative are the same, and contrast reversal changes nothing.
 */
final class Gradients {
  /** Smooths away what is left of noise at the scale where landmarks are found. */
  private static final double SIGMA_PX = 0.8;

  /** The gradient's length. */
  final Raster strength;

  /** The length times the cosine, and times the sine, of twice the gradient's angle. */
  final Raster cosine;

  final Raster sine;

  Gradients(VesselMap map) {
    Raster smooth = map.values().blurred(SIGMA_PX);
    strength = new Raster(smooth.width, smooth.height);
    cosine = new Raster(smooth.width, smooth.height);
    sine = new Raster(smooth.width, smooth.height);
    for (int y = 1; y < smooth.height - 1; y++) {
      fillRow(smooth, map.usable().row(y), y);
    }
  }

  private void fillRow(Raster smooth, float[] usable, int y) {
    float[] above = smooth.row(y - 1);
    float[] here = smooth.row(y);
    float[] below = smooth.row(y + 1);
    float[] strengths = strength.row(y);
    float[] cosines = cosine.row(y);
    float[] sines = sine.row(y);
    for (int x = 1; x < here.length - 1; x++) {
      float across = here[x + 1] - here[x - 1];
      float down = below[x] - above[x];
      float length = (float) Math.sqrt(across * across + down * down);
      float scale = usable[x] / (length + Float.MIN_NORMAL);
      strengths[x] = length * usable[x];
      cosines[x] = (across * across - down * down) * scale;
      sines[x] = 2 * across * down * scale;
    }
  }
}
