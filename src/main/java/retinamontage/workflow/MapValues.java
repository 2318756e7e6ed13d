package retinamontage.workflow;

import ij.ImagePlus;
import ij.measure.ResultsTable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import retinamontage.core.Finding;
import retinamontage.measure.Means;

/** A map's mean in each ROI or ETDRS sector. For thickness there is also the volume. */
public final class MapValues {
  private final Means means;

  MapValues(Means means) {
    this.means = means;
  }

  /** A new table that is not yet shown. The mean of a ROI without data is NaN. */
  public ResultsTable table() {
    return means.table.toResultsTable();
  }

  /** Adds the rows below earlier ones. */
  public void appendTo(ResultsTable earlier) {
    means.table.appendTo(earlier);
  }

  /** A new picture of the nine sectors, if they were measured on a thickness map. */
  public Optional<ImagePlus> chart() {
    return means.chart.map(chart -> new ImagePlus("Thickness by sector", chart.draw()));
  }

  /** Sentences for the user: what the scale rests on, and any warning. The wording may change. */
  public List<String> messages() {
    return Finding.texts(means.findings);
  }

  /** Writes the table as CSV, and leaves the stream open. */
  public void writeTo(OutputStream out) throws IOException {
    means.table.writeTo(out);
  }

  /**
   * Writes the table ({@code .csv}), the chart ({@code .png}) and the grid ({@code .zip}). Any
   * output may be none. The inputs are never replaced.
   */
  public void save(Output file, Output chartFile, Output gridFile, List<Path> inputs) {
    means.save(file.target, chartFile.target, gridFile.target, inputs);
  }
}
