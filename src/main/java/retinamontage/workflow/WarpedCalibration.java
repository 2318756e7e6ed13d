package retinamontage.workflow;

import ij.measure.Calibration;
import org.jspecify.annotations.Nullable;
import retinamontage.io.Acquisition;
import retinamontage.registration.MontageCanvas;
import retinamontage.registration.PlacedField;
import retinamontage.registration.SphereImage;
import retinamontage.surface.Point2;

/** The calibration of an image that has been carried onto another's pixels. */
final class WarpedCalibration {
  private WarpedCalibration() {}

  /**
   * The target's pixel size where that is known, else the source's times the change of scale, else
   * none. Depth, time and the calibration of values stay those of the source.
   */
  static Calibration of(Calibration source, Acquisition header, SphereImage from, SphereImage to) {
    Calibration warped = source.copy();
    warped.xOrigin = 0;
    warped.yOrigin = 0;
    warped.info = null; // Free text, which may name the patient.
    Point2 knownMm = knownPixelMm(to);
    if (knownMm == null && source.scaled()) {
      Point2 center = new Point2(from.width() - 1, from.height() - 1).times(0.5);
      Point2 there = from.mapTo(to, center);
      warped.pixelWidth =
          length(to.mapTo(from, there.plus(new Point2(1, 0))).minus(center), source);
      warped.pixelHeight =
          length(to.mapTo(from, there.plus(new Point2(0, 1))).minus(center), source);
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
    return image instanceof MontageCanvas
        ? ((MontageCanvas) image).pixelSizeMm()
        : ((PlacedField) image).geometry().pixelSizeMm();
  }

  private static double length(Point2 offsetPx, Calibration calibration) {
    return Math.hypot(offsetPx.x * calibration.pixelWidth, offsetPx.y * calibration.pixelHeight);
  }
}
