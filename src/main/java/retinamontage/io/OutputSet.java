package retinamontage.io;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import retinamontage.core.InputException;

/** Files of a folder that are replaced together. Each set has its own record and its own lock. */
public final class OutputSet {
  public static final String SUMMARY_TABLE = "summary.csv";
  public static final String SUMMARY_INDEX = "index.html";
  public static final String STUDY_LESIONS = "lesions.csv";
  public static final String STUDY_GROWTH = "growth.csv";

  private static final String SINGLES = "files";

  final Path folder;

  /** Which paths from the folder can belong to the set, whatever a record says. */
  final Predicate<String> isPossible;

  /** Its part of the hidden subfolder. */
  final String name;

  private OutputSet(Path folder, String name, Predicate<String> isPossible) {
    this.folder = folder;
    this.name = name;
    this.isPossible = isPossible;
  }

  /** The results of a match, a montage or an eye of a batch, with their exports. */
  public static OutputSet results(Path folder) {
    return new OutputSet(folder, "results", ResultFile::isPossible);
  }

  public static OutputSet summary(Path folder) {
    return new OutputSet(folder, "summary", OutputSet::isSummary);
  }

  /** A study's measurements. They stay when a review writes the summary anew. */
  public static OutputSet lesions(Path folder) {
    return new OutputSet(
        folder, "lesions", name -> name.equals(STUDY_LESIONS) || name.equals(STUDY_GROWTH));
  }

  /** The output of a command that writes one file. */
  static OutputSet single(Path file) {
    String name = FilePaths.name(file);
    Path folder = file.resolveSibling("");
    // Where case is ignored, the record may have been written under another spelling.
    Path parts = folder.resolve(FolderLock.HIDDEN).resolve(SINGLES);
    return new OutputSet(
        folder, SINGLES + "/" + name, other -> FilePaths.isSameName(parts, name, other));
  }

  /** A path in the set's part of the hidden subfolder. */
  Path hidden(String fileName) {
    return folder.resolve(FolderLock.HIDDEN).resolve(name).resolve(fileName);
  }

  /** Whether a run is at work on the set, or was killed at it. */
  public boolean isUnsettled() {
    return hidden("lock").toFile().exists() || hidden("journal").toFile().exists();
  }

  Path recordFile() {
    return hidden("record");
  }

  public boolean isRecorded() {
    return Files.exists(recordFile(), LinkOption.NOFOLLOW_LINKS);
  }

  OutputRecord record() throws IOException {
    return OutputRecord.read(recordFile(), isPossible);
  }

  /** What the record says of each file's bytes, by its path from the folder; none without one. */
  public Map<String, String> checksums() {
    return read(recordFile()).checksums();
  }

  /** Its record or its journal. */
  OutputRecord read(Path record) {
    try {
      return OutputRecord.read(record, isPossible);
    } catch (IOException e) {
      throw new InputException(record + " cannot be read. Check its permissions.", e);
    }
  }

  /** The files that are there as an earlier run wrote them, in the order of their arrival. */
  List<String> earlierFiles() throws IOException {
    OutputRecord record = record();
    List<String> names = record.names();
    // Some programs let nobody read what they have open, and then it would pass for the user's.
    OpenFiles.awaitClosed(
        names.stream()
            .map(folder::resolve)
            .filter(file -> !Files.isReadable(file))
            .collect(Collectors.toList()));
    for (String file : record.names()) {
      if (!record.isUnchanged(folder, file)) {
        names.remove(file);
      }
    }
    return names;
  }

  public static boolean isSummary(String name) {
    return name.equalsIgnoreCase(SUMMARY_TABLE) || name.equalsIgnoreCase(SUMMARY_INDEX);
  }
}
