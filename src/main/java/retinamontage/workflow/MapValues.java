package retinamontage.workflow;

import ij.ImagePlus;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import retinamontage.measure.Means;

/** A map's mean in each ROI or ETDRS sector. For thickness there is also the volume. */
public final class MapValues extends MeasuredRows {
  private final Means means;

  MapValues(Means means) {
    super(means.table, means.findings);
    this.means = means;
  }

  /** A new picture of the nine sectors, if they were measured on a thickness map. */
  public Optional<ImagePlus> chart() {
    return means.chart.map(chart -> new ImagePlus("Thickness by sector", chart.draw()));
  }

  /**
   * Writes the table ({@code .csv}), the chart ({@code .png}) and the grid ({@code .zip}). Any
   * output may be none. The inputs are never replaced.
   */
  @Override
  public void save(Output file, Output chartFile, Output gridFile, List<Path> inputs) {
    means.save(file.target, chartFile.target, gridFile.target, inputs);
  }
}
