package retinamontage.simulation;

import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import retinamontage.image.Picture;
import retinamontage.surface.Point2;
import retinamontage.surface.Vector3;
import retinamontage.workflow.PointMapper;

/**
 * A fluorescein angiogram of the simulated eye, whose gaze wanders. The vessels start dark on a dim
 * ground, fill outwards from the disc, and fade again while dye leaks in two places. Of every 17
 * frames one is black, and of every 23 one is blurred beyond use.
 */
public final class SimulatedAngiogram {
  private static final Vector3 DISC = new Vector3(-0.53, -0.04, 1).unit();
  private static final List<Vector3> LEAKS =
      List.of(new Vector3(-0.05, 0.1, 1).unit(), new Vector3(-0.3, -0.15, 1).unit());
  private static final double NOISE_LEVELS = 2.5;

  private final SimulatedEye eye = SimulatedEye.load();
  private final SimulatedEye ground = eye.blurred(10);
  private final int count;
  private final int sizePx;

  public SimulatedAngiogram(int count, int sizePx) {
    this.count = count;
    this.sizePx = sizePx;
  }

  public static boolean isBlink(int frame) {
    return frame % 17 == 5 || frame % 23 == 11;
  }

  /**
   * A frame's mean error on the reference, over a grid in their overlap, for frames of that size.
   */
  public double errorPx(int framePx, PointMapper mapper, int frame, IntFunction<String> names) {
    String reference = mapper.names().get(0);
    Shot from = shot(frame, framePx);
    Shot to =
        shot(
            IntStream.range(0, count)
                .filter(i -> names.apply(i).equals(reference))
                .findAny()
                .orElseThrow(),
            framePx);
    return IntStream.range(0, 400)
        .mapToObj(i -> new Point2(i % 20, i / 20).times(framePx / 19.0))
        .filter(
            pixel ->
                from.relativeRadius(pixel) < 0.9 && to.relativeRadius(from.mapTo(to, pixel)) < 0.9)
        .mapToDouble(
            pixel ->
                mapper.map(pixel, names.apply(frame), reference).distanceTo(from.mapTo(to, pixel)))
        .average()
        .orElseThrow();
  }

  private Shot shot(int frame, int framePx) {
    Random random = new Random(new SplittableRandom(frame).nextLong());
    return Shot.of(framePx)
        .aimed(
            -8 + 4.0 * frame / count + random.nextGaussian(),
            random.nextGaussian(),
            random.nextGaussian())
        .magnified(1 + 0.005 * random.nextGaussian())
        .lit(frame % 17 == 5 ? 0 : 1 + 0.05 * random.nextGaussian(), 0.3);
  }

  /** An 8-bit frame with a round field on black. */
  public Picture render(int frame) {
    Shot shot = shot(frame, sizePx);
    Random random = new Random(frame);
    byte[] pixels = new byte[sizePx * sizePx];
    for (int i = 0; i < pixels.length; i++) {
      Point2 pixel = new Point2(i % sizePx, i / sizePx);
      double radius = shot.relativeRadius(pixel);
      if (radius < 1) {
        double light =
            shot.exposure()
                * (1 - shot.vignetting() * radius * radius)
                * glow(shot.direction(pixel), frame);
        pixels[i] =
            (byte)
                Math.max(
                    0, Math.min(255, Math.round(light + NOISE_LEVELS * random.nextGaussian())));
      }
    }
    return Picture.ofBytes(sizePx, sizePx, pixels);
  }

  private double glow(Vector3 direction, int frame) {
    double time = frame / (count - 1.0);
    double vessel = isBlink(frame) ? 0 : 1 - eye.green(direction) / ground.green(direction);
    double filled = ramp((time - 0.05 - 0.25 * direction.distanceTo(DISC)) / 0.08);
    double contrast = -1.5 + filled * (5.5 - 2.5 * time);
    double glow = (30 + 50 * ramp(4 * time)) * (1 + contrast * vessel);
    double spread = ramp(1.5 * time - 0.5);
    for (Vector3 leak : LEAKS) {
      glow += 120 * spread * ramp((0.02 + 0.05 * spread - direction.distanceTo(leak)) / 0.015);
    }
    return glow;
  }

  private static double ramp(double value) {
    return Math.max(0, Math.min(1, value));
  }
}
