package retinamontage.workflow;

import java.nio.file.Path;
import java.util.List;
import retinamontage.measure.Sizes;

/** The sizes of ROIs on the retina, with what their scale rests on. */
public final class Measurements extends MeasuredRows {
  private final Sizes sizes;

  Measurements(Sizes sizes) {
    super(sizes.table, sizes.findings);
    this.sizes = sizes;
  }

  /** Writes the table to a {@code .csv} file. The inputs are never replaced. */
  public void save(Output file, List<Path> inputs) {
    save(file, Output.NONE, inputs);
  }

  /**
   * Writes the table ({@code .csv}) and the image's ETDRS grid ({@code .zip}, for the ROI Manager),
   * or neither if one of them cannot be. Either output may be none. The inputs are never replaced.
   */
  public void save(Output file, Output gridFile, List<Path> inputs) {
    sizes.save(file.target, gridFile.target, inputs);
  }

  @Override
  void save(Output file, Output noChart, Output gridFile, List<Path> inputs) {
    save(file, gridFile, inputs);
  }
}
