package retinamontage.video;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import retinamontage.image.Raster;
import retinamontage.math.LeastSquares;
import retinamontage.surface.Point2;

/**
 * How the retina has moved between two frames that are nearly alike: a guessed pose, and a small
 * polynomial that mends it. That is found by Gauss-Newton steps on patches (B. D. Lucas and T.
 * Kanade, "An iterative image registration technique with an application to stereo vision", IJCAI
 * 1981, 674–679).
 */
final class Motion {
  /** A shift, a turn and a magnification; then shear and the squares, for a lens's distortion. */
  private static final int SIMILARITY_TERMS = 4;

  private static final int ALL_TERMS = 12;
  private static final int PATCH_CELLS = 16;
  private static final int MAX_STEPS = 5;

  /** A step below this share of a cell ends the search. */
  private static final double SETTLED_CELLS = 0.15;

  /** Where no patch says otherwise, a term stays within about so many cells of 0. */
  private static final double PRIOR_CELLS = 1;

  /** A patch that is so many of its own standard errors off counts half. */
  private static final double OUTLIER_ERRORS = 8;

  private final Pose guess;
  private final Point2 center;
  private final double radiusPx;
  private final double[] terms;

  /** The correlation of the frames' contrast, times the root of the cells that both know. */
  final double evidence;

  private Motion(Pose guess, Aperture from, double[] terms, double correlation, int cells) {
    this.guess = guess;
    this.terms = terms;

    center = from.center;
    radiusPx = from.radiusPx();
    evidence = correlation * Math.sqrt(cells);
  }

  /** The similarity between the frames, whose shift may be far from the guess. */
  static Motion between(Look from, Look to, Pose guess) {
    Motion guessed = new Motion(guess, from.aperture, new double[ALL_TERMS], 0, 0);
    Point2 cells = Correlation.shift(from.coarse.contrast, guessed.laid(from.coarse, to.coarse));
    Pose shifted = Pose.shifting(cells.times(from.coarse.toFrame.scale())).then(guess);
    return new Motion(shifted, from.aperture, guessed.terms, 0, 0)
        .refined(from.aperture, from.coarse, to.coarse, SIMILARITY_TERMS);
  }

  /** This motion with the distortion, exact enough to average the frames. */
  Motion finely(Look from, Look to) {
    return refined(from.aperture, from.coarse, to.coarse, ALL_TERMS)
        .refined(from.aperture, from.fine, to.fine, ALL_TERMS);
  }

  /** The part of it that is a similarity. */
  Pose pose() {
    Point2 moved = center.plus(new Point2(terms[0], terms[1]));
    return Pose.taking(center, moved, 1 + terms[2] / radiusPx, terms[3] / radiusPx).then(guess);
  }

  /** Where the second frame shows the places of a row of the first, which go by even steps. */
  void mapRow(Point2 start, double stepPx, Pose onward, float[] xs, float[] ys) {
    Pose pose = guess.then(onward);
    double v = (start.y - center.y) / radiusPx;
    double fixedX = terms[0] + (terms[5] - terms[3] + terms[8] * v) * v;
    double fixedY = terms[1] + (terms[2] - terms[4] + terms[11] * v) * v + start.y;
    double linearX = terms[2] + terms[4] + terms[7] * v;
    double linearY = terms[3] + terms[5] + terms[10] * v;
    double du = stepPx / radiusPx;
    double u = (start.x - center.x) / radiusPx;
    for (int i = 0; i < xs.length; i++, u += du) {
      double x = start.x + i * stepPx + fixedX + (linearX + terms[6] * u) * u;
      double y = fixedY + (linearY + terms[9] * u) * u;
      xs[i] = (float) pose.x(x, y);
      ys[i] = (float) pose.y(x, y);
    }
  }

  /** How a move along a direction depends on each term, as {@link #mapRow} applies them. */
  private double[] factors(Point2 pixel, double alongX, double alongY) {
    double u = (pixel.x - center.x) / radiusPx;
    double v = (pixel.y - center.y) / radiusPx;
    return new double[] {
      alongX,
      alongY,
      alongX * u + alongY * v,
      alongY * u - alongX * v,
      alongX * u - alongY * v,
      alongX * v + alongY * u,
      alongX * u * u,
      alongX * u * v,
      alongX * v * v,
      alongY * u * u,
      alongY * u * v,
      alongY * v * v
    };
  }

  /** The second plane on the cells of the first. */
  private Raster laid(Look.Plane from, Look.Plane to) {
    Raster laid = new Raster(from.contrast.width, from.contrast.height);
    float[] xs = new float[laid.width];
    float[] ys = new float[laid.width];
    Pose toCells = to.toFrame.inverse();
    for (int y = 0; y < laid.height; y++) {
      mapRow(from.toFrame.apply(new Point2(0, y)), from.toFrame.scale(), toCells, xs, ys);
      read(to.contrast, xs, ys, laid.row(y));
    }
    return laid;
  }

