package retinamontage.io.table;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import retinamontage.core.Finding;
import retinamontage.core.InputException;
import retinamontage.core.Lists;
import retinamontage.eye.PixelCalibration;
import retinamontage.io.LengthUnit;
import retinamontage.surface.Point2;

/**
 * Turns a table's values into pixels. ImageJ writes its tables in the image's calibrated units and
 * does not say so, so for a calibrated image the header or the values must settle which they are.
 */
final class TableUnits {
  /** What wrote a table that states no unit, as far as its header shows. */
  enum Style {
    /** A Results table, which counts from the calibration's origin. */
    RESULTS,
    /** ImageJ's XY coordinates, which have no header and ignore the origin. */
    HEADERLESS,
    /** The header {@code x,y}, under which this program writes pixels. */
    PLAIN
  }

  /** The top-left corner of this share of each side lies outside a round field. */
  private static final double CORNER_SHARE = 0.15;

  /** Fewer points may be whole numbers, or lie in a corner, by chance. */
  private static final int MIN_DECISIVE_POINTS = 3;

  /** A converted value this close to a whole number is taken for a clicked pixel. */
  private static final double WHOLE_TOLERANCE_PX = 0.01;

  private final String name;
  private final TableFrame frame;
  private final Consumer<Finding> notes;

  TableUnits(String name, TableFrame frame, Consumer<Finding> notes) {
    this.name = name;
    this.frame = frame;
    this.notes = notes;
  }

  /** Converts values whose header states a unit. */
  List<Point2> fromStatedUnit(List<Point2> values, String unit) {
    if (CoordinateColumn.isPixels(unit)) {
      return asPixels(values);
    }
    OptionalDouble statedMm = LengthUnit.millimetres(unit);
    for (PixelCalibration scale : frame.calibrations) {
      OptionalDouble xMm = LengthUnit.millimetres(scale.unitX);
      OptionalDouble yMm = LengthUnit.millimetres(scale.unitY);
      if (statedMm.isPresent() && xMm.isPresent() && yMm.isPresent()) {
        Point2 size =
            new Point2(
                scale.pixelSize.x * (xMm.getAsDouble() / statedMm.getAsDouble()),
                scale.pixelSize.y * (yMm.getAsDouble() / statedMm.getAsDouble()));
        return toPixels(values, size, scale);
      }
    }
    throw InputException.format(
        "%s gives positions in %s, but the size of a pixel is not known. Give them in pixels,"
            + " under the headers x_px,y_px.",
        name, unit);
  }

  /** Converts BigWarp's values, which are always calibrated. */
  List<Point2> fromBigWarp(List<Point2> values) {
    if (frame.calibrations.isEmpty()) {
      return values;
    }
    PixelCalibration scale = frame.calibrations.get(0);
    if (scale.originPx.length() != 0) {
      throw InputException.format(
          "%s is a BigWarp file, and %s has a shifted origin, which the file may or may not"
              + " include. Give the points in pixels, under the headers x_px,y_px.",
          name, frame.name);
    }
    return toPixels(values, scale.pixelSize, null);
  }

  /**
   * Converts physical positions of ITK's. They are millimetres if it read the image's pixel size,
   * and else pixels. It reads none from ImageJ's TIFFs, so the values must settle which.
   */
  List<Point2> fromItk(List<Point2> values) {
    List<Point2> converted = values;
    for (PixelCalibration scale : frame.calibrations) {
      double xMm = scale.pixelSize.x * LengthUnit.millimetres(scale.unitX).orElse(Double.NaN);
      double yMm = scale.pixelSize.y * LengthUnit.millimetres(scale.unitY).orElse(Double.NaN);
      List<Point2> fromMm = toPixels(values, new Point2(xMm, yMm), null);
      if (isPlausible(fromMm)) {
        converted = fromMm;
        break;
      }
    }
    boolean inMm = !converted.equals(values);
    if (frame.width > 0 && isPlausible(values) == inMm) {
      throw InputException.format(
          "%s holds physical points, whose unit on %s is unclear. Give pixels, under the word index.",
          name, frame.name);
    }
    notes.accept(
        Finding.notice(
            "calibrated landmarks",
            name + " holds physical points, which were taken for " + (inMm ? "mm." : "pixels.")));
    return inMm ? converted : asPixels(values);
  }

