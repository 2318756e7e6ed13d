package retinamontage.landmarks;

import java.lang.ref.WeakReference;
import java.util.function.Supplier;
import retinamontage.eye.FieldGeometry;
import retinamontage.image.Picture;
import retinamontage.image.Raster;
import retinamontage.image.SamplingGrid;
import retinamontage.image.TentFilter;
import retinamontage.surface.Point2;

/**
 * A field's one channel, as it was read and at the working size. A photograph has eight times the
 * pixels of that, so each filter reads the smaller level if it serves.
 */
final class FieldPyramid {
  /** The level's own blur adds 3 % to the width of a tent that is four times as wide. */
  private static final double MIN_REDUCTION = 3.99;

  private final Supplier<Picture> picture;
  private final FieldGeometry geometry;
  private final SamplingGrid working;

  /**
   * Its readers come soon after one another. Held for longer, it would cost more time in fresh
   * memory than it saves.
   */
  private volatile WeakReference<Raster> level = new WeakReference<>(null);

  /** The picture may cover the frame with finer rows than the geometry has. */
  FieldPyramid(Supplier<Picture> picture, FieldGeometry geometry, SamplingGrid working) {
    this.picture = picture;
    this.geometry = geometry;
    this.working = working;
  }

  /** The samples on a grid within the field's box. They may be shared, and are for reading only. */
  Raster on(SamplingGrid grid) {
    if (grid.hasNodesOf(working)) {
      return level();
    }
    return grid.stepPx() >= MIN_REDUCTION * working.stepPx()
        ? TentFilter.resample(level(), grid.on(working))
        : read(grid);
  }

  private Raster level() {
    Raster samples = level.get();
    if (samples == null) {
      samples = read(working);
      level = new WeakReference<>(samples);
    }
    return samples;
  }

  /** From the picture itself, which alone shows the frame beyond the field. */
  Raster read(SamplingGrid grid) {
    Picture read = picture.get();
    return TentFilter.resample(read, frame(read, geometry).then(grid));
  }

  /** The field's pixels, as they lie on a picture that may cover its frame with finer rows. */
  static SamplingGrid frame(Picture picture, FieldGeometry geometry) {
    double rows = (double) picture.height() / geometry.height();
    return new SamplingGrid(
        new Point2(0, (rows - 1) / 2), 1, rows, geometry.width(), geometry.height());
  }
}
