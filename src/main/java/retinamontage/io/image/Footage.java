package retinamontage.io.image;

import java.util.function.ObjIntConsumer;
import retinamontage.image.Picture;

/** The frames of a video, which are read in their order and never held all at once. */
public interface Footage {
  /** The name of the file, the folder or the window. */
  String name();

  /** The number of frames by the header, which a file may not live up to; 0 if it states none. */
  int statedCount();

  /** The mean rate; NaN if it is not known. */
  double framesPerSecond();

  /**
   * Hands over each frame with its index, reduced to at most that longer side.
   *
   * @return whether the file holds all that it announces
   */
  boolean scan(int longerSidePx, ObjIntConsumer<Picture> sink);

  /** Hands over the frames of these rising indices, at full size. */
  void read(int[] indices, ObjIntConsumer<Picture> sink);

  /** What results call a frame, such as {@code clip.mp4#12} for the index 11. */
  default String frameName(int index) {
    return name() + "#" + (index + 1);
  }

  /** The frame under its name, with other pixels of the same size. */
  default SourceImage describe(int index, Picture pixels) {
    return SourceImage.of(frameName(index), pixels);
  }
}
