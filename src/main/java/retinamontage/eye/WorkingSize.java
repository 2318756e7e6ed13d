package retinamontage.eye;

import retinamontage.image.SamplingGrid;
import retinamontage.surface.Point2;

/** Brings every field to one size, so that the same constants suit every camera. */
public final class WorkingSize {
  /** A round field is worked on at this diameter, and any other at the same area. */
  private static final double WORKING_DIAMETER_PX = 1024;

  /**
   * A scanner's speckle is as fine as its pixels. Enlarged beyond cells of this many pixels, it
   * would fill the band in which vessels are sought, so a small scan is worked on at less than that
   * area.
   */
  private static final double MIN_SCANNED_STEP_PX = 0.45;

  /** A smaller working size would leave too few patches to check an overlap by. */
  private static final double MIN_WORKING_DIAMETER_PX = 450;

  /**
   * A video's frames are narrow and soft, and many. Enlarged beyond this they take longer, and show
   * no more.
   */
  private static final double MIN_FILMED_DIAMETER_PX = 600;

  /** A wide-field image shows several times as many vessels, so it keeps more pixels. */
  private static final double WIDE_FIELD_DIAMETER_PX = 2048;

  private WorkingSize() {}

  /** The lattice of square cells that covers a field at the working size times the zoom. */
  public static SamplingGrid grid(FieldGeometry field, double zoom) {
    FieldOutline outline = field.outline();
    double quarter = outline.halfWidthPx() * outline.halfHeightPx() * field.pixelAspect();
    double diameterPx = 2 * Math.sqrt(field.isRound() ? quarter : 4 * quarter / Math.PI);
    double scannedPx = diameterPx / (MIN_SCANNED_STEP_PX * Math.sqrt(field.pixelAspect()));
    double workingPx =
        field.isRound()
            ? WORKING_DIAMETER_PX
            : Math.min(WORKING_DIAMETER_PX, Math.max(MIN_WORKING_DIAMETER_PX, scannedPx));
    if (field.isFilmed()) {
      workingPx = Math.min(workingPx, Math.max(MIN_FILMED_DIAMETER_PX, diameterPx));
    }
    if (field.isWideField()) {
      workingPx = Math.max(WORKING_DIAMETER_PX, Math.min(WIDE_FIELD_DIAMETER_PX, diameterPx));
    }
    double stepX = diameterPx / (workingPx * zoom);
    return SamplingGrid.covering(
        corner(field, -1), corner(field, 1), stepX, stepX / field.pixelAspect());
  }

  /** The upper left (−1) or lower right (1) corner of the field's part of the frame. */
  public static Point2 corner(FieldGeometry field, int sign) {
    FieldOutline outline = field.outline();
    return new Point2(
        Math.max(
            -0.5, Math.min(field.width() - 0.5, outline.center().x + sign * outline.halfWidthPx())),
        Math.max(
            -0.5,
            Math.min(field.height() - 0.5, outline.center().y + sign * outline.halfHeightPx())));
  }
}
