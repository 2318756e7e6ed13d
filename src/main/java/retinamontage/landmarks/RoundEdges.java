package retinamontage.landmarks;

import java.util.ArrayList;
import java.util.List;
import retinamontage.image.Raster;
import retinamontage.surface.Point2;

/** The round edges of one size class in an image without vessels, bright or dark within. */
final class RoundEdges {
  /** These span an octave, so that images of half the size each leave no gap. */
  private static final double[] RADII_PX = {4.5, 5.4, 6.4, 7.6};

  static final double MIDDLE_RADIUS_PX = 5.85;
  private static final int MARGIN_PX = 8;

  private static final double NOISE_SIGMA_PX = 0.7;

  /** Light that changes over this distance is no edge, and slopes are compared within it. */
  private static final double SURROUNDINGS_PX = 9;

  /** Of a rim at the field's edge, what is out of view counts against it below this share. */
  private static final double MIN_SEEN_SHARE = 0.7;

  /** Even a disc that is half out of view is clearer than this. */
  private static final double MIN_CLARITY = 0.25;

  /** An ellipse loses this much clarity by the square of the logarithm of its elongation. */
  private static final double OVAL_PENALTY = 0.2;

  /** This bridges the gaps between the radii. A freer rim slides from the disc onto its cup. */
  private static final double MAX_LOG_GROWTH = 0.12;

  private final Raster usable;

  /** The slopes, which level off below 1 lest one steep edge outweigh a whole rim. */
  private final Raster alongX;

  private final Raster alongY;

  /** An upright ellipse. */
  static final class Rim {
    final Point2 center;
    final Point2 radiiPx;

    /** 1 if it is brighter within, else −1. */
    final int sign;

    Rim(Point2 center, Point2 radiiPx, int sign) {
      this.center = center;
      this.radiiPx = radiiPx;
      this.sign = sign;
    }

    double radiusPx() {
      return Math.sqrt(radiiPx.x * radiiPx.y);
    }

    Rim times(double factor) {
      return new Rim(center, radiiPx.times(factor), sign);
    }
  }

  RoundEdges(Thumbnail bare) {
    usable = bare.usable;
    Raster image =
        bare.brightness(NOISE_SIGMA_PX)
            .with(bare.brightness(SURROUNDINGS_PX), (own, light) -> own - light);
    alongX = new Raster(image.width, image.height);
    alongY = new Raster(image.width, image.height);
    Raster steepness = new Raster(image.width, image.height);
    for (int y = 1; y < image.height - 1; y++) {
      for (int x = 1; x < image.width - 1; x++) {
        if (usable.row(y)[x] > 0.5) {
          float dx = image.row(y)[x + 1] - image.row(y)[x - 1];
          float dy = image.row(y + 1)[x] - image.row(y - 1)[x];
          alongX.row(y)[x] = dx;
          alongY.row(y)[x] = dy;
          steepness.row(y)[x] = (float) Math.sqrt(dx * dx + dy * dy);
        }
      }
    }
    Raster usual = Raster.blurredRatio(steepness, usable, SURROUNDINGS_PX);
    float mean = (float) (steepness.sum() / (usable.sum() + 1)) + Float.MIN_NORMAL;
    for (int y = 0; y < image.height; y++) {
      for (int x = 0; x < image.width; x++) {
        float full = steepness.row(y)[x] + usual.row(y)[x] + mean;
        alongX.row(y)[x] /= full;
        alongY.row(y)[x] /= full;
      }
    }
  }

  /** Whether a radius lies in the octave that is searched. */
  static boolean suits(double radiusPx) {
    return radiusPx >= RADII_PX[0] && radiusPx < 2 * RADII_PX[0];
  }

