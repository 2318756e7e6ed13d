package retinamontage.io.table;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import retinamontage.eye.BScanRows;
import retinamontage.eye.FieldGeometry;
import retinamontage.eye.PixelCalibration;
import retinamontage.io.LengthUnit;
import retinamontage.io.image.SourceImage;
import retinamontage.registration.PlacedField;
import retinamontage.registration.Registration;
import retinamontage.registration.SphereImage;
import retinamontage.surface.Point2;

/** The image that a table's points lie on, as far as their unit depends on it. */
public final class TableFrame {
  /** For points without an image. */
  public static final TableFrame NONE =
      new TableFrame("", 0, 0, Collections.emptyList(), false, BScanRows.EVEN);

  final String name;
  final int width;
  final int height;

  /** None, the image's own, or those that it may have had, the likelier first. */
  final List<PixelCalibration> calibrations;

  /** Whether the image is one of a registration, whose points may lie off its frame. */
  final boolean isRegistered;

  final BScanRows bScanRows;

  private TableFrame(
      String name,
      int width,
      int height,
      List<PixelCalibration> scales,
      boolean isRegistered,
      BScanRows bScanRows) {
    this.bScanRows = bScanRows;
    this.name = name;
    this.width = width;
    this.height = height;
    this.calibrations = scales;
    this.isRegistered = isRegistered;
  }

  public static TableFrame of(SourceImage image) {
    List<PixelCalibration> scales = new ArrayList<>();
    image.pixelCalibration().ifPresent(scales::add);
    return new TableFrame(
        image.name(),
        image.picture().width(),
        image.picture().height(),
        scales,
        false,
        image.acquisition().bScanRows());
  }

  public static TableFrame of(Registration registration, String name) {
    SphereImage image = registration.image(name);
    boolean isField = image instanceof PlacedField;
    FieldGeometry field = (isField ? (PlacedField) image : registration.fields().get(0)).geometry();
    Point2 sizeMm = isField ? field.pixelSizeMm() : registration.canvas().pixelSizeMm();
    Optional<PixelCalibration> own = field.calibration();
    List<PixelCalibration> scales = new ArrayList<>();
    if (isField && own.isPresent()) {
      scales.add(own.get());
    } else if (sizeMm != null && field.pixelSizeMm() != null && own.isPresent()) {
      scales.add(inUnit(sizeMm, own.get().unitX)); // The montage has its reference's unit.
    } else if (sizeMm != null) {
      // Older registrations record the size of a pixel, but not its unit.
      Collections.addAll(scales, inUnit(sizeMm, "mm"), inUnit(sizeMm, "µm"));
    }
    return new TableFrame(
        image.name(), image.width(), image.height(), scales, true, registration.bScanRows(name));
  }

  private static PixelCalibration inUnit(Point2 sizeMm, String unit) {
    Point2 size = sizeMm.times(1 / LengthUnit.millimetres(unit).orElse(1));
    return new PixelCalibration(size, unit, unit, new Point2(0, 0), false);
  }
}
