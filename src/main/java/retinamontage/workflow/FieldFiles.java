package retinamontage.workflow;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import retinamontage.core.InputException;
import retinamontage.io.ImageFolders;
import retinamontage.io.LandmarkFiles;

/** Finds the fields of a montage on the disk. */
public final class FieldFiles {
  private FieldFiles() {}

  /**
   * One input for each file, and for each image that lies directly in a folder, earlier results
   * aside. A landmark file beside an image, with the same base name, goes with it.
   *
   * @throws InputException if a folder holds no images, or the B-scans of a volume
   */
  public static List<ImageInput> inputs(List<Path> filesOrFolders) {
    List<ImageInput> inputs = new ArrayList<>();
    for (Path path : filesOrFolders) {
      for (Path file :
          Files.isDirectory(path) ? ImageFolders.fields(path) : Collections.singleton(path)) {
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
      ImageFolders.volumes(path).forEach(volume -> inputs.add(withLandmarksBeside(volume)));
    }
    return inputs;
  }

  private static ImageInput withLandmarksBeside(Path path) {
    Path landmarks = Files.exists(path) ? LandmarkFiles.beside(path) : null;
    ImageInput image = ImageInput.of(path);
    return landmarks == null ? image : image.withLandmarks(landmarks);
  }
}
