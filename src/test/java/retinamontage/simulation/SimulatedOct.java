package retinamontage.simulation;

import ij.measure.Calibration;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import retinamontage.image.Picture;
import retinamontage.io.image.TiffWriter;
import retinamontage.oct.Volume;
import retinamontage.surface.Vector3;

/**
 * An OCT device that looks into a {@link SimulatedEye}: a curved, layered retina with a foveal pit,
 * under the shadows of that eye's vessels.
 *
 * <pre>{@code
 * SimulatedOct oct = new SimulatedOct(SimulatedEye.load());
 * Volume volume = oct.structure(Scan.of(128, 64, 100).aimed(8, 0, 3).sunk(6, 10, 0));
 * }</pre>
 */
public final class SimulatedOct {
  private static final double BACKGROUND = 30;

  /** Depths as shares of a scan's depth. */
  private static final double EPITHELIUM = 0.62;

  private static final double THICKNESS = 0.3;
  private static final double PIT = 0.1;

  /** How far the retina rises towards the periphery, for each squared radian. */
  private static final double CURVE = 1;

  private static final double PIT_RADIANS = 0.03;

  /** From the inner surface to the epithelium: each layer's end, as a share, and its level. */
  private static final double[][] LAYERS = {
    {0.12, 150},
    {0.38, 90},
    {0.48, 50},
    {0.58, 90},
    {0.8, 35},
    {0.87, 160},
    {0.95, 110},
    {1.05, 180},
    {1.12, 70},
    {1.5, 85},
    {1.9, 35}
  };

  /** Vessels lie between these shares of the thickness, and cast their shadows below. */
  private static final double VESSELS_FROM = 0.1;

  private static final double VESSELS_TO = 0.35;

  /** Raises the contrast of a photograph to that of vessel shadows. */
  private static final double SHADOW_POWER = 1.5;

  private static final double UNSHADED_GREEN = 110;
  private static final double FLOW_GAIN = 600;

  /** Vessels are told from the ground by the brightness this far to either side. */
  private static final double VESSEL_RADIANS = 0.008;

  private final SimulatedEye eye;

  public SimulatedOct(SimulatedEye eye) {
    this.eye = eye;
  }

  /** The true depth of the pigment epithelium, in voxels. */
  public static double epithelium(Scan scan, double x, double y) {
    return (EPITHELIUM - CURVE * offAxisSquared(scan.direction(x, y))) * scan.depth()
        + scan.shift(x, y);
  }

  /** The true depth of the inner surface, in voxels. */
  public static double inner(Scan scan, double x, double y) {
    double pit = Math.exp(-offAxisSquared(scan.direction(x, y)) / (2 * PIT_RADIANS * PIT_RADIANS));
    return epithelium(scan, x, y) - (THICKNESS - PIT * pit) * scan.depth();
  }

  private static double offAxisSquared(Vector3 direction) {
    return direction.x * direction.x + direction.y * direction.y;
  }

  /** An 8-bit structural volume, whose B-scans are made when they are read. */
  public Volume structure(Scan scan) {
    return new Volume("structure", scan.bScans(), y -> bScan(scan, y, false));
  }

  /** Its angiographic twin: bright vessels in the inner retina, and faint noise elsewhere. */
  public Volume flow(Scan scan) {
    return new Volume("flow", scan.bScans(), y -> bScan(scan, y, true));
  }

  /** Saves a volume of the scan as a calibrated TIFF file. */
  public static Path save(Volume volume, Scan scan, Path file) {
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
      TiffWriter.writeStack(volume.bScans, volume::bScan, List.of(), calibration(scan), out);
      return file;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static Calibration calibration(Scan scan) {
    Calibration scale = new Calibration();
    scale.pixelWidth = Scan.SIDE_MM / scan.aScans();
    scale.pixelHeight = Scan.DEPTH_MM / scan.depth();
    scale.pixelDepth = Scan.SIDE_MM / scan.bScans();
    scale.setUnit("mm");
    return scale;
  }

  private Picture bScan(Scan scan, int y, boolean flow) {
    SplittableRandom random = new SplittableRandom(scan.seed() * scan.bScans() + y);
    byte[] voxels = new byte[scan.aScans() * scan.depth()];
    for (int x = 0; x < scan.aScans(); x++) {
      double[] signal =
          scan.blinks().contains(y) ? new double[scan.depth()] : aScan(scan, x, y, flow);
      for (int z = 0; z < scan.depth(); z++) {
        double noise = scan.noise() == 0 ? 0 : scan.noise() * random.nextGaussian();
        long level = Math.round(flow ? signal[z] + noise / 2 : BACKGROUND + signal[z] + noise);
        voxels[z * scan.aScans() + x] = (byte) Math.max(0, Math.min(255, level));
      }
    }
    return Picture.ofBytes(scan.aScans(), scan.depth(), voxels);
  }

  private double[] aScan(Scan scan, int x, int y, boolean flow) {
    Vector3 direction = scan.direction(x, y);
    double top = inner(scan, x, y);
    double thickness = epithelium(scan, x, y) - top;
    double light = Math.pow(eye.green(direction) / UNSHADED_GREEN, SHADOW_POWER);
    double blood = flow ? FLOW_GAIN * vessel(direction) : 0;
    double[] signal = new double[scan.depth()];
    for (int z = 0; z < signal.length; z++) {
      double share = (z - top) / thickness;
      if (flow) {
        signal[z] = share > VESSELS_FROM && share < VESSELS_TO ? blood : 0;
      } else {
        double level = meanLevel(share, 1 / thickness);
        signal[z] = share > VESSELS_TO ? light * level : level;
      }
    }
    return signal;
  }

  /** The mean over a voxel. Point samples would leave contour lines in the en-face image. */
  private static double meanLevel(double share, double voxel) {
    return (levelAbove(share + voxel / 2) - levelAbove(share - voxel / 2)) / voxel;
  }

  private static double levelAbove(double share) {
    double sum = 0;
    double start = 0;
    for (int layer = 0; layer < LAYERS.length && start < share; layer++) {
      sum += (Math.min(share, LAYERS[layer][0]) - start) * LAYERS[layer][1];
      start = LAYERS[layer][0];
    }
    return sum;
  }

  private double vessel(Vector3 direction) {
    double around = 0;
    for (int side = 0; side < 4; side++) {
      double angle = side * Math.PI / 2;
      Vector3 aside = new Vector3(Math.cos(angle), Math.sin(angle), 0).times(VESSEL_RADIANS);
      around += eye.green(direction.plus(aside)) / 4;
    }
    return Math.max(0, 1 - eye.green(direction) / around);
  }
}
