package retinamontage.io.image;

import ij.measure.Calibration;
import java.util.function.IntFunction;
import retinamontage.core.InputException;
import retinamontage.image.Picture;
import retinamontage.io.table.LandmarkList;

/** Slices that are described by the first, and held to its form. */
final class DecodedSlices implements Slices {
  private final SourceImage first;
  private final int count;
  private final IntFunction<Picture> decoder;
  private final Runnable closer;

  DecodedSlices(SourceImage first, int count, IntFunction<Picture> decoder, Runnable closer) {
    this.first = first;
    this.count = count;
    this.decoder = decoder;
    this.closer = closer;
  }

  @Override
  public String name() {
    return first.name();
  }

  @Override
  public int count() {
    return count;
  }

  @Override
  public Picture read(int slice) {
    if (slice < 0 || slice >= count) {
      throw new IndexOutOfBoundsException("Slice " + slice + " of " + count);
    }
    Picture model = first.picture();
    Picture picture = slice == 0 ? model : decoder.apply(slice);
    if (picture.width() != model.width()
        || picture.height() != model.height()
        || picture.depth() != model.depth()
        || picture.channelCount() != model.channelCount()) {
      throw new InputException(
          "Slice "
              + (slice + 1)
              + " of "
              + name()
              + " differs from the first in size or pixel type. Save the volume on its own.");
    }
    return picture;
  }

  @Override
  public Calibration calibration() {
    return first.calibration();
  }

  @Override
  public Acquisition acquisition() {
    return first.acquisition();
  }

  @Override
  public LandmarkList landmarks() {
    return first.landmarks();
  }

  @Override
  public void close() {
    closer.run();
  }
}
