package retinamontage.io;

import ij.measure.Calibration;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import retinamontage.core.InputException;
import retinamontage.surface.Point2;

/**
 * Turns a table's values into pixels. ImageJ writes its tables in the image's calibrated units and
 * does not say so, so for a calibrated image the header or the values must settle which they are.
 */
final class TableUnits {
  /** The top-left corner of this share of each side lies outside a round field. */
  private static final double CORNER_SHARE = 0.15;

  /** Fewer points may be whole numbers, or lie in a corner, by chance. */
  private static final int MIN_TELLING_POINTS = 3;

  /** A converted value this close to a whole number is taken for a clicked pixel. */
  private static final double WHOLE_TOLERANCE_PX = 0.01;

  private final String name;
  private final @Nullable SourceImage image;

  TableUnits(String name, @Nullable SourceImage image) {
    this.name = name;
    this.image = image;
  }

  /** Converts values whose header states a unit. */
  List<Point2> fromStatedUnit(List<Point2> values, String unit) {
    if (CoordinateColumn.isPixels(unit)) {
      return values;
    }
    OptionalDouble statedMm = LengthUnit.millimetres(unit);
    if (image != null && statedMm.isPresent()) {
      Calibration scale = image.calibration();
      OptionalDouble xMm = LengthUnit.millimetres(scale.getXUnit());
      OptionalDouble yMm = LengthUnit.millimetres(scale.getYUnit());
      if (xMm.isPresent() && yMm.isPresent()) {
        scale.pixelWidth *= xMm.getAsDouble() / statedMm.getAsDouble();
        scale.pixelHeight *= yMm.getAsDouble() / statedMm.getAsDouble();
        return toPixels(values, scale, image);
      }
    }
    throw new InputException(
        name
            + " gives positions in "
            + unit
            + ", but the size of a pixel is not known. Give them"
            + " in pixels, under the headers x_px,y_px.");
  }

  /** Converts BigWarp's values, which are always calibrated. */
  List<Point2> fromBigWarp(List<Point2> values) {
    if (image == null) {
      return values;
    }
    Calibration scale = image.calibration();
    if (scale.xOrigin != 0 || scale.yOrigin != 0) {
      throw new InputException(
          name
              + " is a BigWarp file, and "
              + image.name()
              + " has a shifted origin, which the"
              + " file may or may not include. Give the points in pixels, under the headers"
              + " x_px,y_px.");
    }
    scale.setInvertY(false);
    return toPixels(values, scale, image);
  }

  /**
   * Converts values of unstated unit.
   *
   * @param usesOrigin Results tables count from the calibration's origin; XY coordinates do not
   */
  List<Point2> fromUnstatedUnit(List<Point2> values, boolean usesOrigin) {
    if (image == null || !image.hasCalibration()) {
      return values;
    }
    Calibration scale = image.calibration();
    if (!usesOrigin) {
      scale.xOrigin = 0;
      scale.yOrigin = 0;
      scale.setInvertY(false);
    }
    List<Point2> converted = toPixels(values, scale, image);
    if (converted.equals(values) || !isPlausible(converted, image)) {
      return values;
    }
    if (!isPlausible(values, image)) {
      return converted;
    }
    if (values.size() >= MIN_TELLING_POINTS && areWhole(values) != areWhole(converted)) {
      return areWhole(values) ? values : converted;
    }
    String unit = LengthUnit.millimetres(scale.getUnit()).isPresent() ? scale.getUnit() : "";
    throw new InputException(
        name
            + " may be in pixels or in the calibrated units of "
            + image.name()
            + " ("
            + scale.getUnit()
            + "). Say which with the headers x_px,y_px"
            + (unit.isEmpty() ? "" : " or x_" + unit + ",y_" + unit)
            + ", or save the points as a .roi file.");
  }

  /** As Calibration.getRawX and getRawY, but without the user's global measurement settings. */
  private static List<Point2> toPixels(List<Point2> values, Calibration scale, SourceImage image) {
    double flippedOrigin = scale.yOrigin != 0 ? scale.yOrigin : image.picture().height() - 1;
    List<Point2> pixels = new ArrayList<>();
    for (Point2 value : values) {
      double y = value.y / scale.pixelHeight;
      pixels.add(
          new Point2(
              value.x / scale.pixelWidth + scale.xOrigin,
              scale.getInvertY() ? flippedOrigin - y : y + scale.yOrigin));
    }
    return pixels;
  }

  /** The wrong unit throws most points off the image, or shrinks all of them into a corner. */
  private static boolean isPlausible(List<Point2> points, SourceImage image) {
    int width = image.picture().width();
    int height = image.picture().height();
    long inside =
        points.stream().filter(p -> p.x > -1 && p.y > -1 && p.x < width && p.y < height).count();
    boolean cornered =
        points.size() >= MIN_TELLING_POINTS
            && points.stream()
                .allMatch(p -> p.x < CORNER_SHARE * width && p.y < CORNER_SHARE * height);
    return 2 * inside > points.size() && !cornered;
  }

  private static boolean areWhole(List<Point2> points) {
    return points.stream()
        .allMatch(
            p ->
                Math.abs(p.x - Math.rint(p.x)) < WHOLE_TOLERANCE_PX
                    && Math.abs(p.y - Math.rint(p.y)) < WHOLE_TOLERANCE_PX);
  }
}
