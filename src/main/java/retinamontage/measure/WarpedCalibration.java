package retinamontage.measure;

import ij.measure.Calibration;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import retinamontage.eye.Camera;
import retinamontage.io.image.Acquisition;
import retinamontage.registration.MontageCanvas;
import retinamontage.registration.PlacedField;
import retinamontage.registration.SphereImage;
import retinamontage.surface.Point2;
import retinamontage.surface.Vector3;

/** The calibration of an image that has been carried onto another's pixels. */
public final class WarpedCalibration {
  private static final Vector3 AXIS = new Vector3(0, 0, 1);

  private WarpedCalibration() {}

  /**
   * The target's pixel size where that is known, else the source's times the change of scale, else
   * none. Depth, time and the calibration of values stay those of the source.
   */
  public static Calibration of(
      Calibration source, Acquisition header, SphereImage from, SphereImage to) {
    Calibration warped = source.copy();
    warped.xOrigin = 0;
    warped.yOrigin = 0;
    warped.info = null; // Free text, which may name the patient.
    Point2 knownMm = knownPixelMm(to);
    if (knownMm == null && source.scaled()) {
      Point2 before = centerPixelRadians(from);
      Point2 after = centerPixelRadians(to);
      warped.pixelWidth *= after.x / before.x;
      warped.pixelHeight *= after.y / before.y;
    } else if (knownMm != null && header.pixelWidthMm().isPresent()) {
      double unitsPerMm = source.pixelWidth / header.pixelWidthMm().getAsDouble();
      warped.pixelWidth = knownMm.x * unitsPerMm;
      warped.pixelHeight = knownMm.y * unitsPerMm;
      warped.setYUnit(source.getXUnit());
    } else if (knownMm != null) {
      warped.pixelWidth = knownMm.x;
      warped.pixelHeight = knownMm.y;
      warped.setUnit("mm");
      warped.setYUnit("mm");
      warped.setZUnit(source.getZUnit());
    }
    return warped;
  }

  static @Nullable Point2 knownPixelMm(SphereImage image) {
    if (image instanceof PlacedField) {
      return ((PlacedField) image).geometry().pixelSizeMm();
    }
    return ((MontageCanvas) image).retinalPixelMm().orElse(null);
  }

  /** A calibration holds at an image's optical centre, and a montage's at its projection's. */
  private static Point2 centerPixelRadians(SphereImage image) {
    Function<Point2, Vector3> direction = image::direction;
    Point2 center =
        image.pixel(
            image instanceof MontageCanvas
                ? ((MontageCanvas) image).view.rotation.applyInverse(AXIS)
                : AXIS);
    if (image instanceof PlacedField) {
      Camera camera = ((PlacedField) image).camera();
      direction = camera::direction;
      center = camera.center();
    }
    Vector3 axis = direction.apply(center);
    return new Point2(
        axis.angleRadiansTo(direction.apply(center.plus(new Point2(1, 0)))),
        axis.angleRadiansTo(direction.apply(center.plus(new Point2(0, 1)))));
  }
}
