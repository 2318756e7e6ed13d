package retinamontage.simulation;

import ij.process.ColorProcessor;
import ij.process.FloatProcessor;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import retinamontage.core.Parallel;
import retinamontage.eye.Camera;
import retinamontage.eye.CameraKind;
import retinamontage.eye.LensProfile;
import retinamontage.eye.Rotation;
import retinamontage.image.Picture;
import retinamontage.image.PixelBox;
import retinamontage.surface.Point2;
import retinamontage.surface.Vector3;

/**
 * A retina that can be photographed from any pose. It is one real photograph, taken to span 90°, so
 * a {@link Shot} aimed up to 22° off centre is full of retina and one aimed further shows black.
 *
 * <pre>{@code
 * SimulatedEye eye = SimulatedEye.load();
 * Shot fixed = Shot.of(600);
 * Shot moving = Shot.of(600).aimed(18, 0, 4).lit(0.9, 0.3).noisy(2, 7);
 * Picture picture = eye.render(moving);
 * Point2 truth = moving.mapTo(fixed, new Point2(100, 300));
 * Picture stranger = SimulatedEye.drawn(1).render(fixed);
 * }</pre>
 *
 * <p>Shots above about 700 px hold no finer detail than smaller ones.
 */
public final class SimulatedEye {
  private static final Path PHOTOGRAPH = Path.of("test-images", "source", "retina.jpg");

  private static final int PHOTOGRAPH_SIZE_PX = 1411;

  private static final Camera WIDE_VIEW = viewSpanning(90);

  /** Features are sought clear of the photograph's rim, whose edge is no vessel. */
  private static final double FEATURE_REACH = 0.93;

  private static final int GREEN = 1;
  private static final float[] LESION_RGB = {232, 135, 85};

  /** An eye never changes, so all tests share these. */
  private static final Map<Object, SimulatedEye> MADE = new ConcurrentHashMap<>();

  private final List<FloatProcessor> channels;
  private final Camera view;

  private SimulatedEye(ColorProcessor photograph) {
    this(
        IntStream.range(0, 3).mapToObj(channel -> photograph.toFloat(channel, null)).toList(),
        WIDE_VIEW);
  }

  private SimulatedEye(List<FloatProcessor> channels, Camera view) {
    this.channels = channels;
    this.view = view;
  }

  /** The photograph's own field, a few pixels inside its rim. */
  private static Camera viewSpanning(double degrees) {
    LensProfile lens = LensProfile.ofScanner(Math.toRadians(degrees / 2));
    return new Camera(CameraKind.FUNDUS, new Point2(704, 703), 690, 1, 0, lens, 1);
  }

  /** This eye at a human's size, at which the photograph spans 45°. */
  public SimulatedEye lifeSized() {
    return new SimulatedEye(channels, viewSpanning(45));
  }

  /** This eye with a pale, even patch that hides the retina within that angle of a direction. */
  public SimulatedEye withLesion(Vector3 center, double radiusRadians) {
    List<FloatProcessor> painted =
        channels.stream().map(plane -> (FloatProcessor) plane.duplicate()).toList();
    double radiansPerPixel = view.radiansPerPixel();
    PixelBox box =
        PixelBox.around(
            List.of(view.pixel(center, Rotation.IDENTITY)), 2 * radiusRadians / radiansPerPixel);
    for (int y = box.top; y < box.bottom(); y++) {
      for (int x = box.left; x < box.right(); x++) {
        double depthPx =
            (radiusRadians - view.direction(new Point2(x, y)).angleRadiansTo(center))
                / radiansPerPixel;
        float cover = (float) (1 + Math.tanh(depthPx)) / 2;
        for (int channel = 0; channel < LESION_RGB.length; channel++) {
          FloatProcessor plane = painted.get(channel);
          plane.setf(x, y, cover * LESION_RGB[channel] + (1 - cover) * plane.getf(x, y));
        }
      }
    }
    return new SimulatedEye(painted, view);
  }

  /** This eye out of focus, by a Gaussian in pixels of the photograph. */
  public SimulatedEye blurred(double sigmaPx) {
    List<FloatProcessor> blurred =
        channels.stream().map(plane -> (FloatProcessor) plane.duplicate()).toList();
    blurred.forEach(plane -> plane.blurGaussian(sigmaPx));
    return new SimulatedEye(blurred, view);
  }

  /** Reads the photograph; the working directory must be the project's root, as under Maven. */
  public static SimulatedEye load() {
    return MADE.computeIfAbsent(PHOTOGRAPH, any -> read());
  }

  private static SimulatedEye read() {
    try {
      return new SimulatedEye(new ColorProcessor(ImageIO.read(PHOTOGRAPH.toFile())));
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot read " + PHOTOGRAPH.toAbsolutePath(), e);
    }
  }

  /** An eye with drawn vessels, unrelated to the photograph's and to that of any other seed. */
  public static SimulatedEye drawn(long seed) {
    return MADE.computeIfAbsent(
        seed, any -> new SimulatedEye(DrawnRetina.draw(PHOTOGRAPH_SIZE_PX, seed)));
  }

  /** An 8-bit colour photograph with a round field on black. */
  public Picture render(Shot shot) {
    int size = shot.sizePx();
    byte[][] planes = new byte[3][size * size];
    long[] rowSeeds = new Random(shot.seed()).longs(size).toArray();
    Parallel.forEach(size, y -> renderRow(shot, y, new Random(rowSeeds[y]), planes));
    return Picture.ofRgb(size, size, planes[0], planes[1], planes[2]);
  }

  /** The directions of branches, crossings and bends of vessels, the clearest first. */
  public List<Vector3> vesselFeatures() {
    return VesselCorners.find(channels.get(GREEN)).stream()
        .filter(spot -> spot.distanceTo(view.center()) < FEATURE_REACH * view.radiusPx())
        .map(view::direction)
        .toList();
  }

  /** The green level, from 0 to 255, in a direction of the eye. */
  double green(Vector3 direction) {
    Point2 source = view.pixel(direction, Rotation.IDENTITY);
    return channels.get(GREEN).getInterpolatedValue(source.x, source.y);
  }

  private void renderRow(Shot shot, int y, Random random, byte[][] planes) {
    double radiusPx = shot.outline().halfWidthPx();
    Camera camera = shot.camera();
    for (int x = 0; x < shot.sizePx(); x++) {
      Point2 pixel = new Point2(x, y);
      double radius = shot.relativeRadius(pixel);
      double coverage = Math.min(1, (1 - radius) * radiusPx + 0.5);
      if (coverage <= 0) {
        continue;
      }
      Point2 source = view.pixel(shot.rotation().apply(camera.direction(pixel)), Rotation.IDENTITY);
      if (source.distanceTo(view.center()) > view.radiusPx()) {
        continue;
      }
      double gain = shot.exposure() * (1 - shot.vignetting() * radius * radius);
      for (int channel = 0; channel < planes.length; channel++) {
        double light = gain * channels.get(channel).getInterpolatedValue(source.x, source.y);
        long level = Math.round(coverage * (light + shot.noise() * random.nextGaussian()));
        planes[channel][y * shot.sizePx() + x] = (byte) Math.max(0, Math.min(255, level));
      }
    }
  }
}
