package retinamontage.landmarks;

import retinamontage.surface.Point2;

/**
 * How the vessels of a human retina usually run. The disc lies at (0, 0) and the fovea at (1, 0),
 * and the pattern is the same above and below that line, so it serves both eyes at any rotation.
 * Its numbers were fitted by maximum likelihood to the vessels of photographs with marked spots,
 * and rounded; those were the ultra-widefield images of docs/accuracy.md, and every second one of
 * IDRiD, FIRE and the multimodal set.
 */
final class TreePattern {
  /** Each node holds the log odds of a vessel by its cosine and sine, their base, and a density. */
  static final int COSINE = 0;

  static final int SINE = 1;
  static final int BASE = 2;
  static final int DENSITY = 3;
  private static final int VALUES = 4;

  /** The table reaches to the edge of an ultra-widefield image. */
  private static final int REACH = 6;

  private static final int NODES_PER_UNIT = 20;
  private static final int ROWS = REACH * NODES_PER_UNIT;
  private static final int COLUMNS = 2 * ROWS;

  /** The vessels meet a little nasally of the disc's centre. */
  private static final double ROOT_X = -0.03;

  /** Light and disease change the vessels' contrast but not their course, so it counts half. */
  private static final double DENSITY_WEIGHT = 0.5;

  static final float[] TABLE = tabulate();

  private TreePattern() {}

  /** Where the values for a point with y ≥ 0 begin in the table; the outermost hold beyond it. */
  static int index(float x, float y) {
    int column = Math.max(0, Math.min(COLUMNS - 1, (int) ((x + REACH) * NODES_PER_UNIT)));
    return VALUES * (Math.min(ROWS - 1, (int) (y * NODES_PER_UNIT)) * COLUMNS + column);
  }

  private static float[] tabulate() {
    float[] table = new float[VALUES * ROWS * COLUMNS];
    for (int node = 0; node < ROWS * COLUMNS; node++) {
      int row = node / COLUMNS;
      double x = (node % COLUMNS + 0.5) / NODES_PER_UNIT - REACH;
      double y = (row + 0.5) / NODES_PER_UNIT;
      Point2 course = course(x, y);
      double order = order(x, y);
      double logDensity = DENSITY_WEIGHT * logDensity(x, y);
      double scale = order / course.dot(course);
      // The series of the Bessel function that makes a von Mises distribution add up to 1.
      double bessel = 1 + order * order / 4 * (1 + order * order / 16);
      table[VALUES * node + COSINE] = (float) (scale * (course.x * course.x - course.y * course.y));
      table[VALUES * node + SINE] = (float) (scale * 2 * course.x * course.y);
      table[VALUES * node + BASE] = (float) (logDensity - Math.log(bessel));
      table[VALUES * node + DENSITY] = (float) Math.exp(logDensity);
    }
    return table;
  }

  /** Vessels leave the disc steeply, and bend towards the fovea and the raphe beyond it. */
  private static Point2 course(double x, double y) {
    double fromRoot = new Point2(x - ROOT_X, y).length();
    Point2 outwards =
        new Point2(x - ROOT_X, y * (1 + 0.4 * Math.exp(-fromRoot / 0.9))).times(1 / fromRoot);
    Point2 toFovea = new Point2(1 - x, -y);
    return outwards
        .plus(toFovea.times(1.1 * Math.exp(-toFovea.length() / 0.55) / toFovea.length()))
        .plus(new Point2(0, -1.35 * y * bell((x - 2.2) / 4, y / 0.9)));
  }

  /**
   * How closely they keep to that course: hardly at all where those of the two halves meet, or on
   * the disc, whose rim passes for a vessel.
   */
  private static double order(double x, double y) {
    return 1.6 * (1 - 0.9 * bell((x - 1.7) / 0.9, y / 0.8)) * (1 - bell(x / 0.25, y / 0.25));
  }

  /** They are strongest on the disc and in the arcades, and spare the fovea and the raphe. */
  private static double logDensity(double x, double y) {
    double arcadeY = 0.93 * Math.sqrt(Math.tanh(2 * Math.max(0, x - ROOT_X)));
    double temporal = 1 / (1 + Math.exp(-20 * (x + 0.15)));
    return 2 * Math.exp(-new Point2(x - ROOT_X, y).length() / 0.65)
        + 0.75 * temporal * bell((y - arcadeY) / 0.4, x / 4)
        - 0.3 * bell((x - 1) / 0.25, y / 0.25)
        - 0.95 * bell((x - 0.5) / 1.5, y / 0.2);
  }

  private static double bell(double x, double y) {
    return Math.exp(-x * x - y * y);
  }
}