  /** The circles that are clearer than those about the pixels next to theirs. */
  List<Rim> circles() {
    int stride = usable.width + MARGIN_PX;
    float[][] sums = inwardSlopes(stride);
    float[] best = new float[sums[0].length];
    for (float[] ofRadius : sums) {
      for (int at = 0; at < best.length; at++) {
        best[at] = Math.max(best[at], Math.abs(ofRadius[at]));
      }
    }
    List<Rim> circles = new ArrayList<>();
    for (int y = 0; y < usable.height; y++) {
      for (int x = 0, at = (y + 1) * stride + 1; x < usable.width; x++, at++) {
        if (best[at] > MIN_CLARITY * MIN_SEEN_SHARE && isPeak(best, at, stride)) {
          int k = 0;
          while (Math.abs(sums[k][at]) < best[at]) {
            k++;
          }
          Point2 radii = new Point2(RADII_PX[k], RADII_PX[k]);
          circles.add(new Rim(new Point2(x, y), radii, sums[k][at] > 0 ? 1 : -1));
        }
      }
    }
    return circles;
  }

  /**
   * For each radius, the means on every other ray about all pixels and a border of one. The rows
   * lie end to end, so that a ray is one long vectorised sum.
   */
  private float[][] inwardSlopes(int stride) {
    float[][] sums = new float[RADII_PX.length][stride * (usable.height + 2)];
    int first = MARGIN_PX * (stride + 1);
    float[][] slopes = new float[2][sums[0].length + 2 * first];
    for (int y = 0; y < usable.height; y++) {
      System.arraycopy(alongX.row(y), 0, slopes[0], first + (y + 1) * stride + 1, usable.width);
      System.arraycopy(alongY.row(y), 0, slopes[1], first + (y + 1) * stride + 1, usable.width);
    }
    float[] outward = new float[slopes[0].length];
    float[] shifted = new float[sums[0].length];
    for (int i = 0; i < Rays.COUNT; i += 2) {
      Point2 ray = Rays.ALL[i];
      Raster.combine(outward, slopes, new float[] {(float) ray.x, (float) ray.y});
      for (int k = 0; k < sums.length; k++) {
        long shift = Math.round(RADII_PX[k] * ray.y) * stride + Math.round(RADII_PX[k] * ray.x);
        System.arraycopy(outward, first + (int) shift, shifted, 0, shifted.length);
        Raster.addScaled(sums[k], shifted, -2f / Rays.COUNT);
      }
    }
    return sums;
  }

  /** The clearest ellipse near a circle. */
  Rim traced(Rim circle) {
    Point2[] best =
        HillClimb.of(
            new Point2[] {circle.center, circle.radiiPx},
            tried -> {
              double elongation = Math.log(tried[1].x / tried[1].y);
              Rim rim = new Rim(tried[0], tried[1], circle.sign);
              return Math.abs(Math.log(rim.radiusPx() / circle.radiusPx())) < MAX_LOG_GROWTH
                  ? clarity(rim) - OVAL_PENALTY * elongation * elongation
                  : Double.NEGATIVE_INFINITY;
            },
            0.8,
            0.1);
    return new Rim(best[0], best[1], circle.sign);
  }

  /** Up to 1: the share of a rim across which the brightness changes steeply, and as it should. */
  double clarity(Rim rim) {
    return clarity(rim, 0, Rays.COUNT);
  }

  /** The same for the least clear third of the rim, which a bend of a vessel leaves open. */
  double leastClarity(Rim rim) {
    double least = 1;
    for (int first = 0; first < Rays.COUNT; first += 2) {
      least = Math.min(least, clarity(rim, first, Rays.COUNT / 3));
    }
    return least;
  }

  private double clarity(Rim rim, int firstRay, int rays) {
    double sum = 0;
    double seen = 0;
    for (int i = firstRay; i < firstRay + rays; i++) {
      Point2 ray = Rays.ALL[i % Rays.COUNT];
      double x = rim.center.x + rim.radiiPx.x * ray.x;
      double y = rim.center.y + rim.radiiPx.y * ray.y;
      sum -= alongX.at(x, y) * ray.x + alongY.at(x, y) * ray.y;
      seen += usable.at(x, y);
    }
    return rim.sign * sum / Math.max(seen, MIN_SEEN_SHARE * rays);
  }

  private static boolean isPeak(float[] values, int at, int stride) {
    float most = 0;
    for (int near = at - stride; near <= at + stride; near += stride) {
      most = Math.max(Math.max(most, values[near]), Math.max(values[near - 1], values[near + 1]));
    }
    return values[at] >= most;
  }
}
