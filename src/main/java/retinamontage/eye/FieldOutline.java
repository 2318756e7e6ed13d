package retinamontage.eye;

import retinamontage.surface.Point2;

/** Where an image's field of view lies in its frame. The centre is the optical centre. */
public final class FieldOutline {
  /** What kind of outline was found. */
  public enum Shape {
    /** A camera's circle, perhaps clipped by the frame, or stretched to an upright ellipse. */
    ROUND,
    /** A scanner's rectangle inside a border. */
    RECTANGULAR,
    /** No outline was found, so the whole frame counts as a rectangular field. */
    FRAME
  }

  private final Shape shape;
  private final Point2 center;
  private final double halfWidthPx;
  private final double halfHeightPx;

  /**
   * How far the retina reaches from the centre, in evenly spaced directions; empty if not known.
   */
  private final float[] reachesPx;

  public FieldOutline(Shape shape, Point2 center, double halfWidthPx, double halfHeightPx) {
    this(shape, center, halfWidthPx, halfHeightPx, new float[0]);
  }

  private FieldOutline(
      Shape shape, Point2 center, double halfWidthPx, double halfHeightPx, float[] reachesPx) {
    this.reachesPx = reachesPx;
    this.shape = shape;
    this.center = center;
    this.halfWidthPx = halfWidthPx;
    this.halfHeightPx = halfHeightPx;
  }

  public static FieldOutline round(Point2 center, double radiusPx) {
    return new FieldOutline(Shape.ROUND, center, radiusPx, radiusPx);
  }

  public static FieldOutline wholeFrame(int width, int height) {
    Point2 center = new Point2((width - 1) / 2.0, (height - 1) / 2.0);
    return new FieldOutline(Shape.FRAME, center, width / 2.0, height / 2.0);
  }

  /**
   * This outline, for a field that fills only part of it. The corners of a wide-field frame lie far
   * round the eye, where a map would have to be huge to hold them.
   *
   * @param reaches the field's distances from the centre, in even steps of angle from +x towards +y
   */
  public FieldOutline reaching(float[] reaches) {
    return new FieldOutline(shape, center, halfWidthPx, halfHeightPx, reaches.clone());
  }

  public float[] reachesPx() {
    return reachesPx.clone();
  }

  /**
   * How far the field reaches along an offset from the centre; infinite if it fills the outline.
   */
  double reachPx(double x, double y) {
    int count = reachesPx.length;
    if (count == 0) {
      return Double.POSITIVE_INFINITY;
    }
    int before = (int) Math.floor(count * Math.atan2(y, x) / (2 * Math.PI));
    return Math.max(
        reachesPx[Math.floorMod(before, count)], reachesPx[Math.floorMod(before + 1, count)]);
  }

  public Shape shape() {
    return shape;
  }

  public Point2 center() {
    return center;
  }

  /** Half the width that the field of view is stated for; a round field's radius. */
  public double halfWidthPx() {
    return halfWidthPx;
  }

  public double halfHeightPx() {
    return halfHeightPx;
  }

  /** The height over the width that a pixel must have for a round outline to be a circle. */
  public double roundingAspect() {
    return shape == Shape.ROUND ? halfWidthPx / halfHeightPx : 1;
  }

  /** The distance to the outline, negative outside. On an ellipse it errs low, by the stretch. */
  public double depthPx(double x, double y) {
    double across = Math.abs(x - center.x);
    double down = Math.abs(y - center.y) * roundingAspect();
    return shape == Shape.ROUND
        ? (halfWidthPx - Math.sqrt(across * across + down * down)) / Math.max(1, roundingAspect())
        : Math.min(halfWidthPx - across, halfHeightPx - down);
  }

  /** Whether the point lies within the outline, which may reach beyond the frame. */
  boolean contains(Point2 pixel) {
    if (pixel.distanceTo(center) > reachPx(pixel.x - center.x, pixel.y - center.y)) {
      return false;
    }
    double x = (pixel.x - center.x) / halfWidthPx;
    double y = (pixel.y - center.y) / halfHeightPx;
    return shape == Shape.ROUND ? x * x + y * y <= 1 : Math.abs(x) <= 1 && Math.abs(y) <= 1;
  }
}
