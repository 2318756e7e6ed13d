package retinamontage.workflow;

import ij.measure.ResultsTable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import retinamontage.core.Finding;
import retinamontage.io.table.Table;
import retinamontage.option.Arguments;
import retinamontage.option.Settings;

/** A row for each ROI on the retina, with what its scale rests on. */
public abstract class MeasuredRows {
  private final Table rows;
  private final List<Finding> findings;

  MeasuredRows(Table rows, List<Finding> findings) {
    this.rows = rows;
    this.findings = findings;
  }

  /** A new table that is not yet shown. A size or a mean that a ROI does not have is NaN. */
  public ResultsTable table() {
    return rows.toResultsTable();
  }

  /** Adds the rows below earlier ones. */
  public void appendTo(ResultsTable earlier) {
    rows.appendTo(earlier);
  }

  /** Sentences for the user: what the scale rests on, and any warning. The wording may change. */
  public List<String> messages() {
    return Finding.texts(findings);
  }

  /** Writes the table as CSV, and leaves the stream open. */
  public void writeTo(OutputStream out) throws IOException {
    rows.writeTo(out);
  }

  /** Writes the grid, and the files that a front end's options ask for. */
  public void save(Settings given, Optional<Path> grid, List<Path> inputs) {
    Output table =
        grid.isPresent() || given.has(Arguments.CHART)
            ? Output.of(given.find(Arguments.OUTPUT), given)
            : Output.of(given);
    save(table, Output.of(given.find(Arguments.CHART), given), Output.of(grid, given), inputs);
  }

  abstract void save(Output file, Output chartFile, Output gridFile, List<Path> inputs);
}