  /** Converts values of unstated unit. */
  List<Point2> fromUnstatedUnit(List<Point2> values, Style style) {
    List<Point2> read = inLikelierUnit(values, style);
    return read.equals(values) ? asPixels(values) : read;
  }

  private List<Point2> asPixels(List<Point2> listed) {
    return Lists.map(listed, frame.bScanRows::toPixel);
  }

  private List<Point2> inLikelierUnit(List<Point2> values, Style style) {
    // Later calibrations are guesses, which only count for values that cannot be pixels.
    int tried = isPlausible(values) ? 1 : Integer.MAX_VALUE;
    for (int i = 0; i < Math.min(tried, frame.calibrations.size()); i++) {
      PixelCalibration scale = frame.calibrations.get(i);
      List<Point2> converted =
          toPixels(values, scale.pixelSize, style == Style.HEADERLESS ? null : scale);
      if (!converted.equals(values) && isPlausible(converted)) {
        return choose(values, converted, scale.unitX, frame.isRegistered && style == Style.PLAIN);
      }
    }
    return values;
  }

  /**
   * Decides between two readings, of which the converted one is plausible.
   *
   * @param mayBeMapped the table may be one of mapped points: pixels that can lie off the image
   */
  private List<Point2> choose(
      List<Point2> values, List<Point2> converted, String unit, boolean mayBeMapped) {
    boolean decisive =
        values.size() >= MIN_DECISIVE_POINTS && areWhole(values) != areWhole(converted);
    if (isPlausible(values) && decisive && areWhole(values)) {
      return values;
    }
    if (isPlausible(values) ? decisive : !mayBeMapped || isCornered(values)) {
      notes.accept(
          Finding.notice(
              "calibrated landmarks",
              name
                  + " states no unit, and was read in that of "
                  + frame.name
                  + " ("
                  + unit
                  + ")."));
      return converted;
    }
    String doubt =
        name
            + " may be in pixels or in the calibrated units of "
            + frame.name
            + " ("
            + unit
            + "). State which with the headers x_px,y_px"
            + (LengthUnit.millimetres(unit).isPresent() ? " or x_" + unit + ",y_" + unit : "")
            + ", or save the points as a .roi file.";
    if (mayBeMapped && isPlausible(values)) {
      notes.accept(Finding.notice("landmarks in pixels", doubt + " They were taken for pixels."));
      return values;
    }
    throw new InputException(doubt);
  }

  /**
   * As Calibration.getRawX and getRawY, but without the user's global measurement settings.
   *
   * @param axes gives the origin and the direction of y; null for those of the pixels
   */
  private List<Point2> toPixels(List<Point2> values, Point2 size, @Nullable PixelCalibration axes) {
    Point2 origin = axes == null ? new Point2(0, 0) : axes.originPx;
    boolean invertY = axes != null && axes.invertY;
    double flippedOrigin = origin.y != 0 ? origin.y : frame.height - 1;
    List<Point2> pixels = new ArrayList<>();
    for (Point2 value : values) {
      double y = value.y / size.y;
      pixels.add(
          new Point2(value.x / size.x + origin.x, invertY ? flippedOrigin - y : y + origin.y));
    }
    return pixels;
  }

  /** The wrong unit throws most points off the image, or shrinks all of them into a corner. */
  private boolean isPlausible(List<Point2> points) {
    long inside =
        points.stream()
            .filter(p -> p.x > -1 && p.y > -1 && p.x < frame.width && p.y < frame.height)
            .count();
    return 2 * inside > points.size() && !isCornered(points);
  }

  private boolean isCornered(List<Point2> points) {
    return points.size() >= MIN_DECISIVE_POINTS
        && points.stream()
            .allMatch(p -> p.x < CORNER_SHARE * frame.width && p.y < CORNER_SHARE * frame.height);
  }

  private static boolean areWhole(List<Point2> points) {
    return points.stream()
        .allMatch(
            p ->
                Math.abs(p.x - Math.rint(p.x)) < WHOLE_TOLERANCE_PX
                    && Math.abs(p.y - Math.rint(p.y)) < WHOLE_TOLERANCE_PX);
  }
}
