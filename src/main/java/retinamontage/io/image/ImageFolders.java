package retinamontage.io.image;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import retinamontage.core.InputException;
import retinamontage.io.FilePaths;
import retinamontage.io.Limits;

/** Finds the fields or the volumes in a folder. Earlier results are neither. */
public final class ImageFolders {
  /** Hidden folders, and those that operating systems, archivers and file servers add. */
  private static final Pattern STRAY_FOLDER =
      Pattern.compile(
          "(?is)\\..*|__MACOSX|\\$RECYCLE\\.BIN|System Volume Information|@eaDir|lost\\+found|thumb(nail)?s");

  private ImageFolders() {}

  /**
   * The images and videos that lie directly in the folder, then the files that look meant and
   * cannot serve.
   *
   * @throws InputException if there are none or too many, or they are the B-scans of a volume
   */
  public static List<StudyFile> fields(Path folder) {
    FolderScan found = new FolderScan(folder);
    List<Path> images = found.images();
    if (BScanFolder.areBScans(images)) {
      throw InputException.format(
          "%s seems to hold the B-scans of an OCT volume. Add the volumes option or, if they"
              + " are fields, list the files in place of their folder.",
          folder);
    }
    if (!BScanFolder.areNumbered(images)) {
      Limits.checkFields(folder.toString(), images.size());
    }
    Limits.checkVideo(folder.toString(), images.size(), 1, 1);
    List<StudyFile> files = new ArrayList<>();
    images.forEach(image -> ImageParts.list(image).forEach(part -> files.add(StudyFile.of(part))));
    for (StudyFile other : found.unusable()) {
      files.add(VideoFiles.isVideo(other.image()) ? StudyFile.of(other.image()) : other);
    }
    if (files.isEmpty()) {
      throw InputException.format(
          "%s holds no images. Name the folder with the fields%s",
          folder,
          subfolderVolumes(folder, ImageFolders::mayHoldInputs).isEmpty()
              ? "."
              : ", or add the volumes option if its subfolders hold B-scans.");
    }
    return files;
  }

  /**
   * The file or the folder of B-scans itself; for a folder without images, its subfolders. With
   * them come the files that look meant and cannot serve.
   */
  public static List<StudyFile> volumes(Path path) {
    List<StudyFile> files = new ArrayList<>();
    if (Files.isDirectory(path)) {
      FolderScan found = new FolderScan(path);
      files.addAll(
          found.images().isEmpty()
              ? subfolderVolumes(path, ImageFolders::mayHoldInputs)
              : Collections.singletonList(StudyFile.of(path)));
      files.addAll(found.unusable());
    }
    return files.isEmpty() ? Collections.singletonList(StudyFile.of(path)) : files;
  }

  /** Each wanted subfolder that has images, and whatever cannot serve in any of them. */
  public static List<StudyFile> subfolderVolumes(Path folder, Predicate<Path> wanted) {
    List<StudyFile> files = new ArrayList<>();
    for (Path subfolder : FilePaths.list(folder, wanted)) {
      try {
        FolderScan found = new FolderScan(subfolder);
        if (!found.images().isEmpty()) {
          files.add(StudyFile.of(subfolder));
        }
        files.addAll(found.unusable());
      } catch (InputException unreadable) {
        files.add(StudyFile.unusable(subfolder, String.valueOf(unreadable.getMessage())));
      }
    }
    return files;
  }

  /** Whether it is a folder, and not the system's. */
  public static boolean mayHoldInputs(Path path) {
    return Files.isDirectory(path) && !STRAY_FOLDER.matcher(FilePaths.name(path)).matches();
  }
}
