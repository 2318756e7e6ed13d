package retinamontage.oct;

import retinamontage.image.Picture;

/** Tells a B-scan from a view of the fundus: its layers run across the picture. */
public final class Layering {
  /** Cells along each side: large enough to average speckle out, and thinner than the retina. */
  private static final int CELLS = 24;

  /** Change downwards over change sideways: a fundus has up to 1.3, a structural B-scan over 2. */
  private static final double MIN_RATIO = 1.6;

  private Layering() {}

  public static boolean looksLikeBScan(Picture picture) {
    if (Math.min(picture.width(), picture.height()) < CELLS) {
      return false;
    }
    double[][] means = cellMeans(picture);
    double downwards = 0;
    double sideways = 0;
    for (int row = 1; row < CELLS; row++) {
      for (int column = 1; column < CELLS; column++) {
        downwards += Math.abs(means[row][column] - means[row - 1][column]);
        sideways += Math.abs(means[row][column] - means[row][column - 1]);
      }
    }
    return downwards > MIN_RATIO * sideways;
  }

  private static double[][] cellMeans(Picture picture) {
    double[][] means = new double[CELLS][CELLS];
    int[][] counts = new int[CELLS][CELLS];
    float[] values = new float[picture.width()];
    for (int y = 0; y < picture.height(); y++) {
      picture.readRow(0, y, values);
      int row = (int) ((long) y * CELLS / picture.height());
      for (int x = 0; x < values.length; x++) {
        int column = (int) ((long) x * CELLS / values.length);
        means[row][column] += (values[x] - means[row][column]) / ++counts[row][column];
      }
    }
    return means;
  }
}
