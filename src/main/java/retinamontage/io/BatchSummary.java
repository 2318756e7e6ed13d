package retinamontage.io;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import retinamontage.core.InputException;
import retinamontage.core.Progress;

/** The two files at the top of a batch's output folder: a table and a page of all its eyes. */
public final class BatchSummary {
  static final String TABLE_NAME = "summary.csv";
  static final String INDEX_NAME = "index.html";

  private static final List<String> COLUMNS =
      Arrays.asList(
          "eye", "laterality", "status", "reason", "fields", "fields_used", "error_px", "time_s");

  /** The table's header and the page's title lie within this many bytes of the start. */
  private static final int HEAD_BYTES = 1024;

  private final Path folder;
  private final OutputFile table;
  private final OutputFile index;

  private BatchSummary(Path folder, OutputFile table, OutputFile index) {
    this.folder = folder;
    this.table = table;
    this.index = index;
  }

  /**
   * Checks, without creating anything, that both files can be written. Those of an earlier batch
   * are replaced; others of the same names only with {@code overwrite}.
   */
  public static BatchSummary claim(Path folder, boolean overwrite, Path study) {
    OutputFolder.checkWritable(folder);
    String header = String.join(",", COLUMNS) + "\n";
    String title = "<title>" + BatchIndex.TITLE + "</title>";
    return new BatchSummary(
        folder,
        claim(folder.resolve(TABLE_NAME), header, overwrite, study),
        claim(folder.resolve(INDEX_NAME), title, overwrite, study));
  }

  private static OutputFile claim(Path file, String mark, boolean overwrite, Path study) {
    if (!overwrite && Files.exists(file) && !isMarked(file, mark)) {
      throw new InputException(
          file
              + " already exists, and is not as a batch writes it. Move it, choose another output"
              + " folder, or replace it with the overwrite option.");
    }
    return OutputFile.claim(file, true, Collections.singletonList(study));
  }

  /** An empty file, as a power cut may leave, holds nothing to lose. */
  private static boolean isMarked(Path path, String mark) {
    return path.toFile().length() == 0 || InputFile.decode(path, BatchSummary::head).contains(mark);
  }

  private static String head(InputFile file) throws IOException {
    byte[] bytes = file.read(0, Math.min(HEAD_BYTES, file.size())).array();
    return new String(bytes, StandardCharsets.UTF_8);
  }

  static boolean isFileName(String name) {
    return name.equalsIgnoreCase(TABLE_NAME) || name.equalsIgnoreCase(INDEX_NAME);
  }

  public static Table table(List<EyeRow> eyes) {
    List<List<Object>> rows = new ArrayList<>();
    for (EyeRow eye : eyes) {
      EyeOutcome outcome = eye.outcome();
      rows.add(
          Arrays.asList(
              eye.name(),
              eye.laterality(),
              outcome.status().label(),
              outcome.reason(),
              eye.fieldsGiven(),
              outcome.fieldsUsed(),
              outcome.errorPx(),
              outcome.seconds()));
    }
    return new Table(COLUMNS, rows);
  }

  public void write(List<EyeRow> eyes) {
    try {
      Staging.clearAbandoned(folder);
    } catch (IOException e) {
      throw OutputFolder.notWritten(folder, e);
    }
    table.write(table(eyes), Progress.NONE);
    index.write(new BatchIndex(folder, eyes).page(), Progress.NONE);
  }
}
