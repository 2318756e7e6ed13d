package retinamontage.run;

import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.Map;
import retinamontage.io.FileContent;
import retinamontage.io.ResultFile;

/** What is to be written into an output folder. A caller may add files of its own. */
public final class ResultFiles {
  private final Map<ResultFile, FileContent> results = new EnumMap<>(ResultFile.class);
  private final Map<String, FileContent> exports = new LinkedHashMap<>();

  ResultFiles() {}

  public Map<ResultFile, FileContent> results() {
    return results;
  }

  /** The files of subfolders: those for other tools by name, and others by their paths. */
  public Map<String, FileContent> exports() {
    return exports;
  }
}
