package retinamontage.workflow;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import retinamontage.batch.Manifest;
import retinamontage.batch.StudyEye;
import retinamontage.core.InputException;
import retinamontage.field.Source;
import retinamontage.io.FilePaths;
import retinamontage.io.image.FolderScan;
import retinamontage.io.image.ImageFolders;
import retinamontage.io.image.ImageParts;
import retinamontage.io.image.StudyFile;
import retinamontage.option.Options;
import retinamontage.option.Settings;

/** Finds the fields of a montage on the disk. */
public final class FieldFiles {
  private FieldFiles() {}

  /**
   * One input for each file, and for each image that lies directly in a folder, earlier results
   * aside. A landmark file beside an image, with the same base name, goes with it. What looks like
   * an image and cannot be read is an input too, as are landmarks without an image: a montage
   * leaves them out, and says why. A CSV manifest stands for the files that it lists.
   *
   * @throws InputException if a folder holds no images, or the B-scans of a volume
   */
  public static List<ImageInput> inputs(List<Path> filesOrFolders) {
    return inputs(filesOrFolders, false, ImageFolders::fields);
  }

  /**
   * One input for each OCT volume, which is a file or a folder of B-scans. A folder without images
   * stands for its subfolders.
   */
  public static List<ImageInput> volumes(List<Path> filesOrFolders) {
    return inputs(filesOrFolders, false, ImageFolders::volumes);
  }

  /**
   * The inputs of a series, in the order given: images, stacks, folders (of {@link #volumes}, if
   * asked), or CSV manifests with the column file and, optionally, date or time. A folder's images
   * follow each other by name, with numbers as numbers, and a manifest's by its rows.
   */
  public static List<ImageInput> series(List<Path> paths, boolean volumes) {
    return inputs(paths, true, folder -> StudyFile.inNaturalOrder(files(folder, volumes)));
  }

  /**
   * The inputs of a montage or a series whose visits are folders. A folder given alone that has no
   * images stands for its subfolders, and a file belongs to the visit that it lies in.
   */
  public static List<ImageInput> visits(List<Path> paths, boolean volumes) {
    boolean isParent = paths.size() == 1 && !subfolders(paths.get(0), volumes).isEmpty();
    List<ImageInput> inputs = new ArrayList<>();
    for (Path path : isParent ? subfolders(paths.get(0), volumes) : paths) {
      if (isManifest(path)) {
        throw new InputException(
            "The visits option has no effect on a manifest. Leave it out, and give that a column visit.");
      }
      Path folder = Files.isDirectory(path) ? path : path.toAbsolutePath().resolveSibling("");
      List<Path> parts = subfolders(path, volumes);
      for (ImageInput input :
          series(parts.isEmpty() ? Collections.singletonList(path) : parts, volumes)) {
        inputs.add(new ImageInput(input.source.at(input.source.visit().inFolder(folder))));
      }
    }
    return inputs;
  }

  /** The inputs of a montage, or of a series, as a front end's options have them found. */
  public static List<ImageInput> of(List<Path> paths, Settings given) {
    boolean volumes = given.has(Options.VOLUMES);
    if (given.has(Options.VISITS)) {
      return visits(paths, volumes);
    }
    return given.has(Options.SERIES)
        ? series(paths, volumes)
        : volumes ? volumes(paths) : inputs(paths);
  }

  /** Those that hold fields at some depth, by name; none for a folder with fields of its own. */
  private static List<Path> subfolders(Path path, boolean volumes) {
    if (!Files.isDirectory(path) || holdsFields(path, volumes)) {
      return new ArrayList<>();
    }
    List<Path> folders = new ArrayList<>(FilePaths.list(path, ImageFolders::mayHoldInputs));
    folders.removeIf(
        folder ->
            !holdsFields(folder, volumes)
                && FilePaths.list(folder, ImageFolders::mayHoldInputs).stream()
                    .noneMatch(below -> holdsFields(below, volumes)));
    folders.sort(FilePaths.NATURAL_ORDER);
    return folders;
  }

  private static boolean holdsFields(Path folder, boolean volumes) {
    return !new FolderScan(folder).images().isEmpty()
        || (volumes
            && !ImageFolders.subfolderVolumes(folder, ImageFolders::mayHoldInputs).isEmpty());
  }

  private static List<StudyFile> files(Path folder, boolean volumes) {
    return volumes ? ImageFolders.volumes(folder) : ImageFolders.fields(folder);
  }

  private static List<ImageInput> inputs(
      List<Path> paths, boolean series, Function<Path, List<StudyFile>> lister) {
    List<ImageInput> inputs = new ArrayList<>();
    for (Path path : paths) {
      if (Files.isDirectory(path)) {
        lister.apply(path).forEach(file -> inputs.add(input(file, true)));
      } else if (isManifest(path)) {
        inputs.addAll(listed(Manifest.ofEye(path, series)));
      } else {
        ImageParts.list(path).forEach(part -> inputs.add(input(StudyFile.of(part), false)));
      }
    }
    return inputs;
  }

  private static boolean isManifest(Path path) {
    return !Files.isDirectory(path) && FilePaths.name(path).matches("(?is).*\\.(csv|tsv|txt)");
  }

  private static List<ImageInput> listed(Manifest manifest) {
    StudyEye eye = manifest.onlyEye();
    OptionalDouble lengthMm = eye.axialLengthMm();
    List<ImageInput> inputs = new ArrayList<>();
    for (StudyFile file : eye.files()) {
      Source source =
          Source.of(file, false)
              .withNotes(inputs.isEmpty() ? manifest.notes() : Collections.emptyList());
      Settings own =
          source
              .settings()
              .withText(Options.LATERALITY, eye.laterality().isEmpty() ? "auto" : eye.laterality());
      inputs.add(
          new ImageInput(
              source.with(
                  lengthMm.isPresent()
                      ? own.with(Options.AXIAL_LENGTH, lengthMm.getAsDouble())
                      : own)));
    }
    return inputs;
  }

  private static ImageInput input(StudyFile file, boolean mayBeLeftOut) {
    return new ImageInput(Source.of(file, mayBeLeftOut));
  }
}
