package retinamontage.montage;

import retinamontage.core.Parallel;
import retinamontage.image.Picture;
import retinamontage.image.VectorField;
import retinamontage.mask.FieldMask;
import retinamontage.registration.PlacedField;
import retinamontage.registration.SphereImage;

/** The mean of aligned frames, each of which counts only where it shows the retina. */
public final class FrameMean {
  private final SphereImage target;
  private final Picture format;
  private final float[][] sums;
  private final short[] counts;

  /** An empty mean on the target's pixels, for frames of that pixel type and those channels. */
  public FrameMean(SphereImage target, Picture format) {
    this.target = target;
    this.format = format;
    counts = new short[Math.multiplyExact(target.width(), target.height())];
    sums = new float[format.channelCount()][counts.length];
  }

  /** Adds a frame that has been warped onto the target. */
  public void add(Picture warped, PlacedField field, FieldMask mask) {
    VectorField positions = Warper.positions(field, target, target.frame());
    int width = target.width();
    Parallel.forEach(
        target.height(),
        y -> {
          float[] xs = new float[width];
          float[] ys = new float[width];
          positions.readRun(0, y, width, xs, ys);
          for (int x = 0; x < width; x++) {
            if (mask.contains(xs[x], ys[x])) {
              add(warped, y * width + x);
            }
          }
        });
  }

  private void add(Picture warped, int pixel) {
    counts[pixel]++;
    for (int channel = 0; channel < sums.length; channel++) {
      sums[channel][pixel] += warped.get(channel, pixel);
    }
  }

  /** Ends the mean. It is RGB if the frames are, and else of floats; 0 where no frame shows. */
  public Picture toPicture() {
    for (float[] channel : sums) {
      for (int pixel = 0; pixel < counts.length; pixel++) {
        channel[pixel] /= Math.max(1, counts[pixel]);
      }
    }
    if (!format.isRgb()) {
      return Picture.ofFloats(target.width(), target.height(), sums)
          .withLookupTables(format.lookupTables());
    }
    Picture rgb = format.blank(target.width(), target.height());
    for (int channel = 0; channel < sums.length; channel++) {
      rgb.set(channel, 0, sums[channel], counts.length);
    }
    return rgb;
  }
}
