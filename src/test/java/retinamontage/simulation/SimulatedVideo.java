package retinamontage.simulation;

import ij.ImagePlus;
import ij.ImageStack;
import ij.plugin.filter.AVI_Writer;
import ij.process.ColorProcessor;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.function.Consumer;
import javax.imageio.ImageIO;
import retinamontage.image.Picture;
import retinamontage.image.Resampler;
import retinamontage.io.image.ImagePluses;
import retinamontage.io.image.NewImages;
import retinamontage.surface.Point2;

/**
 * A hand-held lens that circles over the sample photograph, with a lit face about it, two
 * reflections, noise, a stretch out of focus and a blink.
 *
 * @param perTurn the frames of one round
 * @param slit the lit strip's half width in radii of the lens, on black; 0 for no slit lamp
 */
public record SimulatedVideo(Picture retina, int width, int height, int perTurn, double slit) {
  /** The radius that a frame shows, and that of the path, in the photograph's pixels. */
  public static final double VIEW_PX = 300;

  private static final double REACH_PX = 200;
  private static final int[] SKIN = {200, 150, 120};

  /** Writes the sample clip. */
  public static void main(String[] arguments) throws IOException {
    of(320, 240, 36)
        .writeAvi(36, Files.createDirectories(Path.of("test-images/video")).resolve("sweep.avi"));
  }

  public static SimulatedVideo of(int width, int height, int perTurn) throws IOException {
    ColorProcessor photograph =
        new ColorProcessor(ImageIO.read(Path.of("test-images/source/retina.jpg").toFile()));
    return new SimulatedVideo(picture(photograph), width, height, perTurn, 0);
  }

  private static Picture picture(ColorProcessor pixels) {
    return ImagePluses.toSource(new ImagePlus("", pixels)).picture();
  }

  /** The same on a changed copy of the photograph. */
  public SimulatedVideo changed(Consumer<ColorProcessor> change) {
    ColorProcessor copy = (ColorProcessor) NewImages.toImagePlus("", retina).getProcessor();
    change.accept(copy);
    return new SimulatedVideo(picture(copy), width, height, perTurn, slit);
  }

  public SimulatedVideo throughSlit(double halfWidth) {
    return new SimulatedVideo(retina, width, height, perTurn, halfWidth);
  }

  public boolean blinks(int frame) {
    return Math.abs(frame % perTurn - 0.3 * perTurn) < 1.5;
  }

  public boolean isBlurred(int frame) {
    return Math.abs(frame % perTurn - 0.7 * perTurn) < 1.5;
  }

  public double radiusPx() {
    return 0.41 * height;
  }

  public Point2 lens(int frame) {
    return new Point2(
        width * (0.5 + 0.04 * Math.sin(frame / 9.0)),
        height * (0.5 + 0.02 * Math.cos(frame / 7.0)));
  }

  /** The photograph's pixel that a frame shows at one of its own. */
  public Point2 onRetina(int frame, Point2 pixel) {
    double turn = 2 * Math.PI * frame / perTurn;
    double roll = 0.05 * Math.sin(frame / 11.0);
    Point2 offset = pixel.minus(lens(frame)).times(VIEW_PX / radiusPx());
    return new Point2(
        retina.width() / 2.0 + REACH_PX * Math.cos(turn) + offset.x - roll * offset.y,
        retina.height() / 2.0 + REACH_PX * Math.sin(turn) + offset.y + roll * offset.x);
  }

  public ColorProcessor frame(int frame) {
    Random random = new Random(frame);
    double areaPx = VIEW_PX / radiusPx() + (isBlurred(frame) ? 24 : 0);
    Resampler source =
        new Resampler(retina, Resampler.Kernel.LINEAR, new Point2(areaPx, areaPx), 6);
    ColorProcessor pixels = new ColorProcessor(width, height);
    float[] xs = new float[width];
    float[] ys = new float[width];
    float[][] runs = new float[3][width];
    Point2 lens = lens(frame);
    for (int y = 0; y < height; y++) {
      Point2 start = onRetina(frame, new Point2(0, y));
      Point2 step = onRetina(frame, new Point2(1, y)).minus(start);
      for (int x = 0; x < width; x++) {
        xs[x] = (float) (start.x + x * step.x);
        ys[x] = (float) (start.y + x * step.y);
      }
      source.read(xs, ys, width, runs);
      for (int x = 0; x < width; x++) {
        double noise = 10 * (random.nextFloat() - 0.5);
        int rgb = 0;
        for (int channel = 0; channel < 3; channel++) {
          double light =
              light(
                  (x - lens.x) / radiusPx(),
                  (y - lens.y) / radiusPx(),
                  blinks(frame) ? 0.6 * SKIN[channel] : runs[channel][x],
                  channel);
          rgb = rgb << 8 | (int) Math.max(0, Math.min(255, light + noise));
        }
        pixels.set(x, y, rgb);
      }
    }
    return pixels;
  }

  private double light(double u, double v, double behind, int channel) {
    double square = u * u + v * v;
    if (square >= 1 || (slit > 0 && Math.abs(u) > slit)) {
      return square < 1.3 || slit > 0 ? 12 : SKIN[channel];
    }
    double across = Math.abs(u) - 0.15;
    double down = v + 0.1 * Math.signum(u);
    return across * across + down * down < 0.0012 ? 255 : behind * (1 - 0.3 * square * square);
  }

  public ImagePlus stack(int count) {
    ImageStack stack = new ImageStack();
    for (int frame = 0; frame < count; frame++) {
      stack.addSlice(frame(frame));
    }
    ImagePlus clip = new ImagePlus("clip", stack);
    clip.setDimensions(1, 1, count);
    return clip;
  }

  public void writeAvi(int count, Path file) throws IOException {
    ImagePlus clip = stack(count);
    clip.getCalibration().fps = 12;
    new AVI_Writer().writeImage(clip, file.toString(), AVI_Writer.JPEG_COMPRESSION, 75);
  }
}
