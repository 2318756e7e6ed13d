package retinamontage.landmarks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import retinamontage.image.Raster;
import retinamontage.surface.Point2;

/** The round edges of one size class in an image without vessels, bright or dark within. */
final class RoundEdges {
  /** These span an octave, so that images of half the size each leave no gap. */
  private static final double[] RADII_PX = {4.5, 5.4, 6.4, 7.6};

  private static final double NOISE_SIGMA_PX = 0.7;

  /** Light that changes over this distance is no edge, and slopes are compared within it. */
  private static final double SURROUNDINGS_PX = 9;

  /** Of a rim at the field's edge, what is out of view counts against it below this share. */
  private static final double MIN_SEEN_SHARE = 0.7;

  /** Even a disc that is half out of view is clearer than this. */
  private static final double MIN_CLARITY = 0.25;

  /** An ellipse loses this much clarity by the square of the logarithm of its elongation. */
  private static final double OVAL_PENALTY = 0.2;

  /** A traced rim that grows or shrinks by more has left its edge for another. */
  private static final double MAX_LOG_GROWTH = 0.3;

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
    Raster image = bare.brightness(NOISE_SIGMA_PX);
    Raster lighting = bare.brightness(SURROUNDINGS_PX);
    for (int y = 0; y < image.height; y++) {
      Raster.addScaled(image.row(y), lighting.row(y), -1);
    }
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
    List<Rim> circles = new ArrayList<>();
    Raster best = new Raster(usable.width, usable.height);
    Raster signedRadii = new Raster(usable.width, usable.height);
    float[] sums = new float[usable.width];
    for (int y = 0; y < usable.height; y++) {
      for (double radiusPx : RADII_PX) {
        sumInwardSlopes(y, radiusPx, sums);
        for (int x = 0; x < sums.length; x++) {
          if (Math.abs(sums[x]) > best.row(y)[x]) {
            best.row(y)[x] = Math.abs(sums[x]);
            signedRadii.row(y)[x] = Math.copySign((float) radiusPx, sums[x]);
          }
        }
      }
    }
    for (int y = 0; y < usable.height; y++) {
      for (int x = 0; x < usable.width; x++) {
        if (best.row(y)[x] > MIN_CLARITY * MIN_SEEN_SHARE && isPeak(best, x, y)) {
          float radius = signedRadii.row(y)[x];
          Point2 radii = new Point2(Math.abs(radius), Math.abs(radius));
          circles.add(new Rim(new Point2(x, y), radii, radius > 0 ? 1 : -1));
        }
      }
    }
    return circles;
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

  /** For the circles about all pixels of a row, on every other ray. */
  private void sumInwardSlopes(int y, double radiusPx, float[] sums) {
    Arrays.fill(sums, 0);
    float[] dx = new float[sums.length];
    float[] dy = new float[sums.length];
    for (int i = 0; i < Rays.COUNT; i += 2) {
      Point2 ray = Rays.ALL[i];
      int shift = (int) Math.round(radiusPx * ray.x);
      int row = y + (int) Math.round(radiusPx * ray.y);
      int from = Math.max(0, -shift);
      int to = sums.length - Math.max(0, shift);
      if (row >= 0 && row < usable.height && from < to) {
        // Shifted copies, so that the sum reads all rows at one index and is vectorised.
        System.arraycopy(alongX.row(row), from + shift, dx, from, to - from);
        System.arraycopy(alongY.row(row), from + shift, dy, from, to - from);
        subtractAlong(ray, dx, dy, sums, from, to);
      }
    }
  }

  private static void subtractAlong(
      Point2 ray, float[] dx, float[] dy, float[] sums, int from, int to) {
    float ofX = (float) (2 * ray.x / Rays.COUNT);
    float ofY = (float) (2 * ray.y / Rays.COUNT);
    for (int x = from; x < to; x++) {
      sums[x] -= ofX * dx[x] + ofY * dy[x];
    }
  }

  private static boolean isPeak(Raster raster, int x, int y) {
    for (int v = Math.max(0, y - 1); v <= Math.min(raster.height - 1, y + 1); v++) {
      for (int u = Math.max(0, x - 1); u <= Math.min(raster.width - 1, x + 1); u++) {
        if (raster.row(v)[u] > raster.row(y)[x]) {
          return false;
        }
      }
    }
    return true;
  }
}
