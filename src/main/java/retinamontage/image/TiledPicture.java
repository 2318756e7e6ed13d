package retinamontage.image;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import retinamontage.core.Parallel;
import retinamontage.core.Progress;

/** A picture of any size, whose parts are made when they are asked for, by any thread. */
public final class TiledPicture {
  /** A band of this many pixels is small beside any heap, and keeps all cores busy. */
  private static final int BAND_PIXELS = 1 << 21;

  public final int width;
  public final int height;

  /** A picture with the pixel type, the channels and the lookup tables. */
  public final Picture format;

  private final Function<PixelBox, Picture> maker;

  /** Takes a function that makes any box within the frame. */
  public TiledPicture(int width, int height, Picture format, Function<PixelBox, Picture> maker) {
    this.width = width;
    this.height = height;
    this.format = format;
    this.maker = maker;
  }

  /** The parts of a picture that is in memory. */
  public static TiledPicture of(Picture whole) {
    return new TiledPicture(whole.width(), whole.height(), whole, whole::crop);
  }

  public TiledPicture withLookupTables(List<LookupTable> tables) {
    return new TiledPicture(width, height, format.withLookupTables(tables), maker);
  }

  public PixelBox frame() {
    return new PixelBox(0, 0, width, height);
  }

  /** The part of a box that is within the frame. */
  public Picture read(PixelBox box) {
    return maker.apply(box.intersection(frame())).withLookupTables(format.lookupTables());
  }

  /** Bands of whole rows, from the top down. */
  public List<PixelBox> bands() {
    List<PixelBox> bands = new ArrayList<>();
    int rows = Math.max(1, BAND_PIXELS / width);
    for (int top = 0; top < height; top += rows) {
      bands.add(new PixelBox(0, top, width, Math.min(rows, height - top)));
    }
    return bands;
  }

  /** All of it in memory. It is made in bands, since a box holds all its sources at once. */
  public Picture whole(Progress progress) {
    Picture whole = format.blank(width, height).withLookupTables(format.lookupTables());
    for (PixelBox band : bands()) {
      progress.step("Rendering", (double) band.top / height);
      whole.paste(read(band), 0, band.top);
    }
    return whole;
  }

  /** The smallest whole factor that reduces the longer side to at most so many pixels. */
  public int reductionTo(int sidePx) {
    return (Math.max(width, height) + sidePx - 1) / sidePx;
  }

  /** A copy that is smaller by a factor. It averages all columns, but makes two rows for each. */
  public Picture reduced(int factor, Progress progress) {
    Picture small = format.blank((width + factor - 1) / factor, (height + factor - 1) / factor);
    Parallel.forEach(
        small.height(),
        y -> {
          progress.checkCancelled();
          int top = Math.min(height - 1, y * factor + (factor - 1) / 2);
          small.paste(read(new PixelBox(0, top, width, Math.min(2, factor))).binned(factor), 0, y);
        });
    return small.withLookupTables(format.lookupTables());
  }

  /** The same picture, whose reading can be cancelled and shows the share that has been read. */
  public TiledPicture reporting(String step, Progress progress) {
    AtomicLong read = new AtomicLong();
    return new TiledPicture(
        width,
        height,
        format,
        box -> {
          double share = Math.min(1, (double) read.getAndAdd(box.area()) / frame().area());
          progress.step(step + ", " + 10 * (int) (10 * share) + " %", share);
          return maker.apply(box);
        });
  }
}
