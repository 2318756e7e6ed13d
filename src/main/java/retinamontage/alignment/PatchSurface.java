package retinamontage.alignment;

import java.util.List;
import org.jspecify.annotations.Nullable;
import retinamontage.math.SymmetricMatrix;
import retinamontage.surface.Point2;

/** One patch's correlation at each whole shift, and the peak that can be read from that. */
final class PatchSurface {
  /** A curvature below this share of the damping is the rounding error of one that is 0. */
  private static final double ROUNDING = 1e-9;

  /** A lower peak is as likely to be chance as the patch's true place. */
  private static final double MIN_CORRELATION = 0.4;

  /** A patch that agrees this well with its place seldom agrees better with another. */
  private static final double CLEAR_CORRELATION = 0.8;

  /** A shift to the end of the reach must gain this much, so that a ridge peaks near no shift. */
  private static final double FARTHEST_PENALTY = 0.03;

  /** Added to the curvatures, as a share of their sum, so that a ridge has a top. */
  private static final double DAMPING = 0.02;

  /** A top further than this from the best whole shift is a guess, not a measurement. */
  private static final double LONGEST_STEP_PX = 1.5;

  /** A patch holds about this many independent samples. */
  private static final double SAMPLES = 30;

  /** However well a patch agrees, pulse and lighting move its vessels by about this many pixels. */
  private static final double MIN_ERROR_PX = 0.3;

  final Point2 center;

  /** The contrast of the fainter of the two patches; about 1 is usual. */
  final double contrast;

  private final int reach;
  private final float[] correlations;

  PatchSurface(Point2 center, int reach, float[] correlations, double contrast) {
    this.center = center;
    this.reach = reach;
    this.correlations = correlations;
    this.contrast = contrast;
  }

  /** 1 if the patches agree best as they are, and −1 if with reversed contrast. */
  static int polarity(List<PatchSurface> surfaces) {
    double sum = 0;
    for (PatchSurface surface : surfaces) {
      sum += surface.polarity();
    }
    return sum < 0 ? -1 : 1;
  }

  private double polarity() {
    float least = 0;
    float most = 0;
    for (float correlation : correlations) {
      least = correlation < least ? correlation : least;
      most = correlation > most ? correlation : most;
    }
    return most * most - least * least;
  }

  /** Whether it correlates clearly at no shift, and no better at any other. */
  boolean isInPlace(int sign) {
    float unshifted = sign * correlations[correlations.length / 2];
    for (float correlation : correlations) {
      if (sign * correlation > unshifted) {
        return false;
      }
    }
    return unshifted >= CLEAR_CORRELATION;
  }

  /** The top of the quadratic through the best shift and its neighbours; null if there is none. */
  @Nullable Peak peak(int sign) {
    int side = 2 * reach + 1;
    int best = bestShift(sign);
    double height = sign * correlations[best];
    if (height < MIN_CORRELATION) {
      return null;
    }
    float[] near = correlations;
    Point2 slope =
        new Point2(near[best + 1] - near[best - 1], near[best + side] - near[best - side])
            .times(sign / 2.0);
    double alongX = 2 * height - sign * (near[best + 1] + near[best - 1]);
    double alongY = 2 * height - sign * (near[best + side] + near[best - side]);
    double twist =
        sign
            * (near[best + side - 1]
                + near[best - side + 1]
                - near[best + side + 1]
                - near[best - side - 1])
            / 4;
    SymmetricMatrix curvature =
        new SymmetricMatrix(alongX, twist, alongY).map(value -> Math.max(0, value));
    double damping = DAMPING * (curvature.maxEigenvalue() + curvature.minEigenvalue());
    Point2 step = curvature.map(value -> 1 / (value + damping)).times(slope);
    if (!(step.length() <= LONGEST_STEP_PX)) {
      return null;
    }
    double noise =
        (1 - Math.min(height * height, 1)) / (SAMPLES * height * MIN_ERROR_PX * MIN_ERROR_PX);
    return new Peak(
        step.plus(new Point2(best % side - reach, Math.floorDiv(best, side) - reach)),
        height,
        curvature.map(value -> value > ROUNDING * damping ? value / (value + noise) : 0));
  }

  /** The best shift that has neighbours all round. */
  private int bestShift(int sign) {
    int side = 2 * reach + 1;
    int best = 0;
    double bestScore = Double.NEGATIVE_INFINITY;
    for (int y = 1 - reach; y < reach; y++) {
      for (int x = 1 - reach; x < reach; x++) {
        int shift = (y + reach) * side + x + reach;
        double score =
            sign * correlations[shift] - FARTHEST_PENALTY * (x * x + y * y) / (reach * reach);
        if (score > bestScore) {
          bestScore = score;
          best = shift;
        }
      }
    }
    return best;
  }

  /** Where a patch fits best. */
  static final class Peak {
    final Point2 shift;
    final double correlation;

    /** From 0 to 1 in each direction: a straight vessel fixes the shift only across itself. */
    final SymmetricMatrix certainty;

    Peak(Point2 shift, double correlation, SymmetricMatrix certainty) {
      this.shift = shift;
      this.correlation = correlation;
      this.certainty = certainty;
    }
  }
}
