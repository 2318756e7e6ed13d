package retinamontage.workflow;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import retinamontage.core.InputException;
import retinamontage.io.ImageFiles;
import retinamontage.io.LandmarkFiles;
import retinamontage.io.Limits;

/** Finds the fields of a montage on the disk. */
public final class FieldFiles {
  private FieldFiles() {}

  /**
   * One input for each file, and for each image that lies directly in a folder, earlier results
   * aside. A landmark file beside an image, with the same base name, goes with it.
   */
  public static List<ImageInput> inputs(List<Path> filesOrFolders) {
    List<ImageInput> inputs = new ArrayList<>();
    for (Path path : filesOrFolders) {
      for (Path file : Files.isDirectory(path) ? imagesIn(path) : Collections.singleton(path)) {
        Path landmarks = Files.isRegularFile(file) ? LandmarkFiles.beside(file) : null;
        ImageInput image = ImageInput.of(file);
        inputs.add(landmarks == null ? image : image.withLandmarks(landmarks));
      }
    }
    return inputs;
  }

  private static List<Path> imagesIn(Path folder) {
    List<Path> images;
    try (Stream<Path> entries = Files.list(folder)) {
      images = entries.filter(ImageFiles::isField).sorted().collect(Collectors.toList());
    } catch (IOException | UncheckedIOException e) {
      throw new InputException(folder + " cannot be listed. Check its permissions.", e);
    }
    if (images.isEmpty()) {
      throw new InputException(folder + " holds no images. Name the folder with the fields.");
    }
    Limits.checkFields(folder.toString(), images.size());
    return images;
  }
}
