package retinamontage.batch;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Supplier;
import retinamontage.core.InputException;
import retinamontage.core.Lists;
import retinamontage.core.Progress;
import retinamontage.io.FilePaths;
import retinamontage.io.image.StudyFile;
import retinamontage.option.Options;
import retinamontage.option.Settings;

/**
 * The entries of a study: its folders with images, or the eyes that its manifest names. An entry's
 * files are looked at only when its eyes are asked for, so a shard touches none but its own.
 */
final class Study {
  private final SortedMap<String, Supplier<List<StudyFile>>> entries;

  /** Regardless of case, as on the file systems of Windows and macOS. */
  private final Set<String> takenNames = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);

  /** What the user should know of how the study was read. */
  final List<String> notes;

  private Study(SortedMap<String, Supplier<List<StudyFile>>> entries, List<String> notes) {
    this.notes = notes;
    this.entries = entries;
    takenNames.addAll(entries.keySet());
  }

  /**
   * Reads a study's folder tree or its manifest.
   *
   * @param output is passed over where it lies inside the study
   * @param volumes whether a folder of images is one OCT volume, and its parent the eye
   * @param settings tell whether each eye's images are a series, and whether its subfolders are
   *     visits
   * @throws InputException if there is no eye, or the manifest is unreadable or ambiguous
   */
  static Study read(
      Path source, Path output, boolean volumes, Settings settings, Progress progress) {
    boolean series = settings.has(Options.SERIES);
    if (volumes && Files.isRegularFile(source)) {
      throw new InputException(
          "The volumes option has no effect on a manifest, where any folder is a volume. Leave it out.");
    }
    if (settings.has(Options.VISITS) && Files.isRegularFile(source)) {
      throw new InputException(
          "The visits option has no effect on a manifest. Leave it out, and give that a column visit.");
    }
    if (!Files.isDirectory(source)) {
      Manifest manifest = Manifest.ofStudy(source, series);
      return new Study(manifest.entries(), manifest.notes());
    }
    SortedMap<String, Supplier<List<StudyFile>>> folders =
        StudyFolders.find(source, output, volumes, progress);
    if (series) {
      folders.replaceAll((name, files) -> () -> StudyFile.inNaturalOrder(files.get()));
    }
    return new Study(
        settings.has(Options.VISITS) ? byEye(folders) : folders, Collections.emptyList());
  }

  /** Joins the visits that lie in one folder. */
  private static SortedMap<String, Supplier<List<StudyFile>>> byEye(
      SortedMap<String, Supplier<List<StudyFile>>> visits) {
    SortedMap<String, Supplier<List<StudyFile>>> eyes = new TreeMap<>();
    visits.forEach(
        (name, files) ->
            eyes.merge(
                name.contains("/") ? name.substring(0, name.lastIndexOf('/')) : StudyEye.ROOT_NAME,
                files,
                (some, more) -> () -> joined(some.get(), more.get())));
    return eyes;
  }

  /** By the names of their folders, with numbers as numbers. */
  private static List<StudyFile> joined(List<StudyFile> some, List<StudyFile> more) {
    List<StudyFile> files = Lists.concat(some, more);
    files.sort(
        Comparator.comparing(file -> file.image().resolveSibling(""), FilePaths.NATURAL_ORDER));
    return files;
  }

  /** In an order that is the same on every machine. */
  List<String> entryNames() {
    return new ArrayList<>(entries.keySet());
  }

  /** The entry's one eye, or more if it has images of both sides. */
  List<StudyEye> eyesOf(String entryName) {
    try {
      List<StudyFile> files = entries.getOrDefault(entryName, Collections::emptyList).get();
      return EyeSorter.sort(entryName, files, takenNames::contains);
    } catch (InputException e) {
      return Collections.singletonList(
          new StudyEye(entryName, Optional.empty(), Collections.emptyList(), e.getMessage()));
    }
  }
}
