package retinamontage.image;

import retinamontage.surface.Point2;

/** Where the pixels of a raster lie in a source image. */
public final class SamplingGrid {

  public final int width;
  public final int height;

  final Point2 origin;
  final double stepX;
  final double stepY;

  private SamplingGrid(Point2 origin, double stepX, double stepY, int width, int height) {
    this.origin = origin;
    this.stepX = stepX;
    this.stepY = stepY;
    this.width = width;
    this.height = height;
  }

  /** The lattice whose cells, of the given size, cover the box between two corners. */
  public static SamplingGrid covering(Point2 least, Point2 most, double stepX, double stepY) {
    return new SamplingGrid(
        least.plus(new Point2(stepX / 2, stepY / 2)),
        stepX,
        stepY,
        Math.max(1, (int) Math.ceil((most.x - least.x) / stepX)),
        Math.max(1, (int) Math.ceil((most.y - least.y) / stepY)));
  }

  /** A lattice over a whole raster, whose cells are {@code factor} of its pixels wide. */
  public static SamplingGrid over(Raster source, double factor) {
    Point2 corner = new Point2(-0.5, -0.5);
    return covering(corner, corner.plus(new Point2(source.width, source.height)), factor, factor);
  }

  /** The lattice that leads back from a reduced raster to all pixels of its source. */
  public SamplingGrid inverse(Raster source) {
    return new SamplingGrid(
        fromSource(Point2.ORIGIN), 1 / stepX, 1 / stepY, source.width, source.height);
  }

  /** A lattice on this one's raster, as it lies in this one's source. */
  public SamplingGrid then(SamplingGrid inner) {
    return new SamplingGrid(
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
