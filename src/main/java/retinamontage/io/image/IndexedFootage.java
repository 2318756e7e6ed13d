package retinamontage.io.image;

import java.util.List;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import retinamontage.image.Picture;
import retinamontage.io.DurationUnit;
import retinamontage.io.Limits;

/** Footage of which any frame can be read at once: a stack, or a folder of frames. */
public final class IndexedFootage {
  private IndexedFootage() {}

  /** The slices of a stack, which is opened for each reading. */
  public static Footage ofStack(Supplier<Slices> opener) {
    try (Slices slices = opener.get()) {
      return new OfStack(opener, slices, slices.count());
    }
  }

  /** The same where a header has announced so many frames. */
  static Footage ofStack(Supplier<Slices> opener, int statedCount) {
    try (Slices slices = opener.get()) {
      return new OfStack(opener, slices, statedCount);
    }
  }

  /** Images that keep their own names. */
  public static Footage ofImages(String name, List<String> names, IntFunction<SourceImage> images) {
    return new OfImages(name, names, images);
  }

  /** The picture with at most that longer side, as {@link Footage#scan} gives it. */
  public static Picture reduced(Picture frame, int longerSidePx) {
    int factor = (Math.max(frame.width(), frame.height()) - 1) / longerSidePx + 1;
    return factor == 1 ? frame : frame.binned(factor);
  }

  private static final class OfStack implements Footage {
    private final Supplier<Slices> opener;
    private final SourceImage first;
    private final int statedCount;

    OfStack(Supplier<Slices> opener, Slices slices, int statedCount) {
      this.opener = opener;
      this.statedCount = statedCount;
      first = slices.first;
      Limits.checkVideo(name(), statedCount, first.picture().width(), first.picture().height());
    }

    @Override
    public String name() {
      return first.name();
    }

    @Override
    public int statedCount() {
      return statedCount;
    }

    @Override
    public double framesPerSecond() {
      double interval = first.calibration().frameInterval;
      return DurationUnit.named(first.calibration().getTimeUnit())
          .filter(unit -> interval > 0)
          .map(unit -> 1 / (unit.seconds * interval))
          .orElse(Double.NaN);
    }

    @Override
    public boolean scan(int longerSidePx, ObjIntConsumer<Picture> sink) {
      try (Slices slices = opener.get()) {
        for (int index = 0; index < slices.count(); index++) {
          sink.accept(reduced(slices.read(index), longerSidePx), index);
        }
        return slices.count() >= statedCount;
      }
    }

    @Override
    public void read(int[] indices, ObjIntConsumer<Picture> sink) {
      try (Slices slices = opener.get()) {
        for (int index : indices) {
          sink.accept(slices.read(index), index);
        }
      }
    }

    @Override
    public SourceImage describe(int index, Picture pixels) {
      return first.asFrame(frameName(index), pixels);
    }
  }

  private static final class OfImages implements Footage {
    private final String name;
    private final List<String> names;
    private final IntFunction<SourceImage> images;

    OfImages(String name, List<String> names, IntFunction<SourceImage> images) {
      this.name = name;
      this.names = names;
      this.images = images;
    }

    @Override
    public String name() {
      return name;
    }

    @Override
    public int statedCount() {
      return names.size();
    }

    @Override
    public double framesPerSecond() {
      return Double.NaN;
    }

    @Override
    public boolean scan(int longerSidePx, ObjIntConsumer<Picture> sink) {
      for (int index = 0; index < names.size(); index++) {
        sink.accept(reduced(images.apply(index).picture(), longerSidePx), index);
      }
      return true;
    }

    @Override
    public void read(int[] indices, ObjIntConsumer<Picture> sink) {
      for (int index : indices) {
        sink.accept(images.apply(index).picture(), index);
      }
    }

    @Override
    public String frameName(int index) {
      return names.get(index);
    }

    @Override
    public SourceImage describe(int index, Picture pixels) {
      return images.apply(index).withPicture(pixels);
    }
  }
}
