package retinamontage.landmarks;

import retinamontage.eye.FieldGeometry;
import retinamontage.eye.FieldOutline;
import retinamontage.surface.Point2;

/** Where the pixels of a raster lie in a source image. */
public final class Lattice {
  /** A round field is worked on at this diameter, and any other at the same area. */
  private static final double WORKING_DIAMETER_PX = 1024;

  /**
   * A scanner's speckle is as fine as its pixels. Enlarged beyond cells of this many pixels, it
   * would fill the band in which vessels are sought, so a small scan is worked on at less than that
   * area.
   */
  private static final double LEAST_SCANNED_STEP_PX = 0.45;

  /** A smaller working size would leave too few patches to check an overlap by. */
  private static final double LEAST_WORKING_DIAMETER_PX = 450;

  public final int width;
  public final int height;

  final Point2 origin;
  final double stepX;
  final double stepY;

  private Lattice(Point2 origin, double stepX, double stepY, int width, int height) {
    this.origin = origin;
    this.stepX = stepX;
    this.stepY = stepY;
    this.width = width;
    this.height = height;
  }

  /** The lattice of square cells that covers a field at the working size times the zoom. */
  public static Lattice working(FieldGeometry field, double zoom) {
    FieldOutline outline = field.outline();
    double quarter = outline.halfWidthPx() * outline.halfHeightPx() * field.pixelAspect();
    double diameterPx = 2 * Math.sqrt(field.isRound() ? quarter : 4 * quarter / Math.PI);
    double scannedPx = diameterPx / (LEAST_SCANNED_STEP_PX * Math.sqrt(field.pixelAspect()));
    double workingPx =
        field.isRound()
            ? WORKING_DIAMETER_PX
            : Math.min(WORKING_DIAMETER_PX, Math.max(LEAST_WORKING_DIAMETER_PX, scannedPx));
    double stepX = diameterPx / (workingPx * zoom);
    return covering(corner(field, -1), corner(field, 1), stepX, stepX / field.pixelAspect());
  }

  /** The upper left (−1) or lower right (1) corner of the field's part of the frame. */
  static Point2 corner(FieldGeometry field, int sign) {
    FieldOutline outline = field.outline();
    return new Point2(
        Math.max(
            -0.5, Math.min(field.width() - 0.5, outline.center().x + sign * outline.halfWidthPx())),
        Math.max(
            -0.5,
            Math.min(field.height() - 0.5, outline.center().y + sign * outline.halfHeightPx())));
  }

  /** The lattice whose cells, of the given size, cover the box between two corners. */
  private static Lattice covering(Point2 least, Point2 most, double stepX, double stepY) {
    return new Lattice(
        least.plus(new Point2(stepX / 2, stepY / 2)),
        stepX,
        stepY,
        Math.max(1, (int) Math.ceil((most.x - least.x) / stepX)),
        Math.max(1, (int) Math.ceil((most.y - least.y) / stepY)));
  }

  /** A lattice over a whole raster, whose cells are {@code factor} of its pixels wide. */
  static Lattice over(Raster source, double factor) {
    Point2 corner = new Point2(-0.5, -0.5);
    return covering(corner, corner.plus(new Point2(source.width, source.height)), factor, factor);
  }

  /** The lattice that leads back from a reduced raster to all pixels of its source. */
  Lattice inverse(Raster source) {
    return new Lattice(
        fromSource(Point2.ORIGIN), 1 / stepX, 1 / stepY, source.width, source.height);
  }

  /** A lattice on this one's raster, as it lies in this one's source. */
  Lattice then(Lattice inner) {
    return new Lattice(
        toSource(inner.origin),
        stepX * inner.stepX,
        stepY * inner.stepY,
        inner.width,
        inner.height);
  }

  /** The side of a square with the area of one cell, in source pixels. */
  public double stepPx() {
    return Math.sqrt(stepX * stepY);
  }

  public Point2 toSource(Point2 onRaster) {
    return new Point2(origin.x + stepX * onRaster.x, origin.y + stepY * onRaster.y);
  }

  public Point2 fromSource(Point2 inSource) {
    return new Point2((inSource.x - origin.x) / stepX, (inSource.y - origin.y) / stepY);
  }
}
