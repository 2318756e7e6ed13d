package retinamontage.landmarks;

import java.util.ArrayList;
import java.util.List;
import retinamontage.image.Raster;
import retinamontage.surface.Point2;

/** The round edges of one size class in an image, bright or dark within. */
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

  private final Raster usable;

  /** The brightness, less the light. */
  private final Raster image;

  /** The slopes, which level off below 1 lest one steep edge outweigh a whole rim. */
  private final Raster alongX;

  private final Raster alongY;

  /** The mean steepness. */
  private final float mean;

  RoundEdges(Thumbnail bare) {
    usable = bare.usable;
    image =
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
    Raster usual = bare.mean(steepness, SURROUNDINGS_PX);
    mean = (float) (steepness.sum() / (usable.sum() + 1)) + Float.MIN_NORMAL;

    for (int y = 0; y < image.height; y++) {
      for (int x = 0; x < image.width; x++) {
        float full = steepness.row(y)[x] + usual.row(y)[x] + mean;
        alongX.row(y)[x] /= full;
        alongY.row(y)[x] /= full;
      }
    }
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
          circles.add(new Rim(new Point2(x, y), RADII_PX[k], sums[k][at] > 0 ? 1 : -1));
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

  /** The standard deviation of the brightness along a rim, and a little more lest it be 0. */
  double spread(Rim rim) {
    double sum = 0;
    double squares = 0;
    double seen = Float.MIN_NORMAL;
    for (Point2 ray : Rays.ALL) {
      double x = rim.center.x + rim.radiiPx.x * ray.x;
      double y = rim.center.y + rim.radiiPx.y * ray.y;
      double value = image.at(x, y);
      double share = usable.at(x, y);
      sum += share * value;
      squares += share * value * value;
      seen += share;
    }
    return Math.sqrt(Math.max(0, squares - sum * sum / seen) / seen) + 0.1 * mean;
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
