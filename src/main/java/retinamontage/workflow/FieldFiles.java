package retinamontage.workflow;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import retinamontage.core.InputException;
import retinamontage.io.ImageFiles;
import retinamontage.io.LandmarkFiles;
import retinamontage.io.Limits;
import retinamontage.io.ResultFile;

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
        inputs.add(withLandmarksBeside(file));
      }
    }
    return inputs;
  }

  /**
   * One input for each OCT volume, which is a file or a folder of B-scans. A folder without images
   * stands for its subfolders.
   */
  public static List<ImageInput> volumes(List<Path> filesOrFolders) {
    List<ImageInput> inputs = new ArrayList<>();
    for (Path path : filesOrFolders) {
      volumesAt(path).forEach(volume -> inputs.add(withLandmarksBeside(volume)));
    }
    return inputs;
  }

  private static List<Path> volumesAt(Path path) {
    if (!Files.isDirectory(path) || !list(path, ImageFiles::isImage).isEmpty()) {
      return Collections.singletonList(path);
    }
    List<Path> subfolders = list(path, entry -> Files.isDirectory(entry) && holdsBScans(entry));
    return subfolders.isEmpty() ? Collections.singletonList(path) : subfolders;
  }

  private static boolean holdsBScans(Path folder) {
    return !Files.exists(folder.resolve(ResultFile.REGISTRATION.fileName()))
        && !list(folder, ImageFiles::isImage).isEmpty();
  }

  private static List<Path> list(Path folder, Predicate<Path> wanted) {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.filter(wanted).sorted().collect(Collectors.toList());
    } catch (IOException | UncheckedIOException e) {
      throw new InputException(folder + " cannot be listed. Check its permissions.", e);
    }
  }

  private static ImageInput withLandmarksBeside(Path path) {
    Path landmarks = Files.exists(path) ? LandmarkFiles.beside(path) : null;
    ImageInput image = ImageInput.of(path);
    return landmarks == null ? image : image.withLandmarks(landmarks);
  }

  private static List<Path> imagesIn(Path folder) {
    List<Path> images = list(folder, ImageFiles::isField);
    if (images.isEmpty()) {
      throw new InputException(folder + " holds no images. Name the folder with the fields.");
    }
    Limits.checkFields(folder.toString(), images.size());
    return images;
  }
}
