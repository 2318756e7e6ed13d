package retinamontage.report;

import retinamontage.eye.FieldOutline;
import retinamontage.image.Bilinear;
import retinamontage.registration.PlacedField;
import retinamontage.registration.SphereImage;
import retinamontage.surface.Point2;
import retinamontage.surface.Vector3;

/** A field's preview on the common sphere. */
final class PlacedPreview implements SphereImage {
  /** The rim's last pixels are mixed with the surround. */
  private static final double RIM_PX = 2;

  private final FieldPreview preview;
  private final PlacedField field;
  private final int width;
  private final int[] rgb;

  /** Each row's part of the field, less the last row and column, which have no neighbour. */
  private final int[] firsts;

  private final int[] lasts;

  PlacedPreview(FieldPreview preview, PlacedField field) {
    this.preview = preview;
    this.field = field;
    width = preview.width();
    rgb = preview.rgb();
    firsts = new int[preview.height()];
    lasts = new int[preview.height()];
    FieldOutline outline = field.geometry().outline();
    Point2 center = preview.toPreview(outline.center());
    Point2 corner =
        outline.center().plus(new Point2(outline.halfWidthPx(), outline.halfHeightPx()));
    Point2 half = preview.toPreview(corner).minus(center).minus(new Point2(RIM_PX, RIM_PX));
    for (int y = 0; y < firsts.length; y++) {
      double down = Math.abs(y - center.y) / half.y;
      double reach = field.geometry().isRound() ? half.x * Math.sqrt(1 - down * down) : half.x;
      boolean crossesField = down < 1 && y < firsts.length - 1;
      firsts[y] = (int) Math.max(0, Math.ceil(center.x - reach));
      lasts[y] = crossesField ? (int) Math.min(width - 2, center.x + reach) : -1;
    }
  }

  int firstInField(int y) {
    return firsts[y];
  }

  int lastInField(int y) {
    return lasts[y];
  }

  boolean isInField(float x, float y) {
    return y >= 0 && y < firsts.length && x >= firsts[(int) y] && x <= lasts[(int) y];
  }

  /** The colour at a point in the field, read bilinearly. */
  int rgbAt(float x, float y) {
    int at = ((int) y) * width + (int) x;
    int mixed = 0;
    for (int bit = 0; bit < 3 * Byte.SIZE; bit += Byte.SIZE) {
      float level =
          Bilinear.mix(
              rgb[at] >> bit & 0xff,
              rgb[at + 1] >> bit & 0xff,
              rgb[at + width] >> bit & 0xff,
              rgb[at + width + 1] >> bit & 0xff,
              x - (int) x,
              y - (int) y);
      mixed |= (int) level << bit;
    }
    return mixed;
  }

  @Override
  public String name() {
    return preview.name();
  }

  @Override
  public int width() {
    return width;
  }

  @Override
  public int height() {
    return preview.height();
  }

  @Override
  public Vector3 direction(Point2 position) {
    return field.direction(preview.pixel(position));
  }

  @Override
  public Point2 pixel(Vector3 direction) {
    return preview.toPreview(field.pixel(direction));
  }
}
