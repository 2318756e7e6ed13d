package retinamontage.batch;

import com.opencsv.CSVWriter;
import java.io.OutputStreamWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import retinamontage.core.Progress;
import retinamontage.io.FileContent;
import retinamontage.io.OutputFolder;
import retinamontage.io.OutputSet;
import retinamontage.io.table.Table;

/**
 * The readers' decisions in a study's tables of lesions. They come after the measuring, so the
 * tables name the result that was measured, and no decision on another one is put beside it.
 */
final class LesionDecisions {
  static final List<String> COLUMNS = Arrays.asList("decision", "result");

  private static final String OUTDATED = "outdated";

  private LesionDecisions() {}

  /** The cells under the {@link #COLUMNS}, for an eye that is measured now. */
  static List<String> cells(EyeRow eye) {
    return Arrays.asList(eye.signOff.label(), eye.signOff.result);
  }

  /** Brings the decisions in the tables of that folder up to date, and keeps every other cell. */
  static void update(Path folder, List<EyeRow> eyes) {
    OutputSet set = OutputSet.lesions(folder);
    if (!set.isRecorded()) {
      return;
    }
    Map<String, SignOff> byName = new HashMap<>();
    eyes.forEach(eye -> byName.put(eye.name, eye.signOff));
    try (OutputFolder files = OutputFolder.claim(set, true, Collections.emptyList())) {
      Map<String, FileContent> tables = new LinkedHashMap<>();
      for (String name : set.checksums().keySet()) {
        if (Files.exists(folder.resolve(name))) {
          tables.put(name, decided(SummaryRows.lines(folder.resolve(name)), byName));
        }
      }
      files.writeNamed(tables, Progress.NONE);
    }
  }

  private static FileContent decided(List<String[]> lines, Map<String, SignOff> eyes) {
    for (int line = 1; line < lines.size(); line++) {
      String[] cells = lines.get(line);
      int decision = cells.length - COLUMNS.size();
      if (decision > 0) {
        SignOff now = eyes.getOrDefault(Table.fromText(cells[0]), SignOff.NONE);
        cells[decision] = now.result.equals(cells[decision + 1]) ? now.label() : OUTDATED;
      }
    }
    return out -> {
      CSVWriter csv = new CSVWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
      csv.writeAll(lines, false);
      if (csv.getException() != null) {
        throw csv.getException();
      }
      csv.flush();
    };
  }
}
