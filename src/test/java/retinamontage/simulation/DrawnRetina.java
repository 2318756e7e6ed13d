package retinamontage.simulation;

import ij.plugin.filter.GaussianBlur;
import ij.process.ColorProcessor;
import ij.process.ImageProcessor;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.image.BufferedImage;
import java.util.Random;
import java.util.SplittableRandom;
import retinamontage.surface.Point2;

/** Draws a retina that no one has: a random tree of vessels on a mottled ground. */
final class DrawnRetina {
  private static final Color GROUND = new Color(215, 95, 60);
  private static final Color DISC = new Color(255, 205, 140);
  private static final Color BLOOD = new Color(165, 50, 35);

  /** The disc lies this far to one side of the middle. */
  private static final double DISC_OFFSET_PX = 180;

  private static final double DISC_RADIUS_PX = 55;
  private static final int TRUNKS = 16;
  private static final double TRUNK_WIDTH_PX = 11;

  /** A vessel ends at this width, at which the blur hides it. */
  private static final double FINEST_WIDTH_PX = 1.6;

  private static final double STEP_PX = 8;

  /** The share of its width that a vessel keeps in a step, which lets a trunk cross the frame. */
  private static final double TAPER = 0.987;

  /** The standard deviation of a step's change of heading. */
  private static final double WANDER_RADIANS = 0.12;

  private static final double BRANCHES_PER_STEP = 0.045;

  /** The side of the ground's patches, and the standard deviation of their 8-bit level. */
  private static final int MOTTLE_PX = 16;

  private static final double MOTTLE_LEVELS = 3;
  private static final double BLUR_SIGMA_PX = 1.5;

  private final Graphics2D pen;
  private final Random random;

  private DrawnRetina(Graphics2D pen, long seed) {
    this.pen = pen;
    // The first values of Random are alike for seeds that are near each other.
    random = new Random(new SplittableRandom(seed).nextLong());
  }

  static ColorProcessor draw(int sizePx, long seed) {
    BufferedImage image = new BufferedImage(sizePx, sizePx, BufferedImage.TYPE_INT_RGB);
    Graphics2D pen = image.createGraphics();
    pen.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    DrawnRetina retina = new DrawnRetina(pen, seed);
    retina.drawGround(sizePx);
    retina.drawDiscAndVessels(new Point2(sizePx / 2.0, sizePx / 2.0));
    pen.dispose();
    ColorProcessor colors = new ColorProcessor(image);
    new GaussianBlur().blurGaussian(colors, BLUR_SIGMA_PX);
    return colors;
  }

  private void drawGround(int sizePx) {
    int patches = sizePx / MOTTLE_PX;
    ColorProcessor ground = new ColorProcessor(patches, patches);
    for (int patch = 0; patch < patches * patches; patch++) {
      int shade = (int) (MOTTLE_LEVELS * random.nextGaussian());
      ground.set(
          patch,
          new Color(GROUND.getRed() + shade, GROUND.getGreen() + shade, GROUND.getBlue()).getRGB());
    }
    ground.setInterpolationMethod(ImageProcessor.BILINEAR);
    pen.drawImage(ground.resize(sizePx, sizePx).getBufferedImage(), 0, 0, null);
  }

  private void drawDiscAndVessels(Point2 middle) {
    Point2 disc = middle.plus(new Point2(random.nextBoolean() ? 1 : -1, 0).times(DISC_OFFSET_PX));
    double radius = DISC_RADIUS_PX;
    pen.setColor(DISC);
    pen.fill(new Ellipse2D.Double(disc.x - radius, disc.y - radius, 2 * radius, 2 * radius));
    pen.setColor(BLOOD);
    for (int trunk = 0; trunk < TRUNKS; trunk++) {
      drawVessel(disc, 2 * Math.PI * (trunk + random.nextDouble()) / TRUNKS, TRUNK_WIDTH_PX);
    }
  }

  private void drawVessel(Point2 start, double startRadians, double startWidthPx) {
    Point2 at = start;
    double headingRadians = startRadians;
    for (double widthPx = startWidthPx; widthPx > FINEST_WIDTH_PX; widthPx *= TAPER) {
      headingRadians += WANDER_RADIANS * random.nextGaussian();
      Point2 next =
          at.plus(new Point2(Math.cos(headingRadians), Math.sin(headingRadians)).times(STEP_PX));
      pen.setStroke(
          new BasicStroke((float) widthPx, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
      pen.draw(new Line2D.Double(at.x, at.y, next.x, next.y));
      at = next;
      if (random.nextDouble() < BRANCHES_PER_STEP) {
        double turnRadians = (random.nextBoolean() ? 1 : -1) * random.nextDouble(0.5, 1.3);
        drawVessel(at, headingRadians + turnRadians, widthPx * random.nextDouble(0.3, 0.6));
      }
    }
  }
}
