package retinamontage.workflow;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import retinamontage.core.InputException;
import retinamontage.io.image.ImageFolders;
import retinamontage.io.image.StudyFile;

/** Finds the fields of a montage on the disk. */
public final class FieldFiles {
  private FieldFiles() {}

  /**
   * One input for each file, and for each image that lies directly in a folder, earlier results
   * aside. A landmark file beside an image, with the same base name, goes with it. What looks like
   * an image and cannot be read is an input too, as are landmarks without an image: a montage
   * leaves them out, and says why.
   *
   * @throws InputException if a folder holds no images, or the B-scans of a volume
   */
  public static List<ImageInput> inputs(List<Path> filesOrFolders) {
    return inputs(filesOrFolders, ImageFolders::fields);
  }

  /**
   * One input for each OCT volume, which is a file or a folder of B-scans. A folder without images
   * stands for its subfolders.
   */
  public static List<ImageInput> volumes(List<Path> filesOrFolders) {
    return inputs(filesOrFolders, ImageFolders::volumes);
  }

  private static List<ImageInput> inputs(List<Path> paths, Function<Path, List<StudyFile>> lister) {
    List<ImageInput> inputs = new ArrayList<>();
    for (Path path : paths) {
      if (Files.isDirectory(path)) {
        lister.apply(path).forEach(file -> inputs.add(input(ImageOrigin.of(file), file)));
      } else {
        inputs.add(input(ImageOrigin.of(path), StudyFile.of(path)));
      }
    }
    return inputs;
  }

  static ImageInput input(ImageOrigin origin, StudyFile file) {
    Path landmarks = origin.isUnusable() ? null : file.landmarks();
    ImageInput image = ImageInput.of(origin);
    return landmarks == null ? image : image.withLandmarks(landmarks);
  }
}
