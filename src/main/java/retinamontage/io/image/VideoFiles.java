package retinamontage.io.image;

import ij.ImagePlus;
import ij.ImageStack;
import ij.plugin.AVI_Reader;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import retinamontage.core.InputException;
import retinamontage.image.Picture;
import retinamontage.io.FilePaths;
import retinamontage.io.InputFile;
import retinamontage.io.Limits;

/** Opens video files: by ImageJ an AVI that it can decode, and all others by {@link Ffmpeg}. */
public final class VideoFiles {
  private static final String AVI = "RIFF....AVI ";

  /** AVI, MP4 and QuickTime, Matroska and WebM, Windows Media, and an MPEG program stream. */
  static final ImageFormat FORMAT =
      ImageFormat.readable(
          "",
          "avi mp4 m4v mov 3gp mkv webm wmv mpg mpeg mts m2ts",
          AVI
              + "|....ftyp(iso|mp4|avc1|qt  |3g|M4V|MSNV|XAVC)|\\x1aE\\xdf\\xa3|0&\\xb2u\\x8ef"
              + "|\\x00\\x00\\x01\\xba",
          file -> {
            throw InputException.format(
                "%s is a video, and one image is needed here. Stitch it, or name a frame, as in %s#1.",
                file.name(), FilePaths.name(file.path()));
          });

  /** Offsets in an AVI's main header. */
  private static final int MICROSECONDS_AT = 32;

  private static final int COUNT_AT = 48;
  private static final int WIDTH_AT = 64;
  private static final int HEIGHT_AT = 68;

  private VideoFiles() {}

  /** Whether the file is meant as a video, by its content or else by its name. */
  public static boolean isVideo(Path path) {
    return Files.isRegularFile(path) && ImageFormats.isOf(FORMAT, path);
  }

  /**
   * Reads the header.
   *
   * @throws InputException if the file is damaged or too large, or needs ffmpeg and there is none
   */
  public static Footage open(Path path) {
    return InputFile.decode(path, VideoFiles::asImageJ).orElseGet(() -> new Ffmpeg(path));
  }

  private static Optional<Footage> asImageJ(InputFile file) throws IOException {
    if (!file.head(12).matches("(?s)" + AVI)) {
      return Optional.empty();
    }
    ByteBuffer header = file.read(0, HEIGHT_AT + 4).order(ByteOrder.LITTLE_ENDIAN);
    int count = header.getInt(COUNT_AT);
    Limits.checkVideo(file.name(), count, header.getInt(WIDTH_AT), header.getInt(HEIGHT_AT));
    ImageStack frames = new AVI_Reader().makeStack(file.name(), 1, 0, true, false, false);
    if (frames == null || frames.size() == 0) {
      return Optional.empty();
    }
    // A frame without data repeats the one before, and ImageJ skips it.
    boolean isWhole = Integer.toUnsignedLong(header.getInt(4)) < file.size();
    int size = isWhole ? frames.size() : Math.max(1, frames.size() - 1);
    String name = FilePaths.name(file.path());
    SourceImage first = file.decode(same -> frame(name, frames, 0, header));
    return Optional.of(
        IndexedFootage.ofStack(
            () ->
                new Slices(
                    first,
                    size,
                    index -> file.decode(same -> frame(name, frames, index, header).picture()),
                    () -> {}),
            isWhole ? size : Math.max(count, size + 1)));
  }

  private static SourceImage frame(String name, ImageStack frames, int index, ByteBuffer header) {
    ImagePlus frame = new ImagePlus(name, frames.getProcessor(index + 1));
    frame.getCalibration().frameInterval = header.getInt(MICROSECONDS_AT) / 1e6;
    return ImagePluses.toSource(frame);
  }

  /** One frame as it was recorded, counted from 0. */
  static SliceDecoder frame(Path path, int index) {
    return slice -> {
      Footage video = open(path);
      List<Picture> found = new ArrayList<>();
      if (video.statedCount() == 0 || index < video.statedCount()) {
        video.read(new int[] {index}, (picture, same) -> found.add(picture));
      }
      if (found.isEmpty()) {
        throw InputException.format("%s has no frame %d. Name an earlier one.", path, index + 1);
      }
      return found.get(0);
    };
  }
}
