package retinamontage.io.image;

import ij.measure.Calibration;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import retinamontage.image.Picture;
import retinamontage.io.InputFile;

/**
 * Carries labels of 32 or 64 bits that a float would merge. Each is split into 16-bit words, which
 * pass through a warp as channels and are joined again in the file's own sample format.
 */
public final class WideLabels {
  /** From here on, a float holds only some whole numbers. */
  private static final float FIRST_INEXACT = 1 << 24;

  private WideLabels() {}

  /** Whether the file has values that a float would round to others. */
  public static boolean areIn(Path path) {
    Path file = ImageParts.file(path);
    return !Files.isDirectory(file)
        && InputFile.decode(file, open -> areIn(ImageParts.open(path, open)));
  }

  private static boolean areIn(SliceDecoder decoder) throws IOException {
    for (int slice = 0; slice < decoder.count() && decoder.wideFormat().isPresent(); slice++) {
      Picture rounded = decoder.readStored(slice);
      for (int channel = 0; channel < rounded.channelCount(); channel++) {
        for (float value : (float[]) rounded.array(channel)) {
          if (Math.abs(value) >= FIRST_INEXACT) {
            return true;
          }
        }
      }
    }
    return false;
  }

  /** Hands on such a file's slices for writing, each after a warp that makes no new values. */
  public static void carry(
      Path path,
      UnaryOperator<Picture> warp,
      Calibration calibration,
      ImageProperties properties,
      Consumer<OutputStack> writer) {
    try (InputFile file = InputFile.open(ImageParts.file(path))) {
      SliceDecoder decoder = file.decode(open -> ImageParts.open(path, open));
      writer.accept(
          new OutputStack(
              decoder.count(),
              slice -> warp.apply(file.decode(open -> decoder.readWords(slice))),
              calibration,
              properties,
              file.decode(open -> decoder.wideFormat().get())));
    }
  }
}
