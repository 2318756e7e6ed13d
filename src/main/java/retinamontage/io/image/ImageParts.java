package retinamontage.io.image;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import retinamontage.core.InputException;
import retinamontage.image.Picture;
import retinamontage.io.FilePaths;
import retinamontage.io.InputFile;

/**
 * Names one of the images or volumes in a file of several: {@code scans.ome.tif#2} is the second. A
 * file that really has such a name is that file.
 */
public final class ImageParts {
  private static final Pattern NAME = Pattern.compile("(?s)(.+)#([1-9]\\d{0,5})");

  private ImageParts() {}

  /** The file that holds what the path names. The folder of one XML export stands for that. */
  public static Path file(Path path) {
    if (Files.isDirectory(path)) {
      return HeidelbergXml.aloneIn(path).orElse(path);
    }
    Matcher name = NAME.matcher(String.valueOf(path.getFileName()));
    boolean isPart =
        name.matches()
            && !Files.exists(path)
            && Files.isRegularFile(path.resolveSibling(name.group(1)));
    return isPart ? path.resolveSibling(name.group(1)) : path;
  }

  /** Whether the text names a part of a file that exists. */
  public static boolean isPart(String path) {
    Matcher name = NAME.matcher(path);
    return name.matches() && new File(name.group(1)).isFile();
  }

  /**
   * A path for each field or volume of the file, else the path itself. A sequence of photographs
   * shows one field, and is not taken apart.
   */
  public static List<Path> list(Path path) {
    int count;
    try {
      count =
          InputFile.decode(
              path,
              file -> {
                SliceDecoder decoder = ImageFormats.open(file);
                return decoder instanceof DicomSlices ? 0 : decoder.parts().size();
              });
    } catch (InputException reportedWhenThePixelsAreRead) {
      count = 0;
    }
    return count == 0
        ? Collections.singletonList(path)
        : IntStream.rangeClosed(1, count)
            .mapToObj(part -> path.resolveSibling(FilePaths.name(path) + "#" + part))
            .collect(Collectors.toList());
  }

  /** The decoder of what the path names in its open file. */
  static SliceDecoder open(Path path, InputFile file) throws IOException {
    if (path.equals(file.path()) || Files.isDirectory(path)) {
      return ImageFormats.open(file);
    }
    String name = FilePaths.name(path);
    int part = Integer.parseInt(name.substring(name.lastIndexOf('#') + 1));
    if (VideoFiles.isVideo(file.path())) {
      return VideoFiles.frame(file.path(), part - 1);
    }
    List<SliceDecoder> parts = ImageFormats.open(file).parts();
    if (part > parts.size()) {
      throw InputException.format(
          "%s has no part %d: it holds %s.",
          file.name(),
          part,
          parts.isEmpty()
              ? "one image or volume. Name the file alone"
              : parts.size() + ". Name one of those");
    }
    return parts.get(part - 1);
  }

  static String advice(InputFile file) {
    return "Name one of them, as in " + FilePaths.name(file.path()) + "#1.";
  }

  /** So many slices of a decoder, from the first on in steps. */
  static SliceDecoder run(SliceDecoder whole, int first, int step, int count) {
    return new SliceDecoder() {
      @Override
      public int count() {
        return count;
      }

      @Override
      public Picture read(int slice) throws IOException {
        return whole.read(first + slice * step);
      }

      @Override
      public Picture readStored(int slice) throws IOException {
        return whole.readStored(first + slice * step);
      }

      @Override
      public Optional<SampleFormat> wideFormat() throws IOException {
        return whole.wideFormat();
      }

      @Override
      public Picture readWords(int slice) throws IOException {
        return whole.readWords(first + slice * step);
      }

      @Override
      public Exam exam() throws IOException {
        return whole.exam();
      }

      @Override
      public SourceImage describe(String name, Picture picture) throws IOException {
        return whole.describe(name, picture);
      }
    };
  }
}
