package retinamontage.montage;

import retinamontage.core.Parallel;
import retinamontage.core.Progress;
import retinamontage.image.Picture;
import retinamontage.image.PixelBox;
import retinamontage.image.Samples;
import retinamontage.registration.SphereImage;

/** Resamples pictures from one image on the common sphere to another. */
public final class Warper {
  /** The rows that one task fills. */
  private static final int BAND_ROWS = 64;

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
   * 0 where the source's frame does not reach.
   */
  public Picture warp(Picture picture, Progress progress) {
    return warp(picture, to.frame(), progress);
  }

  /** As {@link #warp(Picture, Progress)}, but only a box within the target. */
  Picture warp(Picture picture, PixelBox box, Progress progress) {
    if (picture.width() != from.width() || picture.height() != from.height()) {
      throw new IllegalArgumentException("The picture has not the size of " + from.name());
    }
    Sampler sampler = new Sampler(picture, interpolation);
    Picture warped = PixelFormat.of(picture).blank(box.width, box.height);
    Parallel.forEach(
        (box.height + BAND_ROWS - 1) / BAND_ROWS,
        band -> {
          progress.checkCancelled();
          PixelBox rows = new PixelBox(box.left, box.top + band * BAND_ROWS, box.width, BAND_ROWS);
          fill(sampler, rows.intersection(box), warped, box.top);
        });
    return warped.withLookupTables(picture.lookupTables());
  }

  private void fill(Sampler sampler, PixelBox band, Picture warped, int warpedTop) {
    WarpGrid grid = new WarpGrid(from, to, band);
    float[] xs = new float[band.width];
    float[] ys = new float[band.width];
    float[][] runs = new float[warped.channelCount()][band.width];
    for (int y = band.top; y < band.bottom(); y++) {
      grid.readRun(band.left, y, band.width, xs, ys);
      sampler.read(xs, ys, band.width, runs);
      for (int channel = 0; channel < runs.length; channel++) {
        Samples.of(warped, channel).set((y - warpedTop) * band.width, runs[channel], band.width);
      }
    }
  }
}
