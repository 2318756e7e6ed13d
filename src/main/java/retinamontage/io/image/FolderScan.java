package retinamontage.io.image;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import retinamontage.core.InputException;
import retinamontage.io.EarlierResults;
import retinamontage.io.FilePaths;
import retinamontage.io.InputFile;
import retinamontage.io.roi.LandmarkFiles;

/**
 * Sorts the files that lie directly in a folder: images, files that look meant for a montage and
 * cannot serve, and the rest. Notes, thumbnails, system files and earlier results are the rest.
 */
public final class FolderScan {

  private static final Pattern QUIET =
      Pattern.compile(
          "(?s)\\..*|dicomdir|folder\\.jpg|.*\\.(thm|db|ico)|(.*[^a-z])?thumb(nail)?s?([^a-z].*)?");

  private final EarlierResults results;
  private final List<Path> entries;
  private final List<Path> images = new ArrayList<>();
  private final List<StudyFile> unusable = new ArrayList<>();
  private final List<Path> tables = new ArrayList<>();

  /**
   * Looks at each file.
   *
   * @throws InputException if the folder cannot be listed
   */
  public FolderScan(Path folder) {

    results = new EarlierResults(folder);
    entries = FilePaths.list(folder);
    Set<Path> exported = new HashSet<>();
    for (Path entry : entries) {
      if (exported.addAll(HeidelbergXml.imagesOf(entry))) {
        images.add(entry);
      }
    }
    entries.stream().filter(entry -> !exported.contains(entry)).forEach(this::sort);
    images.sort(FilePaths.BY_NAME);
  }

  /**
   * The images by name; an XML export stands for its own. A damaged one counts, so that it gets
   * reported.
   */
  public List<Path> images() {
    return new ArrayList<>(images);
  }

  /** What looks like an image and cannot be read, and landmarks without an image. */
  public List<StudyFile> unusable() {
    List<StudyFile> files = new ArrayList<>(unusable);
    for (Path table : tables) {
      if (!hasImage(table) && LandmarkFiles.looksLikeLandmarks(table)) {
        files.add(StudyFile.unusable(table, StudyFile.STRAY));
      }
    }
    return files;
  }

  /** Whether there is an image, or anything that has to be named. */
  public boolean holdsAnything() {
    return !images.isEmpty() || !unusable().isEmpty();
  }

  private void sort(Path path) {
    String name = FilePaths.name(path).toLowerCase(Locale.ROOT);
    if (QUIET.matcher(name).matches() || Files.isDirectory(path) || results.contains(path)) {
      return;
    }
    // A link to nothing, or an entry of a folder that may be listed and not entered.
    boolean outOfReach = !Files.exists(path);
    boolean isImage =
        outOfReach ? ImageFormats.hasReadableExtension(name) : ImageFormats.isImage(path);
    if (results.lists(path) && isImage && !outOfReach) {
      unusable.add(
          StudyFile.unusable(
              path, "It is an earlier result that was changed. If it is a field, rename it."));
    } else if (isImage) {
      images.add(path);
    } else if (outOfReach) {
      unusable.add(
          StudyFile.unusable(path, "It is out of reach. Check the link, or the permissions."));
    } else if (LandmarkFiles.hasLandmarkExtension(name)) {
      tables.add(path);
    } else if (ImageFormats.isRecognised(path)) {
      askReader(path);
    }
  }

  private void askReader(Path path) {
    try {
      InputFile.decode(path, ImageFormats::open);
      images.add(path);
    } catch (InputException refusal) {
      unusable.add(StudyFile.unusable(path, String.valueOf(refusal.getMessage())));
    }
  }

  private boolean hasImage(Path table) {
    String base = FilePaths.stem(table);
    return entries.stream()
        .filter(
            path ->
                FilePaths.name(path).startsWith(base) && LandmarkFiles.namedFor(path).test(table))
        .anyMatch(
            path ->
                images.contains(path)
                    || Files.isDirectory(path)
                    || unusable.stream().anyMatch(file -> file.image().equals(path)));
  }
}
