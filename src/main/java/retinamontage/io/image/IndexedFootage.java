package retinamontage.io.image;

import java.util.List;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import retinamontage.image.Picture;
import retinamontage.io.Limits;

/** Footage of which any frame can be read at once: a stack, or a folder of frames. */
public abstract class IndexedFootage implements Footage {
  private final String name;
  private final int count;
  private final int statedCount;
  private final double framesPerSecond;

  private IndexedFootage(String name, int count, int statedCount, double framesPerSecond) {
    this.name = name;
    this.count = count;
    this.statedCount = statedCount;
    this.framesPerSecond = framesPerSecond;
  }

  /** The slices of a stack, which is opened for each reading. */
  public static Footage ofStack(Supplier<Slices> opener) {
    return ofStack(opener, 0);
  }

  /** The same where a header has announced so many frames, which may be more. */
  static Footage ofStack(Supplier<Slices> opener, int announced) {
    try (Slices opened = opener.get()) {
      SourceImage first = opened.first;
      int stated = Math.max(announced, opened.count);
      Limits.checkVideo(first.name(), stated, first.picture().width(), first.picture().height());
      return new IndexedFootage(
          first.name(), opened.count, stated, 1 / opened.frameIntervalSeconds()) {
        @Override
        public void read(int[] indices, ObjIntConsumer<Picture> sink) {
          try (Slices slices = opener.get()) {
            IntStream.of(indices).forEach(index -> sink.accept(slices.read(index), index));
          }
        }

        @Override
        public SourceImage describe(int index, Picture pixels) {
          return first.asFrame(frameName(index), pixels);
        }
      };
    }
  }

  /** Images that keep their own names. */
  public static Footage ofImages(String name, List<String> names, IntFunction<SourceImage> images) {
    return new IndexedFootage(name, names.size(), names.size(), Double.NaN) {
      @Override
      public void read(int[] indices, ObjIntConsumer<Picture> sink) {
        IntStream.of(indices).forEach(index -> sink.accept(images.apply(index).picture(), index));
      }

      @Override
      public String frameName(int index) {
        return names.get(index);
      }

      @Override
      public SourceImage describe(int index, Picture pixels) {
        return images.apply(index).withPicture(pixels);
      }
    };
  }

  /** The picture with at most that longer side, as {@link Footage#scan} gives it. */
  public static Picture reduced(Picture frame, int longerSidePx) {
    int factor = (Math.max(frame.width(), frame.height()) - 1) / longerSidePx + 1;
    return factor == 1 ? frame : frame.binned(factor);
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public int statedCount() {
    return statedCount;
  }

  @Override
  public double framesPerSecond() {
    return framesPerSecond;
  }

  @Override
  public boolean scan(int longerSidePx, ObjIntConsumer<Picture> sink) {
    read(
        IntStream.range(0, count).toArray(),
        (frame, index) -> sink.accept(reduced(frame, longerSidePx), index));
    return count == statedCount;
  }
}
