package retinamontage.io;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import retinamontage.core.InputException;
import retinamontage.core.Progress;

/** Finds the folders with images in a study's tree, at any depth and through links. */
final class StudyFolders {

  private final Path output;
  private final boolean volumes;
  private final Progress progress;
  private final SortedMap<String, Supplier<List<StudyFile>>> found = new TreeMap<>();
  private final Deque<Path> ancestors = new ArrayDeque<>();

  private StudyFolders(Path output, boolean volumes, Progress progress) {
    this.volumes = volumes;
    this.output = output;
    this.progress = progress;
  }

  /**
   * The fields of each folder that has some, under its path from the root.
   *
   * @param volumes whether a field is a subfolder of B-scans, and not an image
   */
  static SortedMap<String, Supplier<List<StudyFile>>> find(
      Path root, Path output, boolean volumes, Progress progress) {
    if (OutputFolder.isSameFile(root, output)) {
      throw new InputException(
          output + " is the study's own folder. Choose another output folder.");
    }
    StudyFolders folders = new StudyFolders(output, volumes, progress);
    folders.visit(root, StudyEye.ROOT_NAME);
    if (folders.found.isEmpty()) {
      throw new InputException(
          root
              + (volumes ? " holds no folders of B-scans" : " holds no images")
              + ". Choose a folder with one subfolder for each eye.");
    }
    return folders.found;
  }

  private void visit(Path folder, String name) {
    progress.checkCancelled();
    List<Path> children;
    try {
      children = ImageFolders.list(folder, child -> true);
    } catch (InputException unreadable) {
      found.put(name, () -> fields(folder));
      return;
    }
    if (children.stream().anyMatch(this::isField)) {
      found.put(name, () -> fields(folder));
    }
    ancestors.push(folder);
    for (Path child : children) {
      if (isPartOfStudy(child)) {
        visit(child, StudyEye.nameBelow(name, String.valueOf(child.getFileName())));
      }
    }
    ancestors.pop();
  }

  private boolean isPartOfStudy(Path folder) {
    return ImageFolders.mayHoldInputs(folder)
        && !OutputFolder.isSameFile(folder, output)
        && !Files.exists(folder.resolve(EyeFolder.STATE_NAME))
        && ancestors.stream().noneMatch(ancestor -> OutputFolder.isSameFile(ancestor, folder));
  }

  private List<StudyFile> fields(Path folder) {
    List<Path> fields =
        volumes ? ImageFolders.list(folder, this::isField) : ImageFolders.fields(folder);
    return fields.stream().map(StudyFile::of).collect(Collectors.toList());
  }

  private boolean isField(Path path) {
    if (!volumes) {
      return ImageFiles.isField(path);
    }
    try {
      return isPartOfStudy(path) && !ImageFolders.list(path, ImageFiles::isField).isEmpty();
    } catch (InputException reportedAsAnEntryOfItsOwn) {
      return false;
    }
  }
}
