package retinamontage.workflow;

import ij.ImagePlus;
import ij.measure.ResultsTable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import retinamontage.core.Finding;
import retinamontage.measure.AreaChange;
import retinamontage.measure.VisitPictures;

/** An eye's lesions on each visit, and their change: one by one, and in total. */
public final class LesionGrowth {
  private final AreaChange change;
  private final VisitPictures eye;

  LesionGrowth(AreaChange change, VisitPictures eye) {
    this.change = change;
    this.eye = eye;
  }

  /** A new table with the total of each visit. A rate that has no times is NaN. */
  public ResultsTable table() {
    return change.totals().toResultsTable();
  }

  /** A new table with a row for each lesion and visit. */
  public ResultsTable lesionTable() {
    return change.lesions().toResultsTable();
  }

  /** A new picture of the total area over the years, or over the frames if times are missing. */
  public ImagePlus plot() {
    return new ImagePlus("Area over time", change.plot());
  }

  /** A new picture of all visits' outlines on one image, with the lesions' numbers. */
  public ImagePlus picture() {
    return new ImagePlus("Outlines over time", change.figure(eye));
  }

  /** The visits and files whose outlines could not be measured. The messages say why. */
  public List<String> leftOut() {
    return Finding.ofLevel(Finding.Level.LEFT_OUT, change.findings()).stream()
        .flatMap(finding -> finding.subjects.stream())
        .collect(Collectors.toList());
  }

  /** Sentences on the growth, the scale and any warning. The wording may change. */
  public List<String> messages() {
    return Finding.texts(change.findings());
  }

  /** Writes the totals as CSV, and leaves the stream open. */
  public void writeTo(OutputStream out) throws IOException {
    change.totals().writeTo(out);
  }

  /** The same for the table of lesions. */
  public void writeLesionsTo(OutputStream out) throws IOException {
    change.lesions().writeTo(out);
  }

  /**
   * Writes the totals to a file like {@code growth.csv}, and beside it {@code growth-lesions.csv},
   * {@code growth-outlines.png}, the plot {@code growth.png} and the page {@code growth.html}. The
   * inputs are never replaced.
   */
  public void save(Output file, List<Path> inputs) {
    change.save(file.target, inputs, eye);
  }
}
