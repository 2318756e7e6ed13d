package retinamontage.batch;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import retinamontage.core.Progress;
import retinamontage.io.FileContent;
import retinamontage.io.FilePaths;
import retinamontage.io.FolderLock;
import retinamontage.io.OutputFolder;
import retinamontage.io.OutputSet;
import retinamontage.io.table.Table;

/** The two files at the top of a batch's output folder: a table and a page of all its eyes. */
public final class BatchSummary implements AutoCloseable {

  private static final String COLUMNS =
      "eye,laterality,status,reason,fields,fields_used,error_px,time_s,doubts,error_um,area_mm2";

  private static final List<String> NAMES =
      Arrays.asList(OutputSet.SUMMARY_TABLE, OutputSet.SUMMARY_INDEX);

  private static final String SET_ASIDE = "earlier-";

  private final Path folder;
  private final OutputFolder files;

  private BatchSummary(Path folder, OutputFolder files) {
    this.folder = folder;
    this.files = files;
  }

  /**
   * Locks both files until it is closed, and checks that they can be written: those of an earlier
   * batch are replaced.
   */
  static BatchSummary claim(Path folder, Path study) {
    setAsideUnrecorded(folder);
    return claimRecorded(folder, Collections.singletonList(study));
  }

  /** Likewise, but it sets nothing aside. */
  static BatchSummary claimRecorded(Path folder, List<Path> inputs) {
    return new BatchSummary(
        folder,
        OutputFolder.claim(OutputSet.summary(folder), true, inputs)
            .checked(() -> NAMES, any -> true));
  }

  /**
   * Admits one part of a batch to its output folder. Only the parts of one split run side by side,
   * since others would share eyes. What would stop the merge shows before the work is spent. A
   * whole batch is part 1 of 1.
   */
  public static FolderLock admit(Path folder, Path study, int number, int count) {

    String split = "-of-" + count;
    FolderLock lock = FolderLock.take(folder, "shards/" + number + split);
    try {
      Path locks = folder.resolve(FolderLock.HIDDEN).resolve("shards");
      if (FilePaths.list(locks, other -> !other.toString().endsWith(split)).stream()
          .anyMatch(FolderLock::isHeld)) {
        throw FolderLock.inUse(folder);
      }
      setAsideUnrecorded(folder);
      OutputSet summary = OutputSet.summary(folder);
      if (!summary.isUnsettled()) {
        OutputFolder.replaceable(
            summary, true, Collections.singletonList(study), NAMES, any -> true);
      }
      return lock;
    } catch (RuntimeException e) {
      lock.close();
      throw e;
    }
  }

  /** A summary without a record may have been edited, so it is renamed and never replaced. */
  private static void setAsideUnrecorded(Path folder) {
    Path table = folder.resolve(OutputSet.SUMMARY_TABLE);
    OutputSet summary = OutputSet.summary(folder);
    if (summary.isRecorded() || summary.isUnsettled() || !SummaryRows.isSummary(table)) {
      return;
    }
    for (String name : NAMES) {
      try {
        Files.move(folder.resolve(name), folder.resolve(SET_ASIDE + name));
      } catch (IOException goneOrTaken) {
        // A file that is still in the way is named when the summary is claimed.
      }
    }
  }

  static Table table(List<EyeRow> eyes) {
    List<List<Object>> rows = new ArrayList<>();
    for (EyeRow eye : eyes) {
      EyeOutcome outcome = eye.outcome;
      List<Object> cells =
          new ArrayList<>(
              Arrays.asList(
                  eye.name,
                  eye.laterality,
                  outcome.status.label(),
                  outcome.reason,
                  eye.fieldsGiven,
                  outcome.fieldsUsed,
                  outcome.figures.errorPx,
                  outcome.seconds,
                  outcome.doubts,
                  outcome.figures.errorUm,
                  outcome.figures.areaMm2));
      cells.addAll(eye.signOff.cells());
      rows.add(cells);
    }
    List<String> columns = new ArrayList<>(Arrays.asList(COLUMNS.split(",", -1)));
    columns.addAll(SignOff.COLUMNS);
    return new Table(columns, rows);
  }

  void write(List<EyeRow> eyes, boolean ofSeries) {
    Map<String, FileContent> contents = new LinkedHashMap<>();
    contents.put(OutputSet.SUMMARY_TABLE, table(eyes));
    contents.put(OutputSet.SUMMARY_INDEX, new BatchIndex(folder, eyes, ofSeries).page());
    files.writeNamed(contents, Progress.NONE);
  }

  @Override
  public void close() {
    files.close();
  }
}
