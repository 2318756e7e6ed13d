package retinamontage.io.image;

import ij.measure.Calibration;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import retinamontage.core.InputException;
import retinamontage.image.Picture;
import retinamontage.io.DurationUnit;

/**
 * The slices of an image, such as the B-scans of an OCT volume. A slice is decoded when it is asked
 * for, so a volume never has to fit into memory. Several threads may read at once.
 */
public final class Slices implements AutoCloseable {
  /** The first slice, with what the header says about all. */
  final SourceImage first;

  /** The number of slices through depth and time. Channels do not count. */
  public final int count;

  private final IntFunction<Picture> decoder;
  private final Supplier<ScanPattern> pattern;
  private final Runnable closer;

  Slices(SourceImage first, int count, IntFunction<Picture> decoder, Runnable closer) {
    this(first, count, decoder, () -> ScanPattern.UNKNOWN, closer);
  }

  Slices(
      SourceImage first,
      int count,
      IntFunction<Picture> decoder,
      Supplier<ScanPattern> pattern,
      Runnable closer) {
    this.pattern = pattern;
    this.first = first;
    this.count = count;
    this.decoder = decoder;
    this.closer = closer;
  }

  /** As many other slices, made from these. Closing either closes both. */
  Slices with(SourceImage newFirst, IntFunction<Picture> newDecoder, ScanPattern newPattern) {
    return new Slices(newFirst, count, newDecoder, () -> newPattern, closer);
  }

  /** The file name, or the title in Fiji. */
  public String name() {
    return first.name();
  }

  /**
   * One slice, counted from 0. All have the same size, pixel type and number of channels.
   *
   * @throws InputException if the slice is damaged or unlike the first
   */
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
      throw InputException.format(
          "Slice %d of %s differs from the first in size or pixel type. Save the volume on its own.",
          slice + 1, name());
    }
    return picture;
  }

  /** One slice as an image of its own, under that name. */
  public SourceImage frame(int slice, String name) {
    return first.asFrame(name, read(slice));
  }

  /** A copy of the calibration. As in ImageJ, a pixel depth of 1 means that none is stated. */
  public Calibration calibration() {
    return first.calibration();
  }

  /** The time from one slice to the next, by the calibration; NaN if it has none. */
  public double frameIntervalSeconds() {
    Calibration scale = calibration();
    return DurationUnit.named(scale.getTimeUnit())
        .filter(unit -> scale.frameInterval > 0)
        .map(unit -> unit.seconds * scale.frameInterval)
        .orElse(Double.NaN);
  }

  /** Where the header places the slices, if they are B-scans. */
  ScanPattern pattern() {
    return pattern.get();
  }

  public Acquisition acquisition() {
    return first.acquisition();
  }

  @Override
  public void close() {
    closer.run();
  }
}
