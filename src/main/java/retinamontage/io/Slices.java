package retinamontage.io;

import java.io.IOException;
import retinamontage.landmarks.Picture;

/**
 * The slices of an open image file, each with all its channels. A slice is decoded only when it is
 * asked for, so a volume never has to fit into memory.
 */
interface Slices {
  int count();

  /** Decodes one slice, counted from 0. */
  Picture read(int slice) throws IOException;

  /** Joins a decoded slice with what the file's header says. */
  default SourceImage describe(String name, Picture picture) throws IOException {
    return SourceImage.of(name, picture);
  }

  /** The slices of a format that holds one image and no header worth keeping. */
  static Slices single(Picture picture) {
    return new Slices() {
      @Override
      public int count() {
        return 1;
      }

      @Override
      public Picture read(int slice) {
        return picture;
      }
    };
  }
}
