package retinamontage.montage;

import retinamontage.image.Picture;
import retinamontage.math.Quantiles;
import retinamontage.surface.Point2;

/** The value that means no light, from which exposure counts. Signed samples put it below zero. */
final class BlackLevel {
  /** The field is read on a grid of so many points each way. */
  private static final int SAMPLES_PER_SIDE = 64;

  /** The darkest share of the retina's samples is taken for noise and dead pixels. */
  private static final double DARK_TAIL = 0.005;

  private BlackLevel() {}

  /** The surround's value if that is darker than the retina, else 0 or the retina's if lower. */
  static float of(FieldImage field, int channel) {
    if (field.format.depth() == Picture.Depth.BYTE) {
      return 0;
    }
    Picture plane = field.picture.get().only(channel % field.format.channelCount());
    float darkest = quantile(field, plane, true, DARK_TAIL);
    float surround = quantile(field, plane, false, 0.5);
    if (surround <= darkest) {
      return surround;
    }
    return darkest < 0 ? darkest : 0;
  }

  /** Of the finite samples in the mask, or of those outside the outline; NaN if there are none. */
  private static float quantile(FieldImage field, Picture plane, boolean retina, double share) {
    int width = plane.width();
    float[] values = new float[SAMPLES_PER_SIDE * SAMPLES_PER_SIDE];
    int count = 0;
    for (int i = 0; i < values.length; i++) {
      int x = (int) ((i % SAMPLES_PER_SIDE + 0.5) * width / SAMPLES_PER_SIDE);
      int row = i / SAMPLES_PER_SIDE;
      int y = (int) ((row + 0.5) * plane.height() / SAMPLES_PER_SIDE);
      boolean wanted =
          retina ? field.mask.contains(x, y) : !field.place.geometry().contains(new Point2(x, y));
      float value = plane.get(0, y * width + x);
      if (wanted && Float.isFinite(value)) {
        values[count++] = value;
      }
    }
    return count == 0 ? Float.NaN : Quantiles.nearestRank(values, count, share);
  }
}
