package retinamontage.simulation;

import ij.plugin.filter.GaussianBlur;
import ij.process.Blitter;
import ij.process.FloatProcessor;
import ij.process.ImageProcessor;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import retinamontage.surface.Point2;

/**
 * Picks the spots that a person might click: Shi–Tomasi corners of the vessels. It shares no code
 * with the product's detector, so the samples stay as they are when that changes.
 */
final class VesselCorners {
  /** Smooths away grain, but not the finest vessels. */
  private static final double GRAIN_SIGMA_PX = 2;

  /** The window in which vessels must run in two directions: about a large vessel's width. */
  private static final double WINDOW_SIGMA_PX = 4;

  /** The least distance between two spots, about 2.5° of the field. */
  private static final double SPACING_PX = 40;

  /** Weaker corners than the first so many are mostly background. */
  private static final int MAX_CORNERS = 300;

  private VesselCorners() {}

  /** Well-spaced corners, the strongest first. */
  static List<Point2> find(FloatProcessor green) {
    float[] strength = strength(green);
    int width = green.getWidth();
    List<Point2> corners = new ArrayList<>();
    IntStream.range(width + 1, strength.length - width - 1)
        .filter(pixel -> isPeak(strength, pixel, width))
        .boxed()
        .sorted(Comparator.comparingDouble(pixel -> -strength[pixel]))
        .map(pixel -> new Point2(pixel % width, pixel / width))
        .forEachOrdered(
            spot -> {
              if (corners.stream().allMatch(corner -> corner.distanceTo(spot) >= SPACING_PX)) {
                corners.add(spot);
              }
            });
    return corners.subList(0, Math.min(corners.size(), MAX_CORNERS));
  }

  private static boolean isPeak(float[] values, int pixel, int width) {
    return values[pixel] > Math.max(values[pixel - 1], values[pixel + 1])
        && values[pixel] > Math.max(values[pixel - width], values[pixel + width]);
  }

  /** The smaller eigenvalue of the structure tensor. */
  private static float[] strength(FloatProcessor green) {
    ImageProcessor across = blurred(green.duplicate(), GRAIN_SIGMA_PX);
    ImageProcessor down = across.duplicate();
    across.convolve3x3(new int[] {0, 0, 0, -1, 0, 1, 0, 0, 0});
    down.convolve3x3(new int[] {0, -1, 0, 0, 0, 0, 0, 1, 0});
    float[] xx = windowedProduct(across, across);
    float[] xy = windowedProduct(across, down);
    float[] yy = windowedProduct(down, down);
    float[] strength = new float[xx.length];
    for (int i = 0; i < strength.length; i++) {
      strength[i] = (float) ((xx[i] + yy[i]) / 2 - Math.hypot((xx[i] - yy[i]) / 2, xy[i]));
    }
    return strength;
  }

  private static float[] windowedProduct(ImageProcessor first, ImageProcessor second) {
    ImageProcessor product = first.duplicate();
    product.copyBits(second, 0, 0, Blitter.MULTIPLY);
    return (float[]) blurred(product, WINDOW_SIGMA_PX).getPixels();
  }

  private static ImageProcessor blurred(ImageProcessor image, double sigmaPx) {
    new GaussianBlur().blurGaussian(image, sigmaPx);
    return image;
  }
}