  private static void read(Raster plane, float[] xs, float[] ys, float[] row) {
    for (int x = 0; x < row.length; x++) {
      row[x] = plane.at(xs[x], ys[x]);
    }
  }

  private Motion refined(Aperture aperture, Look.Plane from, Look.Plane to, int termCount) {
    Motion motion = this;
    double movedPx = Double.POSITIVE_INFINITY;
    for (int step = 0; step < MAX_STEPS && movedPx > SETTLED_CELLS * from.toFrame.scale(); step++) {
      List<Patch> patches = Patch.all(from.contrast, motion.laid(from, to));
      double[] before = motion.terms;
      double[] after =
          Arrays.copyOf(motion.solve(patches, from, termCount).orElse(before), ALL_TERMS);
      movedPx =
          IntStream.range(0, ALL_TERMS)
              .mapToDouble(i -> Math.abs(after[i] - before[i]))
              .max()
              .orElse(0);
      Patch whole = new Patch(0, 0);
      patches.forEach(whole::add);
      motion = new Motion(guess, aperture, after, whole.correlation(), whole.count);
    }
    return motion;
  }

  private Optional<double[]> solve(List<Patch> patches, Look.Plane from, int termCount) {
    double cellPx = from.toFrame.scale();
    int[] unknowns = IntStream.range(0, termCount).toArray();
    return LeastSquares.robust(
        termCount,
        system -> {
          for (int term : unknowns) {
            system.addPrior(term, 0, 1 / Math.pow(PRIOR_CELLS * cellPx, 2));
          }
          for (Patch patch : patches) {
            for (double[] equation : patch.equations()) {
              Point2 pixel = from.toFrame.apply(patch.middle());
              double[] factors = factors(pixel, equation[0] / cellPx, equation[1] / cellPx);
              double target = equation[2];
              for (int term = 0; term < ALL_TERMS; term++) {
                target += factors[term] * terms[term];
              }
              system.add(unknowns, factors, target, 1);
            }
          }
        },
        Double.POSITIVE_INFINITY,
        OUTLIER_ERRORS);
  }

  /** The sums over a square of cells that both planes know. */
  private static final class Patch {
    private final int left;
    private final int top;
    int count;
    private float xx;
    private float xy;
    private float yy;
    private float xError;
    private float yError;
    private float ones;
    private float others;
    private float both;

    Patch(int left, int top) {
      this.left = left;
      this.top = top;
    }

    static List<Patch> all(Raster one, Raster other) {
      List<Patch> patches = new ArrayList<>();
      for (int top = 1; top < one.height - 1; top += PATCH_CELLS) {
        for (int left = 1; left < one.width - 1; left += PATCH_CELLS) {
          Patch patch = new Patch(left, top);
          for (int y = top; y < Math.min(top + PATCH_CELLS, one.height - 1); y++) {
            patch.addRow(one, other, y);
          }
          patches.add(patch);
        }
      }
      patches.removeIf(patch -> patch.count < PATCH_CELLS);
      return patches;
    }

    private void addRow(Raster one, Raster other, int y) {
      float[] a = one.row(y);
      float[] b = other.row(y);
      float[] aboveA = one.row(y - 1);
      float[] aboveB = other.row(y - 1);
      float[] belowA = one.row(y + 1);
      float[] belowB = other.row(y + 1);
      int end = Math.min(left + PATCH_CELLS, a.length - 1);
      for (int x = left; x < end; x++) {
        if (a[x] != 0 && b[x] != 0) {
          float slopeX = (a[x + 1] - a[x - 1] + b[x + 1] - b[x - 1]) / 4;
          float slopeY = (belowA[x] - aboveA[x] + belowB[x] - aboveB[x]) / 4;
          xx += slopeX * slopeX;
          xy += slopeX * slopeY;
          yy += slopeY * slopeY;
          xError += slopeX * (a[x] - b[x]);
          yError += slopeY * (a[x] - b[x]);
          ones += a[x] * a[x];
          others += b[x] * b[x];
          both += a[x] * b[x];
          count++;
        }
      }
    }

    void add(Patch part) {
      count += part.count;
      ones += part.ones;
      others += part.others;
      both += part.both;
    }

    Point2 middle() {
      return new Point2(left + (PATCH_CELLS - 1) / 2.0, top + (PATCH_CELLS - 1) / 2.0);
    }

    double correlation() {
      return both / Math.sqrt((double) ones * others + Double.MIN_NORMAL);
    }

    /** Two equations a·dx + b·dy = c for the shift, in units of their errors, by Cholesky. */
    double[][] equations() {
      // Equal patches, as of a repeated frame, must not weigh without bound.
      double error = Math.sqrt((1.02 * (ones + others) - 2 * both) / count);
      double first = Math.sqrt(xx + 1e-12);
      double cross = xy / first;
      double second = Math.sqrt(Math.max(0, yy - cross * cross) + 1e-12);
      double along = xError / first;
      return new double[][] {
        {first / error, cross / error, along / error},
        {0, second / error, (yError - cross * along) / second / error}
      };
    }
  }
}
