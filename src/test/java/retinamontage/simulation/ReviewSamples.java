package retinamontage.simulation;

import ij.ImagePlus;
import ij.process.ImageProcessor;
import java.util.Random;
import retinamontage.surface.Point2;

/** The left test image as a field that needs the user's clicks, and where those belong. */
public final class ReviewSamples {
  private ReviewSamples() {}

  /** A copy whose vessels are gone, within the same rim. */
  public static ImagePlus hazy(ImagePlus field) {
    ImageProcessor sharp = field.getProcessor();
    ImageProcessor hazy = sharp.resize(sharp.getWidth() / 50, sharp.getHeight() / 50, true);
    hazy.setInterpolationMethod(ImageProcessor.BICUBIC);
    hazy = hazy.resize(sharp.getWidth(), sharp.getHeight());
    Random noise = new Random(1);
    for (int i = 0; i < sharp.getPixelCount(); i++) {
      boolean isDark = (sharp.get(i) & 0xf0f0f0) == 0;
      hazy.set(i, isDark ? 0 : (hazy.get(i) & 0xf8f8f8) + 0x010101 * noise.nextInt(8));
    }
    return new ImagePlus(field.getTitle(), hazy);
  }

  /** The true place in {@code left.jpg} of a pixel of {@code center.jpg}. */
  public static Point2 inLeft(Point2 inCenter) {
    return TestImages.FIELDS.get(0).shot().mapTo(TestImages.FIELDS.get(1).shot(), inCenter);
  }
}
