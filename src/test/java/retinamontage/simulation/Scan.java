package retinamontage.simulation;

import java.util.OptionalDouble;
import java.util.Set;
import retinamontage.eye.Camera;
import retinamontage.eye.Eye;
import retinamontage.eye.FieldGeometry;
import retinamontage.eye.FieldOutline;
import retinamontage.eye.Rotation;
import retinamontage.registration.LocalCorrection;
import retinamontage.registration.PlacedField;
import retinamontage.surface.Point2;
import retinamontage.surface.Vector3;

/**
 * The settings of one simulated OCT scan of 6 x 6 mm and 1 mm deep, and with them its true
 * geometry.
 *
 * @param rotation turns the scanner's directions into the eye's
 * @param offset how much deeper than usual the retina lies in the middle, in voxels
 * @param tiltX how much deeper it lies at the last A-scan than at the first
 * @param tiltY the same from the first B-scan to the last
 * @param pulse the amplitude of the eye's motion in depth during the scan, in voxels
 * @param noise the standard deviation of the noise, in 8-bit levels
 * @param blinks the B-scans that show only noise
 */
public record Scan(
    int aScans,
    int bScans,
    int depth,
    Rotation rotation,
    double offset,
    double tiltX,
    double tiltY,
    double pulse,
    double noise,
    long seed,
    Set<Integer> blinks) {
  public static final double SIDE_MM = 6;
  public static final double DEPTH_MM = 1;

  private static final double HEARTBEATS_PER_SCAN = 2.5;

  /** A level, noisy scan, straight ahead. */
  public static Scan of(int aScans, int bScans, int depth) {
    return new Scan(aScans, bScans, depth, Rotation.IDENTITY, 0, 0, 0, 0, 8, 0, Set.of());
  }

  /** Aims the scanner as {@link Shot#aimed} does a camera. The scan is about 20° wide. */
  public Scan aimed(double rightDegrees, double downDegrees, double rollDegrees) {
    Rotation aim = Shot.of(1).aimed(rightDegrees, downDegrees, rollDegrees).rotation();
    return new Scan(aScans, bScans, depth, aim, offset, tiltX, tiltY, pulse, noise, seed, blinks);
  }

  public Scan sunk(double by, double acrossX, double acrossY) {
    return new Scan(
        aScans, bScans, depth, rotation, by, acrossX, acrossY, pulse, noise, seed, blinks);
  }

  public Scan pulsing(double voxels) {
    return new Scan(
        aScans, bScans, depth, rotation, offset, tiltX, tiltY, voxels, noise, seed, blinks);
  }

  public Scan noisy(double levels, long newSeed) {
    return new Scan(
        aScans, bScans, depth, rotation, offset, tiltX, tiltY, pulse, levels, newSeed, blinks);
  }

  public Scan blinking(Integer... rows) {
    return new Scan(
        aScans, bScans, depth, rotation, offset, tiltX, tiltY, pulse, noise, seed, Set.of(rows));
  }

  /** The scan's true place in the eye. */
  public PlacedField field(String name) {
    FieldGeometry geometry =
        new FieldGeometry(
            aScans,
            bScans,
            FieldOutline.wholeFrame(aScans, bScans),
            OptionalDouble.empty(),
            new Point2(SIDE_MM / aScans, SIDE_MM / bScans));
    Camera camera = geometry.nominalCamera(new Eye(Eye.DEFAULT_AXIAL_LENGTH_MM));
    return new PlacedField(name, geometry, camera, rotation, LocalCorrection.NONE);
  }

  /** The true mapping: the A-scan and B-scan of the other scan that show the same spot. */
  public Point2 mapTo(Scan other, Point2 pixel) {
    return field("").mapTo(other.field(""), pixel);
  }

  Vector3 direction(double x, double y) {
    return field("").direction(new Point2(x, y));
  }

  /** How many voxels deeper this scan shows the retina at a pixel than a level scan would. */
  public double shift(double x, double y) {
    double down = y / (bScans - 1);
    return offset
        + tiltX * (x / (aScans - 1) - 0.5)
        + tiltY * (down - 0.5)
        + pulse * Math.sin(2 * Math.PI * HEARTBEATS_PER_SCAN * down);
  }
}
