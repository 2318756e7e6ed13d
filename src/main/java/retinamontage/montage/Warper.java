package retinamontage.montage;

import retinamontage.core.Parallel;
import retinamontage.core.Progress;
import retinamontage.image.Picture;
import retinamontage.image.PixelBox;
import retinamontage.image.Resampler;
import retinamontage.image.SamplingGrid;
import retinamontage.image.VectorField;
import retinamontage.registration.SphereImage;

/** Resamples pictures from one image on the common sphere to another. */
public final class Warper {
  /** The rows that one task fills. */
  private static final int BAND_ROWS = 64;

  /** The mapping bends on the scale of a field, so small targets need closer nodes. */
  private static final int MIN_NODES_ACROSS = 128;

  private static final int MAX_STEP_PX = 16;

  private final SphereImage from;
  private final SphereImage to;
  private final Interpolation interpolation;

  public Warper(SphereImage from, SphereImage to, Interpolation interpolation) {
    this.from = from;
    this.to = to;
    this.interpolation = interpolation;
  }

  /**
   * A picture of the source's size as the target sees it, in its own pixel type and channels. It is
   * 0 where the source's frame does not reach, and elsewhere stays within each channel's range.
   */
  public Picture warp(Picture picture, Progress progress) {

    if (picture.width() != from.width() || picture.height() != from.height()) {
      throw new IllegalArgumentException("The picture has not the size of " + from.name());
    }
    Resampler resampler =
        new Resampler(picture, interpolation.kernel).within(() -> Resampler.ranges(picture));
    Picture warped = picture.blank(to.width(), to.height());
    Parallel.forEach(
        (to.height() + BAND_ROWS - 1) / BAND_ROWS,
        band -> {
          progress.checkCancelled();
          PixelBox rows = new PixelBox(0, band * BAND_ROWS, to.width(), BAND_ROWS);
          fill(resampler, rows.intersection(to.frame()), warped);
        });
    return warped.withLookupTables(picture.lookupTables());
  }

  /**
   * Where the pixels of a box within the target lie in the source. The mapping is exact on a coarse
   * grid and linear between its nodes, which errs by a few hundredths of a pixel, or by tenths
   * where the source covers little of the target. The nodes do not depend on the box, so neither
   * does a pixel's position.
   */
  public static VectorField positions(SphereImage source, SphereImage target, PixelBox box) {
    return VectorField.of(nodes(target, box), pixel -> target.mapTo(source, pixel));
  }

  /** The grid round a box of an image, between whose nodes its geometry may be taken for linear. */
  public static SamplingGrid nodes(SphereImage image, PixelBox box) {
    int sidePx = Math.max(image.width(), image.height());
    return SamplingGrid.around(box, Math.max(1, Math.min(MAX_STEP_PX, sidePx / MIN_NODES_ACROSS)));
  }

  private void fill(Resampler resampler, PixelBox band, Picture warped) {
    VectorField grid = positions(from, to, band);
    float[] xs = new float[band.width];
    float[] ys = new float[band.width];
    float[][] runs = new float[warped.channelCount()][band.width];
    for (int y = band.top; y < band.bottom(); y++) {
      grid.readRun(band.left, y, band.width, xs, ys);
      resampler.read(xs, ys, band.width, runs);
      for (int channel = 0; channel < runs.length; channel++) {
        warped.set(channel, y * band.width, runs[channel], band.width);
      }
    }
  }
}
